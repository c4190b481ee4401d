#include "lower/constant_copy.h"

#include "base/scan.h"
#include "base/search.h"

Copier start_copying(Lowering *lowering)
{
    edits_sort(&lowering->edits); // a collision is found again at the end
    return (Copier){lowering, lowering->edits.count};
}

static uint32_t first_edit_from(const Copier *copier, uint32_t offset)
{
    return lower_bound(i, copier->sorted, copier->lowering->edits.items[i].span.start < offset);
}

// The edits that a constant operand may hold: parentheses, the tests of a chain, and the removal of its `?`.
static bool is_inside(const Edit *edit, Span span)
{
    if (edit->kind == EDIT_OPEN) return edit->span.start + edit->reach <= span.end;
    if (edit->kind == EDIT_CLOSE) return edit->span.start - edit->reach >= span.start;
    return edit->span.start < span.end;
}

static void add_escaped(Buffer *copy, char byte)
{
    if ((uint8_t)byte < ' ' || byte == '"' || byte == '$' || byte == '\\') {
        buffer_format(copy, "\\x%02x", (uint8_t)byte);
    } else {
        buffer_add_byte(copy, byte);
    }
}

// A heredoc's escapes are those of double quotes, but for `\"`. Each line loses the indentation of the closing label.
static void add_heredoc_text(const Tree *tree, Buffer *copy, const Node *heredoc)
{
    if (!heredoc->list.items) return;
    Str text = tree_text(tree, heredoc->list.items);
    size_t indentation = 0;
    for (uint32_t at = heredoc->list.items->span.end; at < heredoc->span.end; at++) {
        indentation += is_blank(tree->source->text.bytes[at]);
    }
    bool has_escapes = !(tree_token_from(tree, heredoc->span.start)->flags & TOKEN_NOWDOC);
    for (size_t i = 0, to_skip = indentation; i < text.length; i++) {
        char byte = text.bytes[i], next = text.bytes[i + 1];
        if (to_skip && is_blank(byte)) {
            to_skip--;
            continue;
        }
        to_skip = is_line_end(byte) ? indentation : 0;
        if (has_escapes && byte == '\\' && next != '"' && (uint8_t)next >= ' ') {
            buffer_add(copy, str_slice(text, i, i + 2));
            i++;
        } else {
            add_escaped(copy, byte);
        }
    }
}

static void add_string(const Tree *tree, Buffer *copy, const Node *string)
{
    buffer_add_byte(copy, '"');
    if (string->kind == NODE_STRING) {
        Str value = tree_string_value(tree, string);
        for (size_t i = 0; i < value.length; i++) add_escaped(copy, value.bytes[i]);
    } else {
        add_heredoc_text(tree, copy, string);
    }
    buffer_add_byte(copy, '"');
}

static const Node *next_string(const Node *node, const Node *root)
{
    while (node && node->kind != NODE_STRING && node->kind != NODE_INTERPOLATED) node = node_next(node, root);
    return node;
}

// Adds the edits that start at or before `offset`. Returns the end of the last text that they replace.
static uint32_t add_edits(const Copier *copier, Buffer *copy, uint32_t *next, uint32_t offset, Span span)
{
    uint32_t replaced = 0;
    for (; *next < copier->sorted; ++*next) {
        const Edit *edit = &copier->lowering->edits.items[*next];
        if (edit->span.start > offset) break;
        if (!is_inside(edit, span)) continue;
        buffer_add(copy, edit->text);
        replaced = edit->span.end;
    }
    return replaced;
}

void copier_add(const Copier *copier, Buffer *copy, const Node *root)
{
    const Tree *tree = copier->lowering->tree;
    const Node *string = next_string(root, root);
    uint32_t edit = first_edit_from(copier, root->span.start), copied = root->span.start;
    for (const Token *token = tree_token_from(tree, copied); token->span.start < root->span.end; token++) {
        if (token->span.start < copied) continue;
        add_edits(copier, copy, &edit, token->span.start - 1, root->span);
        if (token->span.start > copied) buffer_add_byte(copy, ' ');
        copied = token->span.end;
        if (add_edits(copier, copy, &edit, token->span.start, root->span) > token->span.start) continue;
        if (string && string->span.start == token->span.start) {
            add_string(tree, copy, string);
            copied = string->span.end;
            string = next_string(node_skip(string, root), root);
        } else {
            buffer_add(copy, source_slice(tree->source, token->span));
        }
    }
    add_edits(copier, copy, &edit, root->span.end, root->span);
}

Str copy_constant(Lowering *lowering, const Node *expression)
{
    Buffer copy = {.arena = lowering->arena};
    copier_add(&(Copier){.lowering = lowering}, &copy, expression);
    return buffer_text(&copy);
}
