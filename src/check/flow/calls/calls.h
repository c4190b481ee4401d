// Walks calls: checks the arguments, applies what the callee does to the state, and works out the result.
#pragma once

#include "check/flow/calls/builtin_table.h"
#include "check/flow/context.h"

// A call may reach this many bodies, through a union of classes and their overrides, and still be summarised.
enum { MOST_TARGETS = 8 };

// A body that a call may reach.
typedef struct {
    const Function *function;
    const Summary *summary;
} Target;

// How much a walk wants to know of the bodies that a call reaches. Each includes those before it.
typedef enum {
    NEED_NOTHING,
    NEED_OWN_USES, // whether they themselves use a null that they are declared to take, for the rank pass
    NEED_EXITS,
    NEED_USES, // what they and all their callees do with a null argument
} Need;

typedef struct {
    const Node *node; // the link or the NEW
    const Callee *callee;
    uint32_t closure; // as in Value.closure, if that is what is called
    const Operand *receiver;
    Operand *operands; // of the arguments
    const Node **nodes;
    CallArguments arguments;
    const Outcome *empty;  // the way on which an argument, and so the result, is empty; or NULL
    bool is_indirect;      // a built-in makes it, as call_user_func and array_map do
    bool is_plain;         // no argument may be null or is passed by reference
    Need need;             // that the targets were sought for
    uint32_t target_count; // 0 unless all that the call may reach is summarised
    Target *targets;
    const Effects *effects; // of the callee, once they are asked for
} Call;

// The parameter that takes an argument; NULL if that is not known.
static inline const Parameter *call_parameter(const Call *call, uint32_t position)
{
    const CallArgument *argument = &call->arguments.items[position];
    return call->callee && !argument->is_spread ? function_parameter(call->callee->function, position, argument->name)
                                                : NULL;
}

// Whether an argument has a null that the calling function writes or defaults to, and that no other hands it.
static inline bool is_written_by_caller(const Value *argument)
{
    return value_may_be_null(argument) && origin_root(argument->origin)->kind <= ORIGIN_TEST;
}

// `callee` may be NULL.
void eval_call(Flow *flow, const Node *node, const Callee *callee, const Operand *receiver, Operand *result);
// The same, where the arguments are `first` and those after it.
void eval_call_with(Flow *flow, Call *call, const Node *first, Operand *result);
void eval_new(Flow *flow, const Node *node, Operand *result);

// arguments.c, array_arguments.c

// `first` may be NULL.
void walk_arguments(Flow *flow, Call *call, const Node *first);
// Walks an array literal, and reports an element that may be null where the parameter's doc comment refuses that.
Operand eval_array_argument(Flow *flow, const Call *call, const Node *array, const Parameter *parameter);
// The same for any other array, by its type.
void check_elements_passed(Flow *flow, const Call *call, uint32_t position, const Parameter *parameter);
// Where only a doc comment refuses null, the callee's body is asked first.
typedef enum { REFUSAL_BY_PHP, REFUSAL_BY_DOC } Refusal;
// Reports an argument that may be null, if its parameter refuses that in this way.
void check_argument(Flow *flow, Call *call, uint32_t position, const Parameter *parameter, Refusal refusal);
// Gives the call room for its arguments.
CallArgument *make_room_for_arguments(Flow *flow, Call *call, uint32_t count);

// pipes.c, callbacks.c

// For the call that a pipe is walked as, the `f(...)` or `f(1, ?)` in the source; otherwise `call`. The made-up call
// borrows children that keep their own parents, so `node_next` would never find its way back to it.
const Node *call_as_written(const Flow *flow, const Node *call);
Operand eval_pipe(Flow *flow, const Node *pipe, Operand subject);
// False, with nothing walked, unless the built-in calls its first argument by name, as call_user_func does.
bool eval_call_by_name(Flow *flow, const Node *node, const Callee *callee, Operand *result);
// What `'trim'`, `[$this, 'clean']`, `trim(...)` or `$this->clean(...)` calls, or NULL. Nothing is walked.
const Callee *callee_named_by(Flow *flow, const Node *node);
bool gives_elements_to_callback(const Call *call);
// Whether the argument is a callback that a built-in gives the elements of another, and so is walked last.
bool is_element_callback(const Call *call, uint32_t position, const Node *node);
Operand eval_element_callback(Flow *flow, const Call *outer, const Node *node);

// needs.c, targets.c, exits.c, results.c, uses.c

// Whether a result is compared, or kept in a variable that may then be tested.
bool may_be_tested(const Call *call);
Need need_of_call(const Flow *flow, const Call *call);
// Fills `call->targets`, and gives whether there are any.
bool find_targets(Flow *flow, Call *call, Need need);

// What a parameter gets in one call.
typedef struct {
    Value value;
    ValueSet values; // as the callee's preconditions count them
    bool is_left_out;
    Operand *operand; // NULL if the argument is left out or unpacked
    const Node *node;
} BoundArgument;

// Fills one for each of the summary's parameters.
void bind_arguments(Flow *flow, const Call *call, const Target *target, BoundArgument *bound);
bool precondition_can_hold(Precondition precondition, const Summary *summary, const BoundArgument *bound);
// Reports each argument that may be null, and that every target uses with no test or a doc comment refuses.
void check_uses(Flow *flow, Call *call);
// For an argument that is a test: goes on as if it had the outcome that the callee needs in order to return.
void assume_demanded_test(Flow *flow, Call *call, const Parameter *parameter, Operand *argument);

// What the exits that a call can take add up to.
typedef struct {
    Value result;
    bool has_own_unknown_null; // a body gives a value of which nothing is known, and which is no argument
    bool gives_receiver;       // each returns `$this`
    Fork states; // after the call, with a result that is truthy and with one that is falsy; made only for a test
    State state; // after it either way; not reached if it does not return
    State with_null, without_null; // after the exits that may give null, and the others; made only for a `return`
} CallEnd;

// False if the targets say nothing of this call.
bool take_exits(Flow *flow, Call *call, CallEnd *end);
// A callee that is declared never to return also ends the state, or makes it unlikely.
void declared_result(Flow *flow, Call *call, Value *value);
// The declared result, with what the bodies add to it and rule out.
Value result_by_bodies(Flow *flow, const Call *call, Value declared, const CallEnd *end);

// builtin_models.c, builtin_results.c, effects.c, assertions.c

// False, with nothing walked, unless the function is one whose meaning the walk knows.
bool eval_builtin_call(Flow *flow, const Node *node, const Callee *callee, Operand *result);
// `strlen($a ?? '')` is zero if `$a` is null. For such a built-in, moves that way from the argument to `call->empty`.
void split_on_empty_argument(Flow *flow, Call *call, uint32_t position, const Node *node);
// What the arguments say about a built-in's result, beyond its signature.
Value refine_builtin_result(Flow *flow, Call *call, Value result);
// Whether the function has read a list's length. Code that does so keeps within it.
bool was_measured(Flow *flow, AccessPath *list);
// The result of filter_var(), or of filter_input() if `is_input`.
Value filtered_value(Flow *flow, const Call *call, bool is_input);
// The element of a superglobal that `INPUT_GET, 'name'` stands for. It has no path if either is computed.
Operand request_input(Flow *flow, const Node *source, const Node *name);
// Whether the receiver is `$this`, `self`, `static` or `parent`.
bool acts_on_own_class(const Flow *flow, const Call *call);
// Whether the call may store a literal null in this property.
bool may_clear(Flow *flow, Call *call, const AccessPath *path);
// Forgets what the call may have changed.
void apply_effects(Flow *flow, Call *call);
// Applies the callee's @assert tags, which may split the result.
void apply_assertions(Flow *flow, const Call *call, Operand *result);
// For an argument that is a test, which the callee asserts to be true or false.
void assume_condition(Flow *flow, const Call *call, const Parameter *parameter, Operand *argument);
// Goes on as if a test had passed. An assertion may be switched off or wrong, so the other way stays, as unlikely.
void assume(Flow *flow, Fork fork);
// The path that calling this method again would read.
AccessPath *call_path(Flow *flow, const Callee *callee, Str name, AccessPath *receiver, const Value *result);

// call_evidence.c

// Adds to a result's null what the call's own text says of how often it comes.
Value with_call_noted(Flow *flow, const Call *call, Value result);
// The same for `$list[0]` on an object, which is null as often as its `offsetGet()` says.
Value with_offset_noted(Flow *flow, const Node *link, const Operand *list, Value element);
// Sets the hint by where the arguments of `origin->look_up` come from. That searches the function, so it waits for a
// finding.
void weigh_look_up(Flow *flow, Origin *origin);

// outside_values.c

// Adds null to the untyped value of a call or a magic property, if it is outside input that nothing has checked.
Value with_null_from_outside(Flow *flow, const Node *link, Value value);

// name_heuristics.c

bool is_named_after(Str getter, Str property);
bool is_named_like_assertion(const Flow *flow, const Node *call);
// Whether the call's first argument, if it is a test, most likely has to pass.
bool seems_to_assert_truth(const Flow *flow, const Node *call);
// Lowers the confidence of a result's null if a `has...()` of the same object and arguments has just passed.
Value hint_if_just_tested(Flow *flow, const Call *call, AccessPath *path, Value result);
