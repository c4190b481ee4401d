// A file's bytes, and places in them.
#pragma once

#include "base/str.h"

#include <stdint.h>

enum {
    // Zero bytes after the text, which let the lexer look ahead and load whole vectors with no bounds check.
    SOURCE_PADDING = 64,
    SOURCE_MAX_BYTES = 64 * 1024 * 1024,
};

// Byte offsets; `end` is just past the last byte.
typedef struct {
    uint32_t start, end;
} Span;

typedef struct {
    const char *path; // as shown to the user
    Str text;         // followed by SOURCE_PADDING zero bytes
} Source;

// Copies `text` into the arena and pads it.
Source source_copy(Arena *arena, const char *path, Str text);

static inline Str source_slice(const Source *source, Span span)
{
    return str_slice(source->text, span.start, span.end);
}

static inline bool span_contains(Span outer, Span inner)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

// The first `needle` that starts at or after `from`, or NULL. It is quick if the needle's first two bytes seldom meet.
const char *source_find(const Source *source, const char *from, Str needle);

static inline bool source_holds(const Source *source, Str needle)
{
    return source_find(source, source->text.bytes, needle) != NULL;
}
