#include "lower/nullsafe/embeds.h"

// With no text between or around two values, PHP converts the first to a string only after it has run the second.
static bool is_bare_pair(const Node *string)
{
    const Node *first = string->list.items, *second = first->next;
    return second && !second->next && first->kind == NODE_EMBED && second->kind == NODE_EMBED;
}

// Puts the two texts around the embedded expression, in the place of any braces.
static void surround(Lowering *lowering, const Node *embed, Str before, Str after)
{
    uint32_t brace = embed->op == TOKEN_EMBED_OPEN;
    lowering_replace(lowering, (Span){embed->span.start, embed->span.start + brace}, before);
    lowering_replace(lowering, (Span){embed->span.end - brace, embed->span.end}, after);
}

// "a {$b?->c} d"  =>  ("a " . CHAIN . " d")
static void concatenate(Lowering *lowering, const Node *embed, bool is_first_in_string)
{
    Span string = embed->parent->span;
    if (is_first_in_string) lowering_wrap(lowering, string, STR("("), STR(")"));
    surround(lowering, embed, STR("\" . "), embed->next ? STR(" . \"") : STR(""));
    if (!embed->next) lowering_remove_byte(lowering, string.end - 1);
}

// A brace after the first dollar sign of `$$a?->b` would make it code.
static void escape_dollar_before(Lowering *lowering, const Node *embed)
{
    const char *text = lowering->tree->source->text.bytes;
    uint32_t dollar = embed->span.start - 1, backslashes = 0;
    if (text[dollar] != '$') return;
    while (text[dollar - 1 - backslashes] == '\\') backslashes++;
    if (backslashes % 2 == 0) lowering_insert(lowering, dollar, STR("\\"));
}

// A call through a variable runs any expression, and its arguments clear the variable again:
//     {$a?->b}  =>  {${['t', $t = 'current'][0]}([CHAIN, $t = null])}
static void keep_in_string(Lowering *lowering, const Node *embed)
{
    const char *scratch = lowering_scratch(lowering).bytes;
    escape_dollar_before(lowering, embed);
    surround(lowering, embed, str_format(lowering->arena, "{${['%s', %s = 'current'][0]}([", scratch + 1, scratch),
             str_format(lowering->arena, ", %s = null])}", scratch));
}

void lower_embeds(Lowering *lowering, NodeList *embeds)
{
    sort_by_parent(embeds);
    const Node *previous = NULL;
    vec_each (embed, embeds) {
        const Node *string = (*embed)->parent;
        if (string->op == TOKEN_DOUBLE_QUOTE && !is_bare_pair(string)) {
            concatenate(lowering, *embed, string != previous);
        } else {
            keep_in_string(lowering, *embed);
        }
        previous = string;
    }
}
