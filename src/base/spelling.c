#include "base/spelling.h"

enum { LONGEST_WORD = 63 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

// The fewest insertions, deletions and substitutions that turn one into the other.
static size_t edit_distance(Str word, Str candidate)
{
    size_t row[LONGEST_WORD + 1];
    for (size_t i = 0; i <= word.length; i++) row[i] = i;
    for (size_t j = 0; j < candidate.length; j++) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i <= word.length; i++) {
            size_t substituted = diagonal + (fold_letter(word.bytes[i - 1]) != fold_letter(candidate.bytes[j]));
            diagonal = row[i];
            row[i] = least(substituted, least(row[i], row[i - 1]) + 1);
        }
    }
    return row[word.length];
}

const char *spelling_nearest(Str word, const char *const *candidates, size_t count)
{
    if (word.length > LONGEST_WORD) return NULL;
    const char *nearest = NULL;
    size_t bound = least(word.length / 3, 3) + 1;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(word, str_of(candidates[i]));
        if (distance < bound) {
            bound = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}
