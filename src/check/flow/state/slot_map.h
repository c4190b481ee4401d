// A persistent array of values by slot. NULL is the empty one.
#pragma once

#include "check/flow/state/state.h"

enum { SLOT_MAP_VALUES = 8, SLOT_MAP_CHILDREN = 4 };

// Each node holds values, so that the first slots, which are all that most functions use, are in the root.
struct SlotMap {
    const Value *values[SLOT_MAP_VALUES];
    const SlotMap *children[SLOT_MAP_CHILDREN];
    uint32_t generation;
};

static inline const Value *slot_map_get(const SlotMap *map, const AccessPath *path)
{
    if (!path->slot) return NULL;
    uint32_t index = path->slot - 1;
    for (; map && index >= SLOT_MAP_VALUES; index = (index - SLOT_MAP_VALUES) / SLOT_MAP_CHILDREN) {
        map = map->children[(index - SLOT_MAP_VALUES) % SLOT_MAP_CHILDREN];
    }
    return map ? map->values[index] : NULL;
}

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
