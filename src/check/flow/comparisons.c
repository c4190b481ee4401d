// What `===`, `==`, `<` and their kin say about their operands.
#include "check/flow/clauses.h"
#include "check/flow/walk.h"

#define SHADES_ALL (~0u)

typedef struct {
    Shades yes, no;
} Verdicts;

bool is_comparison(const Node *node)
{
    return node->kind == NODE_BINARY && node->op >= TOKEN_EQUAL && node->op <= TOKEN_GREATER_EQUAL;
}

static bool is_one_value(Shades shades)
{
    return !(shades & (shades - 1)) && !(shades & (SHADE_OTHER_FALSY | SHADE_OTHER_TRUTHY));
}

static Verdicts when_identical(const Value *other)
{
    if (!(other->shades & SHADES_NOT_NULL)) return (Verdicts){SHADES_NULL, SHADES_NOT_NULL};
    if (is_one_value(other->shades)) return (Verdicts){other->shades, ~other->shades};
    Shades yes = other->shades;
    if (yes & SHADES_ORDINARY) yes |= SHADES_ORDINARY;
    if (yes & SHADE_NULL) yes |= SHADE_UNSEEN_NULL;
    // A missing key is no reason to think that a declared element is null.
    if (value_has_type(other) && !value_may_be_null(other)) yes &= SHADES_NOT_NULL;
    return (Verdicts){yes, SHADES_ALL};
}

// Null is loosely equal to every falsy value but '0'.
static Verdicts when_equal(const Value *other)
{
    Shades shades = other->shades;
    if (!(shades & SHADES_NOT_NULL)) return (Verdicts){SHADES_FALSY, SHADES_TRUTHY | SHADE_OTHER_FALSY};
    if (shades == SHADE_TRUE) return (Verdicts){SHADES_TRUTHY, SHADES_FALSY};
    if (shades == SHADE_FALSE) return (Verdicts){SHADES_FALSY, SHADES_TRUTHY};
    if (is_one_value(shades) && shades & SHADES_FALSY) return (Verdicts){SHADES_FALSY, ~(shades | SHADES_NULL)};
    if (is_one_value(shades)) return (Verdicts){shades | SHADE_TRUE, ~shades};
    if (!(shades & SHADES_FALSY)) return (Verdicts){SHADES_TRUTHY, SHADES_ALL};
    return (Verdicts){other->type.kinds ? SHADES_ALL : SHADES_UNKNOWN, SHADES_ALL};
}

// Null is less than '0' and every truthy value, and equal to the rest.
static Verdicts when_ordered(TokenKind op, const Value *other)
{
    bool may_be_less = other->shades & (SHADES_TRUTHY | SHADE_OTHER_FALSY), may_be_equal = other->shades & SHADES_FALSY;
    Verdicts greater = {SHADES_TRUTHY, SHADES_ALL};
    Verdicts less = {may_be_less ? SHADES_ALL : SHADES_NOT_NULL, may_be_equal ? SHADES_ALL : SHADES_NOT_NULL};
    if (other->shades != SHADE_ZERO) greater.yes = SHADES_NOT_NULL;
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

// A comparison that shades cannot express is remembered as a place of its own, so that it may be tested again.
static void remember(Flow *flow, Fork *fork, TokenKind op, Place *left, Place *right)
{
    bool is_negated =
        op == TOKEN_NOT_EQUAL || op == TOKEN_NOT_IDENTICAL || op == TOKEN_LESS_EQUAL || op == TOKEN_GREATER_EQUAL;
    TokenKind positive = op < TOKEN_LESS                                 ? TOKEN_EQUAL
                         : op == TOKEN_LESS || op == TOKEN_GREATER_EQUAL ? TOKEN_LESS
                                                                         : TOKEN_GREATER;
    Place *place = operator_place(flow, positive, left, right, TYPE_BOOL);
    if (!place) return;
    state_narrow(&flow->tracker, &fork->yes, place, is_negated ? SHADE_FALSE : SHADE_TRUE, false);
    state_narrow(&flow->tracker, &fork->no, place, is_negated ? SHADE_TRUE : SHADE_FALSE, false);
}

static void suppose_verdict(Flow *flow, State *state, const Operand *operand, Shades shades)
{
    bool is_plausible = operand->value.shades & shades || value_is_null(&operand->value);
    if (shades != SHADES_ALL && is_plausible) suppose(flow, state, operand, shades);
}

// Only a literal is sure to be what its type says, so a comparison with anything else proves nothing.
static void suppose_verdicts(Flow *flow, Fork *fork, const Operand *operand, Verdicts verdicts)
{
    suppose_verdict(flow, &fork->yes, operand, verdicts.yes);
    suppose_verdict(flow, &fork->no, operand, verdicts.no);
}

static bool is_size(const Flow *flow, const Node *node)
{
    if (node->kind != NODE_CALL || node->link.receiver->kind != NODE_NAME) return false;
    Str name = tree_text(flow->check->tree, node->link.receiver);
    return str_ends_with(name, STR("count")) || str_ends_with(name, STR("strlen"));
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
    Shades small = is_exact ? SHADES_FALSY : SHADES_ALL;
    *verdicts = says_large ? (Verdicts){SHADES_TRUTHY, small} : (Verdicts){small, SHADES_TRUTHY};
    return true;
}

// Once each case of an enum has a shade, a value of that enum can have no other.
static Shades shades_of_enum(Flow *flow, Type type)
{
    if (!flow->tracker.is_precise || type.part_count != 1) return SHADES_ALL;
    Shades cases = place_root(&flow->tracker.places, PLACE_CLASS, type.parts->name)->constant;
    bool is_whole =
        cases && !(cases & SHADE_OTHER_TRUTHY) && (uint32_t)__builtin_popcount(cases) == count_enum_cases(flow, type);
    return is_whole ? cases | SHADES_NULL : SHADES_ALL;
}

static Fork compare_with_constant(Flow *flow, TokenKind op, Operand left, const Node *left_node, const Node *right)
{
    Operand constant = evaluate(flow, right);
    Verdicts verdicts = verdicts_of(op, &constant.value);
    if (left_node) size_verdicts(flow, op, node_inside_parens(left_node), right, &verdicts);
    if (constant.value.type.kinds == TYPE_OBJECT && !left.other) {
        Shades possible = shades_of_enum(flow, left.value.type);
        verdicts = (Verdicts){verdicts.yes & possible, verdicts.no & possible};
    }
    Fork fork;
    if (constant.is_exact || constant.value.is_proven) {
        fork = fork_on(flow, &left, verdicts.yes, verdicts.no);
    } else {
        settle(flow, &left);
        fork = (Fork){flow->state, flow->state};
        // A constant of no known value is taken not to be null.
        if (!value_has_type(&constant.value)) {
            Value plain = value_narrowed(constant.value, SHADES_NOT_NULL);
            verdicts = verdicts_of(op, &plain);
        }
        suppose_verdicts(flow, &fork, &left, verdicts);
    }
    if (flow->tracker.is_precise && verdicts.yes & verdicts.no && (!left.other || left.other->place == left.place)) {
        remember(flow, &fork, op, left.place, key_place(flow, right, &constant));
    }
    return fork;
}

static void note_not_both_null(Flow *flow, State *unequal, const Operand *a, const Operand *b)
{
    if (!flow->tracker.is_precise || !value_may_be_null(&a->value) || !value_may_be_null(&b->value)) return;
    if (!a->place || !b->place) return;
    unequal->clauses = clauses_with(&flow->tracker, unequal->clauses, (Literal){a->place, SHADES_NOT_NULL, true},
                                    (Literal){b->place, SHADES_NOT_NULL, true});
}

Fork test_equality(Flow *flow, TokenKind op, Operand left, const Node *left_node, const Node *right)
{
    if (is_constant(right)) return compare_with_constant(flow, op, left, left_node, node_inside_parens(right));
    if (op < TOKEN_LESS && left.is_exact && left.other && type_is_within(left.value.type, TYPE_BOOL) &&
        type_is_within(left.other->value.type, TYPE_BOOL)) {
        Fork differs = test_difference(flow, fork_on(flow, &left, SHADES_TRUTHY, SHADES_FALSY), right);
        return op == TOKEN_NOT_EQUAL || op == TOKEN_NOT_IDENTICAL ? differs : (Fork){differs.no, differs.yes};
    }
    settle(flow, &left);
    Operand other = evaluate(flow, right);
    // The right side may have written the left one's variable.
    if (node_inside_parens(right)->kind == NODE_ASSIGN && left.place == other.place) left.place = NULL;
    Fork fork = {flow->state, flow->state};
    suppose_verdicts(flow, &fork, &left, verdicts_of(op, &other.value));
    suppose_verdicts(flow, &fork, &other, verdicts_of(mirrored(op), &left.value));
    if (op < TOKEN_LESS)
        note_not_both_null(flow, op == TOKEN_EQUAL || op == TOKEN_IDENTICAL ? &fork.no : &fork.yes, &left, &other);
    remember(flow, &fork, op, left.place, other.place);
    return fork;
}

Fork test_comparison(Flow *flow, const Node *comparison)
{
    const Node *left = comparison->binary.left, *right = comparison->binary.right;
    TokenKind op = comparison->op;
    if (is_constant(left)) return test_equality(flow, mirrored(op), observe(flow, right, FETCH_READ), right, left);
    return test_equality(flow, op, observe(flow, left, FETCH_READ), left, right);
}
