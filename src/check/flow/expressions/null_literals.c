// What the place of a `null` says of how often it is the value. Only the rank of a finding rests on this.
#include "check/flow/expressions/expressions.h"
#include "index/models/request.h"
#include "index/models/source_text.h"

// `$_GET['q'] ?? null`, or the same with `isset` and `?:`.
static bool stands_in_for_client_value(const Tree *tree, const Node *null)
{
    const Node *parent = null->parent;
    if (parent->kind == NODE_COALESCE) return reads_request(tree, parent->binary.left);
    if (parent->kind != NODE_TERNARY) return false;
    const Node *other = parent->ternary.then == null ? parent->ternary.otherwise : parent->ternary.then;
    return other && reads_request(tree, other);
}

// A method that is just `return null;`. If no override gives more, its result is always null, which outranks a hint.
static bool is_placeholder(const Node *null)
{
    const Node *statement = null->parent, *function = statement->kind == NODE_RETURN ? statement->parent->parent : NULL;
    return function && function->kind == NODE_METHOD && returned_expression(function) == null;
}

// `return null;` or `$found = null;` that stands in no branch, so that no condition asks for it.
static bool is_last_resort(const Node *null)
{
    const Node *statement = null->parent->kind == NODE_ASSIGN ? null->parent->parent : null->parent;
    if (statement->kind != NODE_RETURN && statement->kind != NODE_EXPRESSION_STATEMENT) return false;
    return statement->parent->kind == NODE_BLOCK && node_is_function(statement->parent->parent);
}

Value null_literal(Flow *flow, const Node *null)
{
    static const NullHint placeholder = {.reason = "only a method that is just `return null;` gives it"};
    const NullHint *hint = stands_in_for_client_value(flow->check->tree, null) ? &left_out_of_request
                           : is_placeholder(null)                              ? &placeholder
                                                                               : NULL;
    return null_from(
        flow, (Origin){ORIGIN_LITERAL, .is_last_resort = is_last_resort(null), .span = null->span, .hint = hint});
}
