// Holds each vector search against the portable one, on seeded bytes at every alignment. It needs libc alone, so that
// it can be cross-compiled.
#include "base/scan.h"

#include <stdio.h>

#ifdef scan_until
#error "this target has no vector searches to compare"
#endif

enum { LENGTH = 100, ROUNDS = 4000 };

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return *state >> 16;
}

// Long runs of one class of byte, broken by any byte at all.
static void fill(char *text, uint32_t *state)
{
    static const char classes[][9] = {" \t\r\n \t\r\n", "azAZ09_\x80", "**//?\?<<", "xxxxxx'\\"};
    const char *class = classes[next_random(state) % COUNT_OF(classes)];
    for (int i = 0; i < LENGTH; i++)
        text[i] = (char)(next_random(state) % 24 ? (uint32_t) class[next_random(state) % 8] : next_random(state));
}

static bool scans_agree(const char *at)
{
    return scan_until(at, '\'', '\\', '?') == portable_scan_until(at, '\'', '\\', '?') &&
           scan_until_pair(at, '*', '/') == portable_scan_until_pair(at, '*', '/') &&
           scan_past_space(at) == portable_scan_past_space(at) && scan_past_word(at) == portable_scan_past_word(at);
}

int main(void)
{
    char text[LENGTH + 2 * SCAN_WIDTH] = {0};
    uint32_t state = 1;
    int agreed = 0;
    for (int round = 0; round < ROUNDS; round++) {
        fill(text, &state);
        for (int start = 0; start < LENGTH; start++) agreed += scans_agree(text + start);
    }
    printf("%d of %d agree\n", agreed, ROUNDS * LENGTH);
    return 0;
}
