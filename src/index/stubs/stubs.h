// Stubs: declarations that refine another of the same name instead of competing with it. Private to the index.
//
// There are three sources. From the weakest to the strongest, they are a community's package such as
// php-stubs/wordpress-stubs, the files in stubs/ that are compiled into qmark, and the user's own. Linking only notes
// their names. The first query for a name parses the bundled files that declare it, lays each stub over the real
// declaration (see refine.h), and keeps the result for all threads.
#pragma once

#include "index/declarations.h"
#include "syntax/names.h"

typedef struct Stubs Stubs;

// The stubs for one name.
typedef struct StubGroup StubGroup;

// Tells whether the project has a class. A bundled file may apply only where its library is installed.
typedef bool ClassTest(const void *context, Arena *arena, Str name);

Stubs *stubs_open(Arena *arena, ClassTest *has_class, const void *context);
// Adds a file whose `stub_source` is set. The order of the calls does not matter.
void stubs_add_file(Arena *arena, Stubs *stubs, const IndexedFile *file);
void stubs_release(Stubs *stubs);

// Threads may call the rest at once. `arena` is only where a failure to allocate unwinds to.

// NULL if no stub has this name.
StubGroup *stubs_find(const Stubs *stubs, SymbolKind kind, Str name);
// The Class or Function to use if nothing else declares the name, or NULL. A bundled stub never stands in.
const void *stubs_stand_in(const StubGroup *group);
// `real` with the group's stubs laid over it. Each call for a group must pass the same Class or Function.
const void *stubs_refine(Stubs *stubs, Arena *arena, StubGroup *group, const void *real);
