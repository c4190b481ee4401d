// A mutation that knows the grammar. Changed bytes seldom get past the parser; a swapped subtree mostly does.
#pragma once

#include "base/str.h"

#include <stdint.h>

static inline size_t random_below(uint64_t *state, size_t limit)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return limit ? (size_t)(*state >> 33) % limit : 0;
}

// `input`, with an expression, statement, type or parameter from `donor` in place of one of its own or beside it.
// Both are fuzz inputs, which end in the byte for their dialect. It comes back as it was if nothing fits.
Str graft(Arena *arena, uint64_t *random, Str input, Str donor);
