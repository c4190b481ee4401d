// What is known at one point of a function. A State is three words, copied freely: its parts are shared and never
// change, so a branch costs nothing, and a join looks only at what the two sides did differently.
#pragma once

#include "check/flow/place.h"

typedef struct Trie Trie;
typedef struct Clauses Clauses;

// A zeroed State is one that nothing reaches.
typedef struct {
    const Trie *values;
    const Clauses *clauses; // remembered conditions, or NULL
    // How many declared types and assertions had to be wrong for the code to get here. Such code is still checked,
    // but at a join only the side with less doubt is believed.
    uint32_t doubt;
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
    Places places;
    Arena *arena;      // taken back after the function
    Arena *type_arena; // the resolver may keep a type that it is given
    // Most functions have no finding, and a quick walk shows that. Only the rest get the precise walk, which adds
    // remembered conditions and proofs.
    bool is_precise;
    uint32_t edition; // nodes of this edition belong to the state under construction
    // Joins spend it. No real function runs out; one that does gets no more null findings, and so stays linear.
    int64_t fuel;
    // Work on remembered conditions spends it, and each statement gives some back. With none left, they are dropped.
    int32_t patience;
    uint32_t position; // the walk will not come back before this offset
} Tracker;

enum { MOST_PATIENCE = 50000, PATIENCE_PER_STATEMENT = 12 };

// What the state itself holds for the place, or NULL.
const Value *state_fact(const State *state, const Place *place);
// The fact about a place, else what its declaration says.
Value state_value(const State *state, const Place *place);
// Records more knowledge of the same value.
void state_refine(Tracker *tracker, State *state, Place *place, Value value);
// Records a new value, and forgets all that rested on the old one.
void state_assign(Tracker *tracker, State *state, Place *place, Value value);
void state_forget(Tracker *tracker, State *state, Place *place);
// For code that may write any variable.
void state_forget_variables(Tracker *tracker, State *state);
// For code that is unlikely to: declared types stay, while proofs, flags and literal nulls go.
void state_blur_variables(Tracker *tracker, State *state);

// The place's value turned out to be one of `shades`. `is_test` says that the program itself checked.
void state_narrow(Tracker *tracker, State *state, Place *place, Shades shades, bool is_test);

static inline void state_doubt(State *state, uint32_t amount)
{
    if (state->doubt < UINT32_MAX / 2) state->doubt += amount;
}

State state_join_as(Tracker *tracker, State a, State b, JoinMode mode);

static inline State state_join(Tracker *tracker, State a, State b)
{
    return state_join_as(tracker, a, b, JOIN_USUALLY);
}
// `base`, with the changes that led from `before` to `after`.
State state_replay(Tracker *tracker, State base, State before, State after);
// Whether joining `other` would take nothing from `state`.
bool state_covers(Tracker *tracker, State state, State other, bool with_clauses);

// Joins any number of states. Neighbours are joined first, in a balanced tree: the nth exit of a long `elseif` differs
// from the first in n places, but from the one before it in few. A zeroed Confluence is empty.
typedef struct Tributary Tributary;
typedef struct {
    Tributary *newest;
} Confluence;

void confluence_add(Tracker *tracker, Confluence *confluence, State state);
// The join of all that was added. The confluence is then empty.
State confluence_take(Tracker *tracker, Confluence *confluence);
