// Reads the JSON of a client's message.
#pragma once

#include "base/str.h"

#include <jansson.h>

// NULL if it is not JSON; otherwise the caller releases it. What is not Unicode, as in a Latin-1 buffer or half of a
// surrogate pair, becomes U+FFFD, which takes the same room in a position.
json_t *message_parse(Arena *scratch, Str text);
// The value at a path such as "textDocument.uri", or NULL. `object` may be NULL.
json_t *message_get(const json_t *object, const char *path);
// Likewise. `bytes` is NULL unless it is a string.
Str message_string(const json_t *object, const char *path);
// An object as JSON again.
Str message_text(Arena *scratch, const json_t *object);
