// A variable is judged by all the places that name it, in whatever order they run.
#include "base/search.h"
#include "check/coercion/internal.h"

static void add_mention(Coercions *coercions, FunctionVariables *function, const Node *mention)
{
    Arena *arena = coercions->check->arena;
    void **slot = map_slot(arena, &function->variables, tree_variable_name(coercions->check->tree, mention));
    if (!*slot) *slot = arena_new(arena, LocalVariable);
    LocalVariable *variable = *slot;
    variable->function = function;
    vec_push(arena, &variable->mentions, mention);
    if (node_with_parens(mention)->parent->kind == NODE_UNSET) vec_push(arena, &variable->unsets, mention);
}

static bool hides_writes(Coercions *coercions, const Node *node)
{
    if (node->kind == NODE_VARIABLE_VARIABLE || node->kind == NODE_INCLUDE || node->kind == NODE_EVAL) return true;
    if (node_calls_constant(node)) return true;
    if (node->kind != NODE_CALL || node->link.receiver->kind != NODE_NAME) return false;
    const Callee *callee = resolve_function(coercions->resolver, node->link.receiver);
    Str name = callee ? callee->function->name : STR("");
    if (str_is(name, "extract")) return true;
    return coercions->check->tree->dialect.target < PHP_8_0 &&
           (str_is(name, "parse_str") || str_is(name, "mb_parse_str"));
}

static void read_mentions(Coercions *coercions, FunctionVariables *function)
{
    const Node *root = function->root;
    uint32_t declared_until = 0;
    for (const Node *node = root; node;) {
        if (node != root && node_is_function(node)) {
            vec_push(coercions->check->arena, &function->inner, node);
            node_each (captured, node->function.uses) add_mention(coercions, function, captured);
            node = node_skip(node, root);
            continue;
        }
        // The name that a class declares a property by is no variable, and its default holds none.
        if (node->kind == NODE_PROPERTIES)
            declared_until = node->group.hooks ? node->group.hooks->span.start : node->span.end;
        if (node->kind == NODE_VARIABLE && node->span.start >= declared_until) add_mention(coercions, function, node);
        if (hides_writes(coercions, node)) vec_push(coercions->check->arena, &function->hidden_writes, node);
        function->has_goto |= node->kind == NODE_GOTO;
        node = node_next(node, root);
    }
}

// A closure may be bound to any object, and the class that uses a trait may replace any of its members.
static void find_class(Coercions *coercions, FunctionVariables *function)
{
    const Node *root = function->root, *node = root;
    while (node && node->kind != NODE_CLASS && node->kind != NODE_FUNCTION) node = node->parent;
    if (!node || node->kind != NODE_CLASS) return;
    function->written = resolve_class_node(coercions->resolver, node);
    bool is_member = root->kind == NODE_METHOD || root->kind == NODE_HOOK;
    if (is_member && function->written->kind != CLASS_TRAIT) function->scope = function->written;
}

static FunctionVariables *variables_of(Coercions *coercions, const Node *root)
{
    Arena *arena = coercions->check->arena;
    // A file may be one function, so the key takes in the kind, which stands before the span.
    Str key = {(const char *)root, offsetof(Node, span) + sizeof root->span};
    void **slot = map_slot(arena, &coercions->functions, key);
    if (*slot) return *slot;
    FunctionVariables *function = *slot = arena_new(arena, FunctionVariables);
    function->root = root;
    find_class(coercions, function);
    read_mentions(coercions, function);
    return function;
}

// It descends from the file, since the way up from a node may be as long as a whole chain of `.`.
FunctionVariables *function_around(Coercions *coercions, const Node *node)
{
    for (const Node *root = coercions->check->tree->root;;) {
        FunctionVariables *function = variables_of(coercions, root);
        const NodeList *inner = &function->inner;
        uint32_t at = lower_bound(i, inner->count, inner->items[i]->span.end <= node->span.start);
        if (at == inner->count || inner->items[at] == node || !span_contains(inner->items[at]->span, node->span))
            return function;
        root = inner->items[at];
    }
}

LocalVariable *local_variable(const FunctionVariables *function, Str name)
{
    return map_get(&function->variables, name);
}

// The parameter that takes an ARGUMENT, or NULL if that is not certain. An override may rename its parameters.
static const Parameter *parameter_taking(Coercions *coercions, const Node *argument, bool *is_builtin)
{
    const Function *callee = bound_callee(coercions, argument->parent->parent);
    const Node *name = argument->named.name;
    if (!callee || (name && callee->owner) || argument->flags & FLAG_SPREAD) return NULL;
    *is_builtin = callee->info_flags & FUNCTION_BUILTIN && !callee->owner;
    uint32_t position = 0;
    for (const Node *other = argument->parent->list.items; other != argument; other = other->next) position++;
    return function_parameter(callee, position, name ? tree_text(coercions->check->tree, name) : STR(""));
}

bool argument_is_copied(Check *check, const Node *argument)
{
    bool is_builtin = false;
    const Parameter *parameter = parameter_taking(coercions_of(check), argument, &is_builtin);
    if (!parameter || parameter->flags & FLAG_BY_REFERENCE) return false;
    // PHP compiles some calls of built-ins to operators, which read their operands last.
    node_each (later, is_builtin ? argument->next : NULL) {
        if (node_field_count(later->named.value->kind)) return false;
    }
    return true;
}

// What one mention does to its variable.
typedef struct {
    NativeValue stored;
    bool writes, shares;
} VariableEffect;

static const VariableEffect only_reads = {0}, writes_anything = {{TYPE_MIXED, NULL}, true, false},
                            makes_reference = {{TYPE_MIXED, NULL}, true, true};

static VariableEffect effect_of_argument(Coercions *coercions, const Node *argument)
{
    bool is_builtin = false;
    const Parameter *parameter = parameter_taking(coercions, argument, &is_builtin);
    if (parameter && !(parameter->flags & FLAG_BY_REFERENCE)) return only_reads;
    // sort() and its kin keep no reference, and leave an array.
    bool keeps_array = parameter && is_builtin && parameter->declared.native.kinds == TYPE_ARRAY;
    return keeps_array ? (VariableEffect){{TYPE_ARRAY, NULL}, true, false} : makes_reference;
}

static VariableEffect effect_of_parameter(Coercions *coercions, const FunctionVariables *function, const Node *node)
{
    if (node->flags & FLAG_SPREAD) return (VariableEffect){{TYPE_ARRAY, NULL}, true, false};
    const Parameter *parameter =
        resolve_function_node(coercions->resolver, function->root, function->scope, NULL)->function->parameters;
    for (const Node *other = function->root->function.parameters; other != node; other = other->next) parameter++;
    NativeValue value = native_value_of_type(coercions, parameter->declared.native, function->scope);
    // In PHP 7 a default that is a constant may turn out to be null.
    if (node->parameter.default_value && node->parameter.default_value->kind != NODE_NEW) value.kinds |= TYPE_NULL;
    return (VariableEffect){value, true, false};
}

static VariableEffect effect_of_assignment(Coercions *coercions, const Node *assign, const Node *side)
{
    // A pattern may take its elements by reference, and so make an array of null.
    if (assign->assign.target != side) {
        return assign->assign.target->kind == NODE_DESTRUCTURE ? (VariableEffect){.stored = {TYPE_ARRAY, NULL}}
                                                               : only_reads;
    }
    if (assign->op != TOKEN_ASSIGN && assign->op != TOKEN_COALESCE_ASSIGN) return writes_anything;
    return (VariableEffect){native_value(coercions, assign->assign.value), true, false};
}

static VariableEffect effect_of(Coercions *coercions, const FunctionVariables *function, const Node *mention)
{
    const Node *node = node_with_parens(mention), *parent = node->parent;
    bool is_bound = parent->flags & FLAG_BY_REFERENCE;
    if (mention->flags & FLAG_BY_REFERENCE) return makes_reference;
    switch (parent->kind) {
    case NODE_INDEX: return parent->link.receiver == node ? (VariableEffect){.stored = {TYPE_ARRAY, NULL}} : only_reads;
    case NODE_ARGUMENT: return effect_of_argument(coercions, parent);
    case NODE_PARAMETER: return is_bound ? makes_reference : effect_of_parameter(coercions, function, parent);
    case NODE_ASSIGN: return is_bound ? makes_reference : effect_of_assignment(coercions, parent, node);
    case NODE_ARRAY_ITEM:
        if (parent->pair.key == node) return only_reads;
        return is_bound ? makes_reference : parent->parent->kind == NODE_DESTRUCTURE ? writes_anything : only_reads;
    case NODE_FOREACH:
        return parent->foreach.subject == node ? only_reads : is_bound ? makes_reference : writes_anything;
    case NODE_UNSET: return (VariableEffect){{TYPE_NULL, NULL}, true, false};
    case NODE_CATCH:
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: return writes_anything;
    case NODE_GLOBAL: return makes_reference;
    case NODE_DECLARATOR: {
        // A static variable is shared with this function's other calls, and with nothing else.
        if (parent->named.name != node) return only_reads;
        const Node *value = parent->named.value;
        return (VariableEffect){value ? native_value(coercions, value) : (NativeValue){TYPE_NULL, NULL}, true, true};
    }
    case NODE_RETURN:
    case NODE_YIELD:
    case NODE_HOOK:
    case NODE_ARROW_FUNCTION: return function->root->flags & FLAG_BY_REFERENCE ? makes_reference : only_reads;
    default: return only_reads;
    }
}

static bool is_set_from_outside(const FunctionVariables *function, Str name)
{
    return function->root->kind == NODE_FILE || function->hidden_writes.count || name_is_superglobal(name) ||
           str_is(name, "http_response_header") || (function->root->kind == NODE_HOOK && str_is(name, "value"));
}

static const LocalVariable *examine(Coercions *coercions, const FunctionVariables *function, Str name);

// What a closure starts with in a variable that it captures.
static NativeValue captured_value(Coercions *coercions, const LocalVariable *variable, Str name)
{
    const Node *root = variable->function->root, *user = variable->mentions.items[0]->parent;
    bool is_captured = root->kind == NODE_ARROW_FUNCTION ? user->kind != NODE_PARAMETER : user == root;
    if (!is_captured) return (NativeValue){0};
    const LocalVariable *outer = examine(coercions, function_around(coercions, root), name);
    return outer ? either_value(outer->value, (NativeValue){TYPE_NULL, NULL}) : any_value;
}

// NULL if nothing can be said, as of a variable whose value depends on itself.
static const LocalVariable *examine(Coercions *coercions, const FunctionVariables *function, Str name)
{
    LocalVariable *variable = local_variable(function, name);
    if (!variable || variable->progress == BEING_EXAMINED || is_set_from_outside(function, name)) return NULL;
    if (variable->progress == EXAMINED) return variable;
    variable->progress = BEING_EXAMINED;
    variable->value = captured_value(coercions, variable, name);
    vec_each (mention, &variable->mentions) {
        VariableEffect effect = effect_of(coercions, function, *mention);
        variable->value = either_value(variable->value, effect.stored);
        variable->is_shared |= effect.shares;
    }
    variable->progress = EXAMINED;
    return variable;
}

NativeValue variable_value(Coercions *coercions, const Node *variable)
{
    const Tree *tree = coercions->check->tree;
    const FunctionVariables *function = function_around(coercions, variable);
    if (node_is_this(tree, variable)) return (NativeValue){TYPE_OBJECT, function->scope};
    const LocalVariable *local = examine(coercions, function, tree_variable_name(tree, variable));
    if (!local) return any_value;
    return variable_is_set(coercions, variable) ? local->value
                                                : either_value(local->value, (NativeValue){TYPE_NULL, NULL});
}

bool variable_keeps_value(Coercions *coercions, const Node *variable, const Node *window)
{
    const FunctionVariables *function = function_around(coercions, variable);
    const LocalVariable *local = examine(coercions, function, tree_variable_name(coercions->check->tree, variable));
    if (!local || local->is_shared) return false;
    const NodeList *mentions = &local->mentions;
    for (uint32_t at = lower_bound(i, mentions->count, mentions->items[i]->span.start <= variable->span.start);
         at < mentions->count && mentions->items[at]->span.start < window->span.end; at++) {
        if (effect_of(coercions, function, mentions->items[at]).writes) return false;
    }
    return true;
}
