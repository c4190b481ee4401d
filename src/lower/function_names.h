// Which function a call names, by the file's namespaces and `use function` imports.
#pragma once

#include "syntax/names.h"

// Starts as `{.tree = tree}`; the file's namespaces are listed at the first question.
typedef struct {
    const Tree *tree;
    Namespaces namespaces;
} FunctionNames;

// Neither name has a leading backslash, and each is empty where there is none.
typedef struct {
    Str name;
    Str preferred; // the namespace's own function, which PHP calls instead if it exists by then
} CalledFunction;

// `call` may be any node.
CalledFunction called_function(FunctionNames *names, const Node *call);
// The full name that a FUNCTION declares.
Str declared_function(FunctionNames *names, const Node *function);
