// Text from a user's files, made safe for where it is going.
#pragma once

#include "base/buffer.h"

#include <stdint.h>

// For a terminal: controls, direction marks and bytes that are not UTF-8 become visible escapes such as `\u{202e}` and
// `\xe9`, and a tab becomes four spaces. Returns the width in columns.
size_t text_add_visible(Buffer *out, Str text);
// Whether a character is a control, a direction mark or otherwise unseen.
bool text_is_hidden(int32_t code);
// "1 file", "2 files".
void text_add_count(Buffer *out, size_t count, const char *noun);

typedef struct {
    char byte;
    const char *text;
} Escape;

// Replaces the bytes in `escapes`, a list that ends with a NULL text, and makes the rest visible as above.
void text_add_escaped(Buffer *out, Str text, const Escape *escapes);
