// The things that null flow keeps facts about: `$a`, `$this->b->c`, `$a['k']`, `$a->get($k)`, `$n > 3`.
// Each is made once for each function, so equal expressions give one pointer.
#pragma once

#include "base/vec.h"
#include "check/flow/value.h"

typedef enum __attribute__((packed)) {
    PLACE_VARIABLE,
    PLACE_CONSTANT, // a key or an argument that never changes
    PLACE_CLASS,    // the parent of static members
    PLACE_PROPERTY,
    PLACE_ELEMENT,  // `parent[operand]`
    PLACE_CALL,     // a method of `parent`, or a function
    PLACE_ARGUMENT, // the call `parent`, with `operand` as one more argument
    PLACE_OPERATOR, // `parent name operand`
} PlaceKind;

typedef struct Place Place;
struct Place {
    Place *parent, *operand;
    Str name;
    uint32_t hash;
    uint32_t last_use; // the offset after which the function never names it
    uint32_t slot;     // where states keep its value, from 1; 0 until one does
    PlaceKind kind;
    uint8_t weight;          // how many places it is built of
    bool is_untracked;       // a limit or a reference hides its changes, so it is never reported
    bool is_shared;          // a variable that other code can write
    bool is_aliased;         // some variable's `alias`
    Shades constant;         // the shade given to a PLACE_CONSTANT, or those given to the cases of a PLACE_CLASS
    const Value *usual;      // what a member holds by its declaration
    const Origin *reported;  // the last of its nulls that got a finding
    Place *alias;            // the variable that this one is another name for
    Vec(Place *) dependents; // those built of it that have a slot
};

typedef struct {
    Arena *arena;
    Place **table;
    uint32_t count, capacity;
    Vec(Place *) slots;
    Shades given_shades;
} Places;

Place *place_root(Places *places, PlaceKind kind, Str name);
// NULL if `parent` is, or if the result would be too long to follow.
Place *place_below(Places *places, Place *parent, PlaceKind kind, Str name, Place *operand);
// Gives the place a slot if it has none. False, and the place is untracked, if a limit leaves no room for it.
bool place_admit(Places *places, Place *place);

// Whether `place` is `part`, or is built of it.
bool place_involves(const Place *place, const Place *part);
// Whether `place` is reached by going on from `ancestor`.
bool place_is_below(const Place *place, const Place *ancestor);
// A shade that stands for this truthy constant alone; SHADES_ORDINARY once they have run out.
Shades place_constant_shade(Places *places, Place *constant);
