#include "check/flow/clauses.h"
#include "check/flow/trie.h"

const Value *state_fact(const State *state, const Place *place)
{
    return trie_get(state->values, place);
}

// The declaration may have become known since the fact was recorded, and only it can prove anything.
static Value member_value(const Value *fact, const Value *usual)
{
    Value value = *fact;
    if (!fact->type.kinds && value_has_type(usual)) {
        value.type = fact->shades & usual->shades ? value_narrowed(*usual, fact->shades).type : type_of(TYPE_NEVER);
    }
    value.is_proven = usual->is_proven;
    if (value.type.parts != usual->type.parts || !(usual->type.flags & TYPE_PROVEN)) value = value_unvouched(value);
    return value;
}

Value state_value(const State *state, const Place *place)
{
    const Value *fact = trie_get(state->values, place);
    if (UNLIKELY(place->is_untracked)) return place->usual ? value_blurred(*place->usual) : value_unknown();
    if (place->usual) return fact ? member_value(fact, place->usual) : *place->usual;
    return fact ? *fact : value_unknown();
}

static void put_value(Tracker *tracker, State *state, Place *place, const Value *value)
{
    if (!place->slot && !place_admit(&tracker->places, place)) return;
    Value *kept = arena_alloc(tracker->arena, sizeof *kept);
    *kept = *value;
    if (place->is_shared) *kept = value_unproven(*kept);
    if (place->kind != PLACE_VARIABLE) kept->is_proven = false;
    trie_put(tracker, &state->values, place, kept);
}

void state_refine(Tracker *tracker, State *state, Place *place, Value value)
{
    trie_begin(tracker);
    put_value(tracker, state, place, &value);
}

static void forget_dependents(Tracker *tracker, State *state, const Place *place)
{
    trie_begin(tracker);
    vec_each (dependent, &place->dependents) {
        if (trie_get(state->values, *dependent)) trie_put(tracker, &state->values, *dependent, NULL);
    }
    if (state->clauses) state->clauses = clauses_without(tracker, state->clauses, place);
}

void state_assign(Tracker *tracker, State *state, Place *place, Value value)
{
    forget_dependents(tracker, state, place);
    put_value(tracker, state, place, &value);
}

void state_forget(Tracker *tracker, State *state, Place *place)
{
    forget_dependents(tracker, state, place);
    if (trie_get(state->values, place)) trie_put(tracker, &state->values, place, NULL);
}

static bool belongs_to_object(const Place *place)
{
    while (place->parent && !place->operand) place = place->parent;
    return !place->parent && (place->kind != PLACE_VARIABLE || str_is(place->name, "this"));
}

typedef struct {
    Tracker *tracker;
    State result;
} Rewrite;

static void keep_if_of_object(void *context, Place *place, const Value *value, const Value *absent)
{
    (void)absent;
    Rewrite *rewrite = context;
    if (belongs_to_object(place)) trie_put(rewrite->tracker, &rewrite->result.values, place, value);
}

void state_forget_variables(Tracker *tracker, State *state)
{
    Rewrite rewrite = {tracker, {.doubt = state->doubt, .is_reached = state->is_reached, .is_open = true}};
    trie_begin(tracker);
    trie_compare(tracker, state->values, NULL, keep_if_of_object, &rewrite);
    *state = rewrite.result;
}

static void blur_variable(void *context, Place *place, const Value *value, const Value *absent)
{
    (void)absent;
    Rewrite *rewrite = context;
    if (place->kind != PLACE_VARIABLE || belongs_to_object(place)) return;
    Value blurred = value_may_be_null(value) && !value_has_literal_null(value) ? *value : value_blurred(*value);
    if (!value_equal(&blurred, value)) put_value(rewrite->tracker, &rewrite->result, place, &blurred);
}

void state_blur_variables(Tracker *tracker, State *state)
{
    Rewrite rewrite = {tracker, *state};
    trie_begin(tracker);
    trie_compare(tracker, state->values, NULL, blur_variable, &rewrite);
    *state = rewrite.result;
    state->is_open = true;
}

void state_narrow(Tracker *tracker, State *state, Place *place, Shades shades, bool is_test)
{
    if (!state->is_reached) return;
    Value value = state_value(state, place);
    if (!tracker->is_precise && (!value_may_be_null(&value) || (shades & SHADE_NULL && shades & SHADES_NOT_NULL))) {
        return;
    }
    bool was_set = !(value.shades & SHADES_NULL);
    if (!(value.shades & shades) && place->usual && (!was_set || shades & SHADES_NOT_NULL)) {
        // Code that was not followed must have changed the member, though not to null.
        if (was_set) shades &= SHADES_NOT_NULL;
        state_forget(tracker, state, place);
        value = state_value(state, place);
    }
    if (!(value.shades & shades)) {
        Shades supposed = shades & SHADES_UNKNOWN;
        value = (Value){.type = type_of(TYPE_NEVER), .shades = supposed, .is_proven = value.is_proven};
        value.is_proven |= is_test && !(shades & SHADES_NULL);
        state_doubt(state, 1);
        state_refine(tracker, state, place, value);
        return;
    }
    bool is_news = value.shades & ~shades;
    bool proves = is_test && !(shades & SHADES_NULL) && !value.is_proven && place->kind == PLACE_VARIABLE;
    if (!is_news && !proves) return;
    value = value_narrowed(value, shades);
    value.is_proven |= proves;
    state_refine(tracker, state, place, value);
    if (is_news && state->clauses && !place->is_untracked) clauses_propagate(tracker, state, place);
}

static void replay_change(void *context, Place *place, const Value *before, const Value *after)
{
    Rewrite *rewrite = context;
    if (before && after && before->origin == after->origin && value_equal(before, after)) return;
    trie_put(rewrite->tracker, &rewrite->result.values, place, after);
}

State state_replay(Tracker *tracker, State base, State before, State after)
{
    if (!base.is_reached || !after.is_reached) return (State){0};
    Rewrite rewrite = {tracker, base};
    if (base.values == before.values) {
        rewrite.result.values = after.values;
    } else {
        trie_begin(tracker);
        trie_compare(tracker, before.values, after.values, replay_change, &rewrite);
    }
    rewrite.result.clauses = clauses_replay(tracker, base.clauses, before.clauses, after.clauses);
    rewrite.result.is_open |= after.is_open;
    if (after.doubt > before.doubt) state_doubt(&rewrite.result, after.doubt - before.doubt);
    return rewrite.result;
}
