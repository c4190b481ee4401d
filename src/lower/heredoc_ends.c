// Below PHP 7.3 only `;` may share a line with a heredoc's closing label. What lowering adds after a label therefore
// moves to the start of the next line, and takes the `;` along:
//     LABEL);     =>     LABEL
//     next();            );next();
#include "lower/features.h"

#include "base/buffer.h"

// The closing label that ends at `offset`, or whose `;` does. NULL if there is none.
static const Token *label_before(const Tree *tree, uint32_t offset)
{
    const Token *token = tree_token_from(tree, offset);
    if (token == tree->tokens.items || (--token)->span.end != offset) return NULL;
    if (token->kind == TOKEN_SEMICOLON && token > tree->tokens.items && token[-1].span.end == offset - 1) token--;
    return token->kind == TOKEN_HEREDOC_END ? token : NULL;
}

// The `;`, if there is one, and the line end.
static Span rest_of_line(const Tree *tree, uint32_t label_end)
{
    const char *text = tree->source->text.bytes;
    uint32_t end = label_end + (text[label_end] == ';');
    return (Span){label_end, end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1)};
}

// Merges the edits from `first` on that start in `rest` into one that puts the line end first. Returns how many.
static uint32_t merge(Lowering *lowering, const Edit *first, Span rest, Edit *merged)
{
    const Source *source = lowering->tree->source;
    const Edit *edit = first, *end = lowering->edits.items + lowering->edits.count;
    uint32_t line_end = rest.start + (source->text.bytes[rest.start] == ';'), copied = rest.start;
    Buffer text = {.arena = lowering->arena};
    buffer_add(&text, source_slice(source, (Span){line_end, rest.end}));
    for (; edit < end && edit->span.end <= line_end; edit++) {
        buffer_add(&text, source_slice(source, (Span){copied, edit->span.start}));
        buffer_add(&text, edit->text);
        copied = edit->span.end;
    }
    buffer_add(&text, source_slice(source, (Span){copied, line_end}));
    *merged = (Edit){.span = rest, .text = buffer_text(&text), .kind = EDIT_REPLACE};
    return (uint32_t)(edit - first);
}

bool clear_heredoc_ends(Lowering *lowering)
{
    if (lowering->target >= PHP_7_3) return true;
    Edits *edits = &lowering->edits;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < edits->count;) {
        Edit edit = edits->items[i];
        const Token *label = edit.span.start == edit.span.end ? label_before(lowering->tree, edit.span.start) : NULL;
        i += label ? merge(lowering, &edits->items[i], rest_of_line(lowering->tree, label->span.end), &edit) : 1;
        edits->items[kept++] = edit;
    }
    edits->count = kept;
    return edits_sort(edits);
}
