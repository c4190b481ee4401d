// Lets the files that an editor has open change in a linked index, and tells which answers rest on which of them, so
// that all other answers can be kept. Such an index serves one thread at a time.
#pragma once

#include "index/resolve/resolver.h"

// Open files, by their IndexedFile.edit_bit. If there are more files than bits, some share one.
typedef uint64_t FileSet;

enum { FILE_SET_BITS = 64 };

// When something last happened to each open file, by a clock that ticks each time.
typedef struct {
    uint64_t now, last[FILE_SET_BITS];
} FileClock;

static inline void file_clock_tick(FileClock *clock, FileSet files)
{
    for (; files; files &= files - 1) clock->last[__builtin_ctzll(files)] = ++clock->now;
}

// The files that have ticked since the clock showed `then`.
static inline FileSet file_clock_since(const FileClock *clock, uint64_t then)
{
    FileSet files = 0;
    for (unsigned i = 0; i < FILE_SET_BITS && clock->now != then; i++) files |= (FileSet)(clock->last[i] > then) << i;
    return files;
}

// Has `meetings` tick whenever a look-up comes upon a declaration of an open file. Call it before any query.
void index_count_meetings(Index *index, FileClock *meetings);
// Puts `after` in the place of `before`. It returns false and changes nothing if `before` is not an open file, or if
// linking would learn something else from `after`. The version that was linked must still outlive the index.
bool index_swap_edited(Index *index, const IndexedFile *before, const IndexedFile *after);

// Equal for two versions of a file that put the same names in the index's tables. It is 0 for a file that gives the
// index more than names: a stub, a migration, or part of a package.
uint64_t indexed_file_outline(const IndexedFile *file);

// A resolver for the same place that has met no class yet, so that none of its meetings is hidden by a cache. It has
// the same home, whose caches hide none.
Resolver *resolver_afresh(const Resolver *resolver);
// One that has met nothing at all, for `size` bytes of the same file. It takes the place of `resolver`.
Resolver *resolver_for_part(Resolver *resolver, size_t size);
