#include "source/source.h"

Source source_copy(Arena *arena, const char *path, Str text)
{
    char *bytes = arena_alloc(arena, text.length + SOURCE_PADDING);
    if (text.length) memcpy(bytes, text.bytes, text.length);
    memset(bytes + text.length, 0, SOURCE_PADDING);
    return (Source){path, {bytes, text.length}};
}
