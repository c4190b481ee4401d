// Composer's version constraints, as far as they tell which PHP a project must run on.
#pragma once

#include "syntax/dialect.h"

// The lowest PHP that `constraint` allows, brought within the versions that qmark knows; 0 if it allows none.
// Returns false if it is not a constraint.
bool constraint_lowest_php(Str constraint, PhpVersion *lowest);
