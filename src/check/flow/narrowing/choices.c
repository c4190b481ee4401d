// Picking one of several: `??`, the ternary, `match` and `switch`.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/statements/statements.h"

enum { MANY_CASES = 64 };

static Outcome outcome_of(Flow *flow, const Node *node)
{
    Operand operand = eval(flow, node);
    return (Outcome){flow->state, operand.value, operand.path, operand.is_exact};
}

// Keeps the left operand where it is one of `kept`, and walks the fallback where it is not.
static Operand with_fallback(Flow *flow, Operand left, ValueSet kept, const Node *fallback)
{
    Fork fork = fork_on(flow, &left, kept, ~kept);
    Operand result = {.value = value_undefined(), .path = left.path};
    if (left.value.values & kept) result.value = value_narrowed(left.value, kept);
    if (left.other && left.other->value.values & kept) {
        Value second = value_narrowed(left.other->value, kept);
        result.value = left.value.values & kept ? value_join(flow->check->arena, &result.value, &second) : second;
        result.path = NULL;
    }
    result.value.values = result.value.values & kept ? result.value.values : kept;
    flow->state = fork.no;
    add_outcome(flow, &result, outcome_of(flow, fallback));
    flow->state = fork.yes;
    return result;
}

Operand eval_coalesce(Flow *flow, const Node *node)
{
    return with_fallback(flow, eval_split(flow, node->binary.left, FETCH_COALESCE), VALUES_NOT_NULL,
                         node->binary.right);
}

static Operand choose(Flow *flow, const Node *node, Fork fork)
{
    flow->state = fork.yes;
    Outcome then = outcome_of(flow, node->ternary.then);
    flow->state = fork.no;
    Operand result = {then.value, then.path, .is_exact = then.is_exact};
    add_outcome(flow, &result, outcome_of(flow, node->ternary.otherwise));
    flow->state = then.state;
    return result;
}

static Operand choose_by(Flow *flow, const Node *node, Operand condition)
{
    if (!node->ternary.then) return with_fallback(flow, condition, VALUES_TRUTHY, node->ternary.otherwise);
    return choose(flow, node, fork_on(flow, &condition, VALUES_TRUTHY, VALUES_FALSY));
}

Operand eval_ternary(Flow *flow, const Node *top)
{
    const Node *node = top;
    while (node->ternary.condition->kind == NODE_TERNARY) node = node->ternary.condition;
    Operand result = node->ternary.then ? choose(flow, node, eval_condition(flow, node->ternary.condition))
                                        : choose_by(flow, node, eval_split(flow, node->ternary.condition, FETCH_READ));
    while (node != top) {
        node = node->parent;
        result = choose_by(flow, node, result);
    }
    return result;
}

// The subject of a `match` or `switch`, which is compared many times.
typedef struct {
    const Node *node;
    Operand operand;
    TokenKind op;
} SelectionSubject;

static SelectionSubject walk_subject(Flow *flow, const Node *selection, TokenKind op)
{
    const Node *node = node_inside_parens(selection->selection.subject);
    Operand operand = eval_split(flow, node, FETCH_READ);
    if (!operand.other || !flow->tracker.is_precise) {
        merge_split(flow, &operand);
        return (SelectionSubject){node, operand, op};
    }
    // Kept in a variable that no code can name, so that a case narrows whatever made the subject go its way.
    AccessPath *holder =
        access_path_root(&flow->tracker.paths, PATH_VARIABLE, (Str){(const char *)&node->span, sizeof node->span});
    Outcome other = *operand.other;
    state_assign(&flow->tracker, &flow->state, holder, &operand.value);
    state_assign(&flow->tracker, &other.state, holder, &other.value);
    operand.other = &other;
    merge_split(flow, &operand);
    operand.path = holder;
    return (SelectionSubject){node, operand, op};
}

static Fork test_case(Flow *flow, SelectionSubject *subject, const Node *condition)
{
    if (subject->node->kind == NODE_TRUE || subject->node->kind == NODE_FALSE) {
        ValueSet loosely = subject->node->kind == NODE_TRUE ? VALUES_TRUTHY : VALUES_FALSY;
        ValueSet matching = subject->op == TOKEN_EQUAL ? loosely : subject->operand.value.values;
        Operand tested = eval_split(flow, condition, FETCH_READ);
        return fork_on(flow, &tested, matching, ~matching);
    }
    Operand *operand = &subject->operand;
    if (operand->path) operand->value = state_value(&flow->state, operand->path);
    Operand left = *operand;
    Fork fork = test_equality(flow, subject->op, &left, NULL, condition);
    // Past `null =>`, the chain that gave the subject did not stop short.
    if (condition->kind == NODE_NULL) narrow_unchecked(flow, &fork.no, operand, VALUES_NOT_NULL);
    return fork;
}

// The arms of a `match` whose values are alike.
typedef struct {
    JoinSet ends;
    Outcome outcome; // its state holds only the count of broken assumptions
} Arms;

// `arms` has two groups: the arms whose value may be truthy, and the rest.
static void add_arm(Flow *flow, const Node *arm, Arms *arms)
{
    Outcome outcome = outcome_of(flow, arm->arm.body);
    Arms *group = &arms[!(outcome.value.values & VALUES_TRUTHY)];
    join_set_add(&flow->tracker, &group->ends, outcome.state);
    outcome.state =
        (State){.assumptions_broken = outcome.state.assumptions_broken, .is_reached = outcome.state.is_reached};
    group->outcome = join_outcomes(flow, &group->outcome, &outcome);
}

Operand eval_match(Flow *flow, const Node *match)
{
    SelectionSubject subject = walk_subject(flow, match, TOKEN_IDENTICAL);
    Arms arms[2] = {0};
    const Node *fallback = NULL;
    node_each (arm, match->selection.arms) {
        if (!arm->arm.conditions) fallback = arm;
        if (!arm->arm.conditions) continue;
        JoinSet matched = {0};
        node_each (condition, arm->arm.conditions) {
            Fork fork = test_case(flow, &subject, condition);
            join_set_add(&flow->tracker, &matched, fork.yes);
            flow->state = fork.no;
        }
        State unmatched = flow->state;
        flow->state = join_set_take(&flow->tracker, &matched);
        add_arm(flow, arm, arms);
        flow->state = unmatched;
    }
    if (fallback) {
        add_arm(flow, fallback, arms);
    } else {
        may_throw(flow);
    }
    Operand result = operand_of(arms[0].outcome.state.is_reached ? arms[0].outcome.value : value_undefined());
    add_outcome(flow, &result,
                (Outcome){.state = join_set_take(&flow->tracker, &arms[1].ends), .value = arms[1].outcome.value});
    flow->state = join_set_take(&flow->tracker, &arms[0].ends);
    return result;
}

uint32_t count_enum_cases(Flow *flow, Type type)
{
    const Class *declaration = type_is_within(type, TYPE_OBJECT | TYPE_NULL)
                                   ? resolve_class_of(flow->resolver, type_without_null(type))
                                   : NULL;
    if (!declaration || declaration->kind != CLASS_ENUM) return 0;
    const Constant *constants = declaration->constants.items;
    uint32_t count = 0;
    for (uint32_t i = 0; i < declaration->constants.count; i++) {
        count += constants[i].declared.type.kinds == TYPE_OBJECT;
    }
    return count;
}

// Whether the subject's type has so few values that the cases are taken to name them all.
static bool is_exhaustive(Flow *flow, const Value *subject, uint32_t case_count)
{
    uint32_t count = (subject->type.flags & TYPE_LITERALS) / TYPE_ONE_LITERAL;
    if (count == TYPE_LITERALS / TYPE_ONE_LITERAL || (!count && subject->type.flags & TYPE_REFINED)) return true;
    if (!count) count = count_enum_cases(flow, subject->type);
    return count && case_count >= count + value_may_be_null(subject);
}

// Each later case would start with these facts, and pay to forget them at its first call.
static void forget_comparisons(Flow *flow, const AccessPath *subject)
{
    vec_each (dependent, &subject->dependents) {
        if ((*dependent)->kind == PATH_OPERATOR) state_forget(&flow->tracker, &flow->state, *dependent);
    }
}

void walk_switch(Flow *flow, const Node *statement)
{
    SelectionSubject subject = walk_subject(flow, statement, TOKEN_EQUAL);
    Value subject_value = subject.operand.value;
    uint32_t count = node_count(statement->selection.arms), index = 0;
    State *entries = arena_new_array(flow->tracker.arena, State, count + 1);
    State *fallback = &entries[count];
    node_each (arm, statement->selection.arms) {
        State *entry = &entries[index++];
        if (!arm->branch.condition) fallback = entry;
        if (!arm->branch.condition) continue;
        Fork fork = test_case(flow, &subject, arm->branch.condition);
        *entry = fork.yes;
        flow->state = fork.no;
        if (index == MANY_CASES && subject.operand.path) forget_comparisons(flow, subject.operand.path);
    }
    *fallback = flow->state;
    if (fallback == &entries[count] && is_exhaustive(flow, &subject_value, count)) state_break_assumptions(fallback, 1);

    Breakable breakable = {.outer = flow->frame.breakable, .try_frame = flow->frame.try_frame};
    JoinSet starts = {0};
    flow->frame.breakable = &breakable;
    index = 0;
    node_each (arm, statement->selection.arms) {
        join_set_add(&flow->tracker, &starts, entries[index++]);
        if (!arm->branch.body || !arm->branch.body->list.items) continue;
        flow->state = join_set_take(&flow->tracker, &starts);
        walk_statement(flow, arm->branch.body);
        join_set_add(&flow->tracker, &starts, flow->state);
    }
    flow->frame.breakable = breakable.outer;
    join_set_add(&flow->tracker, &breakable.breaks, join_set_take(&flow->tracker, &starts));
    join_set_add(&flow->tracker, &breakable.breaks, join_set_take(&flow->tracker, &breakable.continues));
    flow->state = flow_join(flow, join_set_take(&flow->tracker, &breakable.breaks), entries[count]);
}
