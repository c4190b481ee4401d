// Where the language forbids a chain or a nullable cast. Lowering and the rule nullsafe-context both report these.
#pragma once

#include "syntax/tree.h"

void diagnose_nullsafe_contexts(Arena *arena, const Tree *tree, Diagnostics *diagnostics);
