// What `===`, `==`, `<` and their kin say about their operands.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/state/clauses.h"
#include "check/flow/summary/collector.h"

#define VALUES_ALL (~0u)

typedef struct {
    ValueSet yes, no;
} Verdicts;

bool is_comparison(const Node *node)
{
    return node->kind == NODE_BINARY && node->op >= TOKEN_EQUAL && node->op <= TOKEN_GREATER_EQUAL;
}

static bool is_one_value(ValueSet values)
{
    return !(values & (values - 1)) && !(values & (VALUE_OTHER_FALSY | VALUE_OTHER_TRUTHY));
}

static Verdicts when_identical(const Value *other)
{
    if (!(other->values & VALUES_NOT_NULL)) return (Verdicts){VALUES_NULL, VALUES_NOT_NULL};
    if (is_one_value(other->values)) return (Verdicts){other->values, ~other->values};
    ValueSet yes = other->values;
    if (yes & VALUES_ORDINARY) yes |= VALUES_ORDINARY;
    if (yes & VALUE_NULL) yes |= VALUE_POSSIBLE_NULL;
    // A missing key is no reason to think that a declared element is null.
    if (value_has_type(other) && !value_may_be_null(other)) yes &= VALUES_NOT_NULL;
    return (Verdicts){yes, VALUES_ALL};
}

// Null is loosely equal to every falsy value but '0'.
static Verdicts when_equal(const Value *other)
{
    ValueSet values = other->values;
    if (!(values & VALUES_NOT_NULL)) return (Verdicts){VALUES_FALSY, VALUES_TRUTHY | VALUE_OTHER_FALSY};
    if (values == VALUE_TRUE) return (Verdicts){VALUES_TRUTHY, VALUES_FALSY};
    if (values == VALUE_FALSE) return (Verdicts){VALUES_FALSY, VALUES_TRUTHY};
    if (is_one_value(values) && values & VALUES_FALSY) return (Verdicts){VALUES_FALSY, ~(values | VALUES_NULL)};
    if (is_one_value(values)) return (Verdicts){values | VALUE_TRUE, ~values};
    if (!(values & VALUES_FALSY)) return (Verdicts){VALUES_TRUTHY, VALUES_ALL};
    return (Verdicts){other->type.kinds ? VALUES_ALL : VALUES_UNKNOWN, VALUES_ALL};
}

// Null is less than '0' and every truthy value, and equal to the rest.
static Verdicts when_ordered(TokenKind op, const Value *other)
{
    bool may_be_less = other->values & (VALUES_TRUTHY | VALUE_OTHER_FALSY), may_be_equal = other->values & VALUES_FALSY;
    Verdicts greater = {VALUES_TRUTHY, VALUES_ALL};
    Verdicts less = {may_be_less ? VALUES_ALL : VALUES_NOT_NULL, may_be_equal ? VALUES_ALL : VALUES_NOT_NULL};
    if (other->values != VALUE_ZERO) greater.yes = VALUES_NOT_NULL;
    switch (op) {
    case TOKEN_GREATER: return greater;
    case TOKEN_LESS_EQUAL: return (Verdicts){greater.no, greater.yes};
    case TOKEN_LESS: return less;
    default: return (Verdicts){less.no, less.yes};
    }
}

static Verdicts verdicts_of(TokenKind op, const Value *other)
{
    if (op >= TOKEN_LESS) return when_ordered(op, other);
    Verdicts same = op == TOKEN_IDENTICAL || op == TOKEN_NOT_IDENTICAL ? when_identical(other) : when_equal(other);
    return op == TOKEN_IDENTICAL || op == TOKEN_EQUAL ? same : (Verdicts){same.no, same.yes};
}

static TokenKind mirrored(TokenKind op)
{
    switch (op) {
    case TOKEN_LESS: return TOKEN_GREATER;
    case TOKEN_GREATER: return TOKEN_LESS;
    case TOKEN_LESS_EQUAL: return TOKEN_GREATER_EQUAL;
    case TOKEN_GREATER_EQUAL: return TOKEN_LESS_EQUAL;
    default: return op;
    }
}

// Exactly one of `<`, `==` and `>` holds, so a branch that contradicts the earlier comparisons is marked as ruled out.
// This is done only for variables and constants, whose earlier outcomes are sure to last.
static void rule_out_by_order(Flow *flow, State *holds, State *fails, TokenKind op, AccessPath *left, AccessPath *right)
{
    static const TokenKind orders[] = {TOKEN_LESS, TOKEN_EQUAL, TOKEN_GREATER};
    if (!left->operator_count || left->kind != PATH_VARIABLE || left->is_shared || right->is_shared ||
        (right->kind != PATH_VARIABLE && right->kind != PATH_CONSTANT)) {
        return;
    }
    unsigned failed = 0;
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const AccessPath *path = operator_path(flow, orders[i], left, right, TYPE_BOOL);
        const Value *fact = path ? state_fact(&flow->state, path) : NULL;
        if (!fact || fact->values == (VALUE_TRUE | VALUE_FALSE)) continue;
        bool held = fact->values == VALUE_TRUE;
        // `==` and `===` share a path.
        if (orders[i] == op && op != TOKEN_EQUAL) state_break_assumptions(held ? fails : holds, 1);
        failed += orders[i] != op && !held;
    }
    if (failed == 2) state_break_assumptions(fails, 1);
}

// A comparison that values cannot express is remembered as a path of its own, so that it may be tested again.
static void remember(Flow *flow, Fork *fork, TokenKind op, AccessPath *left, AccessPath *right)
{
    bool is_negated =
        op == TOKEN_NOT_EQUAL || op == TOKEN_NOT_IDENTICAL || op == TOKEN_LESS_EQUAL || op == TOKEN_GREATER_EQUAL;
    TokenKind positive = op < TOKEN_LESS                                 ? TOKEN_EQUAL
                         : op == TOKEN_LESS || op == TOKEN_GREATER_EQUAL ? TOKEN_LESS
                                                                         : TOKEN_GREATER;
    AccessPath *path = operator_path(flow, positive, left, right, TYPE_BOOL);
    if (!path) return;
    State *holds = is_negated ? &fork->no : &fork->yes, *fails = is_negated ? &fork->yes : &fork->no;
    if (positive != TOKEN_EQUAL || left->operator_count > 1)
        rule_out_by_order(flow, holds, fails, positive, left, right);
    state_narrow(&flow->tracker, holds, path, VALUE_TRUE);
    state_narrow(&flow->tracker, fails, path, VALUE_FALSE);
}

static void narrow_verdict(Flow *flow, State *state, const Operand *operand, ValueSet values)
{
    bool is_plausible = operand->value.values & values || value_is_null(&operand->value);
    if (values != VALUES_ALL && is_plausible) narrow_unchecked(flow, state, operand, values);
}

static void narrow_verdicts(Flow *flow, Fork *fork, const Operand *operand, Verdicts verdicts)
{
    narrow_verdict(flow, &fork->yes, operand, verdicts.yes);
    narrow_verdict(flow, &fork->no, operand, verdicts.no);
}

bool is_size(const Flow *flow, const Node *node)
{
    if (node->kind != NODE_CALL || node->link.receiver->kind != NODE_NAME) return false;
    Str name = tree_text(flow->check->tree, node->link.receiver);
    return str_ends_with(name, STR("count")) || str_ends_with(name, STR("strlen")) ||
           str_ends_with(name, STR("sizeof"));
}

// A size is never negative, so `count($a) < 1` says that it is zero.
static bool size_verdicts(const Flow *flow, TokenKind op, const Node *size, const Node *limit, Verdicts *verdicts)
{
    if (op < TOKEN_LESS || limit->kind != NODE_INTEGER || !is_size(flow, size)) return false;
    bool is_zero = str_is(tree_text(flow->check->tree, limit), "0"),
         is_strict = op == TOKEN_LESS || op == TOKEN_GREATER;
    bool says_large = op == TOKEN_GREATER || op == TOKEN_GREATER_EQUAL, includes_limit = says_large != is_strict;
    if (is_zero && includes_limit) return false;
    bool is_exact = is_zero || (includes_limit && str_is(tree_text(flow->check->tree, limit), "1"));
    ValueSet small = is_exact ? VALUES_FALSY : VALUES_ALL;
    *verdicts = says_large ? (Verdicts){VALUES_TRUTHY, small} : (Verdicts){small, VALUES_TRUTHY};
    return true;
}

// Once each case of an enum has a bit, a value of that enum can have no other.
static ValueSet values_of_enum(Flow *flow, Type type)
{
    if (!flow->tracker.is_precise || type.part_count != 1) return VALUES_ALL;
    ValueSet cases = access_path_root(&flow->tracker.paths, PATH_CLASS, type.parts->name)->constant;
    bool is_whole =
        cases && !(cases & VALUE_OTHER_TRUTHY) && (uint32_t)__builtin_popcount(cases) == count_enum_cases(flow, type);
    return is_whole ? cases | VALUES_NULL : VALUES_ALL;
}

void take_test_as_evidence(Flow *flow, State *state, const Operand *operand, const Node *test)
{
    const Value *value = &operand->value;
    AccessPath *path = operand->path;
    if (!path || operand->other || !state->is_reached || value_has_type(value) || value_may_be_null(value)) return;
    if (path->kind != PATH_VARIABLE || !(value->values & VALUE_POSSIBLE_NULL) || path->is_shared) return;
    Str name = str_join(flow->tracker.arena, STR("$"), path->name);
    Value null = null_from(flow, (Origin){ORIGIN_TEST, true, .span = node_with_parens(test)->span, .name = name});
    if (!value->null_arguments) {
        // `== null` lets the other falsy values through too.
        Value now = state_value(state, path);
        if (now.values & VALUES_NOT_NULL) null = value_with_null(flow, now, *null.origin);
        state_refine(&flow->tracker, state, path, null);
    } else if (value->argument && flow->tracker.is_summary && !flow->collector->declared[value->argument - 1]) {
        collect_test(flow, value->argument - 1u, test, null.origin);
    }
}

// Once a value of the type `'up'|'down'` has differed from two literals, the branch is one that the type rules out.
static void rule_out_past_literals(State *unequal, const Operand *operand)
{
    if (!operand->path) return;
    ValueSet values = state_value(unequal, operand->path).values;
    int count = (operand->value.type.flags & TYPE_LITERALS) / TYPE_ONE_LITERAL;
    if (values & VALUE_OTHER_TRUTHY && !(values & VALUE_NULL) && __builtin_popcount(~values & VALUES_ORDINARY) >= count)
        state_break_assumptions(unequal, 1);
}

static Fork compare_with_constant(Flow *flow, TokenKind op, Operand *left, const Node *left_node, const Node *right)
{
    Operand constant;
    eval_into(flow, right, FETCH_READ, &constant);
    Verdicts verdicts = verdicts_of(op, &constant.value);
    if (left_node) size_verdicts(flow, op, node_inside_parens(left_node), right, &verdicts);
    // Zero is below a positive number.
    if (right->kind == NODE_INTEGER && !(constant.value.values & VALUES_FALSY)) {
        if (op == TOKEN_LESS) verdicts.no &= ~VALUE_ZERO;
        if (op == TOKEN_GREATER_EQUAL) verdicts.yes &= ~VALUE_ZERO;
    }
    // 0.0 and '0' share a bit, but null equals only the first.
    if (right->kind == NODE_FLOAT && constant.value.values == VALUE_OTHER_FALSY) {
        if (op == TOKEN_EQUAL) verdicts.no &= VALUES_NOT_NULL;
        if (op == TOKEN_NOT_EQUAL) verdicts.yes &= VALUES_NOT_NULL;
        if (op == TOKEN_LESS) verdicts.yes &= VALUES_NOT_NULL;
        if (op == TOKEN_GREATER_EQUAL) verdicts.no &= VALUES_NOT_NULL;
    }
    if (constant.value.type.kinds == TYPE_OBJECT && !left->other) {
        ValueSet possible = values_of_enum(flow, left->value.type);
        verdicts = (Verdicts){verdicts.yes & possible, verdicts.no & possible};
    }
    Fork fork;
    if (constant.is_exact || (value_has_type(&constant.value) && !(constant.value.values & VALUES_NULL))) {
        fork = fork_on(flow, left, verdicts.yes, verdicts.no);
        if (left->value.type.flags & TYPE_LITERALS && left_node && op < TOKEN_LESS)
            rule_out_past_literals(op == TOKEN_IDENTICAL || op == TOKEN_EQUAL ? &fork.no : &fork.yes, left);
        if (right->kind == NODE_NULL && left_node && op < TOKEN_LESS) {
            State *equal = op == TOKEN_IDENTICAL || op == TOKEN_EQUAL ? &fork.yes : &fork.no;
            take_test_as_evidence(flow, equal, left, left_node->parent);
        }
    } else {
        merge_split(flow, left);
        fork = (Fork){flow->state, flow->state};
        // A constant of no known value is taken not to be null.
        if (!value_has_type(&constant.value)) {
            Value plain = value_narrowed(constant.value, VALUES_NOT_NULL);
            verdicts = verdicts_of(op, &plain);
        }
        narrow_verdicts(flow, &fork, left, verdicts);
    }
    if (flow->tracker.is_precise && verdicts.yes & verdicts.no && (!left->other || left->other->path == left->path)) {
        remember(flow, &fork, op, left->path, key_path(flow, right, &constant));
    }
    return fork;
}

static void note_not_both_null(Flow *flow, State *unequal, const Operand *a, const Operand *b)
{
    if (!flow->tracker.is_precise || !value_may_be_null(&a->value) || !value_may_be_null(&b->value)) return;
    if (!a->path || !b->path) return;
    unequal->clauses = clauses_with(&flow->tracker, unequal->clauses, (Literal){a->path, VALUES_NOT_NULL, true},
                                    (Literal){b->path, VALUES_NOT_NULL, true});
}

Fork test_equality(Flow *flow, TokenKind op, Operand *left, const Node *left_node, const Node *right)
{
    if (is_constant(right)) return compare_with_constant(flow, op, left, left_node, node_inside_parens(right));
    if (op < TOKEN_LESS && left->is_exact && left->other && type_is_within(left->value.type, TYPE_BOOL) &&
        type_is_within(left->other->value.type, TYPE_BOOL)) {
        Fork differs = test_difference(flow, fork_on(flow, left, VALUES_TRUTHY, VALUES_FALSY), right);
        return op == TOKEN_NOT_EQUAL || op == TOKEN_NOT_IDENTICAL ? differs : (Fork){differs.no, differs.yes};
    }
    merge_split(flow, left);
    Operand other;
    eval_into(flow, right, FETCH_READ, &other);
    merge_split(flow, &other);
    // The right side may have written the left one's variable.
    if (node_inside_parens(right)->kind == NODE_ASSIGN && left->path == other.path) left->path = NULL;
    Fork fork = {flow->state, flow->state};
    narrow_verdicts(flow, &fork, left, verdicts_of(op, &other.value));
    narrow_verdicts(flow, &fork, &other, verdicts_of(mirrored(op), &left->value));
    if (op < TOKEN_LESS)
        note_not_both_null(flow, op == TOKEN_EQUAL || op == TOKEN_IDENTICAL ? &fork.no : &fork.yes, left, &other);
    remember(flow, &fork, op, left->path, other.path);
    return fork;
}

Fork test_comparison(Flow *flow, const Node *comparison)
{
    const Node *left = comparison->binary.left, *right = comparison->binary.right;
    TokenKind op = comparison->op;
    bool is_mirrored = is_constant(left);
    Operand first;
    eval_into(flow, is_mirrored ? right : left, FETCH_READ, &first);
    return is_mirrored ? test_equality(flow, mirrored(op), &first, right, left)
                       : test_equality(flow, op, &first, left, right);
}
