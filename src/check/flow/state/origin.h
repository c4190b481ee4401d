// Where a null comes from, and the way that it takes.
#pragma once

#include "index/declarations.h"
#include "syntax/node.h"

typedef enum __attribute__((packed)) {
    // The code itself gives null.
    ORIGIN_LITERAL,
    ORIGIN_UNSET,      // a variable that some path never sets; with a type, one that `unset` removes
    ORIGIN_NO_VALUE,   // a bare `return`, or the end of a body
    ORIGIN_DEFAULT,    // the `= null` of a parameter
    ORIGIN_UNFILLED,   // a property that starts as null, and that the constructor does not fill
    ORIGIN_UNWRITTEN,  // a property that nothing writes
    ORIGIN_UNDECLARED, // a property that no class declares
    ORIGIN_TEST,       // the author's own test for null, of a value with no type
    // A declaration allows null, or what lies `behind` it gives one.
    ORIGIN_PARAMETER,
    ORIGIN_RESULT,
    ORIGIN_PROPERTY,
    ORIGIN_DOC,       // @var or @param-out
    ORIGIN_REFERENCE, // a function that sets its reference parameter to null
    ORIGIN_ELEMENT,   // of an array or iterable
    // These pass on the null of their `cause`.
    ORIGIN_SHORT_CIRCUIT,
    ORIGIN_ASSIGNMENT,
    ORIGIN_CALL, // it gives null since its argument is null
} OriginKind;

typedef struct Origin Origin;
struct Origin {
    OriginKind kind;
    bool is_inferred;    // no declared type shows this null
    bool is_builtin;     // it has no declaration to point at, so `span` is that of the call
    bool is_by_key;      // the call has a string among its arguments
    bool is_fixed;       // the call asks the same each time
    bool is_getter;      // the call asks only for the state of its object
    bool is_search;      // the call ends a query that narrows an object's relation
    bool is_last_resort; // the function gives this null only if nothing else applies
    bool is_kept;        // it belongs to a summary
    uint8_t depth;       // how many origins lie behind it
    Span span;
    const char *path; // NULL for this file
    Str name;
    const Class *owner; // of a method or a property, if that is known
    Type type;
    const Origin *cause;  // in the same function; it has no cause of its own
    const Origin *behind; // inside the callee, or where the property is written; it has no cause either
    const NullHint *hint;
    const Node *look_up; // a call whose arguments may say more than `hint`; see weigh_look_up
};

// Where the null enters this function.
static inline const Origin *origin_root(const Origin *origin)
{
    return origin->cause ? origin->cause : origin;
}

// Where the null starts, in whatever function.
static inline const Origin *origin_source(const Origin *origin)
{
    for (origin = origin_root(origin); origin->behind;) origin = origin->behind;
    return origin;
}

// Whether it lies in a callee's body, and has no name by which the other functions that reach it could be found.
static inline bool origin_is_hidden(const Origin *root)
{
    return root->is_kept && (root->kind <= ORIGIN_TEST || root->kind == ORIGIN_ELEMENT) && root->kind != ORIGIN_DEFAULT;
}

// Whether the code gives this null, rather than a declaration allowing it.
static inline bool origin_is_written(const Origin *origin)
{
    return origin_source(origin)->kind <= ORIGIN_TEST;
}
