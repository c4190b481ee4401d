// Entering and leaving functions and closures.
#pragma once

#include "check/flow/context.h"

// Walks a function, or with NULL the code outside all functions. `flow` is fresh.
void walk_root(Flow *flow, const Node *function);
// Opens a frame and walks the body. If `is_symbolic`, the flow's collector takes the parameters.
void walk_body(Flow *flow, const Node *function, const Callee *callee, bool is_symbolic);
Operand eval_closure(Flow *flow, const Node *closure);
void walk_return(Flow *flow, const Node *statement);
// Walks every function that holds `offset`, or all of them and the rest of the file if `hover` is NULL.
void walk_file(Check *check, Hover *hover, uint32_t offset);
// In function_evidence.c. Adds what the function that was just walked says of its findings, from `first` on.
void add_function_evidence(Flow *flow, uint32_t first);
bool is_test_code(Flow *flow);
// The name of the property that a hook belongs to.
Str hooked_property(const Flow *flow, const Node *hook);
// Whether the closure that `node` makes can get a place in `flow->closures`.
bool can_keep_closure(const Flow *flow, const Node *node);
// PhpSpec passes each example a double in place of the class that its parameter names.
bool parameters_are_doubles(const Flow *flow);
