// What a call says about its arguments and its object, by its @assert tags.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

static bool find_argument(const Call *call, int32_t position, Operand *operand)
{
    const Function *function = call->callee->function;
    for (uint32_t i = 0; i < call->arguments.count && !call->arguments.items[i].is_spread; i++) {
        if (function_parameter(function, i, call->arguments.items[i].name) != &function->parameters[position]) continue;
        *operand = call->operands[i];
        return true;
    }
    return false;
}

static bool find_subject(Flow *flow, const Call *call, const Assertion *assertion, Operand *subject)
{
    *subject = call->receiver;
    if (assertion->parameter >= 0 && !find_argument(call, assertion->parameter, subject)) return false;
    if (!assertion->member.length) return true;
    Str name = assertion->member;
    Type owner = subject->value.type;
    Declared declared = {0};
    const Callee *getter = assertion->member_is_call ? resolve_method(flow->resolver, owner, name) : NULL;
    if (getter) declared = callee_result(flow->resolver, getter, (CallArguments){0});
    if (!assertion->member_is_call) declared = resolve_property(flow->resolver, owner, name).read;
    OriginKind kind = assertion->member_is_call ? ORIGIN_RESULT : ORIGIN_PROPERTY;
    Value value = declared_value(flow, declared, kind, name, call->node->span);
    AccessPath *path = assertion->member_is_call
                           ? call_path(flow, getter, name, subject->path, &value)
                           : access_path_below(&flow->tracker.paths, subject->path, PATH_PROPERTY, name, NULL);
    *subject = member_operand(flow, path, value);
    return true;
}

// Takes the subject to be of the type, or not to be.
static void assume_type(Flow *flow, State *state, const Operand *subject, Type type, bool is_of_type)
{
    if (type_nullability(type) == NULLABILITY_UNKNOWN) {
        if (is_of_type && subject->path)
            state_refine(&flow->tracker, state, subject->path, value_silenced(subject->value));
        return;
    }
    if (!is_of_type) {
        if (type.kinds & TYPE_NULL) narrow_unchecked(flow, state, subject, VALUES_NOT_NULL);
        return;
    }
    narrow_unchecked(flow, state, subject, values_of_kinds(type.kinds) | (type.kinds & TYPE_NULL ? VALUES_NULL : 0));
    if (!subject->path || type.kinds != TYPE_OBJECT || !type.part_count) return;
    Value value = state_value(state, subject->path);
    if (value_may_be_null(&value) || resolve_is_instance(flow->resolver, value.type, type) == ANSWER_YES) return;
    value.type = type;
    state_refine(&flow->tracker, state, subject->path, value_unvouched(value));
}

static void assume_all(Flow *flow, const Call *call, State *state, AssertWhen when)
{
    const Function *function = call->callee->function;
    for (const Assertion *assertion = function->assertions;
         assertion < function->assertions + function->assertion_count; assertion++) {
        bool is_opposite = assertion->when != when;
        if (is_opposite && (when == ASSERT_ALWAYS || assertion->when == ASSERT_ALWAYS || assertion->is_one_way))
            continue;
        Operand subject;
        if (!find_subject(flow, call, assertion, &subject)) continue;
        Type type = callee_type(flow->resolver, call->callee, assertion->type, call->arguments);
        bool is_of_type = assertion->is_negated == is_opposite;
        if (!is_opposite || !is_of_type || type.kinds == TYPE_NULL)
            assume_type(flow, state, &subject, type, is_of_type);
    }
}

void apply_assertions(Flow *flow, const Call *call, Operand *result)
{
    const Function *function = call->callee->function;
    assume_all(flow, call, &flow->state, ASSERT_ALWAYS);
    bool is_conditional = false;
    for (uint32_t i = 0; i < function->assertion_count; i++)
        is_conditional |= function->assertions[i].when != ASSERT_ALWAYS;
    if (!is_conditional || value_may_be_null(&result->value) || result->value.type.kinds & ~TYPE_BOOL) return;
    Fork fork = {flow->state, flow->state};
    assume_all(flow, call, &fork.yes, ASSERT_IF_TRUE);
    assume_all(flow, call, &fork.no, ASSERT_IF_FALSE);
    *result = operand_of_fork(flow, fork);
}

void assume(Flow *flow, Fork fork)
{
    if (fork.yes.assumptions_broken > fork.no.assumptions_broken)
        fork.no.assumptions_broken = fork.yes.assumptions_broken;
    state_break_assumptions(&fork.no, COST_OF_RETURNING);
    flow->state = flow_join(flow, fork.yes, fork.no);
}

// The values that the callee's tags demand of a test, or 0.
static ValueSet asserted_values(const Function *function, const Parameter *parameter)
{
    for (uint32_t i = 0; parameter && i < function->assertion_count; i++) {
        const Assertion *assertion = &function->assertions[i];
        if (assertion->when != ASSERT_ALWAYS || assertion->member.length) continue;
        if (assertion->parameter != parameter - function->parameters) continue;
        unsigned kinds = assertion->type.kinds & TYPE_BOOL;
        if (kinds != TYPE_TRUE && kinds != TYPE_FALSE) continue;
        return (kinds == TYPE_TRUE) != assertion->is_negated ? VALUES_TRUTHY : VALUES_FALSY;
    }
    return 0;
}

void assume_condition(Flow *flow, const Call *call, const Parameter *parameter, Operand *argument)
{
    const Function *function = call->callee ? call->callee->function : NULL;
    ValueSet values = 0;
    if (function && function->assertion_count) {
        values = asserted_values(function, parameter);
    } else if (argument == call->operands && argument->value.values == VALUE_TRUE &&
               seems_to_assert_truth(flow, call->node)) {
        values = VALUES_TRUTHY;
    }
    bool may_end_here =
        !function && argument->value.values == VALUE_TRUE && call->node->parent->kind == NODE_EXPRESSION_STATEMENT;
    if (!values && !may_end_here) return;
    Value either = value_join(flow->check->arena, &argument->value, &argument->other->value);
    if (values) {
        assume(flow, fork_on(flow, argument, values, ~values));
    } else {
        // An unknown function may throw on either outcome of the test.
        flow->state = state_join_as(&flow->tracker, flow->state, argument->other->state, JOIN_LENIENTLY);
    }
    *argument = operand_of(either);
}
