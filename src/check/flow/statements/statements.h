// Walks statements: sequences, branches, loops and the ways to leave them early.
#pragma once

#include "check/flow/context.h"

void walk_statement(Flow *flow, const Node *statement);
void walk_loop(Flow *flow, const Node *loop);
void walk_try(Flow *flow, const Node *statement);
void walk_jump(Flow *flow, const Node *statement);
void walk_label(Flow *flow, const Node *label);
// Notes that an exception may leave from here.
void may_throw(Flow *flow);
void leave_function(Flow *flow);
