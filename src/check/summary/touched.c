#include "check/summary/touched.h"

#include <stdatomic.h>

typedef struct {
    Cell *cell;
    FileSet rests_on; // none once it has been emptied; the cell itself may then be gone
} TouchedCell;

typedef Vec(TouchedCell) TouchedCells;

static Str key_of(Cell *const *cell)
{
    return (Str){(const char *)cell, sizeof(Cell *)};
}

Touched *touched_open(FileClock *meetings)
{
    Touched *touched = calloc(1, sizeof *touched);
    if (!touched) return NULL;
    touched->meetings = meetings;
    touched->table_arena.guardian = &touched->passing;
    for (unsigned i = 0; i < FILE_SET_BITS; i++) touched->shares[i].arena.guardian = &touched->passing;
    return touched;
}

void touched_close(Touched *touched)
{
    if (!touched) return;
    arena_free(&touched->passing);
    arena_free(&touched->table_arena);
    for (unsigned i = 0; i < FILE_SET_BITS; i++) arena_free(&touched->shares[i].arena);
    free(touched);
}

TouchedShare *touched_share(Touched *touched, FileSet files)
{
    int latest = __builtin_ctzll(files);
    for (; files; files &= files - 1) {
        int bit = __builtin_ctzll(files);
        if (touched->edits.last[bit] > touched->edits.last[latest]) latest = bit;
    }
    return &touched->shares[latest];
}

// A map cannot drop a key, so it is made anew once most of its cells are empty.
static void drop_empty_cells(Touched *touched)
{
    TouchedCells full = {0};
    map_each (entry, &touched->cells) {
        const TouchedCell *noted = entry->value;
        if (noted->rests_on) vec_push(&touched->passing, &full, *noted);
    }
    arena_reset(&touched->table_arena);
    touched->cells = (Map){0};
    touched->empty_count = 0;
    vec_each (noted, &full) touched_note(touched, noted->cell, noted->rests_on);
}

void touched_note(Touched *touched, Cell *cell, FileSet rests_on)
{
    if (touched->empty_count > touched->cells.count / 2) drop_empty_cells(touched);
    TouchedCell *noted = map_get(&touched->cells, key_of(&cell));
    if (noted) {
        touched->empty_count -= !noted->rests_on;
        noted->rests_on |= rests_on;
        return;
    }
    noted = arena_new(&touched->table_arena, TouchedCell);
    *noted = (TouchedCell){cell, rests_on};
    map_put(&touched->table_arena, &touched->cells, key_of(&noted->cell), noted);
}

void touched_use(Touched *touched, Cell *cell)
{
    const TouchedCell *noted = map_get(&touched->cells, key_of(&cell));
    if (noted) file_clock_tick(touched->meetings, noted->rests_on);
}

void touched_forget(Touched *touched, FileSet edited)
{
    map_each (entry, &touched->cells) {
        TouchedCell *noted = entry->value;
        if (!(noted->rests_on & edited)) continue;
        atomic_store_explicit(noted->cell, NULL, memory_order_relaxed);
        noted->rests_on = 0;
        touched->empty_count++;
    }
    TouchedShare *share = touched_share(touched, edited);
    arena_reset(&share->arena);
    share->records = (Map){0};
    arena_reset(&touched->passing);
    file_clock_tick(&touched->edits, edited);
}
