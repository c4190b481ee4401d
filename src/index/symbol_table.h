// Finds a declaration by its fully qualified name. Private to the index.
#pragma once

#include "index/edited.h"
#include "index/index.h"
#include "index/models/models.h"
#include "syntax/names.h"

typedef struct {
    const void *item; // a Class, Function or Constant; NULL if there is none, or if several could be meant
    bool is_declared;
} Symbol;

// Of several declarations, one that `from` makes unconditionally is meant there, since PHP would refuse a second.
// `from` may be NULL. `arena` is the asking thread's, for scratch and for a failure to unwind to.
Symbol index_find(const Index *index, Arena *arena, SymbolKind kind, Str name, const IndexedFile *from);
// The last resort for a function that index_find does not know, since it reads many of the packages' files.
Symbol index_search_function(const Index *index, Arena *arena, Str name, const IndexedFile *from);
// A Class or Function with its stubs laid over it, or `item` itself if it has none. The address is the same each time.
const void *index_refined(const Index *index, Arena *arena, SymbolKind kind, const void *item);
// What index_find gives every linked file; NULL too if one that declares the name may get something else.
const void *index_find_undisputed(const Index *index, Arena *arena, SymbolKind kind, Str name);
// Whether a linked file or a stub declares a function in this namespace.
bool index_has_functions_in(const Index *index, Str namespace_name);
// NULL outside an editor; see edited.h.
FileClock *index_meetings(const Index *index);
PhpVersion index_target(const Index *index);
const Models *index_models(const Index *index);

// The classes that name this one as a parent, an interface or a trait, in no fixed order. The list may be in `arena`.
// It may be cut short once more than `most_packaged` of them are packages'.
Subclasses index_subclasses(const Index *index, Arena *arena, const Class *base, uint32_t most_packaged);
