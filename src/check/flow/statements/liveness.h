// Whether a loop needs another pass. A pass that starts from other values differs only if it reads them, and most of
// what a loop changes it sets before each use, or only adds to:
//
//     foreach ($users as $user) { $name = $user->name(); $names[] = $name; }
#pragma once

#include "check/flow/context.h"

// The precise walk calls these for each variable in a loop.
void note_read_in_loop(Flow *flow, AccessPath *path, const Node *variable, Fetch fetch);
void note_write_in_loop(Flow *flow, AccessPath *path, const Node *variable);

// Whether a pass that ended with `back` would go the same way from there as it did from `head`. `ends_at_back` says
// that the loop is left only there.
bool loop_has_settled(Flow *flow, const Node *loop, State head, State back, bool ends_at_back);
