// What the methods of a class, taken together, say of its members.
#pragma once

#include "check/summary/store.h"

// Whether PHPUnit runs its methods.
bool is_test_case(Resolver *resolver, Arena *arena, const Class *declaration);
// Whether `$this->name` in `within` surely reads a property that nothing declares, writes or makes up.
bool property_is_missing(Summariser *summariser, Resolver *resolver, Arena *arena, const Class *within, Str name);
// The union of the classes that its callers pass for a private method's parameter; unknown unless each passes one.
Type private_parameter_type(Summariser *summariser, Arena *arena, const Function *method, uint32_t parameter);
