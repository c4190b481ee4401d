// Operators, assignments and tests.
#include "check/proof/prover.h"

static const Proof not_null = {.is_not_null = true};

void prove_children(Prover *prover, const Node *node)
{
    for (unsigned i = 0; i < node_field_count(node->kind); i++) {
        node_each (child, node->fields[i]) prove_expression(prover, child);
    }
}

static Evaluated negated(Evaluated operand)
{
    return (Evaluated){.if_true = operand.if_false, .if_false = operand.if_true};
}

// A test that is true only if `subject`, which has been evaluated, is as `value` says.
static Evaluated test_of(Prover *prover, const Node *subject, Proof value)
{
    Evaluated test = evaluated(prover, (Proof){0});
    learn_from_test(prover, &test.if_true, subject, value);
    return test;
}

// The outcomes of an expression that has several ways to its value. Start from a zeroed one.
static void add_way(Evaluated *all, const Evaluated *way)
{
    if (!way->if_true.is_reached && !way->if_false.is_reached) return;
    bool is_first = !all->if_true.is_reached && !all->if_false.is_reached;
    all->proof = is_first ? way->proof : proof_of_either(all->proof, way->proof);
    facts_join(&all->if_true, &way->if_true);
    facts_join(&all->if_false, &way->if_false);
}

static void add_way_through(Prover *prover, Evaluated *all, Facts facts, const Node *node)
{
    prover->facts = facts;
    Evaluated way = prove_expression(prover, node);
    add_way(all, &way);
}

static Evaluated meet(Prover *prover, Evaluated all)
{
    prover->facts = all.if_true;
    facts_join(&prover->facts, &all.if_false);
    return all;
}

// `left ?? right`, and `left ??= right` but for the store.
static Evaluated prove_coalesce(Prover *prover, const Node *left, const Node *right)
{
    Proof proof = {true, prove_expression(prover, left).proof.instance_of};
    Facts if_null = prover->facts;
    learn_from_test(prover, &prover->facts, left, not_null);
    Evaluated all = evaluated(prover, proof);
    add_way_through(prover, &all, if_null, right);
    return meet(prover, all);
}

void prove_target(Prover *prover, const Node *target)
{
    target = node_inside_parens(target);
    if (target->kind == NODE_VARIABLE) {
        write_local(prover, target, (Proof){0});
    } else if (target->kind == NODE_DESTRUCTURE) {
        node_each (item, target->list.items) {
            if (item->pair.key) prove_expression(prover, item->pair.key);
            if (item->pair.value) prove_target(prover, item->pair.value);
        }
    } else {
        prove_expression(prover, target);
    }
}

static Evaluated prove_assignment(Prover *prover, const Node *assign)
{
    const Node *target = assign->assign.target, *value = assign->assign.value;
    bool is_plain = assign->op == TOKEN_ASSIGN, coalesces = assign->op == TOKEN_COALESCE_ASSIGN;
    if (target->kind == NODE_VARIABLE) {
        Proof proof = coalesces ? prove_coalesce(prover, target, value).proof : prove_expression(prover, value).proof;
        if (!(is_plain || coalesces) || assign->flags & FLAG_BY_REFERENCE) proof = (Proof){0};
        write_local(prover, target, proof);
        return evaluated(prover, proof);
    }
    // The parts of the target run before or after the value, and `?->` or `??=` may skip the value.
    forget_written(prover, &prover->facts, assign->span);
    Facts before = prover->facts;
    prove_target(prover, target);
    prover->facts = before;
    prove_expression(prover, value);
    prover->facts = before;
    return evaluated(prover, (Proof){0});
}

// Whether the value is `true` or `false`, so that not being `true` makes it false.
static bool is_boolean(const Node *node)
{
    node = node_inside_parens(node);
    if (node->kind == NODE_UNARY) return node->op == TOKEN_NOT;
    if (node->kind != NODE_BINARY) return node->kind == NODE_INSTANCEOF || node->kind == NODE_EMPTY;
    return node->op == TOKEN_IDENTICAL || node->op == TOKEN_EQUAL || node->op == TOKEN_AND_AND ||
           node->op == TOKEN_OR_OR;
}

static Evaluated prove_match(Prover *prover, const Node *match)
{
    const Node *subject = match->selection.subject, *fallback = NULL;
    prove_expression(prover, subject);
    Evaluated all = {0};
    node_each (arm, match->selection.arms) {
        if (!arm->arm.conditions) fallback = arm->arm.body;
        Facts matched = {0};
        node_each (condition, arm->arm.conditions) {
            Evaluated test = prove_expression(prover, condition);
            facts_join(&matched, subject->kind == NODE_TRUE ? &test.if_true : &prover->facts);
            if (subject->kind == NODE_TRUE && is_boolean(condition)) prover->facts = test.if_false;
        }
        Facts unmatched = prover->facts;
        if (arm->arm.conditions) add_way_through(prover, &all, matched, arm->arm.body);
        prover->facts = unmatched;
    }
    if (fallback) add_way_through(prover, &all, prover->facts, fallback);
    return meet(prover, all);
}

static Evaluated prove_isset(Prover *prover, const Node *isset)
{
    Evaluated test = {0};
    node_each (item, isset->list.items) {
        prove_expression(prover, item);
        facts_join(&test.if_false, &prover->facts);
        learn_from_test(prover, &prover->facts, item, not_null);
    }
    test.if_true = prover->facts;
    return meet(prover, test);
}

// Anything but the operators that lean left.
static Evaluated prove_operand(Prover *prover, const Node *node)
{
    if (node_is_link(node)) return prove_chain(prover, node);
    switch (node->kind) {
    case NODE_VARIABLE: return evaluated(prover, read_local(prover, node));
    case NODE_PAREN: return prove_expression(prover, node->unary.operand);
    case NODE_NULL:
    case NODE_FALSE: return (Evaluated){{node->kind == NODE_FALSE, NULL}, .if_false = prover->facts};
    case NODE_TRUE: return (Evaluated){not_null, .if_true = prover->facts};
    case NODE_INTEGER:
    case NODE_FLOAT:
    case NODE_STRING:
    case NODE_ARRAY: prove_children(prover, node); return evaluated(prover, not_null);
    case NODE_NEW: return evaluated(prover, prove_new(prover, node));
    case NODE_CLONE:
        return evaluated(prover, (Proof){true, prove_expression(prover, node->unary.operand).proof.instance_of});
    case NODE_CLOSURE:
    case NODE_ARROW_FUNCTION: prove_closure(prover, node); return evaluated(prover, not_null);
    case NODE_ASSIGN: return prove_assignment(prover, node);
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: prove_target(prover, node->unary.operand); return evaluated(prover, (Proof){0});
    case NODE_COALESCE: return prove_coalesce(prover, node->binary.left, node->binary.right);
    case NODE_MATCH: return prove_match(prover, node);
    case NODE_ISSET: return prove_isset(prover, node);
    case NODE_EMPTY: return negated(prove_expression(prover, node->unary.operand));
    case NODE_UNARY:
        if (node->op == TOKEN_NOT) return negated(prove_expression(prover, node->unary.operand));
        break;
    default: break;
    }
    prove_children(prover, node);
    if (node->kind == NODE_THROW || node->kind == NODE_EXIT) prover->facts = (Facts){0};
    bool is_object = node->kind == NODE_CAST && node->op == TOKEN_OBJECT_CAST && !(node->flags & FLAG_NULLSAFE);
    return evaluated(prover, (Proof){is_object, NULL});
}

static Evaluated prove_comparison(Prover *prover, const Node *node)
{
    const Node *left = node_inside_parens(node->binary.left), *right = node_inside_parens(node->binary.right);
    bool is_strict = node->op == TOKEN_IDENTICAL || node->op == TOKEN_NOT_IDENTICAL;
    const Node *literal = node_field_count(right->kind) || right->kind == NODE_VARIABLE ? left : right;
    const Node *subject = literal == left ? right : left;
    Evaluated equal = evaluated(prover, (Proof){0});
    if (literal->kind == NODE_NULL) {
        equal = negated(test_of(prover, subject, not_null));
    } else if (is_strict && (literal->kind == NODE_TRUE || literal->kind == NODE_FALSE ||
                             literal->kind == NODE_INTEGER || literal->kind == NODE_STRING)) {
        equal = test_of(prover, subject, not_null);
    }
    return node->op == TOKEN_IDENTICAL || node->op == TOKEN_EQUAL ? equal : negated(equal);
}

static Evaluated prove_binary(Prover *prover, const Node *node, const Evaluated *left)
{
    Evaluated all = {0};
    switch (node->op) {
    case TOKEN_AND:
    case TOKEN_AND_AND:
        all.if_false = left->if_false;
        add_way_through(prover, &all, left->if_true, node->binary.right);
        break;
    case TOKEN_OR:
    case TOKEN_OR_OR:
        all.if_true = left->if_true;
        add_way_through(prover, &all, left->if_false, node->binary.right);
        break;
    case TOKEN_IDENTICAL:
    case TOKEN_NOT_IDENTICAL:
    case TOKEN_EQUAL:
    case TOKEN_NOT_EQUAL: prove_expression(prover, node->binary.right); return prove_comparison(prover, node);
    default: prove_expression(prover, node->binary.right); return evaluated(prover, (Proof){0});
    }
    all.proof = (Proof){0};
    return meet(prover, all);
}

static Evaluated prove_instanceof(Prover *prover, const Node *node)
{
    const Node *right = node->binary.right;
    // After a literal, PHP leaves out the class.
    Facts before = prover->facts;
    prove_expression(prover, right);
    facts_join(&prover->facts, &before);
    if (right->kind != NODE_NAME && right->kind != NODE_VARIABLE) return evaluated(prover, (Proof){0});
    return test_of(prover, node->binary.left,
                   (Proof){true, right->kind == NODE_NAME ? class_named(prover, right) : NULL});
}

static Evaluated prove_ternary(Prover *prover, const Node *node, const Evaluated *condition)
{
    Evaluated all = {0};
    if (node->ternary.then) {
        add_way_through(prover, &all, condition->if_true, node->ternary.then);
    } else {
        all = (Evaluated){{true, condition->proof.instance_of}, .if_true = condition->if_true};
    }
    add_way_through(prover, &all, condition->if_false, node->ternary.otherwise);
    return meet(prover, all);
}

Evaluated prove_expression(Prover *prover, const Node *node)
{
    const Node *at = node;
    while (!node_is_link(at) && node_spine_child(at)) at = node_spine_child(at);
    Evaluated value = prove_operand(prover, at);
    // What is true is not null.
    if (at->kind != NODE_PAREN) learn_from_test(prover, &value.if_true, at, not_null);
    while (at != node) {
        at = at->parent;
        value = at->kind == NODE_BINARY    ? prove_binary(prover, at, &value)
                : at->kind == NODE_TERNARY ? prove_ternary(prover, at, &value)
                                           : prove_instanceof(prover, at);
    }
    return value;
}
