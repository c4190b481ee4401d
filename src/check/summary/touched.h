// In an editor, the store's cells that rest on open files. A clock ticks for such a file whenever a look-up meets it,
// or a cell that rests on it is read. A cell rests on the files that ticked while its answer was made, and an edit of
// any of them empties it.
#pragma once

#include "base/map.h"
#include "index/edited.h"

typedef _Atomic(const void *) Cell;

// What an edit of one file frees. An answer lies with the latest edited of the files that it rests on. So when an edit
// of another has emptied its cell, the next answer lies with that other, and dead answers do not pile up.
typedef struct {
    Arena arena;
    Map records; // the store's, for the file itself; by its address
} TouchedShare;

typedef struct {
    FileClock *meetings;
    FileClock edits;
    Arena passing; // each edit frees it. The other arenas unwind by way of this one's guardian.
    Arena table_arena;
    Map cells;            // by their addresses
    uint32_t empty_count; // of them
    TouchedShare shares[FILE_SET_BITS];
} Touched;

// NULL if memory ran out.
Touched *touched_open(FileClock *meetings);
// NULL is allowed.
void touched_close(Touched *touched);

// Where an answer belongs that rests on these files, of which there must be one.
TouchedShare *touched_share(Touched *touched, FileSet files);
void touched_note(Touched *touched, Cell *cell, FileSet rests_on);
// Has the work in progress rest on all that the cell does.
void touched_use(Touched *touched, Cell *cell);
// Empties the cells that rest on a file.
void touched_forget(Touched *touched, FileSet edited);
