// What is known of a value. A Type is two words, passed by value; adding or removing null allocates nothing.
// A zeroed Type is unknown. Types name classes and do not point into other files, so one file can be replaced alone.
#pragma once

#include "base/str.h"

#include <stdint.h>

typedef struct Class Class;
typedef struct TypePart TypePart;

// The kinds of value in a union.
enum {
    TYPE_NULL = 1 << 0,
    TYPE_FALSE = 1 << 1,
    TYPE_TRUE = 1 << 2,
    TYPE_INT = 1 << 3,
    TYPE_FLOAT = 1 << 4,
    TYPE_STRING = 1 << 5,
    TYPE_ARRAY = 1 << 6,
    TYPE_OBJECT = 1 << 7,
    TYPE_CALLABLE = 1 << 8,
    TYPE_ITERABLE = 1 << 9,
    TYPE_RESOURCE = 1 << 10,
    TYPE_VOID = 1 << 11,  // counts as unknown, not as null
    TYPE_NEVER = 1 << 12, // no value at all; it vanishes from a union
    TYPE_MIXED = 1 << 13, // anything, or something not understood; with TYPE_NULL, that or a null that is declared
    TYPE_OPEN = 1 << 14,  // a template, condition or alias is still to be resolved; a Resolver never gives one out
    TYPE_BOOL = TYPE_FALSE | TYPE_TRUE,
    TYPE_SCALAR = TYPE_BOOL | TYPE_INT | TYPE_FLOAT | TYPE_STRING,
};

enum {
    // PHP itself enforces the nullability. Without it, a doc comment or a built-in's usual behaviour is the only
    // source.
    TYPE_PROVEN = 1 << 0,
    TYPE_INTERSECTION = 1 << 1, // the object is of all its classes at once
    TYPE_REFINED = 1 << 2,      // narrower than its kinds say, as `'a'` and `positive-int` are
    TYPE_DEPENDENT = 1 << 3,    // something in it, at any depth, is for a Resolver to fill in
    TYPE_EXACT = 1 << 4,        // of its class and no subclass, as after `new Foo` or in `Foo::bar()`
    TYPE_NON_EMPTY = 1 << 5,    // if it is an array, it has an element; see type_of_truthy too
    TYPE_NON_ZERO = 1 << 6,     // of a constant: its value is a number other than zero
    // The higher bits count the literals and constants of a doc type that lists nothing else, as `'up'|'down'` does.
    // With all of them set, their number is not known, as for `Order::STATE_*`.
    TYPE_ONE_LITERAL = 1 << 8,
    TYPE_LITERALS = 0xFF * TYPE_ONE_LITERAL,
};

typedef struct {
    uint16_t kinds, flags;
    uint32_t part_count;
    const TypePart *parts; // detail on some of the kinds
} Type;

typedef enum __attribute__((packed)) {
    PART_CLASS,        // `name<arguments>`; also `self` and `parent`
    PART_ELEMENTS,     // of an array or iterable: the key, then the value
    PART_SHAPE,        // an argument for each of `keys`
    PART_CALLABLE,     // the result, then the parameters
    PART_CLASS_STRING, // the class
    // A Resolver gives out none of the rest.
    PART_STATIC,   // `static` or `$this`
    PART_DOUBTFUL, // a word in a doc comment that is a class only if one of this name exists
    // These make a type TYPE_OPEN.
    PART_CLASS_TEMPLATE,    // template `position` of the class that declares the member; the bound
    PART_FUNCTION_TEMPLATE, // template `position` of the function; the bound
    PART_CONDITION,         // the subject, what it is tested for, then, otherwise
    PART_ARGUMENT,          // a condition's subject: what is passed for parameter `position`
    PART_ARGUMENT_COUNT,    // a condition's subject: whether exactly `position` arguments are passed
    PART_ALIAS,             // the alias `name`; the class that declares it
} PartForm;

typedef struct {
    Str name; // an integer key is in decimal
    bool is_optional;
} ShapeKey;

struct TypePart {
    PartForm form;
    uint16_t position;
    uint32_t argument_count;
    Str name; // of a class: fully qualified, with no leading backslash
    const Type *arguments;
    union {
        const Class *declaration; // for a class that is known without its name, or NULL
        const ShapeKey *keys;
    };
};

typedef struct {
    const Type *items;
    uint32_t count;
} TypeList;

// A union with more parts than this keeps only its kinds.
enum { TYPE_MOST_PARTS = 8 };

typedef enum { NULLABILITY_UNKNOWN, NULLABILITY_NON_NULL, NULLABILITY_MAYBE_NULL, NULLABILITY_NULL } Nullability;

#define type_each_part(part, type) \
    for (const TypePart *part = (type).parts; part && part < (type).parts + (type).part_count; part++)

static inline Type type_of(unsigned kinds)
{
    return (Type){.kinds = (uint16_t)kinds};
}

static inline Type type_proven(unsigned kinds)
{
    return (Type){.kinds = (uint16_t)kinds, .flags = TYPE_PROVEN};
}

// What a condition or an assertion tests for with `non-empty-mixed`. No value has this type.
static inline Type type_of_truthy(void)
{
    return (Type){.kinds = TYPE_MIXED, .flags = TYPE_NON_EMPTY};
}

static inline bool type_is_truthy(Type type)
{
    return type.kinds == TYPE_MIXED && type.flags & TYPE_NON_EMPTY;
}

// The template, condition or alias that is the whole of a type, or NULL.
static inline const TypePart *type_sole_part(Type type)
{
    return type.kinds == TYPE_OPEN && type.part_count == 1 ? type.parts : NULL;
}

static inline Nullability type_nullability(Type type)
{
    if (type.kinds & TYPE_NULL) return type.kinds == TYPE_NULL ? NULLABILITY_NULL : NULLABILITY_MAYBE_NULL;
    return !type.kinds || type.kinds & (TYPE_MIXED | TYPE_VOID | TYPE_OPEN) ? NULLABILITY_UNKNOWN
                                                                            : NULLABILITY_NON_NULL;
}

// Whether a parameter, property or result of this type must not be null.
static inline bool type_refuses_null(Type type)
{
    return type_nullability(type) == NULLABILITY_NON_NULL;
}

// Whether the two are one, with the same parts in memory. Types that are not may still be equal.
static inline bool type_is_same(Type a, Type b)
{
    return a.kinds == b.kinds && a.flags == b.flags && a.part_count == b.part_count && a.parts == b.parts;
}

// Whether every value is of one of `kinds`.
static inline bool type_is_within(Type type, unsigned kinds)
{
    return type.kinds && !(type.kinds & ~kinds);
}

static inline Type type_with_null(Type type)
{
    type.kinds = (uint16_t)((type.kinds ? type.kinds & ~TYPE_NEVER : TYPE_MIXED) | TYPE_NULL);
    return type;
}

// Null alone becomes `never`. What was unknown stays so.
static inline Type type_without_null(Type type)
{
    type.kinds = type.kinds == TYPE_NULL ? TYPE_NEVER : (uint16_t)(type.kinds & ~TYPE_NULL);
    return type;
}

// An instance of the class with this fully qualified name, which is borrowed.
Type type_of_class(Arena *arena, Str name);
// An instance of this very declaration, which may be anonymous or share its name.
Type type_of_instance(Arena *arena, const Class *declaration);
// `Foo::class`, given the type of an instance.
Type type_of_class_string(Arena *arena, Type instance);
// `array<key, value>`.
Type type_of_array(Arena *arena, Type key, Type value);
// `array{key: value}`. Both lists are borrowed.
Type type_of_shape(Arena *arena, const ShapeKey *keys, const Type *values, uint32_t count);
// A Closure that gives `result`.
Type type_of_closure(Arena *arena, Type result);
// One part, with copies of it and of its arguments.
Type type_of_part(Arena *arena, unsigned kinds, TypePart part);

// Either of the two; proven if both are. It allocates only when each has a part that the other lacks.
Type type_union(Arena *arena, Type a, Type b);
// What remains of `type` if it is of one of `kinds`; `never` if nothing does.
Type type_narrowed(Arena *arena, Type type, unsigned kinds);
// A native type with the detail that a doc comment adds. What PHP enforces wins where they disagree, on null above all.
Type type_refined(Arena *arena, Type native, Type documented);
// Types too large to compare in bounded time count as different.
bool type_equal(Type a, Type b);
// How many parts a type has at all depths, counted no further than `limit`.
uint32_t type_weight(Type type, uint32_t limit);
// The first part of this form, or NULL.
const TypePart *type_part(Type type, PartForm form);
// What calling a callable or Closure gives.
Type type_call_result(Type callable);
// The instance that a class-string names.
Type type_named_class(Type class_string);
// For messages: `?Order`, `int|string|null`. Classes lose their namespaces.
const char *type_spelling(Arena *arena, Type type);
// A name without its namespace.
Str type_short_name(Str name);
