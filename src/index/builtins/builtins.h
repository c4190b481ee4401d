// PHP's own functions and classes. Each is read from a compiled-in table on first use. Private to the index.
#pragma once

#include "index/declarations.h"
#include "syntax/names.h"

typedef struct Builtins Builtins;

typedef struct {
    const void *item; // a Class or Function
    bool is_optional; // its extension may be absent, so a project may declare the name itself
} Builtin;

Builtins *builtins_open(Arena *arena, PhpVersion target);
// The same with room for one name only.
Builtins *builtins_open_for_one(Arena *arena, PhpVersion target);
void builtins_release(Builtins *builtins);
// NULL if the target has none. Threads may call it at once. `arena` is only where a failure to allocate unwinds to.
const Builtin *builtins_find(Builtins *builtins, Arena *arena, SymbolKind kind, Str name);
