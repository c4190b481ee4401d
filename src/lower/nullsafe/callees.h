// What one file can tell about references in a call. PHP passes a call's result to a by-reference parameter with a
// notice, but refuses a ternary, so a guard in that place must know.
#pragma once

#include "base/map.h"
#include "lower/function_names.h"

typedef enum {
    PASSED_UNKNOWN,
    PASSED_BY_VALUE,
    PASSED_BY_REFERENCE,
    PASSED_PERHAPS_BY_REFERENCE, // by something in this file that may be the callee
} Passing;

static inline bool suggests_reference(Passing passing)
{
    return passing == PASSED_BY_REFERENCE || passing == PASSED_PERHAPS_BY_REFERENCE;
}

// Starts as `{.names.tree = tree}`; the file's functions are listed at the first question.
typedef struct {
    FunctionNames names;
    Map functions, methods;
    bool is_listed;
} Callees;

Passing argument_passing(Callees *callees, const Node *argument);
// How `call` hands back its result, going by the file's functions or methods of that name.
Passing result_passing(Callees *callees, const Node *call);
