#include "check/flow/place.h"

#include "base/map.h"

// A write visits each dependent of what it writes, so these two bound its cost.
enum { MOST_WEIGHT = 24, MOST_DEPENDENTS = 256, FIRST_CAPACITY = 64 };

// This bounds the depth of a state's trie, and so the cost of each write.
enum { MOST_SLOTS = 32768 };

static uint32_t hash_of(const Place *parent, PlaceKind kind, Str name, const Place *operand)
{
    uint32_t hash = name.length ? (uint32_t)hash_bytes(name) + kind : kind;
    if (parent) hash += parent->hash * 0x9E3779B1u;
    if (operand) hash += operand->hash * 0x85EBCA6Bu;
    return hash ^ hash >> 15;
}

static void grow(Places *places)
{
    uint32_t capacity = places->capacity ? places->capacity * 4 : FIRST_CAPACITY;
    Place **table = arena_new_array(places->arena, Place *, capacity);
    for (uint32_t i = 0; i < places->capacity; i++) {
        Place *place = places->table[i];
        if (!place) continue;
        uint32_t at = place->hash;
        while (table[at & (capacity - 1)]) at++;
        table[at & (capacity - 1)] = place;
    }
    places->table = table;
    places->capacity = capacity;
}

static Place *intern(Places *places, Place *parent, PlaceKind kind, Str name, Place *operand, unsigned weight)
{
    if (UNLIKELY(places->count * 2 >= places->capacity)) grow(places);
    uint32_t hash = hash_of(parent, kind, name, operand), mask = places->capacity - 1, at = hash & mask;
    for (Place *held; (held = places->table[at]); at = (at + 1) & mask) {
        if (held->hash == hash && held->parent == parent && held->operand == operand && held->kind == kind &&
            str_equal(held->name, name)) {
            return held;
        }
    }
    Place *place = arena_alloc(places->arena, sizeof *place);
    uint32_t last_use = parent ? parent->last_use : UINT32_MAX;
    if (operand && operand->last_use < last_use) last_use = operand->last_use;
    *place = (Place){parent, operand, name, hash, last_use, .kind = kind, .weight = (uint8_t)weight};
    places->count++;
    return places->table[at] = place;
}

Place *place_root(Places *places, PlaceKind kind, Str name)
{
    return intern(places, NULL, kind, name, NULL, 1);
}

Place *place_below(Places *places, Place *parent, PlaceKind kind, Str name, Place *operand)
{
    if (!parent) return NULL;
    unsigned weight = 1u + parent->weight + (operand ? operand->weight : 0);
    return weight > MOST_WEIGHT ? NULL : intern(places, parent, kind, name, operand, weight);
}

static bool can_change(const Place *place)
{
    return place->kind != PLACE_CONSTANT && (place->kind != PLACE_CALL || place->parent);
}

static bool has_room_in_parts(const Place *part)
{
    for (; part; part = part->parent) {
        if (part->dependents.count >= MOST_DEPENDENTS || !has_room_in_parts(part->operand)) return false;
    }
    return true;
}

static void register_with_parts(Places *places, Place *place, Place *part)
{
    for (; part; part = part->parent) {
        bool is_listed = part->dependents.count && vec_last(&part->dependents) == place;
        if (can_change(part) && !is_listed) vec_push(places->arena, &part->dependents, place);
        register_with_parts(places, place, part->operand);
    }
}

bool place_admit(Places *places, Place *place)
{
    if (place->slot || place->is_untracked) return place->slot;
    if (places->slots.count == MOST_SLOTS || !has_room_in_parts(place->parent) || !has_room_in_parts(place->operand)) {
        place->is_untracked = true;
        return false;
    }
    register_with_parts(places, place, place->parent);
    register_with_parts(places, place, place->operand);
    vec_push(places->arena, &places->slots, place);
    place->slot = places->slots.count;
    return true;
}

bool place_involves(const Place *place, const Place *part)
{
    for (; place; place = place->parent) {
        if (place == part || (place->operand && place_involves(place->operand, part))) return true;
    }
    return false;
}

bool place_is_below(const Place *place, const Place *ancestor)
{
    do place = place->parent;
    while (place && place != ancestor);
    return place;
}

Shades place_constant_shade(Places *places, Place *constant)
{
    if (constant->constant) return constant->constant;
    Shades next = places->given_shades + SHADE_FIRST_CONSTANT;
    if (!next) return SHADES_ORDINARY;
    places->given_shades |= next;
    return constant->constant = next;
}
