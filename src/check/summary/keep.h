// Copies what a walk made into the store's arena, in a form that means the same in any other function.
#pragma once

#include "check/flow/state/value.h"

// Classes are kept by name alone, and array shapes not at all.
Type keep_type(Arena *arena, Type type);
// `path` is that of the file that was walked. The origin's cause becomes what lies behind it.
const Origin *keep_origin(Arena *arena, const Origin *origin, const char *path);
Value keep_value(Arena *arena, Value value, const char *path);

// The bits of one function's literals mean nothing in another.
static inline ValueSet values_anywhere(ValueSet values)
{
    return values & VALUES_ORDINARY ? values | VALUES_ORDINARY : values;
}
