// Branches, loops and jumps.
#include "check/proof/prover.h"

// A loop or a switch around the point of the walk, or a `finally` block that a jump from there passes through.
struct JumpTarget {
    JumpTarget *outer;
    const Node *finally;
    Facts broken, continued; // joined over the jumps so far
};

static void prove_each(Prover *prover, const Node *first)
{
    node_each (node, first) prove_expression(prover, node);
}

static void prove_if(Prover *prover, const Node *statement)
{
    Facts after = {0};
    node_each (branch, statement->list.items) {
        Evaluated test = {.if_true = prover->facts};
        if (!prover->loop_depth) prover->statement_start = branch->span.start;
        if (branch->branch.condition) test = prove_expression(prover, branch->branch.condition);
        prover->facts = test.if_true;
        prove_statement(prover, branch->branch.body);
        facts_join(&after, &prover->facts);
        prover->facts = test.if_false;
    }
    facts_join(&prover->facts, &after);
}

// The last of the conditions decides; with none, the loop goes on.
static void prove_loop_test(Prover *prover, const Node *conditions, JumpTarget *loop)
{
    node_each (condition, conditions) {
        Evaluated test = prove_expression(prover, condition);
        if (condition->next) continue;
        facts_join(&loop->broken, &test.if_false);
        prover->facts = test.if_true;
    }
}

static void prove_loop_body(Prover *prover, const Node *body, JumpTarget *loop)
{
    prove_statement(prover, body);
    facts_join(&prover->facts, &loop->continued);
}

static void prove_loop(Prover *prover, const Node *node)
{
    if (node->kind == NODE_FOR) prove_each(prover, node->for_loop.initializers);
    if (node->kind == NODE_FOREACH) prove_expression(prover, node->foreach.subject);
    JumpTarget loop = {.outer = prover->targets};
    prover->targets = &loop;
    prover->loop_depth++;
    forget_written(prover, &prover->facts, node->span);
    if (node->kind == NODE_WHILE) {
        prove_loop_test(prover, node->branch.condition, &loop);
        prove_loop_body(prover, node->branch.body, &loop);
    } else if (node->kind == NODE_DO_WHILE) {
        prove_loop_body(prover, node->do_while.body, &loop);
        prove_loop_test(prover, node->do_while.condition, &loop);
    } else if (node->kind == NODE_FOR) {
        prove_loop_test(prover, node->for_loop.conditions, &loop);
        prove_loop_body(prover, node->for_loop.body, &loop);
        prove_each(prover, node->for_loop.steps);
    } else {
        loop.broken = prover->facts;
        prove_target(prover, node->foreach.value);
        if (node->foreach.key) prove_target(prover, node->foreach.key);
        prove_loop_body(prover, node->foreach.body, &loop);
    }
    prover->loop_depth--;
    prover->targets = loop.outer;
    prover->facts = loop.broken;
}

static void prove_switch(Prover *prover, const Node *node)
{
    prove_expression(prover, node->selection.subject);
    node_each (arm, node->selection.arms) {
        if (arm->branch.condition) forget_written(prover, &prover->facts, arm->branch.condition->span);
    }
    Facts entered = prover->facts;
    bool has_default = false;
    // All the conditions may run before any body does.
    node_each (arm, node->selection.arms) {
        has_default |= !arm->branch.condition;
        if (arm->branch.condition) prove_expression(prover, arm->branch.condition);
        prover->facts = entered;
    }
    JumpTarget target = {.outer = prover->targets};
    prover->targets = &target;
    node_each (arm, node->selection.arms) {
        facts_join(&prover->facts, &entered);
        prove_statement(prover, arm->branch.body);
    }
    prover->targets = target.outer;
    facts_join(&prover->facts, &target.broken);
    facts_join(&prover->facts, &target.continued);
    if (!has_default) facts_join(&prover->facts, &entered);
}

static void prove_jump(Prover *prover, const Node *jump)
{
    const Node *count = jump->unary.operand ? node_inside_parens(jump->unary.operand) : NULL;
    Str digits = count ? tree_text(prover->check->tree, count) : STR("1");
    // A count in any other spelling may lead to any of the targets.
    unsigned levels = digits.length == 1 ? (unsigned)(digits.bytes[0] - '0') : 0, level = 0;
    for (JumpTarget *target = prover->targets; target; target = target->outer) {
        if (target->finally) {
            forget_written(prover, &prover->facts, target->finally->span);
            continue;
        }
        bool is_meant = ++level == levels;
        if (is_meant || !levels) {
            facts_join(jump->kind == NODE_BREAK ? &target->broken : &target->continued, &prover->facts);
        }
        if (is_meant) break;
    }
    prover->facts = (Facts){0};
}

static void prove_catch(Prover *prover, const Node *arm)
{
    const Node *type = arm->catch_arm.types, *variable = arm->catch_arm.variable;
    if (variable) write_local(prover, variable, (Proof){true, type->next ? NULL : class_named(prover, type)});
    prove_statement(prover, arm->catch_arm.body);
}

static void prove_try(Prover *prover, const Node *node)
{
    const Node *finally = node->try_block.finally;
    JumpTarget passage = {prover->targets, .finally = finally};
    if (finally) prover->targets = &passage;
    Facts thrown = prover->facts;
    prove_statement(prover, node->try_block.body);
    Facts after = prover->facts;
    forget_written(prover, &thrown, node->try_block.body->span);
    node_each (arm, node->try_block.catches) {
        prover->facts = thrown;
        prove_catch(prover, arm);
        facts_join(&after, &prover->facts);
    }
    prover->targets = passage.outer;
    if (finally) {
        forget_written(prover, &thrown, (Span){node->span.start, finally->span.start});
        prover->facts = thrown;
        prove_statement(prover, finally);
        forget_written(prover, &after, finally->span);
        facts_add_all(&after, &prover->facts);
        after.is_reached &= prover->facts.is_reached;
    }
    prover->facts = after;
}

void prove_statement(Prover *prover, const Node *statement)
{
    if (!prover->loop_depth) prover->statement_start = statement->span.start;
    switch (statement->kind) {
    case NODE_FILE:
    case NODE_BLOCK:
        node_each (item, statement->list.items) prove_statement(prover, item);
        break;
    case NODE_NAMESPACE:
    case NODE_DECLARE: {
        const Node *body = statement->kind == NODE_NAMESPACE ? statement->named.value : statement->declare.body;
        if (body) prove_statement(prover, body);
        break;
    }
    case NODE_IF: prove_if(prover, statement); break;
    case NODE_WHILE:
    case NODE_DO_WHILE:
    case NODE_FOR:
    case NODE_FOREACH: prove_loop(prover, statement); break;
    case NODE_SWITCH: prove_switch(prover, statement); break;
    case NODE_TRY: prove_try(prover, statement); break;
    case NODE_BREAK:
    case NODE_CONTINUE: prove_jump(prover, statement); break;
    case NODE_UNSET:
        node_each (item, statement->list.items) prove_target(prover, item);
        break;
    case NODE_EXPRESSION_STATEMENT:
    case NODE_ECHO: prove_children(prover, statement); break;
    case NODE_RETURN:
        prove_children(prover, statement);
        prover->facts = (Facts){0};
        break;
    case NODE_STATIC: {
        // Only the first call runs the initializers.
        forget_written(prover, &prover->facts, statement->span);
        Facts before = prover->facts;
        node_each (item, statement->list.items) {
            prove_each(prover, item->named.value);
            prover->facts = before;
        }
        break;
    }
    default: break;
    }
}
