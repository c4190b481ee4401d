// qmark's directives are removed: PHP would warn of each as unsupported.
#include "lower/features.h"

static void remove_span(Lowering *lowering, Span span)
{
    // A CR before the span and an LF after it must not join into one line end.
    const char *text = lowering->tree->source->text.bytes;
    bool would_join = span.start && text[span.start - 1] == '\r' && text[span.end] == '\n';
    lowering_replace(lowering, span, would_join ? STR(" ") : STR(""));
}

// declare(ternary='left');  =>  nothing
static void remove_statement(Lowering *lowering, const Node *declare)
{
    const Token *last = tree_token_from(lowering->tree, declare->span.end) - 1;
    Span span = declare->span;
    if (!str_is(source_slice(lowering->tree->source, last->span), ";")) {
        // A bare `?>` is an empty statement, which PHP refuses ahead of strict_types.
        bool precedes_declare = declare->next && declare->next->kind == NODE_DECLARE;
        span.end = precedes_declare ? declare->next->span.start : last->span.start;
    }
    remove_span(lowering, span);
}

// Removes two neighbours, and what stands between them unless that is a comment.
static void remove_both(Lowering *lowering, Span first, Span second)
{
    if (tree_has_comment_in(lowering->tree, (Span){first.end, second.start})) {
        remove_span(lowering, first);
        remove_span(lowering, second);
    } else {
        remove_span(lowering, (Span){first.start, second.end});
    }
}

// declare(strict_types=1, ternary='left')  =>  declare(strict_types=1)
static void remove_directive(Lowering *lowering, const Node *directive, bool follows_one_that_stays)
{
    const Tree *tree = lowering->tree;
    if (follows_one_that_stays) {
        remove_both(lowering, tree_token_from(tree, directive->span.start)[-1].span, directive->span);
        return;
    }
    Span comma = tree_token_from(tree, directive->span.end)->span;
    if (tree->source->text.bytes[comma.end] == ' ') comma.end++;
    remove_both(lowering, directive->span, comma);
}

// `ours` holds the `count` directives of `declare` that are qmark's.
static void lower_declare(Lowering *lowering, const Node *declare, const Node *const *ours, uint32_t count)
{
    if (count == node_count(declare->declare.directives)) {
        remove_statement(lowering, declare);
        return;
    }
    bool one_stays = false;
    uint32_t removed = 0;
    node_each (directive, declare->declare.directives) {
        if (removed < count && directive == ours[removed]) {
            remove_directive(lowering, directive, one_stays);
            removed++;
        } else {
            one_stays = true;
        }
    }
}

void lower_directives(Lowering *lowering)
{
    const NodeList *sites = &lowering->tree->sites[SITE_DIRECTIVE];
    for (uint32_t first = 0, end = 0; first < sites->count; first = end) {
        const Node *declare = sites->items[first]->parent;
        while (end < sites->count && sites->items[end]->parent == declare) end++;
        lower_declare(lowering, declare, sites->items + first, end - first);
    }
}
