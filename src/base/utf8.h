// Reads text that should be UTF-8 and often is not. A byte that is no part of a character counts as one by itself.
#pragma once

#include "base/str.h"

#include <stdint.h>

#define UTF8_MARK "\xef\xbb\xbf"
#define UTF8_REPLACEMENT "\xef\xbf\xbd"

enum { UTF8_INVALID = -1 };

// The character at `*at`, or UTF8_INVALID; steps past it.
int32_t utf8_next(Str text, size_t *at);
size_t utf8_count(Str text);
// `offset`, or the start of the character that it falls inside.
size_t utf8_floor(Str text, size_t offset);
// A copy, followed by a NUL, with U+FFFD for each such byte.
Str utf8_repair(Arena *arena, Str text);
// The length of the byte-order mark that `text` starts with, or 0.
size_t utf8_mark_length(Str text);
