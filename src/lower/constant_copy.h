// Copies of constant expressions. A copy stands on one line, and has no comments.
#pragma once

#include "base/buffer.h"
#include "lower/emit.h"

typedef struct {
    Lowering *lowering;
    uint32_t sorted; // how many of the edits were made before this round of copying
} Copier;

Copier start_copying(Lowering *lowering);
// Adds `root` with the edits that it held when the round started.
void copier_add(const Copier *copier, Buffer *copy, const Node *root);
// Leaves out any edits.
Str copy_constant(Lowering *lowering, const Node *expression);
