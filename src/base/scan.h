// Searches text sixteen bytes at a time, with SSE2 or NEON, or one at a time elsewhere (and under QMARK_NO_SIMD).
// Every search stops at a NUL, and may read up to SCAN_WIDTH bytes past it, so the text must be padded with zeros.
#pragma once

#include "base/attributes.h"

#include <stdbool.h>
#include <stdint.h>

enum { SCAN_WIDTH = 16 };

static inline bool is_space(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static inline bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

static inline bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

// PHP takes any byte above 127 as a letter.
static inline bool is_word_start(char byte)
{
    unsigned char code = (unsigned char)byte;
    return (unsigned)(code | 0x20) - 'a' < 26 || code == '_' || code >= 0x80;
}

static inline bool is_word_byte(char byte)
{
    return is_word_start(byte) || is_digit(byte);
}

static inline const char *portable_scan_until(const char *at, char a, char b, char c)
{
    while (*at && *at != a && *at != b && *at != c) at++;
    return at;
}

static inline const char *portable_scan_until_pair(const char *at, char first, char second)
{
    while (*at && (at[0] != first || at[1] != second)) at++;
    return at;
}

static inline const char *portable_scan_past_space(const char *at)
{
    while (is_space(*at)) at++;
    return at;
}

static inline const char *portable_scan_past_word(const char *at)
{
    while (is_word_byte(*at)) at++;
    return at;
}

#if !defined(QMARK_NO_SIMD) && (defined(__SSE2__) || defined(__ARM_NEON))
#include "base/lanes.h"

// The first `a`, `b`, `c` or NUL.
static ALWAYS_INLINE const char *scan_until(const char *at, char a, char b, char c)
{
    for (;; at += SCAN_WIDTH) {
        Lanes bytes = lanes_load(at);
        LaneMask found =
            lanes_mask((bytes == (uint8_t)a) | (bytes == (uint8_t)b) | (bytes == (uint8_t)c) | (bytes == 0));
        if (found) return at + lanes_first(found);
    }
}

// The first `first` that has `second` behind it, or the first NUL.
static ALWAYS_INLINE const char *scan_until_pair(const char *at, char first, char second)
{
    for (;; at += SCAN_WIDTH) {
        Lanes bytes = lanes_load(at), following = lanes_load(at + 1);
        LaneMask found = lanes_mask(((bytes == (uint8_t)first) & (following == (uint8_t)second)) | (bytes == 0));
        if (found) return at + lanes_first(found);
    }
}

static ALWAYS_INLINE const char *scan_past_space(const char *at)
{
    for (;; at += SCAN_WIDTH) {
        Lanes bytes = lanes_load(at);
        LaneMask found = lanes_mask(~((bytes == ' ') | (bytes == '\n') | (bytes == '\t') | (bytes == '\r')));
        if (found) return at + lanes_first(found);
    }
}

static ALWAYS_INLINE const char *scan_past_word(const char *at)
{
    for (;; at += SCAN_WIDTH) {
        Lanes bytes = lanes_load(at);
        LaneTests word =
            ((Lanes)((bytes | 0x20) - 'a') < 26) | ((Lanes)(bytes - '0') < 10) | (bytes == '_') | (bytes > 127);
        LaneMask found = lanes_mask(~word);
        if (found) return at + lanes_first(found);
    }
}
#else
#define scan_until portable_scan_until
#define scan_until_pair portable_scan_until_pair
#define scan_past_space portable_scan_past_space
#define scan_past_word portable_scan_past_word
#endif
