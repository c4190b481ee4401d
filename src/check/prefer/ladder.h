// Guards that are statements: an `if` around a statement, early returns before it, and the temporaries between them.
#pragma once

#include "check/prefer/rewrite.h"

// Starts at an expression statement or a `return`, and takes in as much of what leads up to it as is exact.
// False if that is no guard at all.
bool ladder_from_statement(const VariableUses *uses, const Node *statement, Rewrite *rewrite);
// Does the same for the rewrite of a ternary, if that is all that its statement returns, assigns or does.
void ladder_from_ternary(const VariableUses *uses, const Node *ternary, Rewrite *rewrite);
