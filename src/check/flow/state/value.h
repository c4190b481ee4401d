// What null flow believes about one value. flow.h shows the lattice.
#pragma once

#include "check/flow/state/origin.h"

// The values that tests tell apart, as a set. A type says which members a value has; this says which branch it takes.
typedef uint32_t ValueSet;

#define VALUE_NULL 0x1u          // a null that there is evidence of: the only one that is reported
#define VALUE_POSSIBLE_NULL 0x2u // a null that nothing rules out or points to: an unknown value, a missing key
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

// While a body is summarised, this many of its parameters stand for whatever is passed.
enum {
    MOST_TRACKED_PARAMETERS = 12,
    ARGUMENT_THIS = 15,
    NULL_ARGUMENTS_ANY = (1 << MOST_TRACKED_PARAMETERS) - 1,
    NULL_ARGUMENTS_OTHER = 1 << MOST_TRACKED_PARAMETERS,
    MOST_CLOSURES = (1 << 14) - 1,
};

// A zeroed Value is not valid: start from value_of or value_unknown. value_is_valid states the invariants.
typedef struct {
    Type type;
    const Origin *origin;
    ValueSet values;
    unsigned closure : 14; // which of the function's closures it is, from 1
    unsigned argument : 4; // the parameter, from 1, whose argument it is on every path; or ARGUMENT_THIS
    // A bit for each parameter whose null argument would make it null. If there is one, NULL_ARGUMENTS_OTHER says that
    // its VALUE_POSSIBLE_NULL has some other reason too.
    unsigned null_arguments : MOST_TRACKED_PARAMETERS + 1;
    unsigned was_reported : 1; // its null was, on the way here
} Value;

static inline bool value_is_valid(const Value *value)
{
    bool has_null = value->values & VALUE_NULL;
    return has_null == (value->origin != NULL) && (!value->null_arguments || value->values & VALUE_POSSIBLE_NULL);
}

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

// Whether its null was written in this function, or is that of a variable that was not set.
static inline bool value_has_literal_null(const Value *value)
{
    return value_may_be_null(value) && origin_root(value->origin)->kind <= ORIGIN_UNSET;
}

// Whether no declared type shows its null. Such a null is reported only where it does harm, and not where a doc comment
// alone refuses it.
static inline bool value_null_is_inferred(const Value *value)
{
    const Origin *root = origin_root(value->origin);
    return root->is_inferred || (root->kind == ORIGIN_LITERAL && value->type.kinds & TYPE_MIXED);
}

// Whether it may be null for a reason of which nothing is known.
static inline bool value_has_unknown_null(const Value *value)
{
    return value->values & VALUE_POSSIBLE_NULL &&
           (!value->null_arguments || value->null_arguments & NULL_ARGUMENTS_OTHER);
}

static inline Value value_with_unknown_null(Value value)
{
    value.values |= VALUE_POSSIBLE_NULL;
    if (value.null_arguments) value.null_arguments |= NULL_ARGUMENTS_OTHER;
    return value;
}

static const Value UNKNOWN_VALUE = {.values = VALUES_UNKNOWN};

static inline Value value_unknown(void)
{
    return (Value){.values = VALUES_UNKNOWN};
}

// Of an expression that gives no value. It adds nothing to the type that another path gives.
static inline Value value_undefined(void)
{
    return (Value){.type = type_of(TYPE_NEVER), .values = VALUE_POSSIBLE_NULL};
}

static inline ValueSet values_of_kinds(unsigned kinds)
{
    ValueSet values = kinds & ~(TYPE_NULL | TYPE_BOOL) ? VALUES_ORDINARY : 0;
    values |= kinds & TYPE_NULL ? VALUE_NULL : 0;
    values |= kinds & TYPE_FALSE ? VALUE_FALSE : 0;
    values |= kinds & TYPE_TRUE ? VALUE_TRUE : 0;
    values |= kinds & TYPE_INT ? VALUE_ZERO : 0;
    values |= kinds & (TYPE_FLOAT | TYPE_STRING) ? VALUE_OTHER_FALSY : 0;
    values |= kinds & TYPE_STRING ? VALUE_EMPTY_STRING : 0;
    return values | (kinds & (TYPE_ARRAY | TYPE_ITERABLE) ? VALUE_EMPTY_ARRAY : 0);
}

// If it may be null, the caller sets its origin.
static ALWAYS_INLINE Value value_of(Type type)
{
    if (!type.kinds || type.kinds & (TYPE_MIXED | TYPE_VOID | TYPE_NEVER | TYPE_OPEN)) return value_unknown();
    ValueSet values = values_of_kinds(type.kinds);
    // Only `values` follows what the code then does to the array.
    if (type.flags & TYPE_NON_EMPTY) values &= ~VALUE_EMPTY_ARRAY;
    type.flags &= (uint16_t)~TYPE_NON_EMPTY;
    return (Value){.type = type, .values = values};
}

// Its type for a callee's conditions and templates, which says whether an array is known not to be empty.
static inline Type value_passed_type(const Value *value)
{
    Type type = value->type;
    if (type.kinds & TYPE_ARRAY && !(value->values & VALUE_EMPTY_ARRAY)) type.flags |= TYPE_NON_EMPTY;
    return type;
}

// The result of an operator or a literal.
static ALWAYS_INLINE Value value_computed(unsigned kinds)
{
    return (Value){.type = type_of(kinds), .values = values_of_kinds(kinds)};
}

// What is left after a test. `values` must overlap the value's own.
Value value_narrowed(Value value, ValueSet values);
// The same, in place.
void narrow_value(Value *value, ValueSet values);
// The same value, with its null no longer to be reported.
Value value_silenced(Value value);
// What still holds after code that cannot be followed may have changed it.
Value value_widened(Value value);

// Without the keys of an array shape.
static inline Type type_shapeless(Type type)
{
    bool has_shape = type.kinds & TYPE_ARRAY && type.part_count && type_part(type, PART_SHAPE);
    return has_shape ? (Type){.kinds = type.kinds, .flags = type.flags} : type;
}

static inline Value value_shapeless(Value value)
{
    value.type = type_shapeless(value.type);
    return value;
}

// `array{A, null}|array{null, B}`, in which the keys depend on each other.
bool has_several_shapes(Type type);

// Either of the two. New types go in `arena`.
Value value_join(Arena *arena, const Value *a, const Value *b);
// Origins aside.
bool value_equal(const Value *a, const Value *b);
