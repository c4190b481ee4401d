// Where an index finds the declarations of installed packages, which are read only when they are asked for. Each answer
// depends on the question alone, and any number of threads may ask at once.
#pragma once

#include "index/declarations.h"
#include "syntax/names.h"

typedef struct {
    const void *item; // a Class or Function; NULL if there is none
    const IndexedFile *file;
    bool is_conditional;
    bool is_repeated; // `item` is then any one of them
} PackagedSymbol;

typedef struct Subclass Subclass;
struct Subclass {
    const Class *declaration;
    const Subclass *next;
};

typedef struct {
    const Subclass *first;
    bool is_partial; // there may be more
} Subclasses;

// In each, `arena` is the asking thread's. It holds the list of subclasses, and a failure to allocate unwinds to it.
typedef struct {
    void *context;
    // The class that the autoloader would load. With `searches`, failing that, one that it would not.
    PackagedSymbol (*find_class)(void *context, Arena *arena, Str name, bool searches);
    // A function that the autoloader does not define, for a call in `from`.
    PackagedSymbol (*find_function)(void *context, Arena *arena, Str name, const IndexedFile *from);
    // Keeps those of `linked` that can stand in for `base`, and adds the ones that are not linked, until it has
    // added more than `most`.
    Subclasses (*find_subclasses)(void *context, Arena *arena, const Class *base, const Subclass *linked,
                                  uint32_t most);
} PackageSource;

// Adds what `file` declares under this name to `found`.
void packaged_symbol_add(PackagedSymbol *found, const IndexedFile *file, SymbolKind kind, Str name);
