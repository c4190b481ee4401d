// "Did you mean": `Speller speller = {.typed = word};`, offer each candidate, and read `nearest`.
#pragma once

#include "base/str.h"

typedef struct {
    Str typed;
    const char *nearest; // NULL while no candidate is near enough
    size_t distance;
} Speller;

void speller_offer(Speller *speller, const char *candidate);
// "; did you mean `<prefix><nearest>`?", or nothing.
const char *speller_hint(Arena *arena, const Speller *speller, const char *prefix);

// The candidate that `word` equals or is a likely slip for, or NULL. Letter case is ignored.
const char *spelling_nearest(Str word, const char *const *candidates, size_t count);
