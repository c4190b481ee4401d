#include "base/str.h"

#include <stdio.h>

const char *str_find(Str text, Str needle)
{
    if (!needle.length) return text.bytes;
    if (text.length < needle.length) return NULL;
    const char *last = text.bytes + text.length - needle.length;
    for (const char *at = text.bytes; at <= last; at++) {
        at = memchr(at, needle.bytes[0], (size_t)(last - at) + 1);
        if (!at || memcmp(at, needle.bytes, needle.length) == 0) return at;
    }
    return NULL;
}

int str_compare(Str a, Str b)
{
    size_t shared = a.length < b.length ? a.length : b.length;
    int order = shared ? memcmp(a.bytes, b.bytes, shared) : 0;
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

Str str_copy(Arena *arena, Str text)
{
    char *bytes = arena_alloc(arena, text.length + 1);
    if (text.length) memcpy(bytes, text.bytes, text.length);
    bytes[text.length] = '\0';
    return (Str){bytes, text.length};
}

Str str_join(Arena *arena, Str first, Str second)
{
    char *bytes = arena_alloc(arena, first.length + second.length + 1);
    if (first.length) memcpy(bytes, first.bytes, first.length);
    if (second.length) memcpy(bytes + first.length, second.bytes, second.length);
    bytes[first.length + second.length] = '\0';
    return (Str){bytes, first.length + second.length};
}

Str str_fold(Arena *arena, Str text)
{
    char *bytes = arena_alloc(arena, text.length + 1);
    for (size_t i = 0; i < text.length; i++) bytes[i] = fold_letter(text.bytes[i]);
    bytes[text.length] = '\0';
    return (Str){bytes, text.length};
}

Str str_vformat(Arena *arena, const char *format, va_list arguments)
{
    char small[256];
    va_list first_try;
    va_copy(first_try, arguments);
    int length = vsnprintf(small, sizeof small, format, first_try);
    va_end(first_try);
    if (length < 0) arena_fail(arena);
    if ((size_t)length < sizeof small) return str_copy(arena, (Str){small, (size_t)length});
    char *bytes = arena_alloc(arena, (size_t)length + 1);
    (void)vsnprintf(bytes, (size_t)length + 1, format, arguments);
    return (Str){bytes, (size_t)length};
}

Str str_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Str text = str_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}
