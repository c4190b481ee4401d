// Byte strings that know their length. "Folded" means that ASCII letter case is ignored, as in PHP's names.
#pragma once

#include "base/arena.h"
#include "base/assert.h"

#include <stdarg.h>
#include <stdint.h>

typedef struct {
    const char *bytes;
    size_t length;
} Str;

#define STR(literal) ((Str){"" literal, sizeof(literal) - 1})
// For "%.*s".
#define STR_ARG(text) (int)(text).length, (text).bytes

static inline Str str_of(const char *text)
{
    return (Str){text, strlen(text)};
}

static inline Str str_slice(Str text, size_t start, size_t end)
{
    ASSERT(start <= end && end <= text.length);
    return (Str){text.bytes + start, end - start};
}

// In each of eight bytes, the bit that tells a letter's two cases apart.
#define FOLDING_BITS UINT64_C(0x2020202020202020)

static inline char fold_letter(char byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte);
}

// All the bytes of a text of up to sixteen, or the ends of a longer one. With its length, they tell a short text from
// any other. Lengths vary, so a branch on them is mostly mispredicted: this takes one, and reads nothing past the end.
typedef struct {
    uint64_t head, tail;
} StrEnds;

enum { STR_ENDS_BYTES = sizeof(StrEnds) };

static ALWAYS_INLINE uint64_t load_four(const char *at)
{
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

static ALWAYS_INLINE StrEnds str_ends(Str text)
{
    const char *first = text.bytes;
    size_t length = text.length;
    if (UNLIKELY(length < 4)) {
        if (!length) return (StrEnds){0, 0};
        return (StrEnds){(uint8_t)first[0] | (uint64_t)(uint8_t)first[length / 2] << 8, (uint8_t)first[length - 1]};
    }
    size_t step = length >= 8 ? 4 : 0;
    const char *last = first + length - 4;
    return (StrEnds){load_four(first) | load_four(first + step) << 32, load_four(last) | load_four(last - step) << 32};
}

// The first and the last `size` bytes cover a text of up to twice that, and a fixed size needs no call.
#define ENDS_EQUAL(a, b, size)              \
    (!memcmp((a).bytes, (b).bytes, size) && \
     !memcmp((a).bytes + (b).length - (size), (b).bytes + (b).length - (size), size))

// Do not test for a constant with __builtin_constant_p here: GCC 12 then miscompiles the clones that -O3 makes.
static inline bool str_equal(Str a, Str b)
{
    if (a.length != b.length) return false;
    if (b.length > 16) return memcmp(a.bytes, b.bytes, b.length) == 0;
    if (b.length >= 8) return ENDS_EQUAL(a, b, 8);
    if (b.length >= 4) return ENDS_EQUAL(a, b, 4);
    return b.length >= 2 ? ENDS_EQUAL(a, b, 2) : !b.length || a.bytes[0] == b.bytes[0];
}

// The same, but faster where texts of varying lengths are nearly always equal, as after their hashes have matched.
static ALWAYS_INLINE bool str_confirm_equal(Str a, Str b)
{
    if (a.length != b.length) return false;
    if (b.length > STR_ENDS_BYTES) return memcmp(a.bytes, b.bytes, b.length) == 0;
    StrEnds left = str_ends((Str){a.bytes, b.length}), right = str_ends(b);
    return !((left.head ^ right.head) | (left.tail ^ right.tail));
}

static inline bool str_equal_folded(Str a, Str b)
{
    if (a.length != b.length) return false;
    // Qualified names mostly differ at their ends, or not at all.
    if (b.length > 16) {
        uint64_t left, right;
        memcpy(&left, a.bytes + a.length - 8, 8);
        memcpy(&right, b.bytes + b.length - 8, 8);
        if ((left ^ right) & ~FOLDING_BITS) return false;
        if (!memcmp(a.bytes, b.bytes, a.length)) return true;
    }
    for (size_t i = 0; i < a.length; i++) {
        if (fold_letter(a.bytes[i]) != fold_letter(b.bytes[i])) return false;
    }
    return true;
}

static inline bool str_is(Str text, const char *word)
{
    return str_equal(text, str_of(word));
}

static inline bool str_is_folded(Str text, const char *word)
{
    return str_equal_folded(text, str_of(word));
}

static inline bool str_starts_with(Str text, Str prefix)
{
    return text.length >= prefix.length && str_equal((Str){text.bytes, prefix.length}, prefix);
}

static inline bool str_ends_with(Str text, Str suffix)
{
    return text.length >= suffix.length && str_equal(str_slice(text, text.length - suffix.length, text.length), suffix);
}

// The first occurrence of `needle`, or NULL.
const char *str_find(Str text, Str needle);
// Orders by bytes, like strcmp.
int str_compare(Str a, Str b);

// Each of these results is followed by a NUL, so its bytes serve as a C string.
Str str_copy(Arena *arena, Str text);
Str str_join(Arena *arena, Str first, Str second);
Str str_fold(Arena *arena, Str text);
Str str_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
Str str_vformat(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
