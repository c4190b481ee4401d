// What the features of src/lower/ share. Each states its edits against the original bytes, and never copies or
// replaces text that may hold another's edits. Of two wraps around one span, the one added first is outside.
#pragma once

#include "lower/lower.h"

typedef struct {
    Arena *arena;
    const Tree *tree;
    PhpVersion target;
    Front front;
    Edits edits;
    Diagnostics diagnostics;
    Str temporary_stem; // chosen on first use
    Str file_mark;      // the same
    uint32_t held_count;
} Lowering;

static inline void lowering_wrap(Lowering *lowering, Span span, Str before, Str after)
{
    edits_wrap(lowering->arena, &lowering->edits, span, before, after);
}

// The text lands after every wrap that ends at `offset`, and before every wrap that starts there.
static inline void lowering_insert(Lowering *lowering, uint32_t offset, Str text)
{
    edits_insert(lowering->arena, &lowering->edits, offset, text);
}

// Line ends inside `span` follow `text`, so that lines stay put.
void lowering_replace(Lowering *lowering, Span span, Str text);

// A variable, with its dollar sign, that the file does not name. All features and all files share it, so no code of the
// user's may run between its assignment and its last use, and it is left null.
Str lowering_scratch(Lowering *lowering);
// A variable for one site alone, which may hold a value while the user's code runs. It too is left null.
Str lowering_held(Lowering *lowering);
