// Which functions are walked, and what holds as each is entered.
#include "base/search.h"
#include "check/proof/prover.h"

// A walk is repeated when it has trusted a variable that a later call may take by reference.
enum { MOST_WALKS = 4 };

Proof proof_of_type(Prover *prover, Type native, const Class *called)
{
    if (!(native.flags & TYPE_PROVEN)) return (Proof){0};
    return (Proof){type_refuses_null(native), enforced_class(prover->resolver, native, called)};
}

const Class *class_named(Prover *prover, const Node *name)
{
    RelativeClass relative = node_relative_class(prover->check->tree, name);
    if (relative == RELATIVE_SELF || relative == RELATIVE_STATIC) return prover->scope;
    return enforced_class(prover->resolver, resolve_class_name(prover->resolver, name, prover->scope), NULL);
}

static bool holds_nullsafe(const Tree *tree, Span span)
{
    const NodeList *sites = &tree->sites[SITE_NULLSAFE];
    uint32_t low = lower_bound(i, sites->count, sites->items[i]->span.end <= span.start);
    return low < sites->count && sites->items[low]->span.end <= span.end;
}

// A default of null makes the type nullable, and in PHP 7 so does a constant that turns out to be null.
static bool may_default_to_null(const Prover *prover, const Node *value)
{
    if (!value || value->kind == NODE_NEW) return false;
    return value->kind != NODE_CLASS_CONSTANT || prover->check->tree->dialect.target < PHP_8_0;
}

static void bind_parameters(Prover *prover)
{
    if (!prover->function->function.parameters) return;
    const Parameter *parameter =
        resolve_function_node(prover->resolver, prover->function, prover->scope, NULL)->function->parameters;
    node_each (node, prover->function->function.parameters) {
        Proof proof = proof_of_type(prover, parameter++->declared.native, prover->scope);
        proof.is_not_null &= !may_default_to_null(prover, node->parameter.default_value);
        write_local(prover, node->parameter.variable, node->flags & FLAG_SPREAD ? (Proof){0} : proof);
    }
}

// Each call of a closure starts from copies of the values that it captured.
static void bind_captures(Prover *prover, const Node *function)
{
    const Node *body = function->function.body;
    node_each (variable, function->function.uses) write_local(prover, variable, read_local(prover->outer, variable));
    for (const Node *node = body; node && function->kind == NODE_ARROW_FUNCTION;) {
        if (node->kind == NODE_VARIABLE) write_local(prover, node, read_local(prover->outer, node));
        node = node_is_function(node) ? node_skip(node, body) : node_next(node, body);
    }
}

static void walk_once(Prover *prover)
{
    const Node *body = prover->function ? prover->function->function.body : prover->check->tree->root;
    prover->facts = (Facts){.is_reached = true};
    prover->statement_start = body->span.start;
    if (prover->function) {
        if (prover->outer) bind_captures(prover, prover->function);
        bind_parameters(prover);
    }
    if (body->kind == NODE_BLOCK || body->kind == NODE_FILE) {
        prove_statement(prover, body);
    } else {
        prove_expression(prover, body);
    }
}

static void walk(Prover *prover)
{
    if (prover->function) find_locals(prover);
    uint32_t earlier = prover->found->count;
    for (unsigned walks = 0; walks < MOST_WALKS; walks++) {
        prover->must_walk_again = false;
        walk_once(prover);
        if (!prover->must_walk_again) return;
        prover->found->count = earlier;
        // Walks of nested closures would multiply.
        if (prover->outer) return;
    }
}

void prove_closure(Prover *prover, const Node *closure)
{
    if (!prover->facts.is_reached || !holds_nullsafe(prover->check->tree, closure->span)) return;
    // A closure may be bound to any object and any class, so it has no scope.
    walk(&(Prover){prover->check, prover->resolver, prover->found, closure, prover->written, .outer = prover});
}

static const Class *class_around(Resolver *resolver, const Node *function)
{
    if (function->kind == NODE_FUNCTION) return NULL;
    const Node *node = function;
    while (node && node->kind != NODE_CLASS) node = node->parent;
    return node ? resolve_class_node(resolver, node) : NULL;
}

NeedlessNullsafes prove_needless_nullsafes(Check *check)
{
    NeedlessNullsafes found = {0};
    const Tree *tree = check->tree;
    if (!tree->sites[SITE_NULLSAFE].count) return found;
    Resolver *resolver = check_resolver(check);
    walk(&(Prover){check, resolver, .found = &found});
    vec_each (site, &tree->sites[SITE_FUNCTION]) {
        const Node *function = *site, *body = function->function.body;
        if (function->kind == NODE_CLOSURE || function->kind == NODE_ARROW_FUNCTION) continue;
        if (!body || !holds_nullsafe(tree, body->span)) continue;
        const Class *written = class_around(resolver, function);
        // The class that uses a trait may replace any of its members.
        const Class *scope = written && written->kind != CLASS_TRAIT ? written : NULL;
        walk(&(Prover){check, resolver, &found, function, written, .scope = scope});
    }
    return found;
}
