// Puts the paths and values of a callee's summary in the terms of one call.
#pragma once

#include "check/flow/calls/calls.h"

typedef struct {
    Flow *flow;
    Call *call;
    const Target *target;
    BoundArgument bound[MOST_TRACKED_PARAMETERS];
    // The caller's path for each of the summary's facts, by its number, once that bit of `known_paths` is set.
    AccessPath *paths[MOST_FACTS];
    uint32_t known_paths;
} Passage;

// NULL if the caller has no name for it.
AccessPath *caller_path(Passage *passage, const Fact *fact);
// It has no values if this call cannot give it.
Value caller_value(const Passage *passage, Value value);
// A set from a Precondition. `is_argument` says that it is about an argument of the caller's own.
ValueSet caller_values(const Passage *passage, ValueSet values, bool is_argument);
// `value`, joined with the nulls that the arguments bring. `parameters` has a bit for each that counts.
Value with_nulls_of(const Passage *passage, Value value, unsigned parameters);
