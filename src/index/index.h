// The declarations of a whole project: index each file on any thread, link once, then read from any number of threads.
//
// The index answers what the checker asks about code elsewhere, such as the type that `$orders->find()` returns.
//
//     collect/         copies a tree's classes and functions into records (declarations.h) that outlive the tree
//     phpdoc/          reads their doc comments into types (type.h)
//     builtins/        supplies PHP's own declarations, from a generated table
//     stubs/           lays stubs over the classes and functions that they name
//     symbol_table.c   links the records of all files into tables by name
//     package_source.h is how it reaches the installed packages' files, which are read on demand
//     resolve/         answers queries, and applies inheritance and templates only then
//
// Linking resolves nothing, so it is quick, and a file's record can be replaced without touching any other.
#pragma once

#include "base/map.h"
#include "index/package_source.h"
#include "syntax/tree.h"

typedef struct Index Index;

// What `tree` declares, wholly in `arena`, the path included. It shares nothing with other files and takes no lock, so
// `arena` may be one for each thread or one for each file. It uses the tree's arena for scratch.
const IndexedFile *index_file(Arena *arena, const Tree *tree);
// The same for a file whose classes and functions refine those of the same names, unless `source` is STUB_NONE.
IndexedFile *index_stub_file(Arena *arena, const Tree *tree, StubSource source);
// The same, but leaves it to the caller to set either `text` or `text_hash`.
IndexedFile *index_unhashed_file(Arena *arena, const Tree *tree, StubSource source);

// Equal for two versions of a file if all that other files can learn from them is equal, places aside.
uint64_t indexed_file_fingerprint(const IndexedFile *file);

// Joins the files and the built-ins of `target`. The result does not depend on their order, and NULL entries are passed
// over. This only fills tables of names, about a millisecond for 10,000 files, so to replace a file, link again.
// The files must outlive the index; the list need not.
Index *index_link(Arena *arena, const IndexedFile *const *files, size_t count, PhpVersion target);
// Has the index ask `source` for what its files do not declare. Call it before any query.
void index_add_packages(Index *index, PackageSource source);
// Frees what queries have cached (a built-in is read on first use). Call it before freeing the
// arena that was given to index_link. NULL is allowed.
void index_release(Index *index);

// Whether a class of this name is declared, once or more. `arena` is the asking thread's.
bool index_has_class(const Index *index, Arena *arena, Str name);
// The classes of which a look-up has found several declarations, and so none. The map's keys are their names.
Map index_ambiguous_classes(const Index *index, Arena *arena);
// Whether any function of the project writes a property of this name on an object other than `$this`.
bool index_has_outside_write(const Index *index, Str property);
// Whether any linked class has a get hook on a property of this name, as one that overrides a plain property may.
bool index_has_get_hook(const Index *index, Str property);
// Whether any class has a method of this name that returns by reference. An empty name stands for any.
bool index_has_reference_result(const Index *index, Str method);

// A parameter of a built-in, as one version of PHP declares it. All zero if that version lacks it, or gives it no type.
typedef struct {
    uint16_t kinds, flags;
    bool names_class;
} BuiltinParameter;

// This reads the declaration anew, so it is for rare questions.
BuiltinParameter builtin_parameter_in(Arena *arena, const Function *builtin, uint32_t position, PhpVersion version);

// Other queries go through index/resolve/resolver.h.
