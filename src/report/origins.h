// Groups findings by where their null starts, since one change there may settle them all.
#pragma once

#include "project/finding.h"

typedef struct {
    const Finding *first;
    Vec(uint32_t) members; // their places in the list that was grouped, in its order
} OriginGroup;

typedef Vec(OriginGroup *) OriginGroups;

// The largest first, and equals in the order of their first findings. A finding with no origin is in none.
OriginGroups origins_group(Arena *arena, const Findings *findings);
// The name as `--origin` takes it: without its backticks.
Str origin_plain_name(Arena *arena, const FindingOrigin *origin);
// Whether `typed` is the origin's name. The brackets of a call and the class of a member may be left out.
bool origin_is_named(Arena *arena, const FindingOrigin *origin, Str typed);
