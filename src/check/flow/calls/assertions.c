// What a call says about its arguments and its object, by its @assert tags.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

// The position among the arguments of the one that a parameter takes, or -1.
static int32_t argument_for(const Call *call, int32_t parameter)
{
    const Function *function = call->callee->function;
    if (parameter == NO_PARAMETER || parameter >= (int32_t)function->parameter_count) return -1;
    for (uint32_t i = 0; i < call->arguments.count && !call->arguments.items[i].is_spread; i++) {
        const Parameter *taker = function_parameter(function, i, call->arguments.items[i].name);
        if (taker == &function->parameters[parameter]) return (int32_t)i;
    }
    return -1;
}

// Each step gives the path and the value that the same access in the code would give.
static Operand take_step(Flow *flow, const Call *call, const AssertionStep *step, const Operand *owner)
{
    AccessPaths *paths = &flow->tracker.paths;
    int32_t at = argument_for(call, step->argument);
    AccessPath *key = at < 0 ? NULL : key_path(flow, call->nodes[at], &call->operands[at]);
    if (step->argument != NO_PARAMETER && !key) return operand_of(value_unknown());
    Type type = type_without_null(owner->value.type);
    if (step->kind == STEP_PROPERTY) {
        Declared declared = resolve_property(flow->resolver, type, step->name).read;
        return member_operand(flow, access_path_below(paths, owner->path, PATH_PROPERTY, step->name, NULL),
                              declared_value(flow, declared, ORIGIN_PROPERTY, step->name, call->node->span));
    }
    if (step->kind == STEP_ELEMENT) {
        Type element = resolve_element(flow->resolver, type, key ? NULL : &step->name);
        if (!key) key = access_path_root(paths, PATH_CONSTANT, step->name);
        return member_operand(flow, access_path_below(paths, owner->path, PATH_ELEMENT, STR(""), key),
                              element_value(flow, element, call->node));
    }
    const Callee *getter = resolve_method(flow->resolver, type, step->name);
    CallArgument argument = {.type = key ? call->arguments.items[at].type : (Type){0}};
    Declared declared = {0};
    if (getter) declared = callee_result(flow->resolver, getter, (CallArguments){&argument, key != NULL, NULL});
    Value value = declared_value(flow, declared, ORIGIN_RESULT, step->name, call->node->span);
    AccessPath *path = call_path(flow, getter, step->name, owner->path, &value);
    return member_operand(flow, key ? access_path_below(paths, path, PATH_ARGUMENT, STR(""), key) : path, value);
}

// Takes the subject to be of the type, or not to be.
static void assume_type(Flow *flow, State *state, const Operand *subject, Type type, bool is_of_type)
{
    if (type_is_truthy(type)) {
        narrow_unchecked(flow, state, subject, is_of_type ? VALUES_TRUTHY : VALUES_FALSY);
        return;
    }
    if (type_nullability(type) == NULLABILITY_UNKNOWN) {
        if (!is_of_type) return;
        if (subject->path) state_refine(&flow->tracker, state, subject->path, value_silenced(subject->value));
        // Asserting the type of `$a?->b` also says that `$a` is not null.
        if (subject->witness) narrow_unchecked(flow, state, &(Operand){.witness = subject->witness}, VALUES_NOT_NULL);
        return;
    }
    if (!is_of_type) {
        if (type.kinds & TYPE_NULL) narrow_unchecked(flow, state, subject, VALUES_NOT_NULL);
        return;
    }
    narrow_unchecked(flow, state, subject, value_of(type).values | (type.kinds & TYPE_NULL ? VALUES_NULL : 0));
    if (!subject->path || (type.kinds != TYPE_OBJECT && type.kinds != TYPE_ARRAY) || !type.part_count) return;
    Value value = state_value(state, subject->path);
    if (value_may_be_null(&value)) return;
    if (type.kinds == TYPE_OBJECT && resolve_is_instance(flow->resolver, value.type, type) == ANSWER_YES) return;
    value.type = value_of(type).type;
    state_refine(&flow->tracker, state, subject->path, value);
}

// `=T $actual` beside `@param T $expected` says that the two are the same, so either speaks for the other.
static void assume_same(Flow *flow, const Call *call, State *state, const Assertion *assertion, const Operand *subject)
{
    const TypePart *part = type_sole_part(assertion->type);
    if (!assertion->is_one_way || !part || part->form != PART_FUNCTION_TEMPLATE) return;
    int32_t at = argument_for(call, function_parameter_of(call->callee->function, part));
    if (at >= 0 && !value_may_be_null(&subject->value) && value_may_be_null(&call->operands[at].value)) {
        assume_type(flow, state, &call->operands[at], subject->value.type, true);
    }
}

static void assume_one(Flow *flow, const Call *call, State *state, const Assertion *assertion, bool is_opposite)
{
    Type type = callee_type(flow->resolver, call->callee, assertion->type, call->arguments);
    bool is_of_type = assertion->is_negated == is_opposite;
    if (is_opposite && is_of_type && type.kinds != TYPE_NULL && !type_is_truthy(type)) return;
    Operand subject = *call->receiver;
    if (assertion->owner.kinds) {
        class_operand(flow, callee_type(flow->resolver, call->callee, assertion->owner, call->arguments), &subject);
    } else if (assertion->parameter != NO_PARAMETER) {
        int32_t at = argument_for(call, assertion->parameter);
        if (at < 0) return;
        subject = call->operands[at];
    }
    bool is_set = is_of_type ? type_is_truthy(type) || type_refuses_null(type) : (type.kinds & TYPE_NULL) != 0;
    for (uint32_t i = 0; i < assertion->step_count; i++) {
        // A member of null would be null.
        if (is_set && value_may_be_null(&subject.value)) narrow_unchecked(flow, state, &subject, VALUES_NOT_NULL);
        subject = take_step(flow, call, &assertion->steps[i], &subject);
    }
    assume_type(flow, state, &subject, type, is_of_type);
    if (is_of_type) assume_same(flow, call, state, assertion, &subject);
}

static void assume_all(Flow *flow, const Call *call, State *state, AssertWhen when)
{
    const Function *function = call->callee->function;
    for (const Assertion *assertion = function->assertions;
         assertion < function->assertions + function->assertion_count; assertion++) {
        bool is_opposite = assertion->when != when;
        if (is_opposite && (when == ASSERT_ALWAYS || assertion->when == ASSERT_ALWAYS || assertion->is_one_way))
            continue;
        assume_one(flow, call, state, assertion, is_opposite);
    }
}

// No tag can say that PHPUnit's `Assert::assertCount(2, $items)` proves an element.
static void assume_count(Flow *flow, const Call *call)
{
    const Function *function = call->callee->function;
    if (!str_is(function->name, "assertCount") || call->arguments.count < 2 || !function->owner) return;
    const Node *count = call->nodes[0];
    if (!str_is(type_short_name(function->owner->name), "Assert") || count->kind != NODE_INTEGER) return;
    if (*tree_text(flow->check->tree, count).bytes == '0') return;
    narrow_unchecked(flow, &flow->state, &call->operands[1], VALUES_TRUTHY);
}

// A size counts as true unless it is zero.
static void split_size(Flow *flow, const Call *call, Operand *size)
{
    if (!flow->tracker.is_precise) return;
    Outcome empty = {flow->state, value_computed(TYPE_INT), size->path, .is_exact = true};
    *size = (Operand){empty.value, size->path, .is_exact = true};
    size->value.values = VALUES_ORDINARY;
    empty.value.values = VALUE_ZERO;
    assume_all(flow, call, &empty.state, ASSERT_IF_FALSE);
    assume_all(flow, call, &flow->state, ASSERT_IF_TRUE);
    add_outcome(flow, size, empty);
}

void apply_assertions(Flow *flow, const Call *call, Operand *result)
{
    const Function *function = call->callee->function;
    assume_count(flow, call);
    if (!function->assertion_count) return;
    assume_all(flow, call, &flow->state, ASSERT_ALWAYS);
    bool is_conditional = false;
    for (uint32_t i = 0; i < function->assertion_count; i++)
        is_conditional |= function->assertions[i].when != ASSERT_ALWAYS;
    if (is_conditional && result->value.type.kinds == TYPE_INT && !result->other) {
        split_size(flow, call, result);
        return;
    }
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
        if (assertion->when != ASSERT_ALWAYS || assertion->step_count) continue;
        if (assertion->parameter != parameter - function->parameters) continue;
        unsigned kinds = type_is_truthy(assertion->type) ? TYPE_TRUE : assertion->type.kinds & TYPE_BOOL;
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
