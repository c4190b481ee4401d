// A variable is certainly set where some mention that sets it has run on every way there, and nothing since may have
// unset it. Without `goto`, that can be read off the tree: climb from the mention for as long as each node cannot end
// normally without it, and see whether that reaches a node in which the use comes later.
#include "base/search.h"
#include "check/coercion/internal.h"

// Of the mentions that are tried for one use.
enum { MOST_CANDIDATES = 256 };

typedef struct {
    const LocalVariable *variable;
    unsigned budget;
} DefinitionSearch;

// The node by whose end the mention has set the variable, or NULL if it does not set it.
static const Node *definition_by(const Node *mention)
{
    const Node *parent = mention->parent;
    while (parent->kind == NODE_ARRAY_ITEM && parent->pair.value == mention &&
           parent->parent->kind == NODE_DESTRUCTURE) {
        mention = parent->parent;
        parent = mention->parent;
    }
    switch (parent->kind) {
    case NODE_ASSIGN: return parent->assign.target == mention ? parent : NULL;
    case NODE_DECLARATOR: return parent->named.name == mention ? parent->parent : NULL;
    case NODE_GLOBAL:
    case NODE_PARAMETER: return parent;
    case NODE_FOREACH: return parent->foreach.subject == mention ? NULL : mention;
    case NODE_CATCH: return mention;
    default: return NULL;
    }
}

static bool is_lazy_operator(const Node *binary)
{
    TokenKind op = binary->op;
    return op == TOKEN_AND_AND || op == TOKEN_OR_OR || op == TOKEN_AND || op == TOKEN_OR;
}

static bool runs_first(const Node *child)
{
    const Node *parent = child->parent;
    switch (parent->kind) {
    case NODE_BINARY:
    case NODE_TERNARY:
    case NODE_COALESCE:
    case NODE_BRANCH:
    case NODE_WHILE:
    case NODE_SWITCH:
    case NODE_MATCH:
    case NODE_FOR: return child->field == 0;
    case NODE_FOREACH:
    case NODE_CATCH:
    case NODE_BLOCK:
    case NODE_FILE:
    case NODE_IF: return true;
    default: return node_is_function(parent);
    }
}

static bool sets_or_leaves(DefinitionSearch *search, const Node *body);

// Whether each way through an `if` or a `try`, but the one through `taken`, sets the variable or does not go on.
static bool other_ways_set_it(DefinitionSearch *search, const Node *statement, const Node *taken)
{
    if (statement->kind == NODE_TRY) {
        node_each (arm, statement->try_block.catches) {
            if (!sets_or_leaves(search, arm->catch_arm.body)) return false;
        }
        return taken == statement->try_block.body;
    }
    node_each (branch, statement->list.items) {
        if (branch != taken && !sets_or_leaves(search, branch->branch.body)) return false;
        if (!branch->branch.condition) return true;
    }
    return false;
}

// The largest node above `child` that cannot end normally unless `child` has, or some other definition. NULL if even
// the parent can.
static const Node *implied_by(DefinitionSearch *search, const Node *child)
{
    const Node *parent = child->parent;
    switch (parent->kind) {
    case NODE_BLOCK:
    case NODE_EXPRESSION_STATEMENT:
    case NODE_PAREN:
    case NODE_UNARY:
    case NODE_CAST: return parent;
    case NODE_ASSIGN: return parent->op == TOKEN_ASSIGN && parent->assign.target->kind == NODE_VARIABLE ? parent : NULL;
    case NODE_BINARY: return child->field == 0 || !is_lazy_operator(parent) ? parent : NULL;
    case NODE_TERNARY:
    case NODE_COALESCE:
    case NODE_WHILE:
    case NODE_SWITCH:
    case NODE_FOR: return child->field == 0 ? parent : NULL;
    case NODE_TRY: return other_ways_set_it(search, parent, child) ? parent : NULL;
    case NODE_BRANCH: {
        const Node *statement = parent->parent;
        bool is_first_test = parent == statement->list.items && child == parent->branch.condition;
        return is_first_test || other_ways_set_it(search, statement, parent) ? statement : NULL;
    }
    default: return NULL;
    }
}

// Whether the definition has run when `goal` ends, if `goal` holds it, and otherwise when `goal` starts. `meeting` gets
// the node above both.
static bool reaches(DefinitionSearch *search, const Node *definition, const Node *goal, const Node **meeting)
{
    for (const Node *node = definition; node; node = implied_by(search, node)) {
        if (node == goal) return true;
        const Node *parent = node->parent;
        // A test comes before the later branches too.
        bool is_test = parent->kind == NODE_BRANCH && node == parent->branch.condition;
        *meeting = is_test ? parent->parent : parent;
        if (!span_contains(goal->span, node->span) && span_contains((*meeting)->span, goal->span)) {
            return runs_first(node) && node->span.end <= goal->span.start;
        }
    }
    return false;
}

static uint32_t first_from(const NodeList *nodes, uint32_t offset)
{
    return lower_bound(i, nodes->count, nodes->items[i]->span.start < offset);
}

static bool leaves(const Node *body)
{
    const Node *last = body->kind == NODE_BLOCK ? body->list.items : body;
    while (last && last->next && last != body) last = last->next;
    if (!last) return false;
    if (last->kind == NODE_EXPRESSION_STATEMENT) last = last->unary.operand;
    return last->kind == NODE_RETURN || last->kind == NODE_BREAK || last->kind == NODE_CONTINUE ||
           last->kind == NODE_THROW || last->kind == NODE_EXIT;
}

static bool sets_or_leaves(DefinitionSearch *search, const Node *body)
{
    if (leaves(body)) return true;
    const NodeList *mentions = &search->variable->mentions;
    for (uint32_t i = first_from(mentions, body->span.start);
         i < mentions->count && mentions->items[i]->span.start < body->span.end && search->budget; i++) {
        search->budget--;
        const Node *definition = definition_by(mentions->items[i]), *meeting;
        if (definition && reaches(search, definition, body, &meeting)) return true;
    }
    return false;
}

static bool has_any_in(const NodeList *nodes, Span span)
{
    uint32_t first = first_from(nodes, span.start);
    return first < nodes->count && nodes->items[first]->span.start < span.end;
}

// The stretch of code that may run between a definition and a use: up to the use, or to the end of a loop around it.
static Span stretch_between(const Node *definition, const Node *meeting, const Node *use)
{
    Span stretch = {definition->span.start, use->span.start};
    const Node *statement = definition;
    while (statement->parent && statement->parent != meeting && statement != meeting) statement = statement->parent;
    if (statement != meeting) stretch.start = statement->span.start;
    for (const Node *node = use; node != meeting->parent; node = node->parent) {
        if (node->kind >= NODE_WHILE && node->kind <= NODE_FOREACH) stretch.end = node->span.end;
    }
    return stretch;
}

static bool is_defined_before(const LocalVariable *variable, const Node *use)
{
    DefinitionSearch search = {variable, MOST_CANDIDATES};
    const NodeList *mentions = &variable->mentions;
    uint32_t earlier = first_from(mentions, use->span.start);
    // The first mention is the likeliest, being the parameter's; then come the nearest.
    for (uint32_t tried = 0; tried < earlier && search.budget; tried++) {
        search.budget--;
        const Node *definition = definition_by(mentions->items[tried ? earlier - tried : 0]), *meeting = use;
        if (!definition || !reaches(&search, definition, use, &meeting)) continue;
        if (!variable->unsets.count && !variable->function->hidden_writes.count) return true;
        Span stretch = stretch_between(definition, meeting, use);
        if (!has_any_in(&variable->unsets, stretch) && !has_any_in(&variable->function->hidden_writes, stretch))
            return true;
    }
    return false;
}

// `use` is the variable, or an arrow function that captures it.
static bool is_set_at(Coercions *coercions, Str name, const Node *use)
{
    const FunctionVariables *function = function_around(coercions, use);
    const LocalVariable *variable = local_variable(function, name);
    const Node *root = function->root;
    if (function->has_goto || (root->kind == NODE_FILE && coercions->unsets_any_global)) return false;
    if (variable && is_defined_before(variable, use)) return true;
    if (function->hidden_writes.count || (variable && variable->unsets.count)) return false;
    if (root->kind == NODE_ARROW_FUNCTION) return is_set_at(coercions, name, root);
    // A closure's `use` sets the variable whatever it finds, and a set hook has its $value.
    if (variable && variable->mentions.items[0]->parent == root) return root->kind == NODE_CLOSURE;
    return root->kind == NODE_HOOK && !root->function.parameters && str_is(name, "value") &&
           str_is_folded(tree_text(coercions->check->tree, root->function.name), "set");
}

bool variable_is_set(Coercions *coercions, const Node *variable)
{
    // Where there is no object, naming $this throws, but not left of `??`.
    if (node_is_this(coercions->check->tree, variable)) {
        const FunctionVariables *function = function_around(coercions, variable);
        return function->scope && !(function->root->flags & FLAG_STATIC);
    }
    return is_set_at(coercions, tree_variable_name(coercions->check->tree, variable), variable);
}
