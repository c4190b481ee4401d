// What a walk notes for a summary: how the body ends, what it needs of its arguments, and what it stores.
#pragma once

#include "check/flow/context.h"

// One way out of the body.
typedef struct {
    State state;
    Value value;
    uint64_t written;  // a bit for each of the first slots whose path the body may have written by now
    bool runs_finally; // which may change any member afterwards
} WayOut;

struct Collector {
    const Node *closure; // if it is for one. That is checked in the same walk, and its summary says nothing of members
    bool counts_arguments;
    uint32_t parameter_count; // of those that are tracked
    AccessPath *parameters[MOST_TRACKED_PARAMETERS];
    // For a parameter that the body assigns, a variable that no code can name, which keeps what was passed; or NULL.
    AccessPath *as_passed[MOST_TRACKED_PARAMETERS];
    ValueSet entry_values[MOST_TRACKED_PARAMETERS];
    const Origin *declared[MOST_TRACKED_PARAMETERS]; // see Use.declared
    const Origin *tested[MOST_TRACKED_PARAMETERS];   // the same, where the body's own test is the evidence
    Vec(WayOut) ways_out;
    Vec(Use) uses;
    Vec(Store) stores;
    Vec(PrivateArgument) private_arguments;
};

// Whether the walk is in the body that it summarises, and not in a closure there.
static inline bool collects_exits(const Flow *flow)
{
    if (flow->tracker.is_summary) return !flow->frame.is_closure;
    return flow->collector && flow->tracker.is_precise && flow->frame.function == flow->collector->closure;
}

// The value that a parameter starts with, given its declared one.
Value collect_parameter(Flow *flow, uint32_t position, AccessPath *path, Value declared);
// A test found that `value`, which is an argument, is one of `values`. That outlasts an assignment to the parameter.
void collect_outcome(Flow *flow, State *state, const Value *value, ValueSet values);
// The body ends here with this result, which may still have its two ways apart.
void collect_exit(Flow *flow, Operand result);
// The operand must not be null at `node`. `step` says why, and may go on into a callee. Each argument counts once.
void collect_use(Flow *flow, Operand *operand, const Node *node, UseStep step, bool is_certain);
// The body compares an argument with null, and so has the finding itself if it goes on to use it.
void collect_test(Flow *flow, uint32_t parameter, const Node *test, const Origin *null);
void collect_store(Flow *flow, Str property, Value value);
void collect_private_argument(Flow *flow, Str method, uint32_t parameter, const Value *value);
// What the state says of the arguments. `values` has room for each tracked parameter.
Precondition precondition_in(Flow *flow, State state, ValueSet *values);

// exits.c

// Whether the body has so far written the path, or anything that it is built of.
bool involves_write(const AccessPath *path);
// Fills the summary's exits, in `kept`.
void export_exits(Flow *flow, Arena *kept, Summary *summary);
// `precondition`, with its values in `kept`.
Precondition keep_precondition(Arena *kept, Precondition precondition, uint32_t count);
