// Strings that embed a lowered chain, for readers. The cast keeps Psalm from reporting a null operand of `.`.
//
//     "Dear {$row?['name']},"  =>  ("Dear " . (string) ($row === null ? null : $row['name']) . ",")
//
// A heredoc and backticks become double quotes first.
#include "lower/readers/readers.h"

#include "base/buffer.h"
#include "base/scan.h"

// The same text between double quotes. Each line loses `indentation` blanks; `at_line_start` tells of the first.
static Str requoted(Arena *arena, Str text, TokenKind quote, size_t indentation, bool at_line_start)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0, to_skip = at_line_start ? indentation : 0; i < text.length; i++) {
        char byte = text.bytes[i];
        int next = i + 1 < text.length ? text.bytes[i + 1] : '"';
        if (to_skip && is_blank(byte)) {
            to_skip--;
            continue;
        }
        to_skip = is_line_end(byte) ? indentation : 0;
        if (byte == '\\' && next == '`' && quote == TOKEN_BACKTICK) continue;
        if (byte == '"' || (byte == '\\' && (next == '"' || next == '\\'))) buffer_add_byte(&out, '\\');
        buffer_add_byte(&out, byte);
        if (byte == '\\' && next == '\\') i++;
    }
    return buffer_text(&out);
}

static void make_double_quoted(Lowering *lowering, const Node *string)
{
    const Source *source = lowering->tree->source;
    const Node *first = string->list.items, *last = first;
    while (last->next) last = last->next;
    Span opening = {string->span.start, first->span.start}, closing = {last->span.end, string->span.end};
    size_t indentation = 0;
    for (uint32_t at = closing.start; at < closing.end; at++) indentation += is_blank(source->text.bytes[at]);

    lowering_replace(lowering, opening, string->op == TOKEN_BACKTICK ? STR(" \\shell_exec(") : STR("("));
    lowering_insert(lowering, opening.end, STR("\""));
    node_each (part, first) {
        if (part->kind != NODE_TEXT) continue;
        Str text = requoted(lowering->arena, source_slice(source, part->span), string->op, indentation, part == first);
        edits_replace(lowering->arena, &lowering->edits, part->span, text);
    }
    lowering_replace(lowering, closing, STR("\")"));
}

void concatenate_embeds(Lowering *lowering, NodeList *embeds)
{
    sort_by_parent(embeds);
    const Node *previous = NULL;
    vec_each (embed, embeds) {
        const Node *string = (*embed)->parent;
        if (string != previous && string->op == TOKEN_DOUBLE_QUOTE) {
            lowering_wrap(lowering, string->span, STR("("), STR(")"));
        } else if (string != previous) {
            make_double_quoted(lowering, string);
        }
        previous = string;
        Span span = (*embed)->span;
        uint32_t brace = (*embed)->op == TOKEN_EMBED_OPEN;
        lowering_replace(lowering, (Span){span.start, span.start + brace}, STR("\" . (string) "));
        lowering_replace(lowering, (Span){span.end - brace, span.end}, STR(" . \""));
    }
}
