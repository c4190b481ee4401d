// Tells what comes from outside the program.
#pragma once

#include "index/declarations.h"
#include "syntax/tree.h"

extern const NullHint left_out_of_request;

// Whether an argument of the call is read from the request, there or in the last assignment to a variable of it.
bool has_outside_argument(const Tree *tree, const Node *call);
