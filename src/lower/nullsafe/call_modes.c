// The two modes of the 2014 RFC, in which `?->` skips one call and the chain goes on.
#include "lower/nullsafe/chain.h"
#include "lower/nullsafe/guards.h"
#include "lower/nullsafe/spine.h"

// It takes any call and yields null, so PHP itself runs the name and the arguments, which are written once.
#define NULL_OBJECT "new class { function __call($name, $arguments) {} }"

// $a?->b(f())  =>  (null === $a ? NULL_OBJECT : $a)->b(f())
static void lower_eager_call(Spine *spine, uint32_t start, const Step *step)
{
    Lowering *lowering = spine->lowering;
    const Node *call = spine->links.items[step->links.first];
    Span receiver = {start, step->offset};
    Str variable = receiver_variable(lowering, call);
    if (variable.length) {
        lowering_wrap(lowering, receiver, STR("(null === "),
                      str_format(lowering->arena, " ? " NULL_OBJECT " : %.*s)", STR_ARG(variable)));
    } else if (link_is_call(call->link.receiver)) {
        lowering_wrap(lowering, receiver, STR("("), STR(" ?? " NULL_OBJECT ")"));
    } else { // the array keeps ?? from hiding a warning
        lowering_wrap(lowering, receiver, STR("(["), STR("][0] ?? " NULL_OBJECT ")"));
    }
    lowering_remove_byte(lowering, call->mark);
}

// How the links from `first` on take their receiver, if a write or a reference may reach through them.
static Passing taking_through(Spine *spine, uint32_t first)
{
    for (uint32_t i = first; i < spine->links.count; i++) {
        if (!link_is_fetch(spine->links.items[i]) || link_is_nullsafe(spine->links.items[i])) return PASSED_BY_VALUE;
    }
    const Node *top = vec_last(&spine->links), *user = node_with_parens(top)->parent;
    bool is_written;
    switch (chain_use(top)) {
    case USE_WRITE:
    case USE_COALESCE_ASSIGN: is_written = true; break;
    case USE_ARGUMENT: is_written = argument_passing(&spine->lowering->callees, user) != PASSED_BY_VALUE; break;
    default: is_written = user->kind == NODE_FOREACH && user->flags & FLAG_BY_REFERENCE;
    }
    if (!is_written) return PASSED_BY_VALUE;
    // A property is written through the object's handle, which a copy shares.
    return spine->links.items[first]->kind == NODE_INDEX ? PASSED_PERHAPS_BY_REFERENCE : PASSED_UNKNOWN;
}

// $a?->b(f())?->c()->d()  =>  ($a === null || ($t = $a->b(f())) === null ? null : [$t, $t = null][0]->c())->d()
static void lower_one_level_calls(Spine *spine, uint32_t start, const Step *step)
{
    Lowering *lowering = spine->lowering;
    Guards guards = {0};
    for (uint32_t i = step->links.first; i < step->links.end; i++) {
        vec_push(lowering->arena, &guards, (Guard){spine->links.items[i], false});
    }
    const Node *call = spine->links.items[step->links.end - 1];
    GuardForm form = {"(", " ? null : ", ")", false, RECEIVER_VALUE};
    Passing taking =
        call == vec_last(&spine->links) ? result_taking(lowering, call) : taking_through(spine, step->links.end);
    if (taking != PASSED_BY_VALUE) {
        form = guard_form_of_call(lowering, call, taking);
    } else if (call == vec_last(&spine->links) && start == call->span.start) {
        form = guard_form_for(call);
    }
    write_guards(lowering, (Span){start, step->offset}, start, &guards, form);
}

void lower_2014_calls(Spine *spine, uint32_t start, LinkRange range)
{
    NullsafeMode mode = spine->lowering->tree->nullsafe;
    if (mode == NULLSAFE_FULL) return;
    Steps steps = {0};
    for (uint32_t i = range.first; i < range.end; i++) {
        const Node *link = spine->links.items[i];
        if (link->kind != NODE_METHOD_CALL || !link_is_nullsafe(link)) continue;
        Step step = {{i, i + 1}, mode == NULLSAFE_EAGER ? receiver_end(link) : link->span.end};
        if (mode == NULLSAFE_ONE_LEVEL && steps.count && vec_last(&steps).links.end == i) {
            step.links.first = steps.items[--steps.count].links.first;
        }
        vec_push(spine->lowering->arena, &steps, step);
    }
    lower_steps(spine, start, &steps, mode == NULLSAFE_EAGER ? lower_eager_call : lower_one_level_calls);
}
