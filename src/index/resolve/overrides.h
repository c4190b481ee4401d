// The pairs of members that PHP holds against each other when it links a class.
#pragma once

#include "index/resolve/resolver.h"

// `child` must be compatible with `parent`. Either the methods or the properties are set.
typedef struct {
    const Function *child, *parent;
    const Property *child_property, *parent_property;
    const Base *meeting; // NULL if the class itself declares the child; else the base that brings the two together
} Override;

typedef Vec(Override) Overrides;

// Each child's pairs are adjacent. A pair that a base already holds is left to that base, and one that an absent class
// may break up is left out.
Overrides resolve_overrides(Resolver *resolver, const Class *declaration);
// Whether other declarations share the name of this one, so that it may never be the one that is loaded.
bool resolve_has_rivals(Resolver *resolver, const Class *declaration);
