// What is known at one point of a function. A State is three words, copied freely: its parts are shared and never
// change, so a branch costs nothing, and a join looks only at what the two sides did differently.
#pragma once

#include "check/flow/state/access_path.h"

typedef struct Clause Clause;
typedef struct Clauses Clauses;
typedef struct SlotMap SlotMap;

enum { SLOT_MAP_VALUES = 8, SLOT_MAP_CHILDREN = 4 };

// A persistent array of values by slot, which slot_map.h changes. NULL is the empty one.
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

// A zeroed State is one that nothing reaches.
typedef struct {
    const SlotMap *values;
    const Clauses *clauses; // remembered conditions, or NULL
    // How many declared types and assertions had to be wrong for the code to get here. Such code is still checked,
    // but a join keeps only the side that broke fewer.
    uint32_t assumptions_broken;
    bool is_reached;
    bool is_open; // a variable with no value may have been set by other code
} State;

// What a join does with a null that only one side has.
typedef enum {
    JOIN_USUALLY,   // keeps it, unless the other side has reported it
    JOIN_STRICTLY,  // keeps it: at a loop's head, the other side is the same code
    JOIN_LENIENTLY, // drops it
} JoinMode;

// What the states of one function have in common.
typedef struct {
    AccessPaths paths;
    Arena *arena;      // taken back after the function
    Arena *type_arena; // the resolver may keep a type that it is given
    // Most functions have no finding, and a quick walk shows that. Only the rest get the precise walk, which adds
    // remembered conditions and follows every test.
    bool is_precise;
    bool is_summary;     // the walk is for a summary, which must not claim that a null on a dropped side cannot happen
    uint32_t generation; // nodes of this generation belong to the state under construction
    // Joins spend it. No real function runs out; one that does gets no more null findings, and so stays linear.
    int64_t join_budget;
    bool has_lost_null;      // a limit left no room for a path that may be null
    bool has_unsettled_loop; // a null was still spreading in a loop's last pass
    // Work on remembered conditions spends it, and each statement gives some back. With none left, they are dropped.
    int32_t clause_budget;
    Clause *spare_clause; // where the next is made; it stays if that one is not kept
    uint32_t position;    // the walk will not come back before this offset
} Tracker;

enum { MOST_CLAUSE_BUDGET = 50000, CLAUSE_BUDGET_PER_STATEMENT = 12 };

// Code after a call that is said never to return is still checked, but it counts as this many broken assumptions, so at
// a join it loses to any path that is merely unlikely.
enum { COST_OF_RETURNING = 64 };

// What the state itself holds for the path, or NULL.
static inline const Value *state_fact(const State *state, const AccessPath *path)
{
    return slot_map_get(state->values, path);
}
// What a fact, which may be NULL, comes to once the path's declaration or its being untracked is taken into account.
void adjust_fact(const AccessPath *path, const Value *fact, Value *value);

// The fact about a path, else what its declaration says. `room` holds the value if neither is right as it stands.
static inline const Value *value_by_fact(const AccessPath *path, const Value *fact, Value *room)
{
    const Value *declared_as = path->declared_as;
    if (LIKELY(!path->is_untracked && !(declared_as && fact && !fact->type.kinds && value_has_type(declared_as))))
        return fact ? fact : declared_as ? declared_as : &UNKNOWN_VALUE;
    adjust_fact(path, fact, room);
    return room;
}

// The same, as a copy.
Value state_value(const State *state, const AccessPath *path);
// Records more knowledge of the same value.
void state_refine(Tracker *tracker, State *state, AccessPath *path, Value value);
// Records a new value, and forgets all that rested on the old one.
void state_assign(Tracker *tracker, State *state, AccessPath *path, const Value *value);
void state_forget(Tracker *tracker, State *state, AccessPath *path);
// For code that may write any variable.
void state_forget_variables(Tracker *tracker, State *state);
// For code that is unlikely to: declared types stay, while flags and literal nulls go.
void state_widen_variables(Tracker *tracker, State *state);

// The path's value turned out to be one of `values`.
void state_narrow(Tracker *tracker, State *state, AccessPath *path, ValueSet values);
// What a variable with no fact holds, in a state that is not open.
Value unset_value(Tracker *tracker, AccessPath *variable);

static inline void state_break_assumptions(State *state, uint32_t amount)
{
    if (state->assumptions_broken < UINT32_MAX / 2) state->assumptions_broken += amount;
}

// For two states that are both reached, and are not the same.
State join_differing(Tracker *tracker, State a, State b, JoinMode mode);

static inline State state_join_as(Tracker *tracker, State a, State b, JoinMode mode)
{
    if (!a.is_reached) return b;
    if (!b.is_reached) return a;
    if (a.values != b.values || a.clauses != b.clauses || a.assumptions_broken != b.assumptions_broken)
        return join_differing(tracker, a, b, mode);
    a.is_open |= b.is_open;
    return a;
}

static inline State state_join(Tracker *tracker, State a, State b)
{
    return state_join_as(tracker, a, b, JOIN_USUALLY);
}
// `base`, with the changes that led from `before` to `after`.
State state_replay(Tracker *tracker, State base, State before, State after);
// Whether joining `other` would take none of the facts of `state`, but for those that `is_spared`, which may be NULL.
typedef bool (*PathFilter)(void *context, const AccessPath *path);
bool state_covers(Tracker *tracker, State state, State other, PathFilter is_spared, void *context);
// Whether joining `other` would give `state` a null that it lacks.
bool state_lacks_null_of(Tracker *tracker, State state, State other);

// Joins any number of states. Neighbours are joined first, in a balanced tree: the nth exit of a long `elseif` differs
// from the first in n paths, but from the one before it in few. A zeroed JoinSet is empty.
typedef struct JoinNode JoinNode;
typedef struct {
    JoinNode *newest;
} JoinSet;

// The two functions below, for a state that is reached and for a set that is not empty.
void join_set_add_reached(Tracker *tracker, JoinSet *set, State state);
State join_set_take_all(Tracker *tracker, JoinSet *set);

static inline void join_set_add(Tracker *tracker, JoinSet *set, State state)
{
    if (state.is_reached) join_set_add_reached(tracker, set, state);
}

// The join of all that was added. The set is then empty.
static inline State join_set_take(Tracker *tracker, JoinSet *set)
{
    return set->newest ? join_set_take_all(tracker, set) : (State){0};
}
