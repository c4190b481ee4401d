// Null that is handed to a callee which uses it, and tests that a callee demands.
#include "check/flow/calls/calls.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"
#include "check/summary/keep.h"

// Takes one argument to be null, and narrows the others to match: in `f($user, $hasUser)` the flag is then false.
static void suppose_null(Flow *flow, BoundArgument *bound, uint32_t count, uint32_t parameter)
{
    bound[parameter].values = VALUES_NULL;
    AccessPath *path = bound[parameter].operand ? bound[parameter].operand->path : NULL;
    if (!path || count == 1 || !flow->tracker.is_precise || flow->tracker.is_summary) return;
    State state = flow->state;
    state_narrow(&flow->tracker, &state, path, VALUES_NULL);
    for (uint32_t i = 0; i < count; i++) {
        const Value *fact =
            bound[i].operand && bound[i].operand->path ? state_fact(&state, bound[i].operand->path) : NULL;
        if (fact && fact->values & bound[i].values) bound[i].values &= values_anywhere(fact->values) | VALUES_NULL;
    }
}

// The first use that a null argument can get to, preferring one that stands in no branch; or NULL.
static const Use *use_of_null(Flow *flow, const Target *target, const BoundArgument *given, uint32_t parameter)
{
    const Summary *summary = target->summary;
    const Use *found = NULL;
    BoundArgument bound[MOST_TRACKED_PARAMETERS];
    memcpy(bound, given, summary->parameter_count * sizeof *bound);
    suppose_null(flow, bound, summary->parameter_count, parameter);
    for (uint32_t i = 0; i < summary->use_count; i++) {
        const Use *use = &summary->uses[i];
        if (use->parameter != parameter || !precondition_can_hold(use->precondition, summary, bound)) continue;
        if (!found || (use->is_certain && !found->is_certain)) found = use;
    }
    return found;
}

// One override that takes null is enough: the object may be of its class.
static bool other_targets_use_null(Flow *flow, const Call *call, uint32_t parameter)
{
    for (uint32_t i = 1; i < call->target_count; i++) {
        BoundArgument bound[MOST_TRACKED_PARAMETERS];
        if (parameter >= call->targets[i].summary->parameter_count) return false;
        bind_arguments(flow, call, &call->targets[i], bound);
        if (!use_of_null(flow, &call->targets[i], bound, parameter)) return false;
    }
    return true;
}

static void hand_on(Flow *flow, const Call *call, const BoundArgument *argument, const Use *use)
{
    Arena *arena = flow->tracker.arena;
    Str message = str_format(arena, "it is passed on here to %s", describe_function(arena, call->targets->function));
    // A closure's steps belong to this walk, and not to a summary.
    UseStep step = {{NULL, argument->node->span, message.bytes}, call->closure ? NULL : use->way};
    collect_use(flow, argument->operand, argument->node, step, use->is_certain);
}

static void check_use(Flow *flow, Call *call, const BoundArgument *argument, const Use *use)
{
    const Value *value = &argument->value;
    const Function *function = call->targets->function;
    if (use->declared) {
        // The callee has the finding.
        if (is_written_by_caller(value) && flow->state.assumptions_broken == 0) {
            flow_tally(flow, use->declared, TALLY_PASSED_NULL,
                       argument->node ? argument->node->span : call->node->span);
        }
        return;
    }
    if (!argument->operand) return;
    if (value->null_arguments & NULL_ARGUMENTS_ANY) hand_on(flow, call, argument, use);
    if (!value_may_be_null(value)) return;
    if (flow_reports_null(flow, RULE_NULL_ARGUMENT, value)) {
        report_null_used(flow->check, argument->node, value, function, &function->parameters[use->parameter], use);
    }
    // The precise walk may find that this call gets to no use, and then the null goes on.
    if (flow->tracker.is_precise) mark_null_reported(flow, argument->operand);
}

static void check_first_target(Flow *flow, Call *call)
{
    const Target *target = call->targets;
    BoundArgument bound[MOST_TRACKED_PARAMETERS];
    bind_arguments(flow, call, target, bound);
    for (uint32_t i = 0; i < target->summary->parameter_count; i++) {
        const Use *use = value_needs_guard(&bound[i].value) ? use_of_null(flow, target, bound, i) : NULL;
        if (use && other_targets_use_null(flow, call, i)) check_use(flow, call, &bound[i], use);
    }
}

// Whether each body tests the parameter and nowhere uses a null in it, whatever its doc comment says.
static bool bodies_expect_null(const Call *call, const Parameter *parameter)
{
    if (!call->target_count) return false;
    uint32_t position = (uint32_t)(parameter - call->callee->function->parameters);
    for (const Target *target = call->targets; target < call->targets + call->target_count; target++) {
        const Summary *summary = target->summary;
        if (position >= summary->parameter_count || !(summary->tested_parameters & 1u << position)) return false;
        for (uint32_t i = 0; i < summary->use_count; i++) {
            if (summary->uses[i].parameter == position) return false;
        }
    }
    return true;
}

void check_uses(Flow *flow, Call *call)
{
    if (call->target_count && call->targets->summary->use_count) check_first_target(flow, call);
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        const Parameter *parameter = value_may_be_null(&call->operands[i].value) ? call_parameter(call, i) : NULL;
        if (!parameter || value_null_is_inferred(&call->operands[i].value) || bodies_expect_null(call, parameter))
            continue;
        check_argument(flow, call, i, parameter, REFUSAL_BY_DOC);
    }
}

static bool may_demand(const Call *call)
{
    const Node *parent = call->node->parent;
    return parent->kind == NODE_EXPRESSION_STATEMENT || call->callee->function->body.flags & BODY_MAY_STOP;
}

void assume_demanded_test(Flow *flow, Call *call, const Parameter *parameter, Operand *argument)
{
    uint32_t position = (uint32_t)(parameter - call->callee->function->parameters);
    if (!flow->tracker.is_precise || !may_demand(call) || !find_targets(flow, call, NEED_EXITS)) return;
    if (!call->targets->summary->exits) return;
    ValueSet returning = 0;
    for (const Target *target = call->targets; target < call->targets + call->target_count; target++) {
        if (position >= target->summary->parameter_count) return;
        for (uint32_t i = 0; i < target->summary->exit_count; i++) {
            const ValueSet *values = target->summary->exits[i].precondition.values;
            returning |= values ? values[position] : ~0u;
        }
    }
    if (!returning || (returning & argument->value.values && returning & argument->other->value.values)) return;
    Value either = value_join(flow->check->arena, &argument->value, &argument->other->value);
    returning = returning & VALUES_ORDINARY ? returning | VALUES_ORDINARY : returning;
    assume(flow, fork_on(flow, argument, returning, ~returning));
    *argument = operand_of(either);
}
