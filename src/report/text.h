// Text from a user's files, made safe for where it is going.
#pragma once

#include "base/buffer.h"

// For a terminal: controls, direction marks and bytes that are not UTF-8 become visible escapes such as `\u{202e}` and
// `\xe9`, and a tab becomes four spaces. Returns the width in columns.
size_t text_add_visible(Buffer *out, Str text);
// A JSON string with its quotes. A byte that is not UTF-8 becomes U+FFFD.
void text_add_json(Buffer *out, Str text);
// "1 file", "2 files".
void text_add_count(Buffer *out, size_t count, const char *noun);
// `before` and then the string, unless `value` is NULL.
void text_add_json_member(Buffer *out, const char *before, const char *value);

typedef struct {
    char byte;
    const char *text;
} Escape;

// Replaces the bytes in `escapes`, a list that ends with a NULL text, and makes the rest visible as above.
void text_add_escaped(Buffer *out, Str text, const Escape *escapes);
