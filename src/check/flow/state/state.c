#include "base/assert.h"
#include "check/flow/state/clauses.h"
#include "check/flow/state/slot_map.h"

void adjust_fact(const AccessPath *path, const Value *fact, Value *value)
{
    const Value *declared_as = path->declared_as;
    if (path->is_untracked) {
        *value = declared_as ? value_widened(*declared_as) : UNKNOWN_VALUE;
        return;
    }
    // The declaration has become known since the fact was recorded.
    *value = *fact;
    value->type =
        fact->values & declared_as->values ? value_narrowed(*declared_as, fact->values).type : type_of(TYPE_NEVER);
}

Value state_value(const State *state, const AccessPath *path)
{
    Value room;
    return *value_by_fact(path, state_fact(state, path), &room);
}

// `value` must last as long as the function's states.
static void put_kept(Tracker *tracker, State *state, AccessPath *path, const Value *value)
{
    ASSERT(value_is_valid(value));
    bool has_slot = path->slot || access_path_admit(&tracker->paths, path);
    if (UNLIKELY(path->is_past_limit)) {
        tracker->has_lost_null |=
            value_may_be_null(value) || (path->declared_as && value_may_be_null(path->declared_as));
    }
    if (has_slot) slot_map_put(tracker, &state->values, path, value);
}

static void put_value(Tracker *tracker, State *state, AccessPath *path, const Value *value)
{
    Value *kept = arena_alloc(tracker->arena, sizeof *kept);
    *kept = *value;
    put_kept(tracker, state, path, kept);
}

void state_refine(Tracker *tracker, State *state, AccessPath *path, Value value)
{
    slot_map_begin(tracker);
    put_value(tracker, state, path, &value);
}

static void forget_dependents(Tracker *tracker, State *state, const AccessPath *path)
{
    slot_map_begin(tracker);
    vec_each (dependent, &path->dependents) {
        if (slot_map_get(state->values, *dependent)) slot_map_put(tracker, &state->values, *dependent, NULL);
    }
    if (state->clauses) state->clauses = clauses_without(tracker, state->clauses, path);
}

void state_assign(Tracker *tracker, State *state, AccessPath *path, const Value *value)
{
    forget_dependents(tracker, state, path);
    put_value(tracker, state, path, value);
}

void state_forget(Tracker *tracker, State *state, AccessPath *path)
{
    forget_dependents(tracker, state, path);
    if (slot_map_get(state->values, path)) slot_map_put(tracker, &state->values, path, NULL);
}

static bool belongs_to_object(const AccessPath *path)
{
    while (path->parent && !path->operand) path = path->parent;
    return !path->parent && (path->kind != PATH_VARIABLE || str_is(path->name, "this"));
}

typedef struct {
    Tracker *tracker;
    State result;
} StateRewrite;

static void keep_if_of_object(void *context, AccessPath *path, const Value *value, const Value *absent)
{
    (void)absent;
    StateRewrite *rewrite = context;
    if (belongs_to_object(path)) slot_map_put(rewrite->tracker, &rewrite->result.values, path, value);
}

void state_forget_variables(Tracker *tracker, State *state)
{
    StateRewrite rewrite = {
        tracker, {.assumptions_broken = state->assumptions_broken, .is_reached = state->is_reached, .is_open = true}};
    slot_map_begin(tracker);
    slot_map_compare(tracker, state->values, NULL, keep_if_of_object, &rewrite);
    *state = rewrite.result;
}

static void widen_variable(void *context, AccessPath *path, const Value *value, const Value *absent)
{
    (void)absent;
    StateRewrite *rewrite = context;
    if (path->kind != PATH_VARIABLE || belongs_to_object(path)) return;
    Value widened = value_may_be_null(value) && !value_has_literal_null(value) ? *value : value_widened(*value);
    if (!value_equal(&widened, value)) put_value(rewrite->tracker, &rewrite->result, path, &widened);
}

void state_widen_variables(Tracker *tracker, State *state)
{
    StateRewrite rewrite = {tracker, *state};
    slot_map_begin(tracker);
    slot_map_compare(tracker, state->values, NULL, widen_variable, &rewrite);
    *state = rewrite.result;
    state->is_open = true;
}

// For a path whose value is known to be none of `values`.
static NEVER_INLINE void narrow_against_belief(Tracker *tracker, State *state, AccessPath *path, ValueSet values)
{
    Value value = state_value(state, path);
    bool was_set = !(value.values & VALUES_NULL);
    if (path->declared_as && (!was_set || values & VALUES_NOT_NULL)) {
        // Code that was not followed must have changed the member, though not to null.
        if (was_set) values &= VALUES_NOT_NULL;
        state_forget(tracker, state, path);
        value = state_value(state, path);
    }
    if (!(value.values & values)) {
        value = (Value){.type = type_of(TYPE_NEVER), .values = values & VALUES_UNKNOWN, .argument = value.argument};
        state_break_assumptions(state, 1);
        state_refine(tracker, state, path, value);
        return;
    }
    if (!(value.values & ~values)) return;
    state_refine(tracker, state, path, value_narrowed(value, values));
    if (state->clauses && !path->is_untracked) clauses_propagate(tracker, state, path);
}

void state_narrow(Tracker *tracker, State *state, AccessPath *path, ValueSet values)
{
    if (!state->is_reached) return;
    Value room;
    const Value *value = value_by_fact(path, state_fact(state, path), &room);
    ValueSet known = value->values;
    if (!tracker->is_precise && (!(known & VALUE_NULL) || (values & VALUE_NULL && values & VALUES_NOT_NULL))) return;
    if (UNLIKELY(!(known & values))) {
        narrow_against_belief(tracker, state, path, values);
        return;
    }
    if (!(known & ~values)) return;
    Value *narrowed = arena_alloc(tracker->arena, sizeof *narrowed);
    *narrowed = *value;
    narrow_value(narrowed, values);
    slot_map_begin(tracker);
    put_kept(tracker, state, path, narrowed);
    if (state->clauses && !path->is_untracked) clauses_propagate(tracker, state, path);
}

Value unset_value(Tracker *tracker, AccessPath *variable)
{
    if (variable->is_shared || variable->is_aliased || variable->is_predefined) return value_undefined();
    if (!variable->unset) {
        variable->unset = arena_new(tracker->arena, Origin);
        *variable->unset = (Origin){ORIGIN_UNSET, true, .span = variable->first_write, .name = variable->name};
    }
    return (Value){type_of(TYPE_NULL), variable->unset, .values = VALUE_NULL};
}

static void replay_change(void *context, AccessPath *path, const Value *before, const Value *after)
{
    StateRewrite *rewrite = context;
    if (before && after && before->origin == after->origin && value_equal(before, after)) return;
    slot_map_put(rewrite->tracker, &rewrite->result.values, path, after);
}

State state_replay(Tracker *tracker, State base, State before, State after)
{
    if (!base.is_reached || !after.is_reached) return (State){0};
    StateRewrite rewrite = {tracker, base};
    if (base.values == before.values) {
        rewrite.result.values = after.values;
    } else {
        slot_map_begin(tracker);
        slot_map_compare(tracker, before.values, after.values, replay_change, &rewrite);
    }
    rewrite.result.clauses = clauses_replay(tracker, base.clauses, before.clauses, after.clauses);
    rewrite.result.is_open |= after.is_open;
    if (after.assumptions_broken > before.assumptions_broken)
        state_break_assumptions(&rewrite.result, after.assumptions_broken - before.assumptions_broken);
    return rewrite.result;
}
