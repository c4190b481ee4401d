// Walks calls: checks the arguments, applies what the callee does to the state, and works out the result.
#pragma once

#include "check/flow/context.h"

typedef struct {
    const Node *node; // the link, the NEW or the pipe
    const Callee *callee;
    Operand receiver;
    Operand *operands; // of the arguments
    const Node **nodes;
    CallArguments arguments;
    const Outcome *empty; // the way on which an argument, and so the result, is empty; or NULL
} Call;

// `callee` may be NULL.
Operand eval_call(Flow *flow, const Node *node, const Callee *callee, Operand receiver);
Operand eval_new(Flow *flow, const Node *node);
Operand eval_pipe(Flow *flow, const Node *pipe, Operand subject);
// False, with nothing walked, unless the function is one whose meaning the walk knows.
bool eval_builtin_call(Flow *flow, const Node *node, const Callee *callee, Operand *result);
// `strlen($a ?? '')` is zero if `$a` is null. For such a built-in, moves that way from the argument to `call->empty`.
void split_on_empty_argument(Flow *flow, Call *call, uint32_t position, const Node *node);
// What the arguments say about a built-in's result, beyond its signature.
Value refine_builtin_result(Flow *flow, const Call *call, Value result);
// The result of filter_var(), or of filter_input() if `is_input`.
Value filtered_value(Flow *flow, const Call *call, bool is_input);
// The element of a superglobal that `INPUT_GET, 'name'` stands for. It has no path if either is computed.
Operand request_input(Flow *flow, const Node *source, const Node *name);
// Forgets what the call may have changed.
void apply_effects(Flow *flow, const Call *call);
// Applies the callee's @assert tags, which may split the result.
void apply_assertions(Flow *flow, const Call *call, Operand *result);
// For an argument that is a test, which the callee asserts to be true or false.
void assume_condition(Flow *flow, const Call *call, const Parameter *parameter, Operand *argument);
// Goes on as if a test had passed. An assertion may be switched off or wrong, so the other way is only doubted.
void assume(Flow *flow, Fork fork);
// The path that calling this method again would read.
AccessPath *call_path(Flow *flow, const Callee *callee, Str name, AccessPath *receiver, const Value *result);

// name_heuristics.c

bool is_named_after(Str getter, Str property);
bool is_named_like_assertion(const Flow *flow, const Node *call);
// Whether the call's first argument, if it is a test, most likely has to pass.
bool seems_to_assert_truth(const Flow *flow, const Node *call);
bool seems_not_to_return(const Node *call, const Function *function);
