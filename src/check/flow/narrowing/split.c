// Splitting the state on a value, and joining it again.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"

Outcome join_outcomes(Flow *flow, const Outcome *a, const Outcome *b)
{
    if (!a->state.is_reached) return *b;
    if (!b->state.is_reached) return *a;
    Outcome joined = {.state = flow_join(flow, a->state, b->state), .is_exact = a->is_exact && b->is_exact};
    if (a->path == b->path) joined.path = a->path;
    if (a->state.assumptions_broken == b->state.assumptions_broken) {
        joined.value = value_join(flow->check->arena, &a->value, &b->value);
        return joined;
    }
    joined.value = a->state.assumptions_broken < b->state.assumptions_broken ? a->value : b->value;
    const Outcome *unlikely = a->state.assumptions_broken < b->state.assumptions_broken ? b : a;
    if (flow->tracker.is_summary && value_may_be_null(&unlikely->value))
        joined.value = value_with_unknown_null(joined.value);
    joined.is_exact = false;
    return joined;
}

void merge_outcomes(Flow *flow, Operand *operand)
{
    const Outcome *other = operand->other;
    Outcome main = {flow->state, operand->value, operand->path, operand->is_exact};
    Outcome joined = join_outcomes(flow, &main, other);
    AccessPath *witness = operand->path ? operand->path : operand->witness;
    if (other->value.values & VALUES_NOT_NULL) witness = NULL;
    *operand = (Operand){joined.value, joined.path, witness, NULL, joined.is_exact};
    flow->state = joined.state;
}

void add_outcome(Flow *flow, Operand *operand, Outcome outcome)
{
    if (!outcome.state.is_reached) return;
    Outcome *kept = arena_alloc(flow->tracker.arena, sizeof *kept);
    *kept = operand->other ? join_outcomes(flow, operand->other, &outcome) : outcome;
    operand->other = kept;
}

// Narrows the state of one way, given that its value is one of `values`.
static void suppose(Flow *flow, State *state, const Value *value, AccessPath *path, bool is_exact, ValueSet values)
{
    bool is_possible = value->values & values;
    if (!is_possible && is_exact) {
        *state = (State){0};
    } else if (path) {
        path->is_tested_first |= !path->is_written;
        state_narrow(&flow->tracker, state, path, values);
        if (flow->collector && value->argument) collect_outcome(flow, state, value, values);
    } else if (!is_possible) {
        state_break_assumptions(state, 1);
    }
}

static void suppose_operand(Flow *flow, State *state, const Operand *operand, ValueSet values)
{
    suppose(flow, state, &operand->value, operand->path, operand->is_exact, values);
    if (operand->witness && !(values & VALUES_NULL)) narrow_unchecked(flow, state, operand, VALUES_NOT_NULL);
    const Outcome *other = operand->other;
    if (!other) return;
    State other_state = other->state;
    suppose(flow, &other_state, &other->value, other->path, other->is_exact, values);
    *state = flow_join(flow, *state, other_state);
}

Fork fork_on(Flow *flow, const Operand *operand, ValueSet yes, ValueSet no)
{
    bool rules_out_null = !(yes & VALUE_NULL) || !(no & VALUE_NULL);
    if (operand->value.origin && rules_out_null) flow_tally(flow, operand->value.origin, TALLY_TESTED, (Span){0, 0});
    Fork fork = {flow->state, flow->state};
    suppose_operand(flow, &fork.yes, operand, yes);
    suppose_operand(flow, &fork.no, operand, no);
    return fork;
}

Operand operand_of_fork(Flow *flow, Fork fork)
{
    if (!fork.yes.is_reached) {
        flow->state = fork.no;
        return (Operand){value_computed(TYPE_FALSE), .is_exact = true};
    }
    Operand operand = {value_computed(TYPE_TRUE), .is_exact = true};
    add_outcome(flow, &operand, (Outcome){fork.no, value_computed(TYPE_FALSE), .is_exact = true});
    flow->state = fork.yes;
    return operand;
}

static Value value_given(Value value, ValueSet values)
{
    if (value.values & values) return value_narrowed(value, values);
    return (Value){.type = type_of(TYPE_NEVER), .values = values & VALUES_UNKNOWN};
}

Outcome split_off_null(Flow *flow, Operand *operand)
{
    Operand main = *operand;
    main.other = NULL;
    Fork fork = fork_on(flow, &main, VALUES_NOT_NULL, VALUES_NULL);
    Outcome skipped = {fork.no, value_given(operand->value, VALUES_NULL), .is_exact = true};
    flow->state = fork.yes;
    operand->value = value_given(operand->value, VALUES_NOT_NULL);
    return skipped;
}

void narrow_unchecked(Flow *flow, State *state, const Operand *operand, ValueSet values)
{
    if (operand->path) state_narrow(&flow->tracker, state, operand->path, values);
    if (values & VALUES_NULL) return;
    // A member of null would be null.
    for (AccessPath *path = operand->witness; path && path->kind != PATH_OPERATOR; path = path->parent) {
        Value value = state_value(state, path);
        if (value_may_be_null(&value)) state_narrow(&flow->tracker, state, path, VALUES_NOT_NULL);
    }
}

void narrow_variable_set(Flow *flow, State *state, const Node *node)
{
    AccessPath *path = node && node->kind == NODE_VARIABLE ? variable_path(flow, node) : NULL;
    if (!path) return;
    Value value = state_value(state, path);
    if (value_may_be_null(&value)) state_narrow(&flow->tracker, state, path, VALUES_NOT_NULL);
}
