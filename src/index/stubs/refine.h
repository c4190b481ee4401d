// Lays a stub over a declaration. Private to the index.
//
// The result is a copy of the declaration with the stub's types, templates and doc tags. Whatever the stub leaves
// unsaid stays as it was, and so do the native types, since they are what PHP enforces.
#pragma once

#include "index/declarations.h"

// `stub` may be `real` itself, if the stub is all that declares the name. The result borrows from both.
const Function *refine_function(Arena *arena, const Function *real, const Function *stub);
const Class *refine_class(Arena *arena, const Class *real, const Class *stub);
