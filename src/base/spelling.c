#include "base/spelling.h"

enum { LONGEST_WORD = 48, SHORTEST_FRAGMENT = 3 };

static bool alike(char a, char b)
{
    return fold_letter(a) == fold_letter(b) || ((a == '-' || a == '_') && (b == '-' || b == '_'));
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

// Insertions, deletions, replacements and swaps of neighbours.
static size_t edit_distance(Str a, Str b)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a.length; i++) cost[i][0] = i;
    for (size_t j = 0; j <= b.length; j++) cost[0][j] = j;
    for (size_t i = 1; i <= a.length; i++) {
        for (size_t j = 1; j <= b.length; j++) {
            size_t replaced = cost[i - 1][j - 1] + !alike(a.bytes[i - 1], b.bytes[j - 1]);
            cost[i][j] = least(replaced, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && alike(a.bytes[i - 1], b.bytes[j - 2]) && alike(a.bytes[i - 2], b.bytes[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a.length][b.length];
}

void speller_offer(Speller *speller, const char *candidate)
{
    Str typed = speller->typed, word = str_of(candidate);
    if (typed.length > LONGEST_WORD || word.length > LONGEST_WORD) return;
    size_t distance = edit_distance(typed, word);
    bool is_part = least(typed.length, word.length) >= SHORTEST_FRAGMENT &&
                   (str_find(word, typed) || str_starts_with(typed, word));
    if (!is_part && distance > (typed.length + 1) / 3) return;
    if (speller->nearest && speller->distance <= distance) return;
    speller->nearest = candidate;
    speller->distance = distance;
}

const char *speller_hint(Arena *arena, const Speller *speller, const char *prefix)
{
    return speller->nearest ? str_format(arena, "; did you mean `%s%s`?", prefix, speller->nearest).bytes : "";
}

const char *spelling_nearest(Str word, const char *const *candidates, size_t count)
{
    Speller speller = {.typed = word};
    for (size_t i = 0; i < count; i++) speller_offer(&speller, candidates[i]);
    return speller.nearest;
}
