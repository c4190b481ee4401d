#include "base/utf8.h"

#include "base/buffer.h"

#include <utf8proc.h>

enum { LONGEST_CHARACTER = 4 };

int32_t utf8_next(Str text, size_t *at)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)text.bytes + *at;
    utf8proc_int32_t code = bytes[0];
    utf8proc_ssize_t length = code < 0x80 ? 1 : utf8proc_iterate(bytes, (utf8proc_ssize_t)(text.length - *at), &code);
    *at += length > 0 ? (size_t)length : 1;
    return length > 0 ? code : UTF8_INVALID;
}

size_t utf8_count(Str text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length; count++) utf8_next(text, &at);
    return count;
}

size_t utf8_floor(Str text, size_t offset)
{
    for (size_t back = 1; back < LONGEST_CHARACTER && back <= offset; back++) {
        size_t end = offset - back;
        utf8_next(text, &end);
        if (end > offset) return offset - back;
    }
    return offset;
}

Str utf8_repair(Arena *arena, Str text)
{
    Buffer repaired = {.arena = arena};
    for (size_t at = 0, start = 0; at < text.length; start = at) {
        bool is_valid = utf8_next(text, &at) != UTF8_INVALID;
        buffer_add(&repaired, is_valid ? str_slice(text, start, at) : STR(UTF8_REPLACEMENT));
    }
    return buffer_text(&repaired);
}

size_t utf8_mark_length(Str text)
{
    return str_starts_with(text, STR(UTF8_MARK)) ? STR(UTF8_MARK).length : 0;
}
