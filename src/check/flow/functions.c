// Entering and leaving functions.
#include "check/flow/functions.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/statements/statements.h"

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

static void return_nothing(Flow *flow, const Node *exit)
{
    if (must_return_value(flow) && flow_reports(flow, RULE_NULL_RETURN)) {
        report_missing_return(flow->check, exit, flow->frame.callee->function, flow->frame.result);
    }
}

static Value return_value(Flow *flow, const Node *node)
{
    Value value = eval(flow, node).value;
    vec_each (tag, &flow->inline_vars) {
        if (!tag->variable.length) return value_silenced(value);
    }
    Declared result = flow->frame.result;
    if (value_may_be_null(&value) && type_refuses_null(result.type) && result.type.kinds != TYPE_NEVER &&
        flow_reports_null(flow, RULE_NULL_RETURN, &value)) {
        report_null_return(flow->check, node, &value, flow->frame.callee->function, result);
    }
    return value;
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

static Value parameter_value(Flow *flow, const Parameter *parameter)
{
    Declared declared = callee_parameter(flow->resolver, flow->frame.callee, parameter);
    if (parameter->flags & FLAG_SPREAD) {
        return value_of(type_of_array(flow->check->arena, type_of(TYPE_INT | TYPE_STRING), declared.type));
    }
    // A default of null alone does not give a parameter a type.
    if (declared.type.kinds == TYPE_NULL && !declared.native.kinds) return value_unknown();
    return declared_value(flow, declared, ORIGIN_PARAMETER, parameter->name, declared.span);
}

static void bind_parameters(Flow *flow)
{
    const Function *function = flow->frame.callee->function;
    const Node *node = flow->frame.function->function.parameters;
    for (uint32_t i = 0; i < function->parameter_count; i++, node = node ? node->next : NULL) {
        const Parameter *parameter = &function->parameters[i];
        AccessPath *path = access_path_root(&flow->tracker.paths, PATH_VARIABLE, parameter->name);
        Value value = parameter_value(flow, parameter);
        path->is_shared |= (parameter->flags & FLAG_BY_REFERENCE) != 0;
        state_assign(&flow->tracker, &flow->state, path, value);
        if (parameter->flags & FLAG_MODIFIERS && flow->tracker.is_precise && value_may_be_null(&value)) {
            AccessPath *property =
                access_path_below(&flow->tracker.paths, flow->this_path, PATH_PROPERTY, parameter->name, NULL);
            link_copies(flow, member_operand(flow, property, value).path, path, &value);
        }
        if (!node || !node->parameter.variable) continue;
        offer_hover(flow, node->parameter.variable, node->parameter.variable, &value);
        const Node *default_value = node->parameter.default_value;
        if (default_value && default_value->kind == NODE_NEW) eval(flow, default_value);
    }
}

// `set => expression` stores the expression in the hook's own property.
static void store_hook_value(Flow *flow, const Node *body)
{
    const Node *owner = flow->frame.function->parent;
    const Node *name = owner->kind == NODE_PARAMETER ? owner->parameter.variable : owner->group.items->named.name;
    Str property = tree_variable_name(flow->check->tree, name);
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

Value walk_body(Flow *flow, const Node *function, const Callee *callee)
{
    flow->frame = (Frame){.function = function, .callee = callee, .is_closure = flow->frame.is_closure};
    if (!(function->flags & FLAG_GENERATOR)) flow->frame.result = callee_own_result(flow->resolver, callee);
    bool is_string_cast = function->kind == NODE_METHOD && str_is_folded(callee->function->name, "__toString");
    if (is_string_cast && !flow->frame.result.type.kinds) flow->frame.result.type = type_of(TYPE_STRING);
    flow->inline_vars.count = 0;
    bind_parameters(flow);
    const Node *body = function->function.body;
    if (!body) return value_unknown();
    if (body->kind == NODE_BLOCK) {
        walk_statement(flow, body);
        // A doc comment on a body with no `return` describes the overrides.
        bool is_expected = function->function.return_type || function->kind == NODE_HOOK ||
                           callee->function->body.flags & BODY_RETURNS_VALUE;
        if (flow->state.is_reached && !flow->state.assumptions_broken && is_expected) return_nothing(flow, body);
    } else if (is_set_hook(flow, function)) {
        store_hook_value(flow, body);
    } else {
        return return_value(flow, body);
    }
    return value_unknown();
}

// Conditions are remembered only about variables that are still to be used.
static void find_last_uses(Flow *flow, Span span)
{
    const Tree *tree = flow->check->tree;
    for (const Token *token = tree_token_from(tree, span.start);
         token->kind != TOKEN_END && token->span.start < span.end; token++) {
        if (token->kind != TOKEN_VARIABLE) continue;
        Str name = source_slice(tree->source, (Span){token->span.start + 1, token->span.end});
        access_path_root(&flow->tracker.paths, PATH_VARIABLE, name)->last_use = token->span.start;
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
        flow->this_type.flags |= TYPE_PROVEN;
        state_refine(&flow->tracker, &flow->state, flow->this_path, value_of(flow->this_type));
    }
    walk_body(flow, function, resolve_function_node(flow->resolver, function, flow->within, NULL));
}
