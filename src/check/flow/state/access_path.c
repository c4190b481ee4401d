#include "check/flow/state/access_path.h"

#include "base/map.h"
#include "syntax/tree.h"

// A write visits each dependent of what it writes, so these two bound its cost.
enum { MOST_WEIGHT = 24, MOST_DEPENDENTS = 256, FIRST_CAPACITY = 64 };

// Each case of a `switch` is a comparison of its subject, which every call in every case would have to forget. They
// would also leave no room for the members, which can be null.
enum { MOST_OPERATORS = 32 };

// This bounds the depth of a state's slot map, and so the cost of each write.
enum { MOST_SLOTS = 32768 };

// Nearly every name is short, and is hashed for each mention.
static uint32_t hash_name(Str name)
{
    uint64_t word = 0;
    uint32_t first, last;
    if (name.length > sizeof word) return (uint32_t)hash_bytes(name);
    if (name.length >= sizeof first) {
        memcpy(&first, name.bytes, sizeof first);
        memcpy(&last, name.bytes + name.length - sizeof last, sizeof last);
        word = (uint64_t)first << 32 | last;
    } else {
        for (size_t i = 0; i < name.length; i++) word = word << 8 | (unsigned char)name.bytes[i];
    }
    word = (word ^ word >> 29 ^ name.length) * UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)(word >> 32);
}

static uint32_t hash_of(const AccessPath *parent, AccessPathKind kind, Str name, const AccessPath *operand)
{
    uint32_t hash = name.length ? hash_name(name) + kind : kind;
    if (parent) hash += parent->hash * 0x9E3779B1u;
    if (operand) hash += operand->hash * 0x85EBCA6Bu;
    return hash ^ hash >> 15;
}

static void grow(AccessPaths *paths)
{
    uint32_t capacity = paths->capacity ? paths->capacity * 4 : FIRST_CAPACITY;
    AccessPath **table = arena_new_array(paths->arena, AccessPath *, capacity);
    for (uint32_t i = 0; i < paths->capacity; i++) {
        AccessPath *path = paths->table[i];
        if (!path) continue;
        uint32_t at = path->hash;
        while (table[at & (capacity - 1)]) at++;
        table[at & (capacity - 1)] = path;
    }
    paths->table = table;
    paths->capacity = capacity;
}

static bool is_predefined(Str name)
{
    if (name.length && (name.bytes[0] == '_' || name.bytes[0] == 'G')) return name_is_superglobal(name);
    return str_is(name, "this") || str_is(name, "http_response_header") || str_is(name, "php_errormsg");
}

static AccessPath *intern(AccessPaths *paths, AccessPath *parent, AccessPathKind kind, Str name, AccessPath *operand,
                          unsigned weight)
{
    if (UNLIKELY(paths->count * 2 >= paths->capacity)) grow(paths);
    uint32_t hash = hash_of(parent, kind, name, operand), mask = paths->capacity - 1, at = hash & mask;
    for (AccessPath *held; (held = paths->table[at]); at = (at + 1) & mask) {
        if (held->hash == hash && held->parent == parent && held->operand == operand && held->kind == kind &&
            str_equal(held->name, name)) {
            return held;
        }
    }
    AccessPath *path = arena_alloc(paths->arena, sizeof *path);
    uint32_t last_use = parent ? parent->last_use : UINT32_MAX;
    if (operand && operand->last_use < last_use) last_use = operand->last_use;
    *path = (AccessPath){parent, operand, name, hash, last_use, .kind = kind, .weight = (uint8_t)weight};
    if (kind == PATH_VARIABLE) path->is_predefined = is_predefined(name);
    paths->count++;
    return paths->table[at] = path;
}

AccessPath *access_path_root(AccessPaths *paths, AccessPathKind kind, Str name)
{
    return intern(paths, NULL, kind, name, NULL, 1);
}

AccessPath *access_path_below(AccessPaths *paths, AccessPath *parent, AccessPathKind kind, Str name,
                              AccessPath *operand)
{
    if (!parent) return NULL;
    unsigned weight = 1u + parent->weight + (operand ? operand->weight : 0);
    return weight > MOST_WEIGHT ? NULL : intern(paths, parent, kind, name, operand, weight);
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
        register_with_parts(paths, path, part->operand);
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
