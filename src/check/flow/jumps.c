// Ways to leave a statement early: break, continue, goto, return and exceptions.
#include "check/flow/walk.h"

// Each level of `finally` within `finally` would double the work.
enum { MOST_REPEATED_FINALLY = 2 };

void may_throw(Flow *flow)
{
    if (flow->scope.guard) confluence_add(&flow->tracker, &flow->scope.guard->thrown, flow->state);
}

void leave_function(Flow *flow)
{
    if (flow->scope.guard) confluence_add(&flow->tracker, &flow->scope.guard->returned, flow->state);
    flow->state = (State){0};
}

static void send(Flow *flow, Jump jump)
{
    Guard *guard = flow->scope.guard;
    if (!jump.state.is_reached) return;
    if (guard == jump.target->guard) {
        confluence_add(&flow->tracker, jump.exit, jump.state);
    } else if (flow->tracker.fuel-- > 0) {
        confluence_add(&flow->tracker, &guard->returned, jump.state);
        vec_push(flow->tracker.arena, &guard->jumps, jump);
    }
}

static Confluence *label_entries(Flow *flow, const Node *statement)
{
    Str name = tree_text(flow->check->tree, statement->unary.operand);
    void **slot = map_slot(flow->tracker.arena, &flow->scope.labels, name);
    if (!*slot) *slot = arena_new(flow->tracker.arena, Confluence);
    return *slot;
}

static Breakable *jump_target(const Flow *flow, const Node *statement)
{
    const Node *count = statement->unary.operand ? node_inside_parens(statement->unary.operand) : NULL;
    long levels = count && count->kind == NODE_INTEGER ? strtol(tree_text(flow->check->tree, count).bytes, NULL, 0) : 1;
    Breakable *target = flow->scope.breakable;
    for (; target && levels > 1; levels--) target = target->outer;
    return target;
}

void walk_jump(Flow *flow, const Node *statement)
{
    Breakable *target = statement->kind == NODE_GOTO ? NULL : jump_target(flow, statement);
    if (target) {
        send(flow, (Jump){target, statement->kind == NODE_BREAK ? &target->breaks : &target->continues, flow->state});
    } else if (statement->kind == NODE_GOTO) {
        confluence_add(&flow->tracker, label_entries(flow, statement), flow->state);
    }
    flow->state = (State){0};
}

// A `goto` from further down is not followed: it may hide a finding, and nothing after a label is proven.
void walk_label(Flow *flow, const Node *label)
{
    State jumped = confluence_take(&flow->tracker, label_entries(flow, label));
    flow->state = flow_join(flow, jumped, flow->state);
    flow->proofs_are_void = true;
}

static Value caught_value(Flow *flow, const Node *arm)
{
    Type type = type_of(TYPE_NEVER);
    node_each (name, arm->catch_arm.types) {
        if (name->kind != NODE_NAME) return value_unknown();
        type = type_union(flow->check->arena, type, resolve_class_name(flow->resolver, name, flow->within));
    }
    type.flags |= TYPE_PROVEN;
    return value_of(type);
}

static void walk_catches(Flow *flow, const Node *statement, State thrown)
{
    Confluence ends = {0};
    confluence_add(&flow->tracker, &ends, flow->state);
    node_each (arm, statement->try_block.catches) {
        flow->state = thrown;
        if (arm->catch_arm.variable) assign_to(flow, arm->catch_arm.variable, caught_value(flow, arm), arm);
        walk_statement(flow, arm->catch_arm.body);
        confluence_add(&flow->tracker, &ends, flow->state);
    }
    flow->state = confluence_take(&flow->tracker, &ends);
}

static State walk_finally(Flow *flow, const Node *block, State entry)
{
    flow->state = entry;
    flow->finally_depth++;
    walk_statement(flow, block);
    flow->finally_depth--;
    return flow->state;
}

// Walks a `finally` block a second time, for the way that goes on after it, and drops what that walk reports.
static State walk_finally_again(Flow *flow, const Node *block, State entry)
{
    Hover *hover = flow->hover;
    uint32_t finding_count = flow->check->diagnostics.count;
    flow->hover = NULL;
    State end = walk_finally(flow, block, entry);
    flow->hover = hover;
    flow->check->diagnostics.count = finding_count;
    return end;
}

// A `finally` block is checked once, from all ways into it. Its changes are then replayed on each way out.
void walk_try(Flow *flow, const Node *statement)
{
    Tracker *tracker = &flow->tracker;
    Guard guard = {.outer = flow->scope.guard};
    flow->scope.guard = &guard;
    confluence_add(tracker, &guard.passed, flow->state);
    walk_statement(flow, statement->try_block.body);
    State thrown = confluence_take(tracker, &guard.thrown), passed = confluence_take(tracker, &guard.passed);
    // Nearly any operation can throw an Error, but that is believed only where no call can throw.
    if (thrown.is_reached) state_doubt(&passed, DOUBT_OF_RETURNING);
    thrown = flow_join(flow, thrown, passed);
    walk_catches(flow, statement, thrown);
    flow->scope.guard = guard.outer;

    thrown = flow_join(flow, thrown, confluence_take(tracker, &guard.thrown));
    State returned = confluence_take(tracker, &guard.returned), normal = flow->state;
    State before = {.is_reached = true}, after = before;
    const Node *finally = statement->try_block.finally;
    if (finally) {
        before = flow_join(flow, flow_join(flow, thrown, returned), normal);
        after = walk_finally(flow, finally, before);
    }
    vec_each (jump, &guard.jumps) {
        send(flow, (Jump){jump->target, jump->exit, state_replay(tracker, jump->state, before, after)});
    }
    if (guard.outer) {
        confluence_add(tracker, &guard.outer->thrown, state_replay(tracker, thrown, before, after));
        confluence_add(tracker, &guard.outer->returned, state_replay(tracker, returned, before, after));
    }
    bool walks_again = finally && normal.is_reached && flow->finally_depth < MOST_REPEATED_FINALLY;
    flow->state =
        walks_again ? walk_finally_again(flow, finally, normal) : state_replay(tracker, normal, before, after);
}
