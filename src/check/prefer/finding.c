#include "check/prefer/finding.h"

#include "base/buffer.h"
#include "base/scan.h"

enum { MOST_QUOTED_BYTES = 100, MOST_INDENTATION = 400 };

// Writes the fix from left to right: what lies between the stretches that stay is replaced by glue.
typedef struct {
    Arena *arena;
    const Tree *tree;
    Edits *edits;
    uint32_t reached;
    Str indentation;  // of the line on which the rewrite starts
    Buffer glue;      // not yet written
    Buffer quotation; // the start of the result, for the message
} Writer;

static Str indentation_at(const Tree *tree, uint32_t offset)
{
    Str text = tree->source->text;
    uint32_t start = offset, limit = offset > MOST_INDENTATION ? offset - MOST_INDENTATION : 0;
    while (start > limit && !is_line_end(text.bytes[start - 1])) start--;
    uint32_t end = start;
    while (is_blank(text.bytes[end])) end++;
    return str_slice(text, start, start && is_line_end(text.bytes[start - 1]) ? end : start);
}

// Lines that continue an expression follow it out of its block. Only space between tokens moves, so no string changes.
static void outdent(Writer *writer, Span span, uint32_t anchor)
{
    Str inner = indentation_at(writer->tree, anchor), text = writer->tree->source->text;
    if (inner.length <= writer->indentation.length || !str_starts_with(inner, writer->indentation)) return;
    for (const Token *token = tree_token_from(writer->tree, span.start); token->span.start <= span.end; token++) {
        if (token->kind == TOKEN_END) break;
        uint32_t line = token->span.start, floor = token[-1].span.end > span.start ? token[-1].span.end : span.start;
        while (line > floor && is_blank(text.bytes[line - 1])) line--;
        if (line == floor || token->kind == TOKEN_HEREDOC_END || !is_line_end(text.bytes[line - 1])) continue;
        if (!str_starts_with(str_slice(text, line, token->span.start), inner)) continue;
        Span excess = {line + (uint32_t)writer->indentation.length, line + (uint32_t)inner.length};
        edits_replace(writer->arena, writer->edits, excess, STR(""));
    }
}

static void quote(Writer *writer, Str text)
{
    if (writer->quotation.length > MOST_QUOTED_BYTES) return;
    buffer_add(&writer->quotation, text.length > MOST_QUOTED_BYTES ? str_slice(text, 0, MOST_QUOTED_BYTES + 1) : text);
}

static void add_glue(Writer *writer, Str text)
{
    buffer_add(&writer->glue, text);
    quote(writer, text);
}

static void drop_until(Writer *writer, uint32_t offset)
{
    Span span = {writer->reached, offset};
    Str glue = buffer_text(&writer->glue), old = source_slice(writer->tree->source, span);
    size_t same = 0;
    while (same < glue.length && same < old.length && glue.bytes[same] == old.bytes[same]) same++;
    span.start += (uint32_t)same;
    edits_replace(writer->arena, writer->edits, span, str_slice(glue, same, glue.length));
    writer->glue = (Buffer){.arena = writer->arena};
}

static void keep(Writer *writer, Span span)
{
    if (span.start == span.end) return;
    drop_until(writer, span.start);
    quote(writer, source_slice(writer->tree->source, span));
    writer->reached = span.end;
}

static bool needs_parens(const Rewrite *rewrite)
{
    NodeKind kind = rewrite->root->kind;
    if (rewrite->root_is_whole) return false;
    if (kind == NODE_CLASS_CONSTANT || kind == NODE_CONSTANT) return rewrite->rule != RULE_PREFER_NULLABLE_CAST;
    return kind != NODE_VARIABLE && !node_is_link(rewrite->root);
}

static void start_statement(Writer *writer, const Piece *piece)
{
    add_glue(writer, STR(";"));
    add_glue(writer, piece->line_end);
    add_glue(writer, piece->line_end.length ? writer->indentation : STR(" "));
    add_glue(writer, piece->opening);
}

static void write_fix(Writer *writer, const Rewrite *rewrite)
{
    const char *bytes = writer->tree->source->text.bytes;
    bool wraps_root = needs_parens(rewrite);
    // `return(null === $x) ? ...` has no space to keep the next word apart, and `... : (null)or` none before its own.
    if (is_word_byte(bytes[rewrite->span.start - 1]) && is_word_byte(bytes[rewrite->root->span.start])) {
        buffer_add_byte(&writer->glue, ' ');
    }
    add_glue(writer, rewrite->lead);
    for (uint32_t i = 0; i < rewrite->parens + wraps_root; i++) add_glue(writer, STR("("));
    keep(writer, rewrite->root->span);
    outdent(writer, rewrite->root->span, rewrite->root->span.start);
    if (wraps_root) add_glue(writer, STR(")"));
    for (const Piece *piece = rewrite->pieces; piece; piece = piece->next) {
        if (piece->starts_statement) start_statement(writer, piece);
        if (piece->is_marked) add_glue(writer, STR("?"));
        keep(writer, piece->span);
        outdent(writer, piece->span, piece->anchor);
    }
    keep(writer, rewrite->trail);
    if (!rewrite->trail.end && is_word_byte(bytes[rewrite->span.end])) buffer_add_byte(&writer->glue, ' ');
    drop_until(writer, rewrite->span.end);
}

static const char *help_for(Writer *writer, const char *operator_name)
{
    Str result = buffer_text(&writer->quotation);
    bool is_quotable = result.length <= MOST_QUOTED_BYTES && strcspn(result.bytes, "\r\n`") == result.length;
    return str_format(writer->arena, is_quotable ? "write `%s`" : "write it with %s",
                      is_quotable ? result.bytes : operator_name)
        .bytes;
}

void report_rewrite(Check *check, const Rewrite *rewrite)
{
    Arena *arena = check->arena;
    const char *operator_name = rewrite->rule == RULE_PREFER_NULLABLE_CAST ? "a nullable cast" : "`?->`";
    const char *tests = rewrite->tests == 1 ? "this test for null" : "these tests for null";
    Diagnostic *finding = check_report(check, rewrite->rule, rewrite->span, "%s can replace %s", operator_name, tests);
    Writer writer = {.arena = arena,
                     .tree = check->tree,
                     .edits = &finding->fix,
                     .reached = rewrite->span.start,
                     .indentation = indentation_at(check->tree, rewrite->span.start),
                     .glue = {.arena = arena},
                     .quotation = {.arena = arena}};
    write_fix(&writer, rewrite);
    finding->help = help_for(&writer, operator_name);
    finding->fix_title = str_format(arena, "Use %s", operator_name).bytes;
}
