// Changes and compares the slot maps that hold a state's values.
#pragma once

#include "check/flow/state/state.h"

// The `values` of state_value, for what asks about nothing else.
static inline ValueSet state_values(const State *state, const AccessPath *path)
{
    if (UNLIKELY(path->is_untracked)) return VALUES_UNKNOWN;
    const Value *fact = slot_map_get(state->values, path);
    return fact ? fact->values : path->declared_as ? path->declared_as->values : VALUES_UNKNOWN;
}

// Starts a series of puts to one slot map. They change in place the nodes that the series itself made.
static inline void slot_map_begin(Tracker *tracker)
{
    tracker->generation++;
}

// The path must have a slot. A NULL value removes it.
void slot_map_put(Tracker *tracker, const SlotMap **map, const AccessPath *path, const Value *value);

typedef void (*SlotVisitor)(void *context, AccessPath *path, const Value *a, const Value *b);
// Visits each path for which the two hold different pointers.
void slot_map_compare(Tracker *tracker, const SlotMap *a, const SlotMap *b, SlotVisitor visit, void *context);
