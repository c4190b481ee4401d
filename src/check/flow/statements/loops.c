// Loops. Walking each to a fixed point would take time exponential in their depth. So only the outermost repeats: each
// pass walks every body once, starting from what the pass before saw at that body's end, until none learns more.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/statements/liveness.h"
#include "check/flow/statements/statements.h"

enum { MOST_PASSES = 8, MOST_PASSES_IF_HUGE = 3, HUGE_LOOP_BYTES = 64 * 1024 };

typedef struct {
    State entry, back; // before the loop, and on the way back to its head
} LoopMemory;

typedef struct {
    Breakable breakable;
    State back, exit;
} LoopRound;

static State finish_body(Flow *flow, const Node *body, LoopRound *round)
{
    flow->frame.breakable = &round->breakable;
    walk_statement(flow, body);
    flow->frame.breakable = round->breakable.outer;
    return flow_join(flow, join_set_take(&flow->tracker, &round->breakable.continues), flow->state);
}

// Of a `for` loop's conditions, only the last counts.
static Fork test_last(Flow *flow, const Node *conditions)
{
    if (!conditions) return (Fork){.yes = flow->state};
    for (; conditions->next; conditions = conditions->next) walk_expression(flow, conditions);
    return eval_condition(flow, conditions);
}

static bool integer_of(const Flow *flow, const Node *node, long *number)
{
    if (node->kind != NODE_INTEGER) return false;
    *number = strtol(tree_text(flow->check->tree, node).bytes, NULL, 0);
    return true;
}

// The `$i < $n` of `for ($i = 0; $i < $n; ...)`, or NULL for a loop that does not count from a literal.
static const Node *counting_limit(const Flow *flow, const Node *loop, long *from)
{
    const Node *start = loop->for_loop.initializers, *limit = loop->for_loop.conditions;
    if (!start || start->kind != NODE_ASSIGN || start->op != TOKEN_ASSIGN || !limit || limit->next) return NULL;
    if (!is_comparison(limit) || !integer_of(flow, start->assign.value, from)) return NULL;
    const Tree *tree = flow->check->tree;
    return str_equal(tree_text(tree, start->assign.target), tree_text(tree, limit->binary.left)) ? limit : NULL;
}

static bool counts_at_least_once(const Flow *flow, const Node *limit, long from)
{
    long to;
    if (!integer_of(flow, limit->binary.right, &to)) return false;
    switch (limit->op) {
    case TOKEN_LESS: return from < to;
    case TOKEN_LESS_EQUAL: return from <= to;
    case TOKEN_GREATER: return from > to;
    case TOKEN_GREATER_EQUAL: return from >= to;
    default: return false;
    }
}

// `$i < count($a ?? [])` holds only if there is an element.
static Fork test_below_size(Flow *flow, const Node *limit)
{
    walk_expression(flow, limit->binary.left);
    Operand size = eval_split(flow, limit->binary.right, FETCH_READ);
    return fork_on(flow, &size, VALUES_TRUTHY, ~0u);
}

static void round_of_for(Flow *flow, const Node *loop, LoopRound *round)
{
    long from = 0;
    const Node *limit = counting_limit(flow, loop, &from);
    bool counts_to_size =
        limit && limit->op == TOKEN_LESS && flow->tracker.is_precise && is_size(flow, limit->binary.right);
    Fork fork = counts_to_size ? test_below_size(flow, limit) : test_last(flow, loop->for_loop.conditions);
    flow->state = fork.yes;
    if (limit && limit->op == TOKEN_LESS && limit->binary.right->kind == NODE_VARIABLE) {
        state_narrow(&flow->tracker, &flow->state, variable_path(flow, limit->binary.right), VALUES_TRUTHY);
    }
    flow->state = finish_body(flow, loop->for_loop.body, round);
    eval_each(flow, loop->for_loop.steps);
    round->back = flow->state;
    round->exit = limit && counts_at_least_once(flow, limit, from) ? round->back : fork.no;
}

static void round_of_while(Flow *flow, const Node *loop, LoopRound *round)
{
    Fork fork = eval_condition(flow, loop->branch.condition);
    flow->state = fork.yes;
    round->back = finish_body(flow, loop->branch.body, round);
    round->exit = fork.no;
}

static void round_of_do_while(Flow *flow, const Node *loop, LoopRound *round)
{
    flow->state = finish_body(flow, loop->do_while.body, round);
    Fork fork = eval_condition(flow, loop->do_while.condition);
    round->back = fork.yes;
    round->exit = fork.no;
}

static void round_of_foreach(Flow *flow, const Node *loop, Type subject, LoopRound *round)
{
    const Node *source = loop->foreach.subject, *target = loop->foreach.value;
    may_throw(flow);
    if (loop->foreach.key) {
        Value key = element_value(flow, resolve_iterated_key(flow->resolver, subject), source);
        assign_to(flow, loop->foreach.key, key, source);
    }
    Value value = element_value(flow, resolve_iterated_value(flow->resolver, subject), source);
    if (loop->flags & FLAG_BY_REFERENCE && target->kind == NODE_VARIABLE) {
        bind_variable(flow, target, value);
    } else {
        assign_to(flow, target, value, source);
    }
    round->exit = round->back = finish_body(flow, loop->foreach.body, round);
}

static State split_off_empty(Flow *flow, const Operand *subject)
{
    State empty = flow->state;
    // An unknown value that passed a test of emptiness is most likely an array too.
    bool is_array = type_is_within(subject->value.type, TYPE_ARRAY) || !value_has_type(&subject->value);
    if (!flow->tracker.is_precise || !is_array) return empty;
    if (!(subject->value.values & VALUES_FALSY)) {
        state_break_assumptions(&empty, 1);
    } else if (subject->path && subject->value.values & VALUES_TRUTHY) {
        state_narrow(&flow->tracker, &empty, subject->path, VALUES_FALSY);
        state_narrow(&flow->tracker, &flow->state, subject->path, VALUES_TRUTHY);
    }
    return empty;
}

// Goes on to the first round, and returns the state in which there is none.
static State enter_foreach(Flow *flow, const Node *loop, Type *type)
{
    Operand subject = eval_split(flow, loop->foreach.subject, FETCH_READ);
    State empty = {0};
    if (subject.other && subject.other->value.values == VALUE_EMPTY_ARRAY && flow->state.is_reached) {
        empty = subject.other->state;
        subject.other = NULL;
    }
    merge_split(flow, &subject);
    dereference(flow, loop, loop->foreach.subject, &subject);
    *type = subject.value.type;
    if (loop->flags & FLAG_BY_REFERENCE && subject.path) {
        write_element(flow, &subject, NULL);
        forget_elements(flow, subject.path);
    }
    return flow_join(flow, split_off_empty(flow, &subject), empty);
}

static LoopMemory *memory_of(Flow *flow, const Node *loop)
{
    void **slot = map_slot(flow->tracker.arena, &flow->loops, (Str){(const char *)&loop->span, sizeof loop->span});
    if (!*slot) *slot = arena_new(flow->tracker.arena, LoopMemory);
    return *slot;
}

static void walk_pass(Flow *flow, const Node *loop)
{
    State skipped = {0};
    Type subject = {0};
    if (loop->kind == NODE_FOREACH) skipped = enter_foreach(flow, loop, &subject);
    if (loop->kind == NODE_FOR) eval_each(flow, loop->for_loop.initializers);

    LoopMemory *memory = memory_of(flow, loop);
    State entry = flow->state, known_back = state_replay(&flow->tracker, entry, memory->entry, memory->back);
    State head = flow->state = state_join_as(&flow->tracker, entry, known_back, JOIN_STRICTLY);
    LoopRound round = {.breakable = {.outer = flow->frame.breakable, .try_frame = flow->frame.try_frame}};
    const Node *outer = flow->loop;
    unsigned long_jumps = flow->long_jumps;
    flow->loop = loop;
    switch (loop->kind) {
    case NODE_FOREACH: round_of_foreach(flow, loop, subject, &round); break;
    case NODE_FOR: round_of_for(flow, loop, &round); break;
    case NODE_WHILE: round_of_while(flow, loop, &round); break;
    default: round_of_do_while(flow, loop, &round);
    }
    flow->loop = outer;
    bool ends_at_back = loop->kind == NODE_FOREACH && !round.breakable.breaks.newest && !flow->frame.try_frame &&
                        flow->long_jumps == long_jumps;
    if (head.is_reached && !loop_has_settled(flow, loop, head, round.back, ends_at_back)) {
        flow->loops_are_stable = false;
        if (flow->loop_pass >= MOST_PASSES_IF_HUGE)
            flow->tracker.has_unsettled_loop |= state_lacks_null_of(&flow->tracker, head, round.back);
        *memory = (LoopMemory){entry, state_join_as(&flow->tracker, known_back, round.back, JOIN_STRICTLY)};
    }
    State left = flow_join(flow, join_set_take(&flow->tracker, &round.breakable.breaks), round.exit);
    flow->state = flow_join(flow, left, skipped);
}

static void walk_outermost_loop(Flow *flow, const Node *loop)
{
    State entry = flow->state;
    InlineVars inline_vars = flow->inline_vars;
    FlowMark mark = flow_mark(flow);
    unsigned last = loop->span.end - loop->span.start > HUGE_LOOP_BYTES ? MOST_PASSES_IF_HUGE : MOST_PASSES;
    bool had_unsettled_loop = flow->tracker.has_unsettled_loop;
    for (unsigned pass = 1;; pass++) {
        flow->loop_pass = pass;
        flow->loops_are_stable = true;
        walk_pass(flow, loop);
        if (flow->loops_are_stable || flow->must_stop || pass == last) return;
        flow->tracker.has_unsettled_loop = had_unsettled_loop;
        flow->state = entry;
        flow->inline_vars = inline_vars;
        flow_rewind(flow, mark);
    }
}

void walk_loop(Flow *flow, const Node *loop)
{
    if (flow->loop_depth++) {
        walk_pass(flow, loop);
    } else {
        walk_outermost_loop(flow, loop);
    }
    flow->loop_depth--;
}
