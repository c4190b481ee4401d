// A hash table from strings to pointers, in an arena. A zeroed Map is empty. Keys are borrowed, not copied.
#pragma once

#include "base/str.h"

#include <stdint.h>

typedef struct {
    const char *key; // NULL in a free slot
    uint32_t key_length, hash;
    void *value;
} MapEntry;

typedef struct {
    MapEntry *entries;
    uint32_t count, capacity;
    bool folded; // keys match in any letter case; set before the first insertion
} Map;

uint64_t hash_bytes(Str text);
// The same for texts that differ only in letter case.
uint64_t hash_folded(Str text);

// The value stored under `key`, or NULL.
void *map_get(const Map *map, Str key);
// Where the value for `key` lives until the next insertion; it holds NULL for a new key.
void **map_slot(Arena *arena, Map *map, Str key);

// Makes room for `count` entries in all.
void map_reserve(Arena *arena, Map *map, size_t count);

static inline void map_put(Arena *arena, Map *map, Str key, void *value)
{
    *map_slot(arena, map, key) = value;
}

// `entry` points at each MapEntry in turn, in no useful order.
#define map_each(entry, map)                                                                           \
    for (MapEntry *entry = (map)->entries; entry && entry < (map)->entries + (map)->capacity; entry++) \
        if (entry->key)
