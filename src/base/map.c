#include "base/map.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t hash_bytes(Str text)
{
    return XXH3_64bits(text.bytes, text.length);
}

static ALWAYS_INLINE uint64_t load(const char *at, size_t size)
{
    uint64_t word = 0;
    memcpy(&word, at, size);
    return word;
}

static ALWAYS_INLINE uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

// Most keys are names, which two overlapping loads cover with no loop. Each byte is read with the bits of `ones` set.
static ALWAYS_INLINE uint64_t hash_name(Str text, uint64_t ones)
{
    const char *at = text.bytes;
    size_t length = text.length;
    uint64_t first = 0, last = 0, left = length * UINT64_C(0xC2B2AE3D27D4EB4F), right = UINT64_C(0x165667B19E3779F9);
    if (length >= 8) {
        for (const char *end = at + length; end - at > 16; at += 16) {
            left = mix(left, load(at, 8) | ones);
            right = mix(right, load(at + 8, 8) | ones);
        }
        first = load(text.bytes + (length > 16 ? length - 16 : 0), 8);
        last = load(text.bytes + length - 8, 8);
    } else if (length >= 4) {
        first = load(at, 4);
        last = load(at + length - 4, 4);
    } else if (length) {
        first = (uint8_t)at[0] | (uint8_t)at[length / 2] << 8;
        last = (uint8_t)at[length - 1];
    }
    return mix(mix(left, first | ones), mix(right, last | ones) * 3);
}

// The bits that fold letters also join a few other bytes, which a hash may do.
uint64_t hash_folded(Str text)
{
    return hash_name(text, FOLDING_BITS);
}

static ALWAYS_INLINE uint32_t hash_key(const Map *map, Str key)
{
    return (uint32_t)hash_name(key, map->folded ? FOLDING_BITS : 0);
}

// The entry that holds `key`, or the free one where it belongs.
static ALWAYS_INLINE MapEntry *find_entry(const Map *map, Str key, uint32_t hash)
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

static bool has_room(uint32_t capacity, size_t count)
{
    return count <= capacity - capacity / 4;
}

NEVER_INLINE void map_reserve(Arena *arena, Map *map, size_t count)
{
    if (has_room(map->capacity, count)) return;
    Map larger = *map;
    while (!has_room(larger.capacity, count)) {
        if (larger.capacity > UINT32_MAX / 2) arena_fail(arena);
        larger.capacity = !larger.capacity ? 8 : larger.capacity == 8 ? 32 : larger.capacity * 2;
    }
    larger.entries = arena_new_array(arena, MapEntry, larger.capacity);
    map_each (entry, map) {
        uint32_t at = entry->hash;
        while (larger.entries[at & (larger.capacity - 1)].key) at++;
        larger.entries[at & (larger.capacity - 1)] = *entry;
    }
    *map = larger;
}

void *map_get(const Map *map, Str key)
{
    return map->count ? find_entry(map, key, hash_key(map, key))->value : NULL;
}

void **map_slot(Arena *arena, Map *map, Str key)
{
    if (!has_room(map->capacity, map->count + 1U)) map_reserve(arena, map, map->count + 1U);
    uint32_t hash = hash_key(map, key);
    MapEntry *entry = find_entry(map, key, hash);
    if (!entry->key) {
        *entry = (MapEntry){key.bytes ? key.bytes : "", (uint32_t)key.length, hash, NULL};
        map->count++;
    }
    return &entry->value;
}
