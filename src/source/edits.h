// Changes to a file, stated against its original bytes. Lowering and fixing both produce these and never print a tree.
#pragma once

#include "base/vec.h"
#include "source/source.h"

// The order among edits that start at one offset.
typedef enum { EDIT_CLOSE, EDIT_INSERT, EDIT_OPEN, EDIT_REPLACE } EditKind;

typedef struct {
    Span span; // the bytes that `text` replaces; empty for an insertion
    Str text;
    EditKind kind;
    uint32_t reach;    // the length of what an EDIT_OPEN or EDIT_CLOSE surrounds
    uint32_t sequence; // the order of adding
} Edit;

typedef Vec(Edit) Edits;

// The texts are borrowed. Replaced spans must not overlap, nor hold another edit strictly inside.
void edits_replace(Arena *arena, Edits *edits, Span span, Str text);
void edits_insert(Arena *arena, Edits *edits, uint32_t offset, Str text);
// Surrounds `span`. Wraps nest properly whatever the order of adding; of two around one span, the earlier is outside.
void edits_wrap(Arena *arena, Edits *edits, Span span, Str before, Str after);

// Puts the edits in the order in which they apply. Returns false if two of them collide.
bool edits_sort(Edits *edits);
// The text after sorted edits that do not collide, padded so that it can be parsed again.
Source edits_apply(Arena *arena, const Source *source, const Edits *edits);
