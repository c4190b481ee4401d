// What null flow believes about one value, and where its null came from.
#pragma once

#include "index/declarations.h"

// The values that tests tell apart, as a set. Types say what a value's members are; values say which way a test goes.
typedef uint32_t ValueSet;

#define VALUE_NULL 0x1u          // a null that is written or declared: the only one that is reported
#define VALUE_POSSIBLE_NULL 0x2u // a null that nothing rules out: an unknown value, a missing key, an unset variable
#define VALUE_FALSE 0x4u
#define VALUE_ZERO 0x8u
#define VALUE_EMPTY_STRING 0x10u
#define VALUE_EMPTY_ARRAY 0x20u
#define VALUE_OTHER_FALSY 0x40u
#define VALUE_TRUE 0x80u
#define VALUE_OTHER_TRUTHY 0x100u
#define VALUE_FIRST_CONSTANT 0x200u // this and the higher bits go to the literals and enum cases of one function

#define VALUES_NULL (VALUE_NULL | VALUE_POSSIBLE_NULL)
#define VALUES_NOT_NULL (~VALUES_NULL)
#define VALUES_FALSY (VALUE_TRUE - 1)
#define VALUES_TRUTHY (~VALUES_FALSY)
#define VALUES_ORDINARY (VALUES_TRUTHY & ~VALUE_TRUE)
#define VALUES_UNKNOWN (~VALUE_NULL)

typedef enum __attribute__((packed)) {
    ORIGIN_LITERAL,
    ORIGIN_PARAMETER,
    ORIGIN_RESULT,
    ORIGIN_PROPERTY,
    ORIGIN_DOC,       // @var or @param-out
    ORIGIN_REFERENCE, // a function that sets its reference parameter to null
    ORIGIN_ELEMENT,   // of an array or iterable
                      // These pass on the null of their `cause`.
    ORIGIN_SHORT_CIRCUIT,
    ORIGIN_ASSIGNMENT,
} OriginKind;

typedef struct Origin Origin;
struct Origin {
    OriginKind kind;
    Span span;
    const char *path; // NULL for this file
    Str name;
    Type type;
    const Origin *cause; // has no cause of its own
    const NullHint *hint;
};

// A zeroed Value is not valid: start from value_of or value_unknown.
typedef struct {
    Type type;            // has TYPE_NULL just when `values` has VALUE_NULL; TYPE_PROVEN vouches for its classes
    const Origin *origin; // set just when it has VALUE_NULL
    ValueSet values;
    uint16_t closure;  // which of the function's closures it is, from 1
    bool was_reported; // its null was, on the way here
    bool is_proven;    // PHP itself, or a test of a local variable, guarantees that it is not null
} Value;

static inline bool value_may_be_null(const Value *value)
{
    return value->values & VALUE_NULL;
}

static inline bool value_is_null(const Value *value)
{
    return value_may_be_null(value) && !(value->values & VALUES_NOT_NULL);
}

static inline bool value_has_type(const Value *value)
{
    return value->type.kinds && !(value->type.kinds & (TYPE_MIXED | TYPE_NEVER));
}

static inline const Origin *origin_root(const Origin *origin)
{
    return origin->cause ? origin->cause : origin;
}

static inline bool value_has_literal_null(const Value *value)
{
    return value_may_be_null(value) && origin_root(value->origin)->kind == ORIGIN_LITERAL;
}

static inline Value value_unknown(void)
{
    return (Value){.values = VALUES_UNKNOWN};
}

// With nothing to vouch for its classes.
static inline Value value_unvouched(Value value)
{
    value.type.flags &= (uint16_t)~TYPE_PROVEN;
    return value;
}

static inline Value value_unproven(Value value)
{
    value.is_proven = false;
    return value_unvouched(value);
}

// Of a variable that was never assigned. It adds nothing to the type that another path gives the variable.
static inline Value value_undefined(void)
{
    return (Value){.type = type_of(TYPE_NEVER), .values = VALUE_POSSIBLE_NULL};
}

ValueSet values_of_kinds(unsigned kinds);
// If it may be null, the caller sets its origin.
Value value_of(Type type);
// Its type for a callee's conditions and templates, which says whether an array is known not to be empty.
Type value_passed_type(const Value *value);
// The result of an operator or a literal.
Value value_computed(unsigned kinds);

// What is left after a test. `values` must overlap the value's own.
Value value_narrowed(Value value, ValueSet values);
// The same value, with its null no longer to be reported.
Value value_silenced(Value value);
// What still holds after code that cannot be followed may have changed it.
Value value_widened(Value value);
// Without the keys of an array shape.
Value value_shapeless(Value value);

// In `array{A, null}|array{null, B}` the keys depend on each other, which is not followed.
bool has_several_shapes(Type type);

// Either of the two. New types go in `arena`.
Value value_join(Arena *arena, const Value *a, const Value *b);
// Origins aside.
bool value_equal(const Value *a, const Value *b);
