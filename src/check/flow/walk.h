// The walk over one function, shared by the files of this folder.
#pragma once

#include "base/map.h"
#include "check/flow/findings.h"
#include "check/flow/hover.h"
#include "check/flow/state.h"
#include "index/resolver.h"

enum {
    MOST_SHARED_VARIABLES = 32,
    // The doubt of going on after a call that is said never to return. It outweighs that of a few impossible tests.
    DOUBT_OF_RETURNING = 64,
};

typedef struct Guard Guard;
typedef struct Breakable Breakable;

// A loop or a switch.
struct Breakable {
    Breakable *outer;
    const Guard *guard; // the one around it
    Confluence breaks, continues;
};

typedef struct {
    Breakable *target;
    Confluence *exit;
    State state;
} Jump;

// A `try` statement.
struct Guard {
    Guard *outer;
    Confluence thrown, returned;
    Confluence passed; // its start, and after each write that loses a proof
    Vec(Jump) jumps;   // out of it; they wait for its `finally`
};

// A function's body, a closure's, or the code outside all functions.
typedef struct {
    const Node *function; // or NULL
    const Callee *callee;
    Declared result; // what `return` must give; unknown in a generator
    Breakable *breakable;
    Guard *guard;
    Map labels; // to the Confluence of the `goto` statements seen so far
    bool is_closure;
} Scope;

// A closure that is kept in a variable.
typedef struct {
    const Callee *callee;
    Place *nulled; // a variable that it captures by reference and may leave null, or NULL
    Value left;    // in that variable
} Closure;

typedef struct {
    const Node *node;
    uint8_t fetch; // a Fetch
} PendingLink;

typedef struct {
    Check *check;
    Resolver *resolver;
    Tracker tracker;
    State state; // at the node being walked
    Scope scope;
    const Class *within;
    Type this_type;
    Place *this_place, *class_place;
    bool needs_precision; // the quick walk met something that may be a finding

    Vec(PendingLink) links; // of the chains being walked
    Vec(Closure) closures;  // see Value.closure
    Vec(Place *) classes;   // the first few whose static properties are used
    Vec(Place *) shared;    // the variables that any call may write
    InlineVars inline_vars; // of the doc comment before the current statement

    Map loops; // what the previous pass learned of each
    unsigned loop_depth, loop_pass, finally_depth;
    bool loops_are_stable;
    bool proofs_are_void; // the passes over a loop ran out before it was stable

    Hover *hover; // or NULL
    uint32_t hover_offset;
} Flow;

// An expression that can go two ways, such as `$a?->b`, `$a ?? $b` or a test, keeps them apart for whatever tests or
// stores it. The main way is in the Operand and the Flow; this is the other.
typedef struct {
    State state;
    Value value;
    Place *place;
    bool is_exact;
} Outcome;

typedef struct {
    Value value;
    Place *place;         // that holds the value, or NULL
    Place *witness;       // is not null if the value is not, or NULL
    const Outcome *other; // or NULL
    bool is_exact;        // the value follows from the code alone, so a test against it cannot go the other way
} Operand;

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

static inline State flow_join(Flow *flow, State a, State b)
{
    return state_join(&flow->tracker, a, b);
}

// flow.c

// Whether to word a finding of this rule now.
bool flow_reports(Flow *flow, RuleId rule);
// Whether to word a finding about this value, which may be null. If it is one, the caller then calls `absolve`.
bool flow_reports_null(Flow *flow, RuleId rule, const Value *value);
// One null gives one finding: from here on, the operand counts as not null.
void absolve(Flow *flow, Operand *operand);
// Reports `use` if its operand may be null.
void dereference(Flow *flow, const Node *use, const Node *node, Operand *operand);
// The value of something declared. `here` stands in for the place of a built-in's declaration.
Value declared_value(Flow *flow, Declared declared, OriginKind kind, Str name, Span here);
Value element_value(Flow *flow, Type type, const Node *container);
Value null_value(Flow *flow, Span span);
Value value_with_null(Flow *flow, Value value, Origin origin);
// The same value, with one more step on the way of its null.
Value value_passed_on(Flow *flow, Value value, OriginKind kind, const Node *node, Span span);

// hover.c

// Does nothing unless `name` is a variable or a name, and holds the offset.
void hover_record(Flow *flow, const Node *name, const Node *expression, const Operand *operand);

static inline void offer_hover(Flow *flow, const Node *name, const Node *expression, const Value *value)
{
    if (UNLIKELY(flow->hover)) hover_record(flow, name, expression, &(Operand){.value = *value});
}

// functions.c, closures.c

// Walks a function, or with NULL the code outside all functions. `flow` is fresh.
void walk_root(Flow *flow, const Node *function);
// Opens a scope and walks the body. Returns its value, if it is an expression.
Value walk_body(Flow *flow, const Node *function, const Callee *callee);
Operand evaluate_closure(Flow *flow, const Node *closure);
void walk_return(Flow *flow, const Node *statement);
// Walks every function that holds `offset`, or all of them and the rest of the file if `hover` is NULL.
void walk_file(Check *check, Hover *hover, uint32_t offset);

// statements.c, loops.c, jumps.c

void walk_statement(Flow *flow, const Node *statement);
void walk_loop(Flow *flow, const Node *loop);
void walk_try(Flow *flow, const Node *statement);
void walk_jump(Flow *flow, const Node *statement);
void walk_label(Flow *flow, const Node *label);
// Notes that an exception may leave from here.
void may_throw(Flow *flow);
void leave_function(Flow *flow);

// expressions.c, literals.c

// Walks an expression. Only `observe` leaves an `other` outcome.
Operand observe(Flow *flow, const Node *node, Fetch fetch);
Operand evaluate(Flow *flow, const Node *node);
// NULL is allowed.
void evaluate_each(Flow *flow, const Node *first);
Place *variable_place(Flow *flow, const Node *variable);
Operand evaluate_clone(Flow *flow, const Node *clone, const Node *original);
Operand evaluate_literal(Flow *flow, const Node *node);
Operand evaluate_array(Flow *flow, const Node *array);
// Whether it has the same value each time, and no effect.
bool is_constant(const Node *node);
// A constant that is null serves as a test for null, though its value is never reported.
bool is_null_to_compare_with(const Node *constant, Type type);
// The text of a string or integer literal as a key.
bool constant_key(const Flow *flow, const Node *node, Str *key);
// What identifies an evaluated key or argument, or NULL.
Place *key_place(Flow *flow, const Node *node, const Operand *operand);
// The place of `left op right`, which only the precise walk follows.
Place *operator_place(Flow *flow, TokenKind op, Place *left, Place *right, unsigned kinds);

// outcomes.c

Outcome join_outcomes(Flow *flow, const Outcome *a, const Outcome *b);
// Joins the operand's two ways.
void settle(Flow *flow, Operand *operand);
// Adds a way that the expression can go.
void add_outcome(Flow *flow, Operand *operand, Outcome outcome);
// Splits on the operand's value. The two sets may overlap.
Fork fork_on(Flow *flow, const Operand *operand, Shades yes, Shades no);
// A boolean that is true one way and false the other.
Operand operand_of_fork(Flow *flow, Fork fork);
// Goes on with the operand not null, and returns the way on which it is.
Outcome split_off_null(Flow *flow, Operand *operand);
// Takes the operand to be one of `shades`, though the program does not check.
void suppose(Flow *flow, State *state, const Operand *operand, Shades shades);
// Takes `node` not to be null, if it is a variable. NULL is allowed.
void suppose_variable_set(Flow *flow, State *state, const Node *node);

// conditions.c, comparisons.c, type_tests.c, choices.c

Fork test(Flow *flow, const Node *condition);
// Whether just one of two conditions holds. The first was tested already.
Fork test_difference(Flow *flow, Fork left, const Node *other);
bool is_logical(const Node *node);
bool is_comparison(const Node *node);
Fork test_comparison(Flow *flow, const Node *comparison);
// Compares an operand that was walked already with one that is walked here.
Fork test_equality(Flow *flow, TokenKind op, Operand left, const Node *left_node, const Node *right);
Fork test_instanceof(Flow *flow, const Node *node);
Fork fork_on_class(Flow *flow, const Operand *operand, Type class_type);
// Every value of the `certain` kinds passes, and none but those of the `possible` kinds.
Fork fork_on_kinds(Flow *flow, const Operand *operand, unsigned possible, unsigned certain);
Operand observe_coalesce(Flow *flow, const Node *node);
Operand observe_ternary(Flow *flow, const Node *top);
Operand observe_match(Flow *flow, const Node *match);
// 0 unless the type is one enum, or that and null.
uint32_t count_enum_cases(Flow *flow, Type type);
void walk_switch(Flow *flow, const Node *statement);

// chains.c, members.c

// `access` may be NULL. It gets the property that the last link names.
Operand observe_chain(Flow *flow, const Node *last, Fetch fetch, PropertyAccess *access);
Operand apply_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver, PropertyAccess *access);
// The receiver of a static link.
Operand class_operand(Flow *flow, Type type);
// The value at a place, whose fact overrides the declared one. `place` may be NULL.
Operand member_operand(Flow *flow, Place *place, Value declared);
// The class that an expression before `::` or after `new` names.
Type class_named_by(const Value *value);

// calls.c, builtins.c, builtin_results.c, effects.c, assertions.c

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
Operand observe_call(Flow *flow, const Node *node, const Callee *callee, Operand receiver);
Operand evaluate_new(Flow *flow, const Node *node);
Operand evaluate_pipe(Flow *flow, const Node *pipe, Operand subject);
// False, with nothing walked, unless the function is one whose meaning the walk knows.
bool observe_builtin(Flow *flow, const Node *node, const Callee *callee, Operand *result);
// `strlen($a ?? '')` is zero if `$a` is null. For such a built-in, moves that way from the argument to `call->empty`.
void hold_back_empty(Flow *flow, Call *call, uint32_t position, const Node *node);
// What the arguments say about a built-in's result, beyond its signature.
Value refine_builtin_result(const Call *call, Value result);
// Forgets what the call may have changed.
void apply_effects(Flow *flow, const Call *call);
// Applies the callee's @assert tags, which may split the result.
void apply_assertions(Flow *flow, const Call *call, Operand *result);
// For an argument that is a test, which the callee asserts to be true or false.
void assume_condition(Flow *flow, const Call *call, const Parameter *parameter, Operand *argument);
// Goes on as if a test had passed. An assertion may be switched off or wrong, so the other way is only doubted.
void assume(Flow *flow, Fork fork);
// The place that calling this method again would read.
Place *call_place(Flow *flow, const Callee *callee, Str name, Place *receiver, const Value *result);

// guesses.c

bool is_named_after(Str getter, Str property);
bool is_named_like_assertion(const Flow *flow, const Node *call);
// Whether the call's first argument, if it is a test, most likely has to pass.
bool seems_to_assert_truth(const Flow *flow, const Node *call);
bool seems_not_to_return(const Node *call, const Function *function);

// assignments.c, references.c

Operand observe_assignment(Flow *flow, const Node *node);
Operand evaluate_update(Flow *flow, const Node *node);
// Stores a value that came from `source` in any kind of target, and walks the target.
void assign_to(Flow *flow, const Node *node, Value value, const Node *source);
// Remembers that two places hold this one value, so that a test of either tells about the other.
void link_copies(Flow *flow, Place *to, Place *from, const Value *value);
void write_place(Flow *flow, Place *place, Value value);
// Notes that an element of the operand is about to be written. `key` is NULL unless it is constant.
void write_element(Flow *flow, const Operand *container, const Place *key);
// The code may be filtering or filling the array, so its declared elements no longer count.
void forget_elements(Flow *flow, Place *array);
void walk_unset(Flow *flow, const Node *node);
Operand evaluate_reference_assignment(Flow *flow, const Node *node);
// Walks something that a reference is taken to.
Operand take_reference(Flow *flow, const Node *node);
// Makes a variable a reference to something that is not followed.
void bind_variable(Flow *flow, const Node *variable, Value value);
// `unset` of a variable.
void release_variable(Flow *flow, const Node *variable);
void share_variable(Flow *flow, Place *place);
// Other code has run, or another reference was written. `spared` may be NULL.
void disturb_shared(Flow *flow, const Place *spared);
