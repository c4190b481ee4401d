// Guards that are expressions: `$a !== null ? $a->b : null`.
#pragma once

#include "check/prefer/rewrite.h"

typedef struct {
    const Node *subject; // NULL if the ternary is no guard
    const Node *value;   // what it gives unless the subject is null, without parentheses
} TernaryGuard;

TernaryGuard ternary_guard_of(const VariableUses *uses, const Node *ternary);
// Whether the ternary can be replaced where it stands, and if so by what.
bool ternary_rewrite(const VariableUses *uses, const Node *ternary, Rewrite *rewrite);
