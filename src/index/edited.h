// Lets one file of a linked index change, and tells which answers rest on it, so that an editor can keep all others.
// An index with an edited file serves one thread at a time.
#pragma once

#include "index/resolve/resolver.h"

// Names the linked file that may be swapped. Call it before any query.
void index_set_edited(Index *index, const IndexedFile *file);
// How often a look-up has come upon a declaration of the edited file. The counter lasts as long as the index.
uint64_t *index_meetings(Index *index);
// Puts `after` in the place of `before`. It returns false and changes nothing if `before` is not the edited file, or if
// linking would learn something else from `after`. The version that was linked must still outlive the index.
bool index_swap_edited(Index *index, const IndexedFile *before, const IndexedFile *after);

// Equal for two versions of a file that put the same names in the index's tables. It is 0 for a file that gives the
// index more than names: a stub, a migration, or part of a package.
uint64_t indexed_file_outline(const IndexedFile *file);

// A resolver for the same place that has met no class yet, so that none of its meetings is hidden by a cache.
Resolver *resolver_afresh(const Resolver *resolver);
