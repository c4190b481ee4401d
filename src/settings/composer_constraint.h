// Composer's version constraints, as far as they tell which PHP a project runs on.
#pragma once

#include "syntax/dialect.h"

// Brought within the versions that qmark knows. Both are 0 if there is none.
typedef struct {
    PhpVersion lowest, highest;
} PhpRange;

// The versions of PHP that `constraint` allows. Returns false if it is not a constraint.
bool constraint_php_range(Str constraint, PhpRange *range);
