#include "base/buffer.h"

#include <stdio.h>

enum { SMALLEST_CAPACITY = 64 };

void buffer_reserve(Buffer *buffer, size_t extra)
{
    size_t needed = buffer->length + extra + 1;
    if (needed <= buffer->capacity) return;
    size_t capacity = buffer->capacity ? buffer->capacity * 2 : SMALLEST_CAPACITY;
    if (capacity < needed) capacity = needed;
    buffer->bytes = arena_grow(buffer->arena, buffer->bytes, buffer->capacity, capacity);
    buffer->capacity = capacity;
}

void buffer_add(Buffer *buffer, Str text)
{
    if (!text.length) return;
    buffer_reserve(buffer, text.length);
    memcpy(buffer->bytes + buffer->length, text.bytes, text.length);
    buffer->length += text.length;
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    buffer_reserve(buffer, 0);
    for (;;) {
        size_t room = buffer->capacity - buffer->length;
        va_list arguments;
        va_start(arguments, format);
        int length = vsnprintf(buffer->bytes + buffer->length, room, format, arguments);
        va_end(arguments);
        if (length < 0) arena_fail(buffer->arena);
        if ((size_t)length < room) {
            buffer->length += (size_t)length;
            return;
        }
        buffer_reserve(buffer, (size_t)length);
    }
}

Str buffer_text(Buffer *buffer)
{
    buffer_reserve(buffer, 0);
    buffer->bytes[buffer->length] = '\0';
    return (Str){buffer->bytes, buffer->length};
}
