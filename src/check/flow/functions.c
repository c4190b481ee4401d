// Entering and leaving functions.
#include "check/flow/functions.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/statements/statements.h"
#include "check/flow/summary/collector.h"
#include "check/summary/properties.h"

static bool is_keyword_type(const Flow *flow, const Node *type, const char *word)
{
    if (type->kind == NODE_NULLABLE_TYPE) type = type->unary.operand;
    return type->kind == NODE_NAME && str_is_folded(tree_text(flow->check->tree, type), word);
}

// With a native type, PHP wants a value even where null would do.
static bool must_return_value(const Flow *flow)
{
    const Node *function = flow->frame.function, *type = function->function.return_type;
    if (function->flags & FLAG_GENERATOR) return false;
    if (!type) return type_refuses_null(flow->frame.result.type) && flow->frame.result.type.kinds != TYPE_NEVER;
    bool is_invalid = type->kind == NODE_NULLABLE_TYPE &&
                      (is_keyword_type(flow, type, "mixed") || is_keyword_type(flow, type, "null"));
    return !is_invalid && !is_keyword_type(flow, type, "void") && !is_keyword_type(flow, type, "never");
}

static void note_result(Flow *flow, Operand result)
{
    if (!flow->frame.is_closure || !flow->state.is_reached || flow->state.assumptions_broken >= COST_OF_RETURNING)
        return;
    merge_split(flow, &result);
    Value *returned = &flow->frame.returned;
    *returned = returned->values ? value_join(flow->check->arena, returned, &result.value) : result.value;
}

// The last call of a body may be one that throws, and an empty method may only hold a place for its overrides.
static bool may_not_end_here(const Flow *flow, const Node *body)
{
    const Node *last = body->list.items;
    if (!last) return flow->frame.function->kind == NODE_METHOD;
    while (last->next) last = last->next;
    const Node *call = flow->last_unseen_call;
    return call && span_contains(last->span, call->span) && call->parent->kind == NODE_EXPRESSION_STATEMENT &&
           !call->parent->next && flow->frame.callee->function->body.flags & BODY_RETURNS_VALUE;
}

// `exit` is a bare RETURN, or the function's body if its end is reached.
static void return_nothing(Flow *flow, const Node *exit)
{
    const Node *function = flow->frame.function;
    bool is_end = exit->kind == NODE_BLOCK;
    // A doc comment on a body with no `return` describes the overrides.
    bool is_expected = !is_end || function->function.return_type || function->kind == NODE_HOOK ||
                       flow->frame.callee->function->body.flags & BODY_RETURNS_VALUE;
    bool must_return = must_return_value(flow);
    if (must_return && is_expected && !(is_end && flow->state.assumptions_broken) &&
        flow_reports(flow, RULE_NULL_RETURN)) {
        report_missing_return(flow->check, exit, flow->frame.callee->function, flow->frame.result);
    }
    // With a native type, PHP throws.
    if ((must_return && function->function.return_type) || (!flow->collector && !flow->frame.is_closure)) return;
    Span span = is_end ? (Span){exit->span.end - 1, exit->span.end} : exit->span;
    bool is_in_doubt = is_end && may_not_end_here(flow, exit);
    Origin origin = {ORIGIN_NO_VALUE, .is_last_resort = is_end, .span = span};
    Operand result = operand_of(is_in_doubt ? value_unknown() : null_from(flow, origin));
    if (collects_exits(flow)) collect_exit(flow, result);
    note_result(flow, result);
}

static void check_result(Flow *flow, const Node *node, Operand *operand)
{
    Declared result = flow->frame.result;
    if (!type_refuses_null(result.type) || result.type.kinds == TYPE_NEVER) return;
    const Function *function = flow->frame.callee->function;
    if (operand->value.null_arguments & NULL_ARGUMENTS_ANY && type_refuses_null(result.native)) {
        Str message = str_format(flow->tracker.arena, "it is returned here as `%s`",
                                 type_spelling(flow->tracker.arena, result.native));
        collect_use(flow, operand, node, (UseStep){{NULL, node->span, message.bytes}, NULL}, true);
    }
    if (value_may_be_null(&operand->value) && flow_reports_null(flow, RULE_NULL_RETURN, &operand->value)) {
        report_null_return(flow->check, node, &operand->value, function, result);
    }
}

static void return_value(Flow *flow, const Node *node)
{
    Operand operand;
    eval_into(flow, node, FETCH_READ, &operand);
    vec_each (tag, &flow->inline_vars) {
        if (tag->variable.length) continue;
        merge_split(flow, &operand);
        operand = operand_of(value_silenced(operand.value));
    }
    if (collects_exits(flow)) collect_exit(flow, operand);
    merge_split(flow, &operand);
    if (flow->frame.is_closure) note_result(flow, operand);
    if (value_needs_guard(&operand.value)) check_result(flow, node, &operand);
}

void walk_return(Flow *flow, const Node *statement)
{
    if (statement->unary.operand) {
        return_value(flow, statement->unary.operand);
    } else if (flow->frame.function) {
        return_nothing(flow, statement);
    }
    leave_function(flow);
}

static bool has_member_access(const Flow *flow, Str variable)
{
    const Tree *tree = flow->check->tree;
    VariableTokens uses = tree_variables_in(tree, flow->frame.function->span);
    vec_each (use, &uses) {
        if (use->following != TOKEN_ARROW && use->following != TOKEN_NULLSAFE_ARROW) continue;
        if (str_equal(variable_token_name(tree, *use), variable)) return true;
    }
    return false;
}

// What the callers of a private method pass says which class an untyped parameter has.
static Value value_from_callers(Flow *flow, uint32_t position)
{
    const Function *function = flow->frame.callee->function;
    if (position >= MOST_TRACKED_PARAMETERS || flow->tracker.is_summary || !(function->flags & FLAG_PRIVATE) ||
        !function->body.file || !has_member_access(flow, function->parameters[position].name)) {
        return value_unknown();
    }
    Type type = private_parameter_type(flow->summariser, flow->check->arena, function, position);
    return value_with_unknown_null(value_of(type));
}

static Value parameter_value(Flow *flow, const Parameter *parameter, uint32_t position)
{
    Declared declared = callee_parameter(flow->resolver, flow->frame.callee, parameter);
    if (parameter->flags & FLAG_SPREAD) {
        return value_of(type_of_array(flow->check->arena, type_of(TYPE_INT | TYPE_STRING), declared.type));
    }
    bool is_untyped = !declared.type.kinds || declared.type.kinds == TYPE_MIXED ||
                      (declared.type.kinds == TYPE_NULL && !declared.native.kinds);
    if (!is_untyped) return declared_value(flow, declared, ORIGIN_PARAMETER, parameter->name, declared.span);
    if (flow->supplied.closure == flow->frame.function && position < flow->supplied.count) {
        return flow->supplied.values[position];
    }
    Value value = declared.type.kinds ? value_unknown() : value_from_callers(flow, position);
    if (parameter->default_kinds != TYPE_NULL) return value;
    return value_with_null(flow, value,
                           (Origin){ORIGIN_DEFAULT, true, .span = parameter->span, .name = parameter->name});
}

static void promote(Flow *flow, const Parameter *parameter, Value value)
{
    AccessPath *path = access_path_below(&flow->tracker.paths, flow->this_path, PATH_PROPERTY, parameter->name, NULL);
    Declared declared = resolve_property(flow->resolver, flow->this_type, parameter->name).read;
    Value held = member_value_of(flow, &declared, ORIGIN_PROPERTY, flow->within, parameter->name, parameter->span);
    member_operand(flow, path, held);
    collect_store(flow, parameter->name, value);
    write_path(flow, path, &value);
}

static void bind_parameters(Flow *flow, bool is_symbolic)
{
    const Function *function = flow->frame.callee->function;
    const Node *node = flow->frame.function->function.parameters;
    bool are_doubles = function->parameter_count && parameters_are_doubles(flow);
    for (uint32_t i = 0; i < function->parameter_count; i++, node = node ? node->next : NULL) {
        const Parameter *parameter = &function->parameters[i];
        AccessPath *path = access_path_root(&flow->tracker.paths, PATH_VARIABLE, parameter->name);
        Value value = are_doubles ? value_unknown() : parameter_value(flow, parameter, i);
        // PHP refuses a parameter after a variadic one, but the parser lets it pass.
        is_symbolic &= !(parameter->flags & FLAG_SPREAD);
        if (is_symbolic) value = collect_parameter(flow, i, path, value);
        path->is_shared |= (parameter->flags & FLAG_BY_REFERENCE) != 0;
        state_assign(&flow->tracker, &flow->state, path, &value);
        if (parameter->flags & FLAG_MODIFIERS && flow->tracker.is_summary && collects_exits(flow))
            promote(flow, parameter, value);
        if (parameter->flags & FLAG_MODIFIERS && flow->tracker.is_precise && value_may_be_null(&value)) {
            AccessPath *property =
                access_path_below(&flow->tracker.paths, flow->this_path, PATH_PROPERTY, parameter->name, NULL);
            link_copies(flow, member_operand(flow, property, value).path, path, &value);
        }
        if (!node || !node->parameter.variable) continue;
        offer_hover(flow, node->parameter.variable, node->parameter.variable, &value);
        const Node *default_value = node->parameter.default_value;
        if (default_value && default_value->kind == NODE_NEW) walk_expression(flow, default_value);
    }
}

Str hooked_property(const Flow *flow, const Node *hook)
{
    const Node *owner = hook->parent;
    const Node *name = owner->kind == NODE_PARAMETER ? owner->parameter.variable : owner->group.items->named.name;
    return tree_variable_name(flow->check->tree, name);
}

// `set => expression` stores the expression in the hook's own property.
static void store_hook_value(Flow *flow, const Node *body)
{
    Str property = hooked_property(flow, flow->frame.function);
    PropertyAccess access = resolve_property(flow->resolver, flow->this_type, property);
    Value value = eval(flow, body).value;
    if (value_may_be_null(&value) && access.property && type_refuses_null(access.read.type) &&
        flow_reports_null(flow, RULE_NULL_ASSIGNMENT, &value)) {
        report_null_assignment(flow->check, body, &value, access.property, access.read);
    }
}

static bool is_set_hook(const Flow *flow, const Node *function)
{
    return function->kind == NODE_HOOK && str_is_folded(tree_text(flow->check->tree, function->function.name), "set");
}

void walk_body(Flow *flow, const Node *function, const Callee *callee, bool is_symbolic)
{
    flow->frame = (Frame){.function = function, .callee = callee, .is_closure = flow->frame.is_closure};
    if (!(function->flags & FLAG_GENERATOR)) flow->frame.result = callee_own_result(flow->resolver, callee);
    bool is_string_cast = function->kind == NODE_METHOD && str_is_folded(callee->function->name, "__toString");
    if (is_string_cast && !flow->frame.result.type.kinds) flow->frame.result.type = type_of(TYPE_STRING);
    flow->inline_vars.count = 0;
    bind_parameters(flow, is_symbolic);
    const Node *body = function->function.body;
    if (!body) return;
    if (body->kind == NODE_BLOCK) {
        walk_statement(flow, body);
        if (flow->state.is_reached) return_nothing(flow, body);
    } else if (is_set_hook(flow, function)) {
        store_hook_value(flow, body);
    } else {
        return_value(flow, body);
    }
}

// Conditions are remembered only about variables that are still to be used.
static void find_last_uses(Flow *flow, Span span)
{
    const Tree *tree = flow->check->tree;
    VariableTokens uses = tree_variables_in(tree, span);
    vec_each (use, &uses) {
        AccessPath *variable = access_path_root(&flow->tracker.paths, PATH_VARIABLE, variable_token_name(tree, *use));
        if (!variable->first_use) variable->first_use = use->start;
        variable->last_use = use->start;
        variable->is_assigned |= token_is_assignment(use->following);
    }
}

void walk_root(Flow *flow, const Node *function)
{
    if (flow->tracker.is_precise) find_last_uses(flow, (function ? function : flow->check->tree->root)->span);
    flow->state = (State){.is_reached = true, .is_open = !function};
    flow->this_path = access_path_root(&flow->tracker.paths, PATH_VARIABLE, STR("this"));
    if (!function) {
        walk_statement(flow, flow->check->tree->root);
        return;
    }
    if (flow->within) {
        flow->class_path = access_path_root(&flow->tracker.paths, PATH_CLASS, flow->within->name);
        flow->this_type = resolve_this(flow->resolver, flow->within);
        Value self = value_of(flow->this_type);
        if (flow->collector) self.argument = ARGUMENT_THIS;
        state_refine(&flow->tracker, &flow->state, flow->this_path, self);
    }
    walk_body(flow, function, resolve_function_node(flow->resolver, function, flow->within, NULL), flow->collector);
}
