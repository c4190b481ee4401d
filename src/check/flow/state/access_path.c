#include "check/flow/state/access_path.h"

#include "base/map.h"
#include "syntax/tree.h"

// A write visits each dependent of what it writes, so these two bound its cost.
enum { MOST_WEIGHT = 24, MOST_DEPENDENTS = 256 };

// A table that is mostly empty is searched with no second look, and need not grow.
enum { SMALLEST_CAPACITY = 32, LARGEST_FIRST_CAPACITY = 2048, BYTES_PER_PLACE = 8 };

// Each case of a `switch` is a comparison of its subject, which every call in every case would have to forget. They
// would also leave no room for the members, which can be null.
enum { MOST_OPERATORS = 32 };

// This bounds the depth of a state's slot map, and so the cost of each write.
enum { MOST_SLOTS = 32768 };

static ALWAYS_INLINE uint32_t hash_of(const AccessPath *parent, AccessPathKind kind, uint64_t name,
                                      const AccessPath *operand)
{
    uint64_t word = name + kind;
    if (parent) word += parent->hash * UINT64_C(0x9E3779B1);
    if (operand) word += operand->hash * UINT64_C(0x85EBCA6B);
    return (uint32_t)((word ^ word >> 29) * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

static AccessPath **free_place(AccessPath **table, uint32_t capacity, uint32_t hash)
{
    while (table[hash & (capacity - 1)]) hash++;
    return &table[hash & (capacity - 1)];
}

static NEVER_INLINE void grow(AccessPaths *paths)
{
    uint32_t capacity = paths->capacity * 4;
    AccessPath **table = arena_new_array(paths->arena, AccessPath *, capacity);
    for (uint32_t i = 0; i < paths->capacity; i++) {
        AccessPath *path = paths->table[i];
        if (path) *free_place(table, capacity, path->hash) = path;
    }
    paths->table = table;
    paths->capacity = capacity;
}

static bool is_predefined(Str name)
{
    if (name.length && (name.bytes[0] == '_' || name.bytes[0] == 'G')) return name_is_superglobal(name);
    return str_is(name, "this") || str_is(name, "http_response_header") || str_is(name, "php_errormsg");
}

typedef struct {
    uint32_t hash;
    AccessPathKind kind;
} PathKey;

static NEVER_INLINE AccessPath *add(AccessPaths *paths, AccessPath *parent, PathKey key, Str name, AccessPath *operand)
{
    unsigned weight = 1u + (parent ? parent->weight : 0) + (operand ? operand->weight : 0);
    if (weight > MOST_WEIGHT) return NULL;
    if (UNLIKELY(paths->count * 2 >= paths->capacity)) grow(paths);
    AccessPath *path = arena_alloc(paths->arena, sizeof *path);
    uint32_t last_use = parent ? parent->last_use : UINT32_MAX;
    if (operand && operand->last_use < last_use) last_use = operand->last_use;
    *path = (AccessPath){
        parent, operand, name, str_ends(name), .hash = key.hash, last_use, .kind = key.kind, .weight = (uint8_t)weight};
    if (key.kind == PATH_VARIABLE) path->is_predefined = is_predefined(name);
    paths->count++;
    return *free_place(paths->table, paths->capacity, key.hash) = path;
}

static ALWAYS_INLINE bool is_built_of(const AccessPath *path, const AccessPath *parent, PathKey key,
                                      const AccessPath *operand)
{
    return path->hash == key.hash && path->parent == parent && path->operand == operand && path->kind == key.kind;
}

static NEVER_INLINE AccessPath *intern_long(AccessPaths *paths, AccessPath *parent, AccessPathKind kind, Str name,
                                            AccessPath *operand)
{
    PathKey key = {hash_of(parent, kind, hash_bytes(name), operand), kind};
    AccessPath *held;
    for (uint32_t at = key.hash; (held = paths->table[at & (paths->capacity - 1)]); at++) {
        if (is_built_of(held, parent, key, operand) && str_equal(held->name, name)) return held;
    }
    return add(paths, parent, key, name, operand);
}

static ALWAYS_INLINE AccessPath *intern(AccessPaths *paths, AccessPath *parent, AccessPathKind kind, Str name,
                                        AccessPath *operand)
{
    if (UNLIKELY(name.length > STR_ENDS_BYTES)) return intern_long(paths, parent, kind, name, operand);
    StrEnds ends = str_ends(name);
    PathKey key = {hash_of(parent, kind, ends.head * UINT64_C(0xC2B2AE3D27D4EB4F) + ends.tail, operand), kind};
    AccessPath *held;
    for (uint32_t at = key.hash; (held = paths->table[at & (paths->capacity - 1)]); at++) {
        if (is_built_of(held, parent, key, operand) && held->ends.head == ends.head && held->ends.tail == ends.tail &&
            held->name.length == name.length) {
            return held;
        }
    }
    return add(paths, parent, key, name, operand);
}

AccessPaths access_paths_open(Arena *arena, size_t bytes)
{
    uint32_t capacity = SMALLEST_CAPACITY;
    while (capacity < bytes / BYTES_PER_PLACE && capacity < LARGEST_FIRST_CAPACITY) capacity *= 2;
    return (AccessPaths){arena, arena_new_array(arena, AccessPath *, capacity), .capacity = capacity};
}

AccessPath *access_path_root(AccessPaths *paths, AccessPathKind kind, Str name)
{
    return intern(paths, NULL, kind, name, NULL);
}

AccessPath *access_path_below(AccessPaths *paths, AccessPath *parent, AccessPathKind kind, Str name,
                              AccessPath *operand)
{
    return parent ? intern(paths, parent, kind, name, operand) : NULL;
}

static bool can_change(const AccessPath *path)
{
    return path->kind != PATH_CONSTANT && (path->kind != PATH_CALL || path->parent);
}

static bool has_room_in_parts(const AccessPath *part)
{
    for (; part; part = part->parent) {
        if (part->dependents.count >= MOST_DEPENDENTS || !has_room_in_parts(part->operand)) return false;
    }
    return true;
}

static void register_with_parts(AccessPaths *paths, AccessPath *path, AccessPath *part)
{
    for (; part; part = part->parent) {
        bool is_listed = part->dependents.count && vec_last(&part->dependents) == path;
        if (can_change(part) && !is_listed) vec_push(paths->arena, &part->dependents, path);
        part->reach |= path->bit;
        if (part->operand) register_with_parts(paths, path, part->operand);
    }
}

bool access_path_admit(AccessPaths *paths, AccessPath *path)
{
    if (path->slot || path->is_untracked) return path->slot;
    bool is_operator = path->kind == PATH_OPERATOR;
    if (paths->slots.count == MOST_SLOTS || (is_operator && path->parent->operator_count == MOST_OPERATORS) ||
        !has_room_in_parts(path->parent) || !has_room_in_parts(path->operand)) {
        path->is_untracked = path->is_past_limit = true;
        return false;
    }
    if (is_operator) path->parent->operator_count++;
    path->bit = UINT64_C(1) << paths->slots.count % 64;
    path->reach |= path->bit;
    register_with_parts(paths, path, path->parent);
    register_with_parts(paths, path, path->operand);
    vec_push(paths->arena, &paths->slots, path);
    path->slot = paths->slots.count;
    return true;
}

bool access_path_involves(const AccessPath *path, const AccessPath *part)
{
    for (; path; path = path->parent) {
        if (path == part || (path->operand && access_path_involves(path->operand, part))) return true;
    }
    return false;
}

bool access_path_is_below(const AccessPath *path, const AccessPath *ancestor)
{
    do path = path->parent;
    while (path && path != ancestor);
    return path;
}

ValueSet access_path_constant_bit(AccessPaths *paths, AccessPath *constant)
{
    if (constant->constant) return constant->constant;
    ValueSet next = paths->given_bits + VALUE_FIRST_CONSTANT;
    if (!next) return VALUES_ORDINARY;
    paths->given_bits |= next;
    vec_push(paths->arena, &paths->constants, constant);
    return constant->constant = next;
}
