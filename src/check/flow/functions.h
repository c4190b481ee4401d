// Entering and leaving functions and closures.
#pragma once

#include "check/flow/context.h"

// Walks a function, or with NULL the code outside all functions. `flow` is fresh.
void walk_root(Flow *flow, const Node *function);
// Opens a scope and walks the body. Returns its value, if it is an expression.
Value walk_body(Flow *flow, const Node *function, const Callee *callee);
Operand eval_closure(Flow *flow, const Node *closure);
void walk_return(Flow *flow, const Node *statement);
// Walks every function that holds `offset`, or all of them and the rest of the file if `hover` is NULL.
void walk_file(Check *check, Hover *hover, uint32_t offset);
