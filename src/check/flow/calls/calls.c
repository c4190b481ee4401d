// Calls of every kind.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/statements/statements.h"

AccessPath *call_path(Flow *flow, const Callee *callee, Str name, AccessPath *receiver, const Value *result)
{
    AccessPaths *paths = &flow->tracker.paths;
    if (!callee) return access_path_below(paths, receiver, PATH_CALL, name, NULL);
    const Function *function = callee->function;
    if (function->info_flags & FUNCTION_IMPURE) return NULL;
    if (!function->owner) return function->name.length ? access_path_root(paths, PATH_CALL, function->name) : NULL;
    if (function->body.getter_of && value_may_be_null(result) && !callee->next) {
        return access_path_below(paths, receiver, PATH_PROPERTY, *function->body.getter_of, NULL);
    }
    return access_path_below(paths, receiver, PATH_CALL, function->name, NULL);
}

// The same call with the same arguments is taken to give the same value.
static AccessPath *repeatable_path(Flow *flow, const Call *call, const Value *result)
{
    const Node *node = call->node;
    if (node->parent->kind == NODE_EXPRESSION_STATEMENT) return NULL;
    if (!flow->tracker.is_precise && !value_may_be_null(result) && !result->type.part_count) return NULL;
    const Node *name = node->kind == NODE_CALL ? node->link.receiver : node->link.member;
    if (!call->callee && name->kind != NODE_IDENTIFIER) return NULL;
    AccessPath *path = call_path(flow, call->callee, tree_text(flow->check->tree, name), call->receiver->path, result);
    // With nothing to go on, a built-in function such as rand() or time() reads the world.
    bool is_repeatable =
        !call->callee || call->callee->function->owner || call->callee->function->path || value_may_be_null(result);
    for (uint32_t i = 0; path && i < call->arguments.count; i++) {
        AccessPath *key = key_path(flow, call->nodes[i], &call->operands[i]);
        is_repeatable |= call->operands[i].path && !is_constant(call->nodes[i]);
        path = key ? access_path_below(&flow->tracker.paths, path, PATH_ARGUMENT, call->arguments.items[i].name, key)
                   : NULL;
    }
    return is_repeatable ? path : NULL;
}

// A result that is truthy after some exits and falsy after others becomes a test, with the facts of each on its side.
static Operand result_as_test(Flow *flow, const CallEnd *end, Operand result)
{
    Fork fork;
    flow->state = end->states.yes;
    fork.yes = fork_on(flow, &result, VALUES_TRUTHY, VALUES_FALSY).yes;
    flow->state = end->states.no;
    fork.no = fork_on(flow, &result, VALUES_TRUTHY, VALUES_FALSY).no;
    return operand_of_fork(flow, fork);
}

// The same for a result whose value matters too, such as a validator's error message: the operand keeps a truthy and
// a falsy outcome, each with its own state.
static Operand result_in_two_ways(Flow *flow, const Node *node, const CallEnd *end, Operand result)
{
    // In `$list->count() > 0`, each branch must drop the outcome that the comparison rules out.
    result.is_exact = is_comparison(node->parent) && node->parent->binary.right->kind == NODE_INTEGER;
    Outcome falsy = {end->states.no, value_narrowed(result.value, VALUES_FALSY), result.path, result.is_exact};
    flow->state = end->states.yes;
    result.value = value_narrowed(result.value, VALUES_TRUTHY);
    if (result.path) {
        state_narrow(&flow->tracker, &flow->state, result.path, VALUES_TRUTHY);
        state_narrow(&flow->tracker, &falsy.state, result.path, VALUES_FALSY);
    }
    add_outcome(flow, &result, falsy);
    return result;
}

// A getter stands for its property only while its result is nullable, and what is known below that property must hold.
static bool gets_known_property(Flow *flow, const Call *call, const Value *declared)
{
    if (!call->callee->function->body.getter_of || !value_may_be_null(declared)) return false;
    const AccessPath *path = repeatable_path(flow, call, declared);
    const Value *fact = path && path->kind == PATH_PROPERTY ? state_fact(&flow->state, path) : NULL;
    return fact && !(fact->values & VALUES_NULL);
}

// Whether the walk is one that words findings, and so needs their evidence.
static bool gathers_evidence(const Flow *flow)
{
    return flow->tracker.is_precise && !flow->tracker.is_summary;
}

// Adds to the result what the call's text says of its null, and gives its path, or NULL.
static AccessPath *weigh_result(Flow *flow, const Call *call, Value *value)
{
    if (call->callee && !value_has_type(value) && !value->origin && call->arguments.count && !flow->tracker.is_summary)
        *value = with_null_from_outside(flow, call_as_written(flow, call->node), *value);
    if (UNLIKELY(value->origin && gathers_evidence(flow))) {
        Call written = *call;
        written.node = call_as_written(flow, call->node);
        *value = with_call_noted(flow, &written, *value);
    }
    AccessPath *path = repeatable_path(flow, call, value);
    if (UNLIKELY(value->origin && flow->tracker.is_precise)) *value = hint_if_just_tested(flow, call, path, *value);
    return path;
}

// As place_member. A getter shares its property's path, but its null is the one that the getter declares.
static void place_result(Flow *flow, AccessPath *path, Operand *result)
{
    const Origin *declared = result->value.origin;
    place_member(flow, path, result);
    if (UNLIKELY(declared && gathers_evidence(flow)) && result->value.origin &&
        result->value.origin->kind == ORIGIN_PROPERTY) {
        result->value.origin = declared;
        state_refine(&flow->tracker, &flow->state, path, result->value);
    }
}

static void add_assertions(Flow *flow, const Call *call, Operand *result)
{
    if (UNLIKELY(call->empty)) add_outcome(flow, result, *call->empty);
    if (call->callee) apply_assertions(flow, call, result);
}

// False if the exits do not tell one outcome of the result from another. `value` is what the call itself gives.
static bool split_by_exits(Flow *flow, const Call *call, const CallEnd *end, const Value *value, Operand *result)
{
    if (call->callee->function->assertion_count) return false;
    if (end->states.yes.is_reached && end->states.no.is_reached && end->states.yes.values != end->states.no.values) {
        if (type_is_within(value->type, TYPE_BOOL) || is_condition(call->node)) {
            *result = result_as_test(flow, end, *result);
            return true;
        }
        if (may_be_tested(call) && result->value.values & VALUES_TRUTHY && result->value.values & VALUES_FALSY) {
            *result = result_in_two_ways(flow, call->node, end, *result);
            return true;
        }
    }
    if (!end->with_null.is_reached || !end->without_null.is_reached || !value_needs_guard(value) ||
        !(value->values & VALUES_NOT_NULL)) {
        return false;
    }
    Value rest = {value->type, .values = value->values};
    *result = operand_of(value_narrowed(rest, value_has_unknown_null(value) ? VALUES_UNKNOWN : VALUES_NOT_NULL));
    add_outcome(flow, result, (Outcome){.state = end->with_null, .value = *value});
    flow->state = end->without_null;
    return true;
}

// `result` has the declared value. False, with nothing changed, if the targets say nothing of this call.
static NEVER_INLINE bool finish_by_exits(Flow *flow, Call *call, Operand *result)
{
    CallEnd end;
    if (!take_exits(flow, call, &end)) return false;
    if (!end.state.is_reached) {
        state_break_assumptions(&flow->state, COST_OF_RETURNING);
        *result = operand_of(value_undefined());
        return true;
    }
    flow->state = end.state;
    if (call->node->kind == NODE_NEW) return true;
    Value *value = &result->value;
    if (!call->closure && !gets_known_property(flow, call, value)) *value = result_by_bodies(flow, call, *value, &end);
    // A method that returns `$this` gives its receiver's path, so that a chain of setters writes to one object.
    AccessPath *receiver = call->receiver->path;
    if (end.gives_receiver && call->node->kind == NODE_METHOD_CALL && receiver && receiver->kind == PATH_VARIABLE &&
        !call->callee->modelled_result && flow->tracker.is_precise && !value_may_be_null(value) &&
        !call->callee->function->assertion_count) {
        operand_finish(result, receiver);
        return true;
    }
    AccessPath *path = weigh_result(flow, call, value);
    Value given = *value;
    place_result(flow, path, result);
    if (!split_by_exits(flow, call, &end, &given, result)) add_assertions(flow, call, result);
    return true;
}

// The one end of every call, once its arguments are walked: what it needs, what it changes, and what it gives.
static void finish_call(Flow *flow, Call *call, Operand *result)
{
    if (call->callee) {
        Need need = need_of_call(flow, call);
        if (need) find_targets(flow, call, need);
        if (call->target_count || !call->is_plain) check_uses(flow, call);
    }
    apply_effects(flow, call);
    may_throw(flow);
    bool is_creation = call->node->kind == NODE_NEW;
    if (is_creation) {
        *result = *call->receiver;
    } else {
        declared_result(flow, call, &result->value);
    }
    bool has_exits = call->target_count && call->need >= NEED_EXITS && call->targets->summary->exits;
    if ((has_exits && finish_by_exits(flow, call, result)) || is_creation) return;
    place_result(flow, weigh_result(flow, call, &result->value), result);
    add_assertions(flow, call, result);
}

void eval_call_with(Flow *flow, Call *call, const Node *first, Operand *result)
{
    walk_arguments(flow, call, first);
    finish_call(flow, call, result);
}

// `f(...)`, or a partial application, which evaluates the arguments that it binds. Neither calls anything.
static COLD Value make_closure(Flow *flow, const Node *node, const Callee *callee, const Operand *receiver)
{
    if (call_is_partial(node)) {
        Call partial = {.node = node, .callee = callee, .receiver = &UNKNOWN_OPERAND};
        walk_arguments(flow, &partial, node->link.call->list.items);
        if (callee) check_uses(flow, &partial);
    }
    Type result = callee && !callee->next ? callee_result(flow->resolver, callee, (CallArguments){0}).type : (Type){0};
    Value value = value_of(type_of_closure(flow->check->arena, result));
    if (callee && !call_is_partial(node) && !receiver->value.closure && can_keep_closure(flow, node)) {
        vec_push(flow->tracker.arena, &flow->closures, (Closure){.callee = callee, .is_named = true});
        value.closure = flow->closures.count;
    }
    return value;
}

void eval_call(Flow *flow, const Node *node, const Callee *callee, const Operand *receiver, Operand *result)
{
    const Node *list = node->link.call;
    if (UNLIKELY(!list || list->flags & FLAG_SPREAD)) {
        *result = operand_of(list ? make_closure(flow, node, callee, receiver) : value_unknown());
        return;
    }
    Call call = {.node = node, .callee = callee, .receiver = receiver};
    call.closure = node->kind == NODE_CALL ? receiver->value.closure : 0;
    eval_call_with(flow, &call, list->list.items, result);
}

static Type created_type(Flow *flow, const Node *name)
{
    if (name->kind == NODE_NAME) return resolve_class_name(flow->resolver, name, flow->within);
    if (name->kind == NODE_CLASS) return type_of_instance(flow->check->arena, resolve_class_node(flow->resolver, name));
    Value value = eval(flow, name).value;
    return class_named_by(&value);
}

void eval_new(Flow *flow, const Node *node, Operand *result)
{
    const Node *name = node->creation.class_name;
    Type type = created_type(flow, name);
    // A subclass may have any constructor.
    bool is_named = name->kind == NODE_NAME || name->kind == NODE_CLASS;
    const Callee *constructor = is_named ? resolve_method(flow->resolver, type, STR("__construct")) : NULL;
    Operand object = operand_of(value_computed(TYPE_OBJECT));
    if (type.kinds == TYPE_OBJECT) object.value.type = type;
    Call call = {.node = node, .callee = constructor, .receiver = &object};
    // What the constructor stores goes with the object to the variable that takes it, or down its chain.
    if (flow->tracker.is_precise && ((constructor && node->parent->kind == NODE_ASSIGN) ||
                                     node_with_parens(node)->parent->kind == NODE_METHOD_CALL)) {
        object.path = hold_value(flow, node, object.value);
    }
    eval_call_with(flow, &call, node->creation.call ? node->creation.call->list.items : NULL, result);
}
