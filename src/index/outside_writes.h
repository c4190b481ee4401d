// The names of the properties that some function writes on an object other than `$this`. Private to the index.
//
// Half-typed code gains and loses such writes all the time, so they are no part of a file's outline (edited.h). An
// answer about a name rests on each open file that writes it, or that has done so since the link.
#pragma once

#include "base/map.h"
#include "index/edited.h"

typedef struct {
    Arena *arena;
    Map writers;      // by name
    bool *was_denied; // in an editor, by a name's hash: whether an answer has said that nothing writes it
} OutsideWrites;

void outside_writes_add(OutsideWrites *writes, const IndexedFile *file);
// Call it before any question, if open files are to be swapped.
void outside_writes_allow_swaps(OutsideWrites *writes);
// `meetings` is NULL outside an editor.
bool outside_writes_has(const OutsideWrites *writes, Str name, FileClock *meetings);
// It returns false and changes nothing if that might change an answer which does not rest on this file.
bool outside_writes_swap(OutsideWrites *writes, const IndexedFile *before, const IndexedFile *after);
