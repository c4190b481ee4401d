// Where the language forbids a chain or a nullable cast. Lowering and the rule nullsafe-context both report these.
#pragma once

#include "lower/constant_sites.h"

void diagnose_nullsafe_contexts(Arena *arena, ConstantSites *constants, Diagnostics *diagnostics);
