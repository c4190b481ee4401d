#include "fs/git_index.h"

enum {
    HEADER_BYTES = 12,
    STATUS_BYTES = 40,
    FLAG_BYTES = 2,
    EXTENDED_FLAG = 0x40,
    SHA_1_BYTES = 20,
    SHA_256_BYTES = 32
};
enum { EXTENSION_HEADER_BYTES = 8, LONGEST_PATH = 4096 };

typedef struct {
    Arena *arena;
    Str rest;
    uint32_t version;
    size_t hash_bytes;
    Str previous;
} IndexReader;

static uint32_t big_endian(const char *bytes)
{
    const unsigned char *at = (const unsigned char *)bytes;
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static bool skip(IndexReader *reader, size_t count)
{
    if (count > reader->rest.length) return false;
    reader->rest = str_slice(reader->rest, count, reader->rest.length);
    return true;
}

// In version 4 a path is given as how many bytes to drop from the one before it, and what to put in their place.
static bool read_dropped_count(IndexReader *reader, size_t *dropped)
{
    for (*dropped = 0; reader->rest.length && *dropped <= LONGEST_PATH; *dropped = (*dropped + 1) << 7) {
        unsigned char byte = (unsigned char)*reader->rest.bytes;
        skip(reader, 1);
        *dropped |= byte & 0x7f;
        if (byte < 0x80) return *dropped <= reader->previous.length;
    }
    return false;
}

static bool read_path(IndexReader *reader)
{
    const char *start = reader->rest.bytes;
    size_t flags_at = STATUS_BYTES + reader->hash_bytes, dropped = 0;
    if (!skip(reader, flags_at + FLAG_BYTES) || ((start[flags_at] & EXTENDED_FLAG) && !skip(reader, FLAG_BYTES)))
        return false;
    if (reader->version == 4 && !read_dropped_count(reader, &dropped)) return false;
    Str path = {reader->rest.bytes, strnlen(reader->rest.bytes, reader->rest.length)};
    if (!skip(reader, path.length + 1)) return false;
    if (reader->version == 4) {
        Str kept = str_slice(reader->previous, 0, reader->previous.length - dropped);
        path = str_format(reader->arena, "%.*s%s", STR_ARG(kept), path.bytes);
    } else if (!skip(reader, (size_t)(start - reader->rest.bytes) & 7)) {
        return false;
    }
    bool is_in_order = path.length && path.length <= LONGEST_PATH && str_compare(reader->previous, path) <= 0;
    reader->previous = path;
    return is_in_order;
}

static bool skip_extensions(IndexReader *reader)
{
    while (reader->rest.length >= reader->hash_bytes + EXTENSION_HEADER_BYTES) {
        if (str_starts_with(reader->rest, STR("link"))) return false;
        if (!skip(reader, EXTENSION_HEADER_BYTES + (size_t)big_endian(reader->rest.bytes + 4))) return false;
    }
    return reader->rest.length == reader->hash_bytes;
}

static bool read_paths(Arena *arena, Str bytes, size_t hash_bytes, TrackedPaths *paths)
{
    IndexReader reader = {arena, str_slice(bytes, HEADER_BYTES, bytes.length), big_endian(bytes.bytes + 4), hash_bytes,
                          STR("")};
    *paths = (TrackedPaths){0};
    if (reader.version < 2 || reader.version > 4) return false;
    for (uint32_t count = big_endian(bytes.bytes + 8); count; count--) {
        if (!read_path(&reader)) return false;
        vec_push(arena, paths, reader.previous);
    }
    return skip_extensions(&reader);
}

// The file does not say which hash the repository uses, but it reads to its end with only one.
bool git_index_parse(Arena *arena, Str bytes, TrackedPaths *paths)
{
    if (bytes.length < HEADER_BYTES || !str_starts_with(bytes, STR("DIRC"))) return false;
    return read_paths(arena, bytes, SHA_1_BYTES, paths) || read_paths(arena, bytes, SHA_256_BYTES, paths);
}

static int compare_paths(const void *left, const void *right)
{
    return str_compare(*(const Str *)left, *(const Str *)right);
}

bool git_index_has(const TrackedPaths *paths, Str path)
{
    return paths->count && bsearch(&path, paths->items, paths->count, sizeof path, compare_paths);
}
