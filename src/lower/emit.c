#include "lower/emit.h"

#include "base/buffer.h"
#include "base/map.h"
#include "base/scan.h"
#include "base/search.h"

// How far needs_null_first climbs. Without a bound, the operands of a long spine would take quadratic time.
enum { FARTHEST_ARRAY = 32 };

void lowering_replace(Lowering *lowering, Span span, Str text)
{
    Str old = source_slice(lowering->tree->source, span);
    Buffer padded = {.arena = lowering->arena};
    for (size_t i = 0; i < old.length; i++) {
        if (!is_line_end(old.bytes[i])) continue;
        if (!padded.length) buffer_add(&padded, text);
        // A CR and an LF that were apart are two line ends, and must stay so.
        if (old.bytes[i] == '\n' && padded.length && padded.bytes[padded.length - 1] == '\r' && i &&
            old.bytes[i - 1] != '\r') {
            buffer_add_byte(&padded, ' ');
        }
        buffer_add_byte(&padded, old.bytes[i]);
    }
    edits_replace(lowering->arena, &lowering->edits, span, padded.length ? buffer_text(&padded) : text);
}

static bool joins_name(char byte)
{
    char letter = fold_letter(byte);
    return (letter >= 'a' && letter <= 'z') || byte == '\\';
}

void lowering_wrap(Lowering *lowering, Span span, Str before, Str after)
{
    // A keyword may touch its operand, as in `return$a`.
    if (before.length && joins_name(before.bytes[0]) && span.start &&
        joins_name(lowering->tree->source->text.bytes[span.start - 1])) {
        before = str_format(lowering->arena, " %.*s", STR_ARG(before));
    }
    edits_wrap(lowering->arena, &lowering->edits, span, before, after);
}

static Str stem_for_this_file(const Lowering *lowering)
{
    return str_format(lowering->arena, "$__qm%08x", (uint32_t)hash_bytes(lowering->tree->source->text));
}

// `$__qm`, or a longer name if the file spells that one, even in a string or a comment.
Str lowering_scratch(Lowering *lowering)
{
    if (!lowering->scratch.length) {
        bool is_taken = str_find(lowering->tree->source->text, STR("__qm")) != NULL;
        lowering->scratch = is_taken ? stem_for_this_file(lowering) : STR("$__qm");
    }
    return lowering->scratch;
}

Str lowering_taken(Lowering *lowering)
{
    if (!lowering->taken.length) {
        const char *scratch = lowering_scratch(lowering).bytes;
        lowering->taken = str_format(lowering->arena, "[%s, %s = null][0]", scratch, scratch);
    }
    return lowering->taken;
}

bool runs_other_code(Lowering *lowering, Span span)
{
    Spans *found = &lowering->inclusions;
    for (uint32_t i = 0; !lowering->has_listed_inclusions && i < lowering->tree->tokens.count; i++) {
        const Token *token = &lowering->tree->tokens.items[i];
        switch (token->kind) {
        case TOKEN_EVAL:
        case TOKEN_INCLUDE:
        case TOKEN_INCLUDE_ONCE:
        case TOKEN_REQUIRE:
        case TOKEN_REQUIRE_ONCE: vec_push(lowering->arena, found, token->span); break;
        default: break;
        }
    }
    lowering->has_listed_inclusions = true;
    uint32_t first = lower_bound(i, found->count, found->items[i].start < span.start);
    return first < found->count && found->items[first].start < span.end;
}

Str lowering_held(Lowering *lowering)
{
    if (!lowering->held_stem.length) {
        bool shares_scope = runs_other_code(lowering, (Span){0, UINT32_MAX});
        lowering->held_stem = shares_scope ? stem_for_this_file(lowering) : lowering_scratch(lowering);
    }
    return str_format(lowering->arena, "%s_%u", lowering->held_stem.bytes, ++lowering->held_count);
}

bool stands_alone(const Node *expression)
{
    const Node *user = expression->parent;
    switch (user->kind) {
    case NODE_ARGUMENT:
    case NODE_ARRAY_ITEM:
    case NODE_ARROW_FUNCTION:
    case NODE_ASSIGN:
    case NODE_BRANCH:
    case NODE_DECLARATOR:
    case NODE_ECHO:
    case NODE_EMPTY:
    case NODE_EXPRESSION_STATEMENT:
    case NODE_PAREN:
    case NODE_RETURN:
    case NODE_WHILE: return true;
    case NODE_INDEX: return user->link.member == expression;
    default: return false;
    }
}

bool needs_null_first(const Node *variable)
{
    const Node *node = variable;
    for (unsigned climbed = 0; climbed < FARTHEST_ARRAY; climbed++, node = node->parent) {
        if (node->kind == NODE_ARRAY) return true;
        if (node->kind >= NODE_CLOSURE) return false;
    }
    return true;
}

static int compare_by_parent(const void *left, const void *right)
{
    const Node *a = *(const Node *const *)left, *b = *(const Node *const *)right;
    if (a->parent != b->parent) a = a->parent, b = b->parent;
    return (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

void sort_by_parent(NodeList *nodes)
{
    vec_sort(nodes, compare_by_parent);
}
