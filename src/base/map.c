#include "base/map.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t hash_bytes(Str text)
{
    return XXH3_64bits(text.bytes, text.length);
}

static ALWAYS_INLINE uint64_t load(const char *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

static ALWAYS_INLINE uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

// Most keys are names, which their ends cover with no loop. Each byte is read with the bits of `ones` set.
static ALWAYS_INLINE uint64_t hash_name(Str text, uint64_t ones)
{
    uint64_t left = text.length * UINT64_C(0xC2B2AE3D27D4EB4F), right = UINT64_C(0x165667B19E3779F9);
    if (text.length > STR_ENDS_BYTES) {
        const char *last = text.bytes + text.length - STR_ENDS_BYTES;
        for (const char *at = text.bytes; at < last; at += STR_ENDS_BYTES) {
            left = mix(left, load(at) | ones);
            right = mix(right, load(at + 8) | ones);
        }
        return mix(mix(left, load(last) | ones), mix(right, load(last + 8) | ones) * 3);
    }
    StrEnds ends = str_ends(text);
    return mix(mix(left, ends.head | ones), mix(right, ends.tail | ones) * 3);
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
        if (str_confirm_equal(held, key) || (map->folded && str_equal_folded(held, key))) return entry;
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
