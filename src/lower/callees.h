// What one file can tell about references in a call. PHP passes a call's result to a by-reference parameter with a
// notice, but refuses a ternary, so a guard in that place must know.
#pragma once

#include "syntax/tree.h"

typedef enum { PASSED_UNKNOWN, PASSED_BY_VALUE, PASSED_BY_REFERENCE } Passing;

typedef struct DeclaredCallee DeclaredCallee;

// Starts as `{.tree = tree}`; the file's functions are listed at the first question.
typedef struct {
    const Tree *tree;
    Vec(DeclaredCallee) declared;
    bool is_known;
    bool renames_functions; // by a namespace or by `use function`
} Callees;

Passing argument_passing(Callees *callees, const Node *argument);
// How `call` hands back its result, if the file declares a function or method of that name.
Passing result_passing(Callees *callees, const Node *call);
// The full name of the function that `call` names, with no leading backslash; empty where a namespace decides.
Str call_function_name(Callees *callees, const Node *call);
