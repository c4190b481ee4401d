// Calls of every kind: their arguments and their results.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/statements/statements.h"

static Str argument_name(const Flow *flow, const Node *argument)
{
    return argument->named.name ? tree_text(flow->check->tree, argument->named.name) : STR("");
}

// Over a union, a null is reported only if no class takes it.
static bool others_refuse_null(Flow *flow, const Callee *callee, uint32_t position, Str name)
{
    for (const Callee *other = callee->next; other; other = other->next) {
        const Parameter *parameter = function_parameter(other->function, position, name);
        if (!parameter || !type_refuses_null(callee_parameter(flow->resolver, other, parameter).type)) return false;
    }
    return true;
}

static void check_argument(Flow *flow, const Call *call, uint32_t position, const Parameter *parameter)
{
    const Callee *callee = call->callee;
    Operand *operand = &call->operands[position];
    if (takes_array_key(callee->function, parameter)) {
        check_array_key(flow, call->nodes[position], &operand->value);
        return;
    }
    Declared declared = callee_parameter(flow->resolver, callee, parameter);
    // The doc comment of a reference mostly tells what comes out.
    if (parameter->flags & FLAG_BY_REFERENCE && !type_refuses_null(declared.native)) return;
    if (!type_refuses_null(declared.type) || !null_argument_matters(flow->check, callee->function, parameter, declared))
        return;
    if (!others_refuse_null(flow, callee, position, call->arguments.items[position].name)) return;
    if (flow_reports_null(flow, RULE_NULL_ARGUMENT, &operand->value)) {
        report_null_argument(flow->check, call->nodes[position], &operand->value, callee->function, parameter,
                             declared);
    }
    if (null_argument_settles_null(flow->check, callee->function, parameter, declared))
        mark_null_reported(flow, operand);
}

static bool is_passed(const Call *call, uint32_t position, const Parameter *parameter)
{
    const CallArguments *arguments = &call->arguments;
    if (position < arguments->count && !arguments->items[position].name.length) return true;
    for (uint32_t i = arguments->count; i-- > 0 && arguments->items[i].name.length;) {
        if (str_equal(arguments->items[i].name, parameter->name)) return true;
    }
    return false;
}

// How many required parameters get no argument; `first` is the first of them.
static uint32_t count_missing(const Call *call, const Function *function, const Parameter **first)
{
    // A @method tag is often a loose sketch of what __call takes.
    if (function->info_flags & FUNCTION_VIRTUAL) return 0;
    uint32_t count = 0;
    for (uint32_t i = function->required_count; i-- > 0;) {
        if (is_passed(call, i, &function->parameters[i])) continue;
        *first = &function->parameters[i];
        count++;
    }
    return count;
}

static void check_count(Flow *flow, const Call *call)
{
    const Parameter *first = NULL, *other_first;
    uint32_t count = count_missing(call, call->callee->function, &first);
    if (!count) return;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (call->arguments.items[i].is_spread) return;
    }
    for (const Callee *other = call->callee->next; other; other = other->next) {
        if (!count_missing(call, other->function, &other_first)) return;
    }
    if (flow_reports(flow, RULE_MISSING_ARGUMENT)) {
        report_missing_argument(flow->check, call->node, call->callee->function, first, count);
    }
}

static CallArgument *make_room(Flow *flow, Call *call, uint32_t count)
{
    if (!count) return NULL;
    CallArgument *items = arena_alloc(flow->tracker.arena, count * (sizeof *items + sizeof(Operand) + sizeof(Node *)));
    call->operands = (Operand *)(items + count);
    call->nodes = (const Node **)(call->operands + count);
    call->arguments = (CallArguments){items, count, NULL};
    return items;
}

static void walk_arguments(Flow *flow, Call *call, const Node *list)
{
    CallArgument *items = make_room(flow, call, list ? node_count(list->list.items) : 0);
    call->arguments.call = call->node;
    uint32_t position = 0;
    node_each (argument, items ? list->list.items : NULL) {
        const Node *node = argument->kind == NODE_ARGUMENT ? argument->named.value : argument;
        Str name = node == argument ? STR("") : argument_name(flow, argument);
        bool is_spread = argument->flags & FLAG_SPREAD;
        const Parameter *parameter =
            call->callee && !is_spread ? function_parameter(call->callee->function, position, name) : NULL;
        Operand *operand = &call->operands[position];
        *operand = eval_split(flow, node, parameter && parameter->flags & FLAG_BY_REFERENCE ? FETCH_WRITE : FETCH_READ);
        if (operand->other) assume_condition(flow, call, parameter, operand);
        if (parameter && flow->tracker.is_precise) split_on_empty_argument(flow, call, position, argument);
        if (operand->other) merge_split(flow, operand);
        call->nodes[position] = node;
        items[position] = (CallArgument){value_passed_type(&operand->value), name, is_spread};
        if (parameter && value_may_be_null(&operand->value)) check_argument(flow, call, position, parameter);
        position++;
    }
    if (call->callee) check_count(flow, call);
}

// Whether nothing in the function comes after this call.
static bool is_last_step(const Node *call)
{
    const Node *node = call->parent;
    if (node->kind != NODE_EXPRESSION_STATEMENT) return false;
    for (; node && !node_is_function(node); node = node->parent) {
        bool is_alternative = node->kind == NODE_BRANCH || node->kind == NODE_CATCH;
        if (node->next && !is_alternative) return false;
    }
    return node;
}

static bool ends_branch_of_own_class(const Flow *flow, const Call *call)
{
    const Node *statement = call->node->parent;
    if (!flow->within || statement->kind != NODE_EXPRESSION_STATEMENT || statement->next) return false;
    if (call->receiver.path != flow->this_path && call->receiver.path != flow->class_path) return false;
    const Node *branch = statement->parent->kind == NODE_BLOCK ? statement->parent->parent : statement->parent;
    return branch->kind == NODE_BRANCH && !branch->next && branch == branch->parent->list.items;
}

static Value result_of_one(Flow *flow, const Call *call, const Callee *callee, bool *returns)
{
    Declared declared = callee_result(flow->resolver, callee, call->arguments);
    const Function *function = callee->function;
    *returns |= declared.type.kinds != TYPE_NEVER && !(function->body.flags & BODY_NEVER_RETURNS) &&
                !seems_not_to_return(call->node, function);
    if (declared.type.kinds == TYPE_NEVER) return value_undefined();
    // `string|void` is how a doc comment says that some paths end with no value, and so give null.
    if (declared.type.kinds & TYPE_VOID && declared.type.kinds & ~(TYPE_VOID | TYPE_NULL)) {
        declared.type.kinds = (uint16_t)((declared.type.kinds & ~TYPE_VOID) | TYPE_NULL);
    }
    return declared_value(flow, declared, ORIGIN_RESULT, function->name, call->node->span);
}

static Value result_of(Flow *flow, const Call *call)
{
    const Callee *callee = call->callee;
    if (!callee) {
        // A function may well end with a call that throws, and so may a guard with a method of an absent parent.
        if (ends_branch_of_own_class(flow, call) || (flow->frame.result.type.kinds && is_last_step(call->node)))
            state_break_assumptions(&flow->state, 1);
        return value_unknown();
    }
    bool returns = false;
    Value value = result_of_one(flow, call, callee, &returns);
    for (const Callee *other = callee->next; other; other = other->next) {
        Value more = result_of_one(flow, call, other, &returns);
        value = value_join(flow->check->arena, &value, &more);
    }
    if (!returns) {
        bool is_certain = !callee->next && callee->function->result.native.kinds == TYPE_NEVER;
        if (is_certain) flow->state = (State){0};
        state_break_assumptions(&flow->state, COST_OF_RETURNING);
    }
    if (call->node->kind != NODE_CALL && !(call->receiver.value.type.flags & TYPE_PROVEN))
        value = value_unproven(value);
    return callee->function->info_flags & FUNCTION_BUILTIN ? refine_builtin_result(flow, call, value) : value;
}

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
    AccessPath *path = call_path(flow, call->callee, tree_text(flow->check->tree, name), call->receiver.path, result);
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

Operand eval_call(Flow *flow, const Node *node, const Callee *callee, Operand receiver)
{
    const Node *list = node->link.call;
    if (!list) return operand_of(value_unknown());
    if (list->flags & FLAG_SPREAD) {
        // A partial application evaluates the arguments that it binds, and calls nothing.
        if (call_is_partial(node)) walk_arguments(flow, &(Call){.node = node, .callee = callee}, list);
        Type result =
            callee && !callee->next ? callee_result(flow->resolver, callee, (CallArguments){0}).type : (Type){0};
        Value closure = value_of(type_of_closure(flow->check->arena, result));
        closure.is_proven = true;
        return operand_of(closure);
    }
    Call call = {.node = node, .callee = callee, .receiver = receiver};
    walk_arguments(flow, &call, list);
    apply_effects(flow, &call);
    may_throw(flow);
    Value value = result_of(flow, &call);
    Operand result = member_operand(flow, repeatable_path(flow, &call, &value), value);
    if (call.empty) add_outcome(flow, &result, *call.empty);
    if (callee) apply_assertions(flow, &call, &result);
    return result;
}

static Type created_type(Flow *flow, const Node *name)
{
    if (name->kind == NODE_NAME) return resolve_class_name(flow->resolver, name, flow->within);
    if (name->kind == NODE_CLASS) return type_of_instance(flow->check->arena, resolve_class_node(flow->resolver, name));
    Value value = eval(flow, name).value;
    return class_named_by(&value);
}

Operand eval_new(Flow *flow, const Node *node)
{
    const Node *name = node->creation.class_name;
    Type type = created_type(flow, name);
    // A subclass may have any constructor.
    bool is_named = name->kind == NODE_NAME || name->kind == NODE_CLASS;
    const Callee *constructor = is_named ? resolve_method(flow->resolver, type, STR("__construct")) : NULL;
    Call call = {.node = node, .callee = constructor, .receiver = operand_of(value_unknown())};
    walk_arguments(flow, &call, node->creation.call);
    apply_effects(flow, &call);
    may_throw(flow);
    Value value = value_computed(TYPE_OBJECT);
    if (type.kinds == TYPE_OBJECT) value.type = type;
    if (is_named) value.type.flags |= TYPE_PROVEN;
    return operand_of(value);
}

// `$value |> function(...)` is a call with one argument.
Operand eval_pipe(Flow *flow, const Node *pipe, Operand subject)
{
    const Node *right = node_inside_parens(pipe->binary.right);
    Call call = {.node = pipe, .receiver = operand_of(value_unknown())};
    Operand function = operand_of(value_unknown());
    if (right->kind == NODE_CALL && right->link.receiver->kind == NODE_NAME && call_makes_closure(right) &&
        !call_is_partial(right)) {
        call.callee = resolve_function(flow->resolver, right->link.receiver);
    } else {
        function = eval(flow, right);
        dereference(flow, pipe, right, &function);
        if (function.value.closure) call.callee = flow->closures.items[function.value.closure - 1].callee;
    }
    *make_room(flow, &call, 1) = (CallArgument){.type = subject.value.type};
    call.operands[0] = subject;
    call.nodes[0] = pipe->binary.left;
    const Parameter *parameter = call.callee ? function_parameter(call.callee->function, 0, STR("")) : NULL;
    if (parameter && value_may_be_null(&subject.value)) check_argument(flow, &call, 0, parameter);
    if (call.callee) check_count(flow, &call);
    invalidate_references(flow, NULL);
    may_throw(flow);
    if (call.callee) return operand_of(result_of(flow, &call));
    Declared result = {.type = type_call_result(function.value.type)};
    return operand_of(declared_value(flow, result, ORIGIN_RESULT, STR(""), right->span));
}
