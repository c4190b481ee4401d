// Walks any expression, and works out the value of the plain ones.
#include "check/flow/expressions/expressions.h"
#include "check/flow/calls/calls.h"
#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/statements/liveness.h"
#include "check/flow/statements/statements.h"

AccessPath *variable_path(Flow *flow, const Node *variable)
{
    AccessPath *path =
        access_path_root(&flow->tracker.paths, PATH_VARIABLE, tree_variable_name(flow->check->tree, variable));
    return UNLIKELY(path->alias) && !flow->frame.is_closure ? path->alias : path;
}

AccessPath *hold_value(Flow *flow, const Node *node, Value value)
{
    AccessPath *holder =
        access_path_root(&flow->tracker.paths, PATH_VARIABLE, (Str){(const char *)&node->span, sizeof node->span});
    holder->is_predefined = true;
    state_assign(&flow->tracker, &flow->state, holder, &value);
    return holder;
}

void note_first_write(AccessPath *variable, Span span)
{
    if (variable->first_write.end) return;
    variable->first_write = span;
    if (variable->unset) variable->unset->span = span;
}

static NEVER_INLINE void read_variable(Flow *flow, const Node *variable, Fetch fetch, Operand *result)
{
    AccessPath *path = variable_path(flow, variable);
    if (fetch_is_write(fetch)) note_first_write(path, variable->span);
    if (flow->tracker.is_precise && flow->loop) note_read_in_loop(flow, path, variable, fetch);
    const Value *fact = state_fact(&flow->state, path);
    if (UNLIKELY(!fact) && !flow->state.is_open && !path->is_predefined && flow->state.is_reached) {
        state_refine(&flow->tracker, &flow->state, path, unset_value(&flow->tracker, path));
        fact = state_fact(&flow->state, path);
    }
    result->value = *value_by_fact(path, fact, &result->value);
    operand_finish(result, path);
    // Facts about its elements outdate its shape, unless one element is read by its key.
    if (UNLIKELY(result->value.type.kinds & TYPE_ARRAY && result->value.type.part_count) && path->dependents.count &&
        (variable->parent->kind != NODE_INDEX || variable->parent->link.receiver != variable)) {
        result->value.type = type_shapeless(result->value.type);
    }
    offer_hover(flow, variable, variable, &result->value);
}

AccessPath *operator_path(Flow *flow, TokenKind op, AccessPath *left, AccessPath *right, unsigned kinds)
{
    if (!flow->tracker.is_precise || !right) return NULL;
    AccessPath *path = access_path_below(&flow->tracker.paths, left, PATH_OPERATOR, str_of(token_spelling(op)), right);
    if (!path || path->declared_as) return path;
    Value *declared_as = arena_alloc(flow->tracker.arena, sizeof *declared_as);
    *declared_as = value_computed(kinds);
    path->declared_as = declared_as;
    return path;
}

static unsigned result_kinds(TokenKind op, const Value *left)
{
    if (op == TOKEN_DOT) return TYPE_STRING;
    if (op == TOKEN_XOR || (op >= TOKEN_EQUAL && op <= TOKEN_GREATER_EQUAL)) return TYPE_BOOL;
    if (op == TOKEN_PLUS && left->type.kinds & TYPE_ARRAY) return TYPE_ARRAY;
    return TYPE_INT | TYPE_FLOAT;
}

static bool is_array_or_null(const Value *value)
{
    return value->type.kinds & TYPE_ARRAY && type_is_within(value->type, TYPE_ARRAY | TYPE_NULL);
}

void check_array_union(Flow *flow, const Node *node, Operand *left, Operand *right)
{
    if (!is_array_or_null(&left->value) && !is_array_or_null(&right->value)) return;
    dereference(flow, node, node->fields[0], left);
    dereference(flow, node, node->fields[1], right);
}

bool is_truthy_text(const Value *part)
{
    return part->type.kinds == TYPE_STRING && !(part->values & ~VALUES_ORDINARY);
}

// `operand` is the left one before, and the result after.
static void apply_operator(Flow *flow, const Node *node, Operand *operand)
{
    Operand right;
    eval_into(flow, node->binary.right, FETCH_READ, &right);
    merge_split(flow, &right);
    if (node->op == TOKEN_PLUS) check_array_union(flow, node, operand, &right);
    unsigned kinds = result_kinds(node->op, &operand->value);
    bool is_truthy = flow->tracker.is_precise && node->op == TOKEN_DOT &&
                     (is_truthy_text(&operand->value) || is_truthy_text(&right.value));
    if (kinds == TYPE_ARRAY) is_truthy = (operand->value.values & right.value.values & VALUE_EMPTY_ARRAY) == 0;
    AccessPath *path =
        flow->tracker.is_precise && operand->path
            ? operator_path(flow, node->op, operand->path, key_path(flow, node->binary.right, &right), kinds)
            : NULL;
    if (path) {
        operand->value = *value_by_fact(path, state_fact(&flow->state, path), &operand->value);
    } else {
        operand->value = value_computed(kinds);
    }
    operand_finish(operand, path);
    if (is_truthy && operand->value.values & VALUES_ORDINARY) operand->value.values &= VALUES_ORDINARY;
    // `<=>` gives one of three literals, so a `switch` with three cases covers it.
    if (node->op == TOKEN_SPACESHIP) operand->value.type.flags |= 3 * TYPE_ONE_LITERAL;
}

// A run of operators that always run both operands.
static void eval_operators(Flow *flow, const Node *top, Operand *result)
{
    const Node *node = top;
    while (node->binary.left->kind == NODE_BINARY && !is_logical(node->binary.left)) node = node->binary.left;
    eval_into(flow, node->binary.left, FETCH_READ, result);
    merge_split(flow, result);
    if (flow->tracker.is_precise) result->path = key_path(flow, node->binary.left, result);
    for (;; node = node->parent) {
        if (UNLIKELY(node->op == TOKEN_PIPE)) {
            *result = eval_pipe(flow, node, *result);
            if (node != top) merge_split(flow, result);
        } else {
            apply_operator(flow, node, result);
        }
        if (node == top) return;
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

static Operand eval_cast(Flow *flow, const Node *cast)
{
    bool keeps_null = cast->flags & FLAG_NULLSAFE;
    unsigned kinds = cast_kinds(cast->op);
    if (kinds == TYPE_BOOL && !keeps_null) return operand_of_fork(flow, eval_condition(flow, cast->unary.operand));
    Operand operand = eval(flow, cast->unary.operand);
    if (!kinds) return operand_of(cast->op == TOKEN_UNSET_CAST ? null_value(flow, cast->span) : value_unknown());
    Operand result = operand_of(value_computed(kinds));
    if (kinds == TYPE_ARRAY && type_is_within(type_without_null(operand.value.type), TYPE_ARRAY)) {
        result.value.type = type_without_null(operand.value.type);
    }
    if (!keeps_null && (!value_may_be_null(&operand.value) || kinds == TYPE_OBJECT)) return result;
    Outcome from_null = split_off_null(flow, &operand);
    if (!keeps_null) {
        from_null.value = result.value;
        from_null.value.values &= kinds == TYPE_STRING ? VALUE_EMPTY_STRING : VALUES_FALSY;
    }
    add_outcome(flow, &result, from_null);
    return result;
}

static Operand eval_unary(Flow *flow, const Node *node)
{
    if (node->op == TOKEN_NOT) return operand_of_fork(flow, eval_condition(flow, node));
    if (node->op == TOKEN_AT) return eval_split(flow, node->unary.operand, FETCH_READ);
    Value operand = eval(flow, node->unary.operand).value;
    Value value = value_computed(TYPE_INT | TYPE_FLOAT);
    if (node->op == TOKEN_MINUS && node->unary.operand->kind == NODE_INTEGER && !(operand.values & VALUES_FALSY)) {
        bool is_compared = flow->tracker.is_precise && is_comparison(node->parent) && node->parent->op < TOKEN_LESS;
        value.values = is_compared ? values_of_constant(flow, tree_text(flow->check->tree, node)) : VALUES_ORDINARY;
    }
    return operand_of(value);
}

// Only '' and '0' are falsy. White space does not count, since a heredoc drops its indentation.
static bool makes_string_truthy(Str part)
{
    for (size_t i = 0; i < part.length; i++) {
        if ((unsigned char)part.bytes[i] > ' ' && part.bytes[i] != '0') return true;
    }
    return false;
}

static Operand eval_interpolated(Flow *flow, const Node *node)
{
    Value text = value_computed(TYPE_STRING);
    node_each (part, node->list.items) {
        if (part->kind == NODE_EMBED) {
            walk_expression(flow, part->unary.operand);
        } else if (flow->tracker.is_precise && makes_string_truthy(tree_text(flow->check->tree, part))) {
            text.values = VALUES_ORDINARY;
        }
    }
    return operand_of(node->op == TOKEN_BACKTICK ? value_unknown() : text);
}

void eval_used(Flow *flow, const Node *use, const Node *node)
{
    Operand operand = eval(flow, node);
    dereference(flow, use, node, &operand);
}

// Expressions with no known value, which matter for their operands and for what they do to the state.
static void walk_opaque(Flow *flow, const Node *node)
{
    switch (node->kind) {
    case NODE_THROW:
        eval_used(flow, node, node->unary.operand);
        may_throw(flow);
        flow->state = (State){0};
        break;
    case NODE_EXIT:
        eval_each(flow, node->unary.operand);
        flow->state = (State){0};
        break;
    case NODE_INCLUDE:
    case NODE_EVAL:
        walk_expression(flow, node->unary.operand);
        // A file that runs only once declares things, and leaves variables alone.
        if (node->op == TOKEN_REQUIRE_ONCE || node->op == TOKEN_INCLUDE_ONCE) {
            state_widen_variables(&flow->tracker, &flow->state);
        } else {
            state_forget_variables(&flow->tracker, &flow->state);
        }
        may_throw(flow);
        break;
    case NODE_YIELD:
    case NODE_YIELD_FROM:
        if (node->kind == NODE_YIELD_FROM) {
            eval_used(flow, node, node->unary.operand);
        } else {
            eval_each(flow, node->pair.key);
            eval_each(flow, node->pair.value);
        }
        invalidate_references(flow, NULL);
        may_throw(flow);
        break;
    case NODE_ARGUMENTS: eval_each(flow, node->list.items); break;
    case NODE_ARGUMENT: walk_expression(flow, node->named.value); break;
    case NODE_VARIABLE_VARIABLE:
    case NODE_DYNAMIC_NAME:
    case NODE_PRINT: walk_expression(flow, node->unary.operand); break;
    default: break;
    }
}

static NEVER_INLINE Operand eval_other(Flow *flow, const Node *node)
{
    switch (node->kind) {
    case NODE_BINARY:
    case NODE_INSTANCEOF:
    case NODE_ISSET:
    case NODE_EMPTY: return operand_of_fork(flow, eval_condition(flow, node));
    case NODE_UNARY: return eval_unary(flow, node);
    case NODE_ARRAY: return eval_array(flow, node);
    case NODE_INTERPOLATED: return eval_interpolated(flow, node);
    case NODE_COALESCE: return eval_coalesce(flow, node);
    case NODE_TERNARY: return eval_ternary(flow, node);
    case NODE_MATCH: return eval_match(flow, node);
    case NODE_CAST: return eval_cast(flow, node);
    case NODE_CLONE: return eval_clone(flow, node, node->unary.operand, NULL);
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: return eval_update(flow, node);
    case NODE_CLOSURE:
    case NODE_ARROW_FUNCTION: return eval_closure(flow, node);
    case NODE_MISSING: return flow->piped.value.values ? flow->piped : operand_of(value_unknown());
    default: walk_opaque(flow, node); return operand_of(value_unknown());
    }
}

static NEVER_INLINE void eval_compound(Flow *flow, const Node *node, Fetch fetch, Operand *result)
{
    if (node->kind == NODE_BINARY && !is_logical(node) && !is_comparison(node)) {
        eval_operators(flow, node, result);
    } else if (node->kind == NODE_NEW) {
        eval_new(flow, node, result);
    } else if (node->kind == NODE_PAREN) {
        eval_into(flow, node_inside_parens(node), fetch, result);
    } else if (node->kind == NODE_ASSIGN) {
        eval_assignment(flow, node, result);
    } else {
        *result = eval_other(flow, node);
    }
}

void eval_into(Flow *flow, const Node *node, Fetch fetch, Operand *result)
{
    if (node->kind == NODE_VARIABLE) {
        read_variable(flow, node, fetch, result);
    } else if (node_is_link(node)) {
        eval_chain(flow, node, fetch, NULL, result);
    } else if (node->kind >= NODE_CONSTANT && node->kind <= NODE_STRING) {
        eval_literal(flow, node, result);
    } else {
        eval_compound(flow, node, fetch, result);
    }
}

Operand eval_split(Flow *flow, const Node *node, Fetch fetch)
{
    Operand operand;
    eval_into(flow, node, fetch, &operand);
    return operand;
}

void walk_expression(Flow *flow, const Node *node)
{
    if (node->kind == NODE_ASSIGN) {
        eval_assignment(flow, node, NULL);
        return;
    }
    Operand operand;
    eval_into(flow, node, FETCH_READ, &operand);
    merge_split(flow, &operand);
}

Operand eval(Flow *flow, const Node *node)
{
    Operand operand;
    eval_into(flow, node, FETCH_READ, &operand);
    merge_split(flow, &operand);
    return operand;
}

void eval_each(Flow *flow, const Node *first)
{
    node_each (node, first) walk_expression(flow, node);
}
