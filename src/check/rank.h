// Decides whether a finding about null is likely or only possible, and says why.
#pragma once

#include "base/map.h"
#include "source/diagnostic.h"

// The tallies of many functions, added up by origin. A zeroed Census is empty.
typedef struct {
    Map by_origin;
} Census;

// Adds the tallies of the file at `path`, which is borrowed.
void census_add(Arena *arena, Census *census, const char *path, const Tallies *tallies);

typedef struct {
    Confidence confidence;
    Severity severity;
    const char *reason;
    const char *caller_path; // of the call that the reason speaks of, or NULL
    Span caller_span;
} Rank;

// The evidence must be of a null.
Rank rank_of(Arena *arena, const Evidence *evidence, const Census *census);
// Ranks each diagnostic about a null. It may be done again with a larger census.
void rank_diagnostics(Arena *arena, Diagnostics *diagnostics, const Census *census);
