// Chains of links: `$a->b()['c']?->d::e()`.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"

static bool is_quiet(Fetch fetch)
{
    return fetch == FETCH_QUIET || fetch == FETCH_COALESCE;
}

static bool is_fetch(const Node *link)
{
    return link->kind == NODE_INDEX || link->kind == NODE_PROPERTY;
}

// How a link fetches its receiver, when it is itself fetched as `fetch`.
static Fetch fetch_below(const Node *link, Fetch fetch)
{
    if (!is_fetch(link)) return FETCH_READ;
    if (link->flags & FLAG_NULLSAFE && fetch_is_write(fetch)) return fetch == FETCH_WRITE ? FETCH_READ : FETCH_COALESCE;
    return fetch;
}

// Returns the way on which a null receiver stops the chain here, if there is one. Any other null is reported.
static Outcome guard_receiver(Flow *flow, const Node *link, Fetch fetch, Operand *receiver)
{
    const Node *node = link->link.receiver;
    if (link->flags & FLAG_NULLSAFE) {
        Span span = {link->mark, link->mark + (link->kind == NODE_INDEX ? 2u : 3u)};
        // On a variable of no type, `?->` is the author's own word that it may be null.
        bool is_evidence = node->kind == NODE_VARIABLE && !value_has_type(&receiver->value) &&
                           (receiver->value.values & VALUES_NULL) == VALUE_POSSIBLE_NULL &&
                           !receiver->value.null_arguments;
        Outcome skipped = split_off_null(flow, receiver);
        if (is_evidence) skipped.value = null_from(flow, (Origin){ORIGIN_LITERAL, true, .span = span});
        skipped.value = value_passed_on(flow, skipped.value, ORIGIN_SHORT_CIRCUIT, node, span);
        return skipped;
    }
    if (is_quiet(fetch) && is_fetch(link)) {
        bool may_narrow = flow->tracker.is_precise && receiver->path && receiver->value.values & VALUES_NULL;
        if (may_narrow || value_may_be_null(&receiver->value)) return split_off_null(flow, receiver);
    } else if (link->kind != NODE_INDEX || !fetch_is_write(fetch)) {
        dereference(flow, link, node, receiver);
    }
    return (Outcome){0};
}

static bool is_eager(const Flow *flow, const Node *link)
{
    return link->flags & FLAG_NULLSAFE && link->kind == NODE_METHOD_CALL &&
           flow->check->tree->nullsafe == NULLSAFE_EAGER;
}

// Under `eager` the arguments run whether or not the receiver is null, so the way splits after them.
static Operand follow_eager_call(Flow *flow, const Node *link, Operand receiver)
{
    State before = flow->state;
    Operand sure = receiver;
    Outcome skipped = guard_receiver(flow, link, FETCH_READ, &sure);
    flow->state = before;
    Operand result;
    apply_link(flow, link, FETCH_READ, &sure, NULL, &result);
    merge_split(flow, &result);
    if (skipped.state.is_reached) skipped.state = split_off_null(flow, &receiver).state;
    add_outcome(flow, &result, skipped);
    return result;
}

// Whether a null met in the receiver's chain skips this link too.
static bool continues_chain(const Flow *flow, const Node *link)
{
    const Node *receiver = node_inside_parens(link->link.receiver);
    if (link->kind == NODE_CALL || link->kind == NODE_CLASS_CONSTANT || !node_is_link(receiver)) return false;
    return receiver->kind != NODE_METHOD_CALL || flow->check->tree->nullsafe == NULLSAFE_FULL ||
           !(receiver->flags & FLAG_NULLSAFE);
}

// For a receiver that may be null. Its `other`, and the result's, is the way that stopped short.
static NEVER_INLINE void follow_guarded_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver,
                                             PropertyAccess *access, Operand *result)
{
    if (receiver->other && (!continues_chain(flow, link) || receiver->other->value.values & VALUES_NOT_NULL))
        merge_split(flow, receiver);
    if (is_eager(flow, link)) {
        *result = follow_eager_call(flow, link, *receiver);
        return;
    }
    const Outcome *earlier = receiver->other;
    receiver->other = NULL;
    Outcome skipped = guard_receiver(flow, link, fetch, receiver);
    if (earlier) skipped = join_outcomes(flow, earlier, &skipped);
    AccessPath *witness = link->flags & FLAG_NULLSAFE && receiver->path ? receiver->path : receiver->witness;
    State before = flow->state;
    apply_link(flow, link, fetch, receiver, access, result);
    // A quiet fetch is no short circuit: its key is worked out even for null.
    if (is_quiet(fetch) && link->kind == NODE_INDEX && !(link->flags & FLAG_NULLSAFE) &&
        before.values != flow->state.values) {
        skipped.state = state_replay(&flow->tracker, skipped.state, before, flow->state);
    }
    // A member of null reads as null, which a caller can hold against what it knows of that member.
    if (is_quiet(fetch) && is_fetch(link) && flow->tracker.is_summary && result->path &&
        state_value(&skipped.state, result->path).values & VALUES_NULL) {
        state_narrow(&flow->tracker, &skipped.state, result->path, VALUES_NULL);
    }
    add_outcome(flow, result, skipped);
    if (!result->path) result->witness = witness;
}

static void follow_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver, PropertyAccess *access,
                        Operand *result)
{
    bool needs_guard = link->flags & FLAG_NULLSAFE || is_quiet(fetch) || value_needs_guard(&receiver->value);
    if (UNLIKELY(needs_guard || receiver->other || receiver->witness)) {
        follow_guarded_link(flow, link, fetch, receiver, access, result);
    } else {
        apply_link(flow, link, fetch, receiver, access, result);
    }
    if (UNLIKELY(flow->hover)) hover_record(flow, link->link.member, link, result);
}

static void eval_base(Flow *flow, const Node *base, Fetch fetch, Operand *result)
{
    if (base->kind == NODE_NAME) {
        class_operand(flow, resolve_class_name(flow->resolver, base, flow->within), result);
    } else {
        eval_into(flow, base, fetch, result);
    }
}

// A body that counts its arguments can tell a default from a null that is passed, so the default is no evidence.
static COLD void note_argument_count(Flow *flow, const Function *called)
{
    if (flow->collector) flow->collector->counts_arguments = true;
    if (!flow->frame.callee || !str_is(called->name, "func_num_args")) return;
    const Function *function = flow->frame.callee->function;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        AccessPath *path = access_path_root(&flow->tracker.paths, PATH_VARIABLE, function->parameters[i].name);
        Value value = state_value(&flow->state, path);
        if (value.origin && value.origin->kind == ORIGIN_DEFAULT) {
            state_refine(&flow->tracker, &flow->state, path, value_silenced(value));
        }
    }
}

// False, with nothing walked, if it is a call like any other.
static bool call_builtin(Flow *flow, const Node *call, const Callee *callee, Operand *result)
{
    const BuiltinModel *builtin = builtin_model(callee);
    if (builtin->counts_arguments) note_argument_count(flow, callee->function);
    if (builtin->calls_by_name) return eval_call_by_name(flow, call, callee, result);
    return builtin->walk && eval_builtin_call(flow, call, callee, result);
}

static NEVER_INLINE void call_function(Flow *flow, const Node *call, Operand *result)
{
    if (eval_clone_call(flow, call, result)) return;
    const Callee *callee = resolve_function(flow->resolver, call->link.receiver);
    if (!callee || !call_builtin(flow, call, callee, result)) eval_call(flow, call, callee, &UNKNOWN_OPERAND, result);
    if (UNLIKELY(flow->hover)) hover_record(flow, call->link.receiver, call, result);
}

static bool is_function_call(const Node *node)
{
    return node->kind == NODE_CALL && node->link.receiver->kind == NODE_NAME;
}

static bool has_receiver(const Node *node)
{
    return node_is_link(node) && !is_function_call(node);
}

// A chain may be any length, so its links wait on a stack of our own.
static NEVER_INLINE void eval_links(Flow *flow, const Node *last, Fetch fetch, Operand *result)
{
    uint32_t bottom = flow->links.count;
    const Node *node = last;
    for (; has_receiver(node); node = node_inside_parens(node->link.receiver)) {
        vec_push(flow->tracker.arena, &flow->links, (PendingLink){node, (uint8_t)fetch});
        fetch = fetch_below(node, fetch);
    }
    // The two take turns, so that the last link writes to `result`.
    Operand spare, *turns[2] = {result, &spare};
    uint32_t left = flow->links.count - bottom;
    eval_base(flow, node, fetch, turns[left % 2]);
    while (left--) {
        PendingLink pending = flow->links.items[--flow->links.count];
        follow_link(flow, pending.node, pending.fetch, turns[(left + 1) % 2], NULL, turns[left % 2]);
    }
}

void eval_chain(Flow *flow, const Node *last, Fetch fetch, PropertyAccess *access, Operand *result)
{
    if (is_function_call(last)) {
        call_function(flow, last, result);
        return;
    }
    const Node *below = node_inside_parens(last->link.receiver);
    Operand receiver;
    if (has_receiver(below)) {
        eval_links(flow, below, fetch_below(last, fetch), &receiver);
    } else {
        eval_base(flow, below, fetch_below(last, fetch), &receiver);
    }
    follow_link(flow, last, fetch, &receiver, access, result);
}
