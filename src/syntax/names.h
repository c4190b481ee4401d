// Namespaces and imports: what a name stands for at each place in a file.
#pragma once

#include "base/map.h"
#include "syntax/tree.h"

typedef enum { SYMBOL_CLASS, SYMBOL_FUNCTION, SYMBOL_CONSTANT, SYMBOL_KIND_COUNT } SymbolKind;

// One `namespace` of a file, or all of a file that has none.
typedef struct {
    uint32_t start;
    Str name;
    const Node *statements; // they run to the next NAMESPACE, if it has no braces
    Map imports[SYMBOL_KIND_COUNT];
    uint32_t last_import; // an import holds only from where it stands
    Map caches[SYMBOL_KIND_COUNT];
} Namespace;

typedef Vec(Namespace) Namespaces;

// In source order; never empty.
Namespaces namespaces_of(Arena *arena, const Tree *tree);
// A copy that outlives the tree. It has no statements and no caches.
Namespaces namespaces_copy(Arena *arena, const Namespaces *namespaces);
Namespace *namespace_at(const Namespaces *namespaces, uint32_t offset);

// Where to keep what `written` stands for at `offset`; it holds NULL the first time. `written` is borrowed.
void **namespace_cache(Arena *arena, Namespace *scope, SymbolKind kind, Str written, uint32_t offset);

// A copy of `name`, in the scope's namespace.
Str namespace_declare(Arena *arena, const Namespace *scope, Str name);

typedef struct {
    Str name;     // fully qualified, with no leading backslash; always a copy
    bool is_bare; // one word and not imported: a function or constant then falls back on the global one
} Qualified;

Qualified namespace_qualify(Arena *arena, const Namespace *scope, SymbolKind kind, Str written, uint32_t offset);
