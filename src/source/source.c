#include "source/source.h"

#include "base/scan.h"

Source source_copy(Arena *arena, const char *path, Str text)
{
    char *bytes = arena_alloc(arena, text.length + SOURCE_PADDING);
    if (text.length) memcpy(bytes, text.bytes, text.length);
    memset(bytes + text.length, 0, SOURCE_PADDING);
    return (Source){path, {bytes, text.length}};
}

const char *source_find(const Source *source, const char *from, Str needle)
{
    const char *end = source->text.bytes + source->text.length;
    for (const char *at = from; at < end; at++) {
        at = scan_until_pair(at, needle.bytes[0], needle.bytes[1]);
        if (str_starts_with((Str){at, (size_t)(end - at)}, needle)) return at;
    }
    return NULL;
}
