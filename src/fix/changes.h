// Where a text differs from its first version, after any number of rounds of edits. A patch is made from these, so
// that no search for differences is needed.
#pragma once

#include "source/edits.h"

typedef struct {
    Span before; // in the first version
    Span after;  // in the latest
} Change;

// In order, and apart from each other.
typedef Vec(Change) Changes;

// The changes once the sorted `edits` are applied to the latest version.
Changes changes_after_edits(Arena *arena, const Changes *changes, const Edits *edits);
