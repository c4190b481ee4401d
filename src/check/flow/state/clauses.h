// Remembered conditions. A join loses what only one side knew; a clause keeps it as an "or". After
// `if ($flag) { $a = new A; }` the clause is "$a is not null, or $flag is falsy", so a later test of $flag narrows $a.
#pragma once

#include "check/flow/state/state.h"

enum { MOST_LOST_LITERALS = 8 };

// "The path's value is one of these values."
typedef struct {
    AccessPath *path;
    ValueSet values;
    bool rules_out_null; // it says more about null than the state does
} Literal;

// What one side of a join knew and the result does not.
typedef struct {
    Literal items[MOST_LOST_LITERALS];
    uint32_t count;
} LostLiterals;

void lost_literals_add(LostLiterals *lost, Literal literal);

// The clauses that hold after either `a` or `b`.
const Clauses *clauses_join(Tracker *tracker, const State *a, const LostLiterals *lost_a, const State *b,
                            const LostLiterals *lost_b);
// With "either or other" added.
const Clauses *clauses_with(Tracker *tracker, const Clauses *clauses, Literal either, Literal other);
// Without those that speak of `path` or of anything built of it.
const Clauses *clauses_without(Tracker *tracker, const Clauses *clauses, const AccessPath *path);
// `base`, less those that were dropped between `before` and `after`, plus those that were added.
const Clauses *clauses_replay(Tracker *tracker, const Clauses *base, const Clauses *before, const Clauses *after);
// Whether one of them speaks of two of the paths, of which each has its bit in `paths`.
bool clauses_link(const Clauses *clauses, uint64_t paths);
bool clauses_hold_in(const Clauses *clauses, const State *state);
// Narrows what follows from the latest narrowing of `path`.
void clauses_propagate(Tracker *tracker, State *state, const AccessPath *path);
