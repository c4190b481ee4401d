// Finds the chains that the target lacks: all of them below PHP 8.0, and from then on writes, `?[` and the 2014 modes.
#include "lower/coalesce.h"
#include "lower/features.h"
#include "lower/nullsafe/chain.h"
#include "lower/nullsafe/embeds.h"
#include "lower/nullsafe/short_circuit.h"

static bool is_native(const Lowering *lowering, const Node *link)
{
    return link->kind != NODE_INDEX && lowering->target >= PHP_8_0 && lowering->tree->nullsafe == NULLSAFE_FULL;
}

static Steps chains_to_lower(const Spine *spine)
{
    Steps steps = {0};
    const NodeList *links = &spine->links;
    for (uint32_t first = 0, end; first < links->count; first = end + 1) {
        bool is_nullsafe = false, is_lowered = false;
        for (end = first; end < links->count && link_continues_chain(links->items[end]); end++) {
            const Node *link = links->items[end];
            is_nullsafe |= link_is_nullsafe(link);
            is_lowered |= link_is_nullsafe(link) && !is_native(spine->lowering, link);
        }
        if (!is_nullsafe) continue;
        const Node *last = links->items[end - 1];
        ChainUse use = chain_use(last);
        if (is_lowered || use == USE_WRITE || use == USE_COALESCE_ASSIGN) {
            vec_push(spine->lowering->arena, &steps, (Step){{first, end}, last->span.end});
        }
    }
    return steps;
}

// Parentheses inside a chain are removed. They do not end it, and a guard inside them could not skip the links after
// them.
static void remove_inner_parentheses(const Spine *spine)
{
    for (uint32_t i = 1; i < spine->links.count; i++) {
        const Node *paren = spine->links.items[i]->link.receiver;
        for (; paren->kind == NODE_PAREN; paren = paren->unary.operand) {
            lowering_remove_byte(spine->lowering, paren->span.start);
            lowering_remove_byte(spine->lowering, paren->span.end - 1);
        }
    }
}

static void lower_spine(Spine *spine, const Node *first)
{
    Lowering *lowering = spine->lowering;
    spine->links.count = 0;
    for (const Node *link = first; link; link = spine_above(link)) vec_push(lowering->arena, &spine->links, link);
    Steps chains = chains_to_lower(spine);
    if (!chains.count || is_constant_site(first)) return;

    const Node *top = vec_last(&spine->links);
    remove_inner_parentheses(spine);
    if (vec_last(&chains).links.end < spine->links.count && chain_use(top) == USE_COALESCE_ASSIGN) {
        lower_coalesce_assignment(lowering, top->parent, &(GuardedTarget){.start = top->span.start});
    }
    lower_steps(spine, top->span.start, &chains, lower_chain);
    if (top->parent->kind == NODE_EMBED) vec_push(lowering->arena, &spine->embeds, top->parent);
}

// isset($a, CHAIN)  =>  (isset($a) && TESTS). Returns the first of the tests that belongs to a later `isset`.
static const Node **split_isset(Lowering *lowering, const Node **test, const Node **end)
{
    const Node *isset = (*test)->parent;
    lowering_replace(lowering, tree_token_from(lowering->tree, isset->span.start)->span, STR(""));
    node_each (operand, isset->list.items) {
        if (test < end && *test == operand) {
            test++;
        } else {
            lowering_insert(lowering, operand->span.start, STR("isset("));
            lowering_insert(lowering, operand->span.end, STR(")"));
        }
        const Token *comma = tree_token_from(lowering->tree, operand->span.end);
        if (comma->kind == TOKEN_COMMA) lowering_replace(lowering, comma->span, operand->next ? STR(" &&") : STR(""));
    }
    return test;
}

static void split_issets(Lowering *lowering, NodeList *tests)
{
    if (!tests->count) return;
    sort_by_parent(tests);
    const Node **test = tests->items, **end = test + tests->count;
    while (test < end) test = split_isset(lowering, test, end);
}

// Whether PHP may know the method while it compiles the call.
static bool may_be_bound_early(const Lowering *lowering, const Node *call)
{
    if (!link_is_call(call) || call->link.member->kind != NODE_IDENTIFIER) return false;
    const Node *receiver = node_inside_parens(call->link.receiver);
    if (call->kind == NODE_METHOD_CALL) return node_is_this(lowering->tree, receiver);
    if (receiver->kind != NODE_NAME) return receiver->kind == NODE_STRING;
    RelativeClass relative = node_relative_class(lowering->tree, receiver);
    // PHP 7.0 binds no method early, and with a computed name it would forget the called class.
    if (relative == RELATIVE_SELF) return lowering->target > PHP_7_0;
    return relative == RELATIVE_NONE;
}

// sort($a?->b)  =>  ['sort'][0](CHAIN)
// A::m($a?->b)  =>  A::{['m'][0]}(CHAIN)
static void hide_callee(Lowering *lowering, const Node *call)
{
    if (call->kind == NODE_CALL) {
        CalledFunction function = called_function(&lowering->callees.names, call);
        if (!function.name.length || function.preferred.length) return;
        lowering_replace(lowering, call->link.receiver->span,
                         str_format(lowering->arena, "['%.*s'][0]", STR_ARG(function.name)));
    } else if (may_be_bound_early(lowering, call)) {
        lowering_wrap(lowering, call->link.member->span, STR("{['"), STR("'][0]}"));
    }
}

// Below 8.1, PHP refuses the whole file if it knows the callee; named by a value, it throws when the call runs.
static void defer_refusals(Lowering *lowering, NodeList *arguments)
{
    if (lowering->target >= PHP_8_1) return;
    sort_by_parent(arguments);
    const Node *previous = NULL;
    vec_each (argument, arguments) {
        const Node *call = (*argument)->parent->parent;
        if (call != previous && !may_call_nullable_settype(lowering, call)) hide_callee(lowering, call);
        previous = call;
    }
}

void lower_nullsafe(Lowering *lowering)
{
    Spine spine = {.lowering = lowering};
    const NodeList *sites = &lowering->tree->sites[SITE_NULLSAFE];
    // Backwards, so that a chain comes before those inside its receiver.
    for (uint32_t i = sites->count; i--;) {
        if (!follows_nullsafe_link(sites->items[i])) lower_spine(&spine, sites->items[i]);
    }
    lower_embeds(lowering, &spine.embeds);
    split_issets(lowering, &spine.isset_operands);
    defer_refusals(lowering, &spine.refused_arguments);
}
