// Ways to leave a statement early: break, continue, goto, return and exceptions.
#include "check/flow/expressions/expressions.h"
#include "check/flow/statements/statements.h"

// Each level of `finally` within `finally` would double the work.
enum { MOST_REPEATED_FINALLY = 2 };

void may_throw(Flow *flow)
{
    if (flow->frame.try_frame) join_set_add(&flow->tracker, &flow->frame.try_frame->thrown, flow->state);
}

void leave_function(Flow *flow)
{
    if (flow->frame.try_frame) join_set_add(&flow->tracker, &flow->frame.try_frame->returned, flow->state);
    flow->state = (State){0};
}

static void send(Flow *flow, Jump jump)
{
    TryFrame *try_frame = flow->frame.try_frame;
    if (!jump.state.is_reached) return;
    if (try_frame == jump.target->try_frame) {
        join_set_add(&flow->tracker, jump.exit, jump.state);
    } else if (flow->tracker.join_budget-- > 0) {
        join_set_add(&flow->tracker, &try_frame->returned, jump.state);
        vec_push(flow->tracker.arena, &try_frame->jumps, jump);
    }
}

static JoinSet *label_entries(Flow *flow, const Node *statement)
{
    Str name = tree_text(flow->check->tree, statement->unary.operand);
    void **slot = map_slot(flow->tracker.arena, &flow->frame.labels, name);
    if (!*slot) *slot = arena_new(flow->tracker.arena, JoinSet);
    return *slot;
}

static Breakable *jump_target(const Flow *flow, const Node *statement)
{
    const Node *count = statement->unary.operand ? node_inside_parens(statement->unary.operand) : NULL;
    long levels = count && count->kind == NODE_INTEGER ? strtol(tree_text(flow->check->tree, count).bytes, NULL, 0) : 1;
    Breakable *target = flow->frame.breakable;
    for (; target && levels > 1; levels--) target = target->outer;
    return target;
}

void walk_jump(Flow *flow, const Node *statement)
{
    Breakable *target = statement->kind == NODE_GOTO ? NULL : jump_target(flow, statement);
    flow->long_jumps += target != flow->frame.breakable;
    if (target) {
        send(flow, (Jump){target, statement->kind == NODE_BREAK ? &target->breaks : &target->continues, flow->state});
    } else if (statement->kind == NODE_GOTO) {
        join_set_add(&flow->tracker, label_entries(flow, statement), flow->state);
    }
    flow->state = (State){0};
}

// A `goto` from further down is not followed: it may hide a finding, and it may have set any variable.
void walk_label(Flow *flow, const Node *label)
{
    State jumped = join_set_take(&flow->tracker, label_entries(flow, label));
    flow->state = flow_join(flow, jumped, flow->state);
    flow->state.is_open = flow->state.is_reached;
}

static Value caught_value(Flow *flow, const Node *arm)
{
    Type type = type_of(TYPE_NEVER);
    node_each (name, arm->catch_arm.types) {
        if (name->kind != NODE_NAME) return value_unknown();
        type = type_union(flow->check->arena, type, resolve_class_name(flow->resolver, name, flow->within));
    }
    return value_of(type);
}

static void walk_catches(Flow *flow, const Node *statement, State thrown)
{
    JoinSet ends = {0};
    join_set_add(&flow->tracker, &ends, flow->state);
    node_each (arm, statement->try_block.catches) {
        flow->state = thrown;
        if (arm->catch_arm.variable) assign_to(flow, arm->catch_arm.variable, caught_value(flow, arm), arm);
        walk_statement(flow, arm->catch_arm.body);
        join_set_add(&flow->tracker, &ends, flow->state);
    }
    flow->state = join_set_take(&flow->tracker, &ends);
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
    FlowMark mark = flow_mark(flow);
    flow->hover = NULL;
    State end = walk_finally(flow, block, entry);
    flow->hover = hover;
    flow_rewind(flow, mark);
    return end;
}

// A `finally` block is checked once, from all ways into it. Its changes are then replayed on each way out.
void walk_try(Flow *flow, const Node *statement)
{
    Tracker *tracker = &flow->tracker;
    TryFrame try_frame = {.outer = flow->frame.try_frame};
    try_frame.has_finally = statement->try_block.finally || (try_frame.outer && try_frame.outer->has_finally);
    flow->frame.try_frame = &try_frame;
    State start = flow->state;
    walk_statement(flow, statement->try_block.body);
    State thrown = join_set_take(tracker, &try_frame.thrown);
    // Nearly any operation can throw an Error, but that is believed only where no call can throw.
    if (!thrown.is_reached) thrown = flow_join(flow, start, flow->state);
    walk_catches(flow, statement, thrown);
    flow->frame.try_frame = try_frame.outer;

    thrown = flow_join(flow, thrown, join_set_take(tracker, &try_frame.thrown));
    State returned = join_set_take(tracker, &try_frame.returned), normal = flow->state;
    State before = {.is_reached = true}, after = before;
    const Node *finally = statement->try_block.finally;
    if (finally) {
        before = flow_join(flow, flow_join(flow, thrown, returned), normal);
        after = walk_finally(flow, finally, before);
    }
    vec_each (jump, &try_frame.jumps) {
        send(flow, (Jump){jump->target, jump->exit, state_replay(tracker, jump->state, before, after)});
    }
    if (try_frame.outer) {
        join_set_add(tracker, &try_frame.outer->thrown, state_replay(tracker, thrown, before, after));
        join_set_add(tracker, &try_frame.outer->returned, state_replay(tracker, returned, before, after));
    }
    bool walks_again = finally && normal.is_reached && flow->finally_depth < MOST_REPEATED_FINALLY;
    flow->state =
        walks_again ? walk_finally_again(flow, finally, normal) : state_replay(tracker, normal, before, after);
}
