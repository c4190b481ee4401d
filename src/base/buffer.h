// Builds a string in an arena: `Buffer buffer = {.arena = arena};`
#pragma once

#include "base/str.h"

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Buffer;

// Makes room for `extra` more bytes.
void buffer_reserve(Buffer *buffer, size_t extra);
void buffer_add(Buffer *buffer, Str text);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
// What was added so far, followed by a NUL.
Str buffer_text(Buffer *buffer);

static inline void buffer_add_byte(Buffer *buffer, char byte)
{
    if (UNLIKELY(buffer->length + 2 > buffer->capacity)) buffer_reserve(buffer, 1);
    buffer->bytes[buffer->length++] = byte;
}
