// The walk over one function, shared by the files of this folder.
#pragma once

#include "base/map.h"
#include "check/flow/hover.h"
#include "check/flow/state/state.h"
#include "check/rules/flow_messages.h"
#include "check/summary/store.h"

enum { MOST_SHARED_VARIABLES = 32, MOST_SUPPLIED = 2 };

typedef struct TryFrame TryFrame;
typedef struct Breakable Breakable;
typedef struct Collector Collector;

// A loop or a switch.
struct Breakable {
    Breakable *outer;
    const TryFrame *try_frame; // the innermost `try` that holds the loop or switch
    JoinSet breaks, continues;
};

typedef struct {
    Breakable *target;
    JoinSet *exit;
    State state;
} Jump;

// A `try` statement.
struct TryFrame {
    TryFrame *outer;
    JoinSet thrown, returned;
    bool has_finally; // it or a `try` around it has a `finally` block
    Vec(Jump) jumps;  // out of it; they wait for its `finally`
};

// A function's body, a closure's, or the code outside all functions.
typedef struct {
    const Node *function; // or NULL
    const Callee *callee;
    Declared result; // what `return` must give; unknown in a generator
    Breakable *breakable;
    TryFrame *try_frame;
    Map labels; // to the JoinSet of the `goto` statements seen so far
    bool is_closure;
    Value returned; // by a closure's `return` statements so far; it has no values before the first
} Frame;

// A closure that is kept in a variable.
typedef struct {
    const Callee *callee;
    AccessPath *nulled; // a variable that it captures by reference and may leave null, or NULL
    Value left;         // in that variable
    Value result;       // as its body gives it
    Summary summary;    // its exits are known only to the precise walk
    bool is_named;      // it is `f(...)`, and so has no body of its own
} Closure;

// What a closure that is called where it stands gets for its first parameters.
typedef struct {
    const Node *closure;
    Value values[MOST_SUPPLIED];
    uint32_t count;
} Supplied;

typedef struct {
    const Node *node;
    uint8_t fetch; // a Fetch
} PendingLink;

// An expression that can go two ways, such as `$a?->b`, `$a ?? $b` or a test, keeps them apart for whatever tests or
// stores it. The main way is in the Operand and the Flow; this is the other.
typedef struct {
    State state;
    Value value;
    AccessPath *path;
    bool is_exact;
} Outcome;

typedef struct {
    Value value;
    AccessPath *path;     // that holds the value, or NULL
    AccessPath *witness;  // is not null if the value is not, or NULL
    const Outcome *other; // or NULL
    bool is_exact;        // the value follows from the code alone, so a test against it cannot go the other way
} Operand;

// What the quick walk met that may be a finding. The precise walk ends after the last.
typedef struct {
    bool has_any;
    uint32_t last;        // where the statement starts that holds it
    uint32_t tally_count; // how many tallies the quick walk had made by then
} Suspects;

typedef struct {
    Check *check;
    Resolver *resolver;
    Tracker tracker;
    State state; // at the node being walked
    Frame frame;
    const Class *within;
    Type this_type;
    AccessPath *this_path, *class_path;
    Suspects suspects; // the quick walk gathers them, and the precise walk is given them
    bool must_stop;    // the summary that is being made is no longer wanted

    Summariser *summariser;
    SummaryDepth depth;   // of the summaries that this walk asks for
    bool follows_uses;    // it asks what callees do with the nulls that they are passed
    Collector *collector; // while arguments are symbolic; otherwise NULL
    Tallies tallies;
    const Node *last_unseen_call; // the latest whose body is not known
    Supplied supplied;
    const Node *piped_node;
    Operand piped; // the left side of a `|>`, which stands in for a MISSING node

    Vec(PendingLink) links;    // of the chains being walked
    Vec(Closure) closures;     // see Value.closure
    Vec(AccessPath *) classes; // the first few whose static properties are used
    Vec(AccessPath *) shared;  // the variables that any call may write
    InlineVars inline_vars;    // of the doc comment before the current statement

    Map loops;           // what the previous pass learned of each
    const Node *loop;    // the innermost whose head has been passed, or NULL
    unsigned long_jumps; // how many have left more than the innermost loop or switch
    unsigned loop_depth, loop_pass, finally_depth;
    bool loops_are_stable;

    Hover *hover; // or NULL
    uint32_t hover_offset;
} Flow;

typedef struct {
    State yes, no;
} Fork;

typedef enum {
    FETCH_READ,
    FETCH_QUIET,          // under isset, empty and unset
    FETCH_COALESCE,       // left of ??
    FETCH_WRITE,          // of a target, or of something passed by reference
    FETCH_COALESCE_WRITE, // left of ??=
} Fetch;

static inline bool fetch_is_write(Fetch fetch)
{
    return fetch == FETCH_WRITE || fetch == FETCH_COALESCE_WRITE;
}

static inline Operand operand_of(Value value)
{
    return (Operand){.value = value};
}

static const Operand UNKNOWN_OPERAND = {.value = {.values = VALUES_UNKNOWN}};

// Makes an operand whose value is set a plain one. `path` may be NULL.
static inline void operand_finish(Operand *operand, AccessPath *path)
{
    operand->path = path;
    operand->witness = NULL;
    operand->other = NULL;
    operand->is_exact = false;
}

static inline State flow_join(Flow *flow, State a, State b)
{
    return state_join(&flow->tracker, a, b);
}

// A walk of `node`, a function or a file, that asks for no summaries yet.
void flow_open(Flow *flow, Check *check, Arena *scratch, const Node *node, bool is_precise);

// How much a walk has found, so that what a discarded pass over a loop found can be taken back.
typedef struct {
    uint32_t findings, ways_out, tallies;
} FlowMark;

FlowMark flow_mark(const Flow *flow);
void flow_rewind(Flow *flow, FlowMark mark);

// Whether the value may be null, or would be for a null argument of the function that is summarised.
static inline bool value_needs_guard(const Value *value)
{
    return value->values & VALUE_NULL || value->null_arguments & NULL_ARGUMENTS_ANY;
}

// Counts, once for each function, how a null from this origin is treated. The rank pass adds the counts up.
void flow_tally(Flow *flow, const Origin *origin, TallyKind kind, Span span);
void flow_add_tally(Flow *flow, NullTally tally);
// Whether to word a finding of this rule now.
bool flow_reports(Flow *flow, RuleId rule);
// Whether to word a finding about this value, which may be null. If it is one, the caller then calls
// `mark_null_reported`.
bool flow_reports_null(Flow *flow, RuleId rule, const Value *value);
// One null gives one finding: from here on, the operand counts as not null.
void mark_null_reported(Flow *flow, Operand *operand);
// Reports `use` if its operand, at `node`, may be null.
void dereference(Flow *flow, const Node *use, const Node *node, Operand *operand);
// The value of something declared. `here` stands in for the place of a built-in's declaration.
Value declared_value(Flow *flow, Declared declared, OriginKind kind, Str name, Span here);
// The same for a member of a class, which may be NULL.
Value member_value_of(Flow *flow, const Declared *declared, OriginKind kind, const Class *owner, Str name, Span here);
// The origin of the null in such a value.
const Origin *declared_origin(Flow *flow, const Declared *declared, OriginKind kind, const Class *owner, Str name,
                              Span here);
const Origin *new_origin(Flow *flow, Origin origin);
Value element_value(Flow *flow, Type type, const Node *container);
Value null_value(Flow *flow, Span span);
Value value_with_null(Flow *flow, Value value, Origin origin);
// Null alone.
Value null_from(Flow *flow, Origin origin);
// The same value, with one more step on the way of its null.
Value value_passed_on(Flow *flow, Value value, OriginKind kind, const Node *node, Span span);

// Does nothing unless `name` is a variable or a name, and holds the offset.
void hover_record(Flow *flow, const Node *name, const Node *expression, const Operand *operand);

static inline void offer_hover(Flow *flow, const Node *name, const Node *expression, const Value *value)
{
    if (UNLIKELY(flow->hover)) hover_record(flow, name, expression, &(Operand){.value = *value});
}
