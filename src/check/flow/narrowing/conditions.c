// Which state a condition leaves on each of its two ways.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"

static bool is_conjunction(const Node *node)
{
    return node->op == TOKEN_AND_AND || node->op == TOKEN_AND;
}

bool is_logical(const Node *node)
{
    return node->kind == NODE_BINARY && (is_conjunction(node) || node->op == TOKEN_OR_OR || node->op == TOKEN_OR);
}

static Fork negated(Fork fork)
{
    return (Fork){fork.no, fork.yes};
}

static Fork test_logical(Flow *flow, const Node *top)
{
    Tracker *tracker = &flow->tracker;
    const Node *node = top;
    while (is_logical(node->binary.left)) node = node->binary.left;
    Fork fork = eval_condition(flow, node->binary.left);
    // A run of one operator has one way on, and gathers its ways out.
    for (JoinSet decided = {0};; node = node->parent) {
        bool needs_all = is_conjunction(node);
        join_set_add(tracker, &decided, needs_all ? fork.no : fork.yes);
        flow->state = needs_all ? fork.yes : fork.no;
        fork = eval_condition(flow, node->binary.right);
        if (node != top && is_conjunction(node->parent) == needs_all) continue;
        State *out = needs_all ? &fork.no : &fork.yes;
        *out = flow_join(flow, join_set_take(tracker, &decided), *out);
        if (node == top) return fork;
    }
}

Fork test_difference(Flow *flow, Fork left, const Node *other)
{
    State before = flow->state = flow_join(flow, left.yes, left.no);
    Fork right = eval_condition(flow, other);
    Tracker *tracker = &flow->tracker;
    State only_left = state_replay(tracker, left.yes, before, right.no);
    State only_right = state_replay(tracker, left.no, before, right.yes);
    State both = state_replay(tracker, left.yes, before, right.yes);
    State neither = state_replay(tracker, left.no, before, right.no);
    return (Fork){flow_join(flow, only_left, only_right), flow_join(flow, both, neither)};
}

// If `$options['key']` or `$flags & FLAG` holds, the argument is not `[]` or 0. Those are the usual defaults, so a call
// that leaves the argument out cannot take this branch.
static void narrow_options(Flow *flow, State *state, const Node *test)
{
    bool is_mask = test->kind == NODE_BINARY && test->op == TOKEN_AMPERSAND;
    const Node *options = is_mask ? test->binary.left : test;
    while (options->kind == NODE_INDEX) options = options->link.receiver;
    if (options == test || options->kind != NODE_VARIABLE) return;
    Operand operand = {.path = variable_path(flow, options)};
    operand.value = state_value(state, operand.path);
    ValueSet values = is_mask ? ~VALUE_ZERO : ~VALUE_EMPTY_ARRAY;
    if (!operand.value.argument || !(operand.value.values & values)) return;
    narrow_unchecked(flow, state, &operand, values);
    collect_outcome(flow, state, &operand.value, values);
}

static Fork test_isset(Flow *flow, const Node *node)
{
    JoinSet missing = {0};
    node_each (item, node->list.items) {
        Operand operand;
        eval_into(flow, item, FETCH_QUIET, &operand);
        Fork fork = fork_on(flow, &operand, VALUES_NOT_NULL, VALUES_NULL);
        // Null would look for the key '', which few arrays have.
        if (item->kind == NODE_INDEX) narrow_variable_set(flow, &fork.yes, item->link.member);
        if (flow->tracker.is_summary) narrow_options(flow, &fork.yes, item);
        join_set_add(&flow->tracker, &missing, fork.no);
        flow->state = fork.yes;
    }
    return (Fork){flow->state, join_set_take(&flow->tracker, &missing)};
}

static Fork test_truth(Flow *flow, const Node *node, Fetch fetch)
{
    Operand operand;
    eval_into(flow, node, fetch, &operand);
    Fork fork = fork_on(flow, &operand, VALUES_TRUTHY, VALUES_FALSY);
    if (flow->tracker.is_summary)
        narrow_options(flow, &fork.yes,
                       node->kind == NODE_COALESCE && node->binary.right->kind == NODE_FALSE ? node->binary.left
                                                                                             : node);
    return fork;
}

Fork eval_condition(Flow *flow, const Node *condition)
{
    const Node *node = node_inside_parens(condition);
    switch (node->kind) {
    case NODE_BINARY:
        if (is_logical(node)) return test_logical(flow, node);
        if (is_comparison(node)) return test_comparison(flow, node);
        if (node->op == TOKEN_XOR && node->binary.left->op != TOKEN_XOR) {
            return test_difference(flow, eval_condition(flow, node->binary.left), node->binary.right);
        }
        break;
    case NODE_UNARY:
        if (node->op == TOKEN_NOT) return negated(eval_condition(flow, node->unary.operand));
        break;
    case NODE_INSTANCEOF: return test_instanceof(flow, node);
    case NODE_ISSET: return test_isset(flow, node);
    case NODE_EMPTY: return negated(test_truth(flow, node->unary.operand, FETCH_QUIET));
    default: break;
    }
    return test_truth(flow, node, FETCH_READ);
}

bool is_condition(const Node *node)
{
    node = node_with_parens(node);
    const Node *parent = node->parent;
    if (parent->kind == NODE_BRANCH || parent->kind == NODE_WHILE) return parent->branch.condition == node;
    if (parent->kind == NODE_TERNARY) return parent->ternary.condition == node && parent->ternary.then;
    return (parent->kind == NODE_UNARY && parent->op == TOKEN_NOT) || is_logical(parent);
}
