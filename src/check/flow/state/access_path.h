// The things that null flow keeps facts about: `$a`, `$this->b->c`, `$a['k']`, `$a->get($k)`, `$n > 3`.
// Each is made once for each function, so equal expressions give one pointer.
#pragma once

#include "base/vec.h"
#include "check/flow/state/value.h"

typedef enum __attribute__((packed)) {
    PATH_VARIABLE,
    PATH_CONSTANT, // a key or an argument that never changes
    PATH_CLASS,    // the parent of static members
    PATH_PROPERTY,
    PATH_ELEMENT,  // `parent[operand]`
    PATH_CALL,     // a method of `parent`, or a function
    PATH_ARGUMENT, // the call `parent`, with `operand` as one more argument
    PATH_OPERATOR, // `parent name operand`
} AccessPathKind;

typedef struct AccessPath AccessPath;
struct AccessPath {
    AccessPath *parent, *operand;
    Str name;
    StrEnds ends;        // of the name
    uint64_t bit, reach; // a bit by its slot, and that with those of its dependents
    uint32_t hash;
    uint32_t last_use; // the offset after which the function never names it
    uint32_t slot;     // where states keep its value, from 1; 0 until one does
    AccessPathKind kind;
    uint8_t weight;               // how many paths it is built of
    uint8_t operator_count;       // of the PATH_OPERATORs with a slot whose parent it is
    bool is_untracked;            // a limit or a reference hides its changes, so it is never reported
    bool is_past_limit;           // it is a limit that does
    bool is_shared;               // a variable that other code can write
    bool is_aliased;              // some variable's `alias`
    bool is_predefined;           // a variable that PHP sets, such as `$this` and `$_GET`
    bool is_written;              // by this function, anywhere so far
    bool is_assigned;             // a variable that stands before `=` somewhere in the function
    bool is_tested_first;         // a condition read it before anything wrote it
    Span first_write;             // of a variable
    uint32_t first_use;           // this and the next three are for statements/liveness.c
    Span defined_in;              // the code that always follows a write in a loop
    uint32_t null_read_at;        // the last read in a loop that may have found it not set
    uint32_t read_at, read_from;  // the last read in a loop, and the earliest write that such a read may see
    Origin *unset;                // see unset_value
    ValueSet constant;            // the bit given to a PATH_CONSTANT, or those given to the cases of a PATH_CLASS
    const Value *declared_as;     // what a member holds by its declaration
    const Origin *reported;       // the last of its nulls that got a finding
    AccessPath *alias;            // the variable that this one is another name for
    Vec(AccessPath *) dependents; // those built of it that have a slot
};

typedef struct {
    Arena *arena;
    AccessPath **table;
    uint32_t count, capacity;
    Vec(AccessPath *) slots;
    ValueSet given_bits;
    Vec(const AccessPath *) constants; // those that were given a bit, from VALUE_FIRST_CONSTANT on
} AccessPaths;

// For code of so many bytes.
AccessPaths access_paths_open(Arena *arena, size_t bytes);
AccessPath *access_path_root(AccessPaths *paths, AccessPathKind kind, Str name);
// NULL if `parent` is, or if the result would be too long to follow.
AccessPath *access_path_below(AccessPaths *paths, AccessPath *parent, AccessPathKind kind, Str name,
                              AccessPath *operand);
// Gives the path a slot if it has none. False, and the path is untracked, if a limit leaves no room for it.
bool access_path_admit(AccessPaths *paths, AccessPath *path);

// Whether `path` is `part`, or is built of it.
bool access_path_involves(const AccessPath *path, const AccessPath *part);
// Whether `path` is reached by going on from `ancestor`.
bool access_path_is_below(const AccessPath *path, const AccessPath *ancestor);
// A bit that stands for this truthy constant alone; VALUES_ORDINARY once they have run out.
ValueSet access_path_constant_bit(AccessPaths *paths, AccessPath *constant);
