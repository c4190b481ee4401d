#include "base/map.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t hash_bytes(Str text)
{
    return XXH3_64bits(text.bytes, text.length);
}

uint64_t hash_folded(Str text)
{
    // Setting one bit folds letters. It also joins a few other bytes, which a hash may do.
    char folded[128];
    uint64_t hash = 0;
    for (size_t start = 0; start < text.length; start += sizeof folded) {
        size_t length = text.length - start < sizeof folded ? text.length - start : sizeof folded;
        for (size_t i = 0; i < length; i++) folded[i] = (char)(text.bytes[start + i] | 0x20);
        hash = hash * 31 + XXH3_64bits(folded, length);
    }
    return hash;
}

static uint32_t hash_key(const Map *map, Str key)
{
    return (uint32_t)(map->folded ? hash_folded(key) : hash_bytes(key));
}

// The entry that holds `key`, or the free one where it belongs.
static MapEntry *find_entry(const Map *map, Str key, uint32_t hash)
{
    for (uint32_t i = hash;; i++) {
        MapEntry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->key) return entry;
        if (entry->hash != hash) continue;
        Str held = {entry->key, entry->key_length};
        if (str_equal(held, key) || (map->folded && str_equal_folded(held, key))) return entry;
    }
}

static void grow(Arena *arena, Map *map)
{
    if (map->capacity > UINT32_MAX / 2) arena_fail(arena);
    Map larger = *map;
    larger.capacity = map->capacity ? map->capacity * 2 : 8;
    larger.entries = arena_new_array(arena, MapEntry, larger.capacity);
    map_each (entry, map) *find_entry(&larger, (Str){entry->key, entry->key_length}, entry->hash) = *entry;
    *map = larger;
}

void *map_get(const Map *map, Str key)
{
    return map->count ? find_entry(map, key, hash_key(map, key))->value : NULL;
}

void **map_slot(Arena *arena, Map *map, Str key)
{
    if (map->count >= map->capacity - map->capacity / 4) grow(arena, map);
    uint32_t hash = hash_key(map, key);
    MapEntry *entry = find_entry(map, key, hash);
    if (!entry->key) {
        *entry = (MapEntry){key.bytes ? key.bytes : "", (uint32_t)key.length, hash, NULL};
        map->count++;
    }
    return &entry->value;
}
