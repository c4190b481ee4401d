// Decides whether a finding about null is likely or only possible, and says why.
#pragma once

#include "base/map.h"
#include "source/diagnostic.h"

// How all the functions that were walked treat the null of one origin.
typedef struct {
    uint64_t origin;
    uint32_t counts[TALLY_KIND_COUNT];
    // The first call, by path and place, that passes null; `path` is NULL if there is none.
    const char *path;
    Span span;
} OriginCounts;

// A zeroed Census is empty.
typedef struct {
    Map by_origin;
} Census;

// Adds the tallies of the file at `path`, which is borrowed.
void census_add(Arena *arena, Census *census, const char *path, const Tallies *tallies);
// All zero for an origin that nothing has counted.
OriginCounts census_find(const Census *census, uint64_t origin);

typedef struct {
    Confidence confidence;
    Severity severity;
    const char *reason;
    bool rests_on_caller; // on the call in OriginCounts
} Rank;

// The evidence must be of a null.
Rank rank_of(Arena *arena, const Evidence *evidence, const OriginCounts *counts);
// Ranks each diagnostic about a null. It may be done again with a larger census.
void rank_diagnostics(Arena *arena, Diagnostics *diagnostics, const Census *census);
