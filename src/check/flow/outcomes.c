// Splitting the state on a value, and joining it again.
#include "check/flow/walk.h"

Outcome join_outcomes(Flow *flow, const Outcome *a, const Outcome *b)
{
    if (!a->state.is_reached) return *b;
    if (!b->state.is_reached) return *a;
    Outcome joined = {.state = flow_join(flow, a->state, b->state), .is_exact = a->is_exact && b->is_exact};
    if (a->state.doubt == b->state.doubt) {
        joined.value = value_join(flow->check->arena, &a->value, &b->value);
        return joined;
    }
    joined.value = a->state.doubt < b->state.doubt ? a->value : b->value;
    joined.value.is_proven = a->value.is_proven && b->value.is_proven;
    joined.value = value_unvouched(joined.value);
    joined.is_exact = false;
    return joined;
}

void settle(Flow *flow, Operand *operand)
{
    const Outcome *other = operand->other;
    if (!other) return;
    Outcome main = {flow->state, operand->value, operand->place, operand->is_exact};
    Outcome joined = join_outcomes(flow, &main, other);
    Place *witness = operand->place ? operand->place : operand->witness;
    if (other->value.shades & SHADES_NOT_NULL) witness = NULL;
    *operand = (Operand){joined.value, joined.place, witness, NULL, joined.is_exact};
    flow->state = joined.state;
}

void add_outcome(Flow *flow, Operand *operand, Outcome outcome)
{
    if (!outcome.state.is_reached) return;
    Outcome *kept = arena_alloc(flow->tracker.arena, sizeof *kept);
    *kept = operand->other ? join_outcomes(flow, operand->other, &outcome) : outcome;
    operand->other = kept;
}

// The state of one way, given that its value is one of `shades`.
static State given(Flow *flow, State state, const Value *value, Place *place, bool is_exact, Shades shades)
{
    bool is_possible = value->shades & shades;
    if (!is_possible &&
        (is_exact || (value->is_proven && !(shades & SHADES_NOT_NULL) && !flow->proofs_are_void && !place))) {
        return (State){0};
    }
    if (place) {
        state_narrow(&flow->tracker, &state, place, shades, true);
    } else if (!is_possible) {
        state_doubt(&state, 1);
    }
    return state;
}

static State operand_given(Flow *flow, const Operand *operand, Shades shades)
{
    State state = given(flow, flow->state, &operand->value, operand->place, operand->is_exact, shades);
    if (operand->witness && !(shades & SHADES_NULL)) suppose(flow, &state, operand, SHADES_NOT_NULL);
    const Outcome *other = operand->other;
    if (!other) return state;
    return flow_join(flow, state, given(flow, other->state, &other->value, other->place, other->is_exact, shades));
}

Fork fork_on(Flow *flow, const Operand *operand, Shades yes, Shades no)
{
    Fork fork;
    fork.yes = operand_given(flow, operand, yes);
    fork.no = operand_given(flow, operand, no);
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

static Value value_given(Value value, Shades shades)
{
    if (value.shades & shades) return value_narrowed(value, shades);
    return (Value){.type = type_of(TYPE_NEVER), .shades = shades & SHADES_UNKNOWN};
}

Outcome split_off_null(Flow *flow, Operand *operand)
{
    Operand main = *operand;
    main.other = NULL;
    Fork fork = fork_on(flow, &main, SHADES_NOT_NULL, SHADES_NULL);
    Outcome skipped = {fork.no, value_given(operand->value, SHADES_NULL), .is_exact = true};
    flow->state = fork.yes;
    operand->value = value_given(operand->value, SHADES_NOT_NULL);
    operand->value.is_proven = true;
    return skipped;
}

void suppose(Flow *flow, State *state, const Operand *operand, Shades shades)
{
    if (operand->place) state_narrow(&flow->tracker, state, operand->place, shades, false);
    if (shades & SHADES_NULL) return;
    // A member of null would be null.
    for (Place *place = operand->witness; place && place->kind != PLACE_OPERATOR; place = place->parent) {
        Value value = state_value(state, place);
        if (value_may_be_null(&value)) state_narrow(&flow->tracker, state, place, SHADES_NOT_NULL, false);
    }
}

void suppose_variable_set(Flow *flow, State *state, const Node *node)
{
    Place *place = node && node->kind == NODE_VARIABLE ? variable_place(flow, node) : NULL;
    if (!place) return;
    Value value = state_value(state, place);
    if (value_may_be_null(&value)) state_narrow(&flow->tracker, state, place, SHADES_NOT_NULL, false);
}
