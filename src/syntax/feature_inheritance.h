// The overrides that an older PHP refuses when it links a class. Only what is certain to fail is reported: PHP 7 merely
// warns of a parameter that differs from that of a method with a body.
#pragma once

#include "syntax/class_outline.h"
#include "syntax/feature.h"

typedef struct {
    Feature feature;
    Span span;
} FeatureUse;

typedef Vec(FeatureUse) FeatureUses;

// Whether there is any override that the target refuses and a later version takes.
bool target_limits_overrides(PhpVersion target);
// What `target` lacks for `outlines`, whose ancestors are looked for in `classes`.
FeatureUses find_too_new_overrides(Arena *arena, const ClassOutlines *outlines, const Map *classes, PhpVersion target);
