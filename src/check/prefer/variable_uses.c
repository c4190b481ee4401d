#include "check/prefer/variable_uses.h"

#include "base/search.h"

typedef struct {
    NodeList mentions;
    Type native;         // of a parameter
    bool is_shared;      // a reference, a global or a static
    bool is_unset;       // somewhere
    bool may_be_written; // as a whole; its elements and properties do not count
} Variable;

static Variable *variable_of(const VariableUses *uses, const Node *variable)
{
    return map_get(&uses->variables, tree_variable_name(uses->check->tree, variable));
}

static bool is_shared_by(const Node *mention)
{
    const Node *parent = mention->parent;
    if (mention->flags & FLAG_BY_REFERENCE || parent->kind == NODE_GLOBAL) return true;
    if (parent->kind == NODE_DECLARATOR) return parent->parent->kind == NODE_STATIC;
    return !node_is_function(parent) && parent->flags & FLAG_BY_REFERENCE;
}

// An argument may be taken by reference, so it does not count.
static bool only_reads(const Node *mention)
{
    const Node *parent = node_with_parens(mention)->parent;
    return node_is_link(parent) || parent->kind == NODE_BINARY || parent->kind == NODE_INSTANCEOF ||
           parent->kind == NODE_COALESCE || parent->kind == NODE_TERNARY || parent->kind == NODE_UNARY ||
           parent->kind == NODE_CAST || parent->kind == NODE_ISSET || parent->kind == NODE_EMPTY;
}

static bool is_set_by_php(Str name)
{
    return name_is_superglobal(name) || str_is(name, "this") || str_is(name, "http_response_header");
}

static void add_mention(VariableUses *uses, const Node *mention)
{
    Arena *arena = uses->check->arena;
    Str name = tree_variable_name(uses->check->tree, mention);
    void **slot = map_slot(arena, &uses->variables, name);
    Variable *variable = *slot;
    if (variable) {
        variable->may_be_written |= !only_reads(mention);
    } else {
        *slot = variable = arena_new(arena, Variable);
        variable->is_shared = is_set_by_php(name);
    }
    variable->is_shared |= is_shared_by(mention);
    variable->is_unset |= mention->parent->kind == NODE_UNSET;
    vec_push(arena, &variable->mentions, mention);
}

static Str called_name(const VariableUses *uses, const Node *call)
{
    const Node *callee = node_inside_parens(call->link.receiver);
    if (callee->kind != NODE_NAME) return STR("");
    const Callee *resolved = resolve_function(uses->resolver, callee);
    return resolved ? resolved->function->name : tree_name(uses->check->tree, callee);
}

static bool reaches_variables_by_name(const VariableUses *uses, const Node *call)
{
    static const char *const names[] = {"compact",      "extract",      "get_defined_vars", "parse_str",
                                        "mb_parse_str", "func_get_arg", "func_get_args"};
    if (node_calls_constant(call)) return true;
    Str name = type_short_name(called_name(uses, call));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (str_is_folded(name, names[i])) return true;
    }
    return false;
}

// A node's address as a key. The key of a statement is the `next` field that points at it.
static Str address_key(const Node *const *address)
{
    return (Str){(const char *)address, sizeof(NodePointer)};
}

static void read_node(VariableUses *uses, const Node *node)
{
    Arena *arena = uses->check->arena;
    switch (node->kind) {
    case NODE_VARIABLE: add_mention(uses, node); break;
    case NODE_VARIABLE_VARIABLE:
    case NODE_INCLUDE:
    case NODE_EVAL: uses->is_exposed = true; break;
    case NODE_CALL: uses->is_exposed = uses->is_exposed || reaches_variables_by_name(uses, node); break;
    case NODE_BINARY: uses->is_exposed |= node_calls_constant(node); break;
    case NODE_GOTO: uses->has_goto = true; break;
    case NODE_TERNARY:
    case NODE_EXPRESSION_STATEMENT:
    case NODE_RETURN: vec_push(arena, &uses->candidates, node); break;
    case NODE_FILE:
    case NODE_BLOCK:
        node_each (statement, node->list.items) {
            Str following = address_key((const Node *const *)&statement->next);
            if (statement->next) map_put(arena, &uses->earlier, following, (void *)statement);
        }
        break;
    default: uses->gives_references |= node_is_function(node) && node->flags & FLAG_BY_REFERENCE;
    }
}

static void read_parameter_types(const VariableUses *uses)
{
    const Function *function = resolve_function_node(uses->resolver, uses->root, uses->within, NULL)->function;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Parameter *parameter = &function->parameters[i];
        Variable *variable = map_get(&uses->variables, parameter->name);
        if (variable && !(parameter->flags & FLAG_SPREAD)) variable->native = parameter->declared.native;
    }
}

VariableUses uses_read(Check *check, Resolver *resolver, const Node *root)
{
    VariableUses uses = {.check = check, .resolver = resolver, .root = root, .is_exposed = root->kind == NODE_FILE};
    for (const Node *node = root; node;) {
        bool is_shared_arrow = node->kind == NODE_ARROW_FUNCTION && root->kind != NODE_FILE;
        if (node != root && node_is_function(node) && !is_shared_arrow) {
            vec_push(check->arena, &uses.inner, node);
            node_each (captured, node->function.uses) add_mention(&uses, captured);
            node = node_skip(node, root);
        } else {
            bool is_outermost = !uses.arrows.count || vec_last(&uses.arrows).end <= node->span.start;
            if (is_shared_arrow && is_outermost) vec_push(check->arena, &uses.arrows, node->span);
            read_node(&uses, node);
            node = node_next(node, root);
        }
    }
    if (root->kind == NODE_METHOD) uses.within = resolve_class_node(resolver, root->parent);
    if (node_is_function(root) && root->function.parameters) read_parameter_types(&uses);
    return uses;
}

const Node *uses_statement_before(const VariableUses *uses, const Node *statement)
{
    return map_get(&uses->earlier, address_key(&statement));
}

NodeList uses_private_mentions(const VariableUses *uses, const Node *variable)
{
    const Variable *known = variable_of(uses, variable);
    return uses->is_exposed || known->is_shared ? (NodeList){0} : known->mentions;
}

bool uses_is_defined(const VariableUses *uses, const Node *variable)
{
    const Variable *known = variable_of(uses, variable);
    const Node *first = known->mentions.items[0], *assign = first->parent;
    if (uses->is_exposed || known->is_unset) return false;
    if (first->parent->kind == NODE_PARAMETER && first->parent->parent == uses->root) return true;
    if (uses->has_goto || assign->kind != NODE_ASSIGN || assign->assign.target != first) return false;
    const Node *statement = assign->parent, *block = statement->parent;
    return statement->kind == NODE_EXPRESSION_STATEMENT && block->kind == NODE_BLOCK &&
           span_contains((Span){statement->span.end, block->span.end}, variable->span);
}

bool uses_is_named_before_set(const VariableUses *uses, const Node *variable)
{
    const Variable *known = variable_of(uses, variable);
    if (known->mentions.items[0] != variable || node_is_this(uses->check->tree, variable)) return false;
    return known->may_be_written || (uses->is_exposed && uses->root->kind != NODE_FILE);
}

Type uses_native_type(const VariableUses *uses, const Node *variable)
{
    if (node_is_this(uses->check->tree, variable)) {
        // An arrow function may be bound to another object.
        const Spans *arrows = &uses->arrows;
        uint32_t next = lower_bound(i, arrows->count, arrows->items[i].end <= variable->span.start);
        if (next < arrows->count && arrows->items[next].start <= variable->span.start) return (Type){0};
        return uses->within ? resolve_this(uses->resolver, uses->within) : (Type){0};
    }
    const Variable *known = variable_of(uses, variable);
    return uses->is_exposed || known->is_shared || known->may_be_written ? (Type){0} : known->native;
}

const Node *uses_only_value(const VariableUses *uses, const Node *variable)
{
    NodeList mentions = uses_private_mentions(uses, variable);
    if (!mentions.count || variable_of(uses, variable)->may_be_written) return NULL;
    const Node *first = mentions.items[0], *assign = first->parent;
    bool sets_it = assign->kind == NODE_ASSIGN && assign->op == TOKEN_ASSIGN && assign->assign.target == first;
    return sets_it ? assign->assign.value : NULL;
}
