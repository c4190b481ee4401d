// Walks any expression, and works out the value of the plain ones.
#include "check/flow/walk.h"

Place *variable_place(Flow *flow, const Node *variable)
{
    Place *place = place_root(&flow->tracker.places, PLACE_VARIABLE, tree_variable_name(flow->check->tree, variable));
    return UNLIKELY(place->alias) && !flow->scope.is_closure ? place->alias : place;
}

static Operand read_variable(Flow *flow, const Node *variable)
{
    Place *place = variable_place(flow, variable);
    Operand operand = {.value = state_value(&flow->state, place), .place = place};
    // Facts about its elements outdate its shape, unless one element is read by its key.
    if (place->dependents.count &&
        (variable->parent->kind != NODE_INDEX || variable->parent->link.receiver != variable)) {
        operand.value = value_shapeless(operand.value);
    }
    offer_hover(flow, variable, variable, &operand.value);
    return operand;
}

Place *operator_place(Flow *flow, TokenKind op, Place *left, Place *right, unsigned kinds)
{
    if (!flow->tracker.is_precise || !right) return NULL;
    Place *place = place_below(&flow->tracker.places, left, PLACE_OPERATOR, str_of(token_spelling(op)), right);
    return place && !place->usual ? member_operand(flow, place, value_computed(kinds)).place : place;
}

static unsigned result_kinds(TokenKind op, const Value *left)
{
    if (op == TOKEN_DOT) return TYPE_STRING;
    if (op == TOKEN_XOR || (op >= TOKEN_EQUAL && op <= TOKEN_GREATER_EQUAL)) return TYPE_BOOL;
    if (op == TOKEN_PLUS && left->type.kinds & TYPE_ARRAY) return TYPE_ARRAY;
    return TYPE_INT | TYPE_FLOAT;
}

// A run of operators that always run both operands.
static Operand evaluate_operators(Flow *flow, const Node *top)
{
    const Node *node = top;
    while (node->binary.left->kind == NODE_BINARY && !is_logical(node->binary.left)) node = node->binary.left;
    Operand result = evaluate(flow, node->binary.left);
    if (flow->tracker.is_precise) result.place = key_place(flow, node->binary.left, &result);
    for (;; node = node->parent) {
        if (node->op == TOKEN_PIPE) {
            result = evaluate_pipe(flow, node, result);
        } else {
            Operand right = evaluate(flow, node->binary.right);
            unsigned kinds = result_kinds(node->op, &result.value);
            Place *place =
                flow->tracker.is_precise && result.place
                    ? operator_place(flow, node->op, result.place, key_place(flow, node->binary.right, &right), kinds)
                    : NULL;
            result =
                (Operand){.value = place ? state_value(&flow->state, place) : value_computed(kinds), .place = place};
        }
        if (node == top) return result;
    }
}

static unsigned cast_kinds(TokenKind op)
{
    switch (op) {
    case TOKEN_INT_CAST: return TYPE_INT;
    case TOKEN_FLOAT_CAST: return TYPE_FLOAT;
    case TOKEN_STRING_CAST: return TYPE_STRING;
    case TOKEN_BOOL_CAST: return TYPE_BOOL;
    case TOKEN_ARRAY_CAST: return TYPE_ARRAY;
    case TOKEN_OBJECT_CAST: return TYPE_OBJECT;
    default: return 0;
    }
}

static Operand observe_cast(Flow *flow, const Node *cast)
{
    bool keeps_null = cast->flags & FLAG_NULLSAFE;
    unsigned kinds = cast_kinds(cast->op);
    if (kinds == TYPE_BOOL && !keeps_null) return operand_of_fork(flow, test(flow, cast->unary.operand));
    Operand operand = evaluate(flow, cast->unary.operand);
    if (!kinds) return operand_of(cast->op == TOKEN_UNSET_CAST ? null_value(flow, cast->span) : value_unknown());
    Operand result = operand_of(value_computed(kinds));
    if (kinds == TYPE_ARRAY && type_is_within(type_without_null(operand.value.type), TYPE_ARRAY)) {
        result.value.type = type_without_null(operand.value.type);
    }
    if (!keeps_null && (!value_may_be_null(&operand.value) || kinds == TYPE_OBJECT)) return result;
    Outcome from_null = split_off_null(flow, &operand);
    if (!keeps_null) {
        from_null.value = result.value;
        from_null.value.shades &= kinds == TYPE_STRING ? SHADE_EMPTY_STRING : SHADES_FALSY;
    }
    add_outcome(flow, &result, from_null);
    return result;
}

static Operand observe_unary(Flow *flow, const Node *node)
{
    if (node->op == TOKEN_NOT) return operand_of_fork(flow, test(flow, node));
    if (node->op == TOKEN_AT) return observe(flow, node->unary.operand, FETCH_READ);
    Value operand = evaluate(flow, node->unary.operand).value;
    Value value = value_computed(TYPE_INT | TYPE_FLOAT);
    if (node->op == TOKEN_MINUS && node->unary.operand->kind == NODE_INTEGER && !(operand.shades & SHADES_FALSY)) {
        value.shades = SHADES_ORDINARY;
    }
    return operand_of(value);
}

Operand evaluate_clone(Flow *flow, const Node *clone, const Node *original)
{
    Operand operand = evaluate(flow, original);
    dereference(flow, clone, original, &operand);
    // A variable that takes the copy also takes what is known of the original's members.
    return (Operand){.value = operand.value, .place = clone->parent->kind == NODE_ASSIGN ? operand.place : NULL};
}

static Operand evaluate_interpolated(Flow *flow, const Node *node)
{
    node_each (part, node->list.items) {
        if (part->kind == NODE_EMBED) evaluate(flow, part->unary.operand);
    }
    return operand_of(node->op == TOKEN_BACKTICK ? value_unknown() : value_computed(TYPE_STRING));
}

// Expressions with no known value, which matter for their operands and for what they do to the state.
static void walk_opaque(Flow *flow, const Node *node)
{
    switch (node->kind) {
    case NODE_THROW:
        evaluate(flow, node->unary.operand);
        may_throw(flow);
        flow->state = (State){0};
        break;
    case NODE_EXIT:
        evaluate_each(flow, node->unary.operand);
        flow->state = (State){0};
        break;
    case NODE_INCLUDE:
    case NODE_EVAL:
        evaluate(flow, node->unary.operand);
        // A file that runs only once declares things, and leaves variables alone.
        if (node->op == TOKEN_REQUIRE_ONCE || node->op == TOKEN_INCLUDE_ONCE) {
            state_blur_variables(&flow->tracker, &flow->state);
        } else {
            state_forget_variables(&flow->tracker, &flow->state);
        }
        may_throw(flow);
        break;
    case NODE_YIELD:
    case NODE_YIELD_FROM:
        for (unsigned i = 0; i < node_field_count(node->kind); i++) evaluate_each(flow, node->fields[i]);
        disturb_shared(flow, NULL);
        may_throw(flow);
        break;
    case NODE_ARGUMENTS: evaluate_each(flow, node->list.items); break;
    case NODE_ARGUMENT: evaluate(flow, node->named.value); break;
    case NODE_VARIABLE_VARIABLE:
    case NODE_DYNAMIC_NAME:
    case NODE_PRINT: evaluate(flow, node->unary.operand); break;
    default: break;
    }
}

Operand observe(Flow *flow, const Node *node, Fetch fetch)
{
    if (node->kind == NODE_VARIABLE) return read_variable(flow, node);
    if (node_is_link(node)) return observe_chain(flow, node, fetch, NULL);
    if (node->kind >= NODE_CONSTANT && node->kind <= NODE_STRING) return evaluate_literal(flow, node);
    switch (node->kind) {
    case NODE_PAREN: return observe(flow, node_inside_parens(node), fetch);
    case NODE_ASSIGN: return observe_assignment(flow, node);
    case NODE_BINARY:
        if (!is_logical(node) && !is_comparison(node)) return evaluate_operators(flow, node);
        return operand_of_fork(flow, test(flow, node));
    case NODE_INSTANCEOF:
    case NODE_ISSET:
    case NODE_EMPTY: return operand_of_fork(flow, test(flow, node));
    case NODE_UNARY: return observe_unary(flow, node);
    case NODE_ARRAY: return evaluate_array(flow, node);
    case NODE_INTERPOLATED: return evaluate_interpolated(flow, node);
    case NODE_NEW: return evaluate_new(flow, node);
    case NODE_COALESCE: return observe_coalesce(flow, node);
    case NODE_TERNARY: return observe_ternary(flow, node);
    case NODE_MATCH: return observe_match(flow, node);
    case NODE_CAST: return observe_cast(flow, node);
    case NODE_CLONE: return evaluate_clone(flow, node, node->unary.operand);
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: return evaluate_update(flow, node);
    case NODE_CLOSURE:
    case NODE_ARROW_FUNCTION: return evaluate_closure(flow, node);
    default: walk_opaque(flow, node); return operand_of(value_unknown());
    }
}

Operand evaluate(Flow *flow, const Node *node)
{
    Operand operand = observe(flow, node, FETCH_READ);
    if (operand.other) settle(flow, &operand);
    return operand;
}

void evaluate_each(Flow *flow, const Node *first)
{
    node_each (node, first) evaluate(flow, node);
}
