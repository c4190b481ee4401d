#include "base/map.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t hash_bytes(Str text)
{
    return XXH3_64bits(text.bytes, text.length);
}

static uint64_t mix_folded(uint64_t hash, uint64_t word)
{
    // Setting one bit folds letters. It also joins a few other bytes, which a hash may do.
    hash = (hash ^ (word | UINT64_C(0x2020202020202020))) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

// A word at a time and in registers: folding into a buffer for xxHash stalls on every name.
uint64_t hash_folded(Str text)
{
    uint64_t hash = text.length * UINT64_C(0xC2B2AE3D27D4EB4F), word = 0;
    if (text.length < sizeof word) {
        for (size_t i = 0; i < text.length; i++) word = word << 8 | (unsigned char)text.bytes[i];
    } else {
        for (size_t start = 0; start + sizeof word < text.length; start += sizeof word) {
            memcpy(&word, text.bytes + start, sizeof word);
            hash = mix_folded(hash, word);
        }
        memcpy(&word, text.bytes + text.length - sizeof word, sizeof word);
    }
    return mix_folded(mix_folded(hash, word), 0);
}

static uint32_t hash_key(const Map *map, Str key)
{
    // Many keys are addresses.
    uint64_t word;
    if (key.length == sizeof word && !map->folded) {
        memcpy(&word, key.bytes, sizeof word);
        return (uint32_t)((word ^ word >> 29) * UINT64_C(0x9E3779B97F4A7C15) >> 32);
    }
    return (uint32_t)(map->folded ? hash_folded(key) : hash_bytes(key));
}

// The entry that holds `key`, or the free one where it belongs.
static MapEntry *find_entry(const Map *map, Str key, uint32_t hash)
{
    ASSERT(map->count < map->capacity && (map->capacity & (map->capacity - 1)) == 0);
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
    larger.capacity = !map->capacity ? 8 : map->capacity == 8 ? 32 : map->capacity * 2;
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
