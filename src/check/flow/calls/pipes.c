// `$value |> f(...)` is walked as `f($value)`, `$value |> f(1, ?)` as `f(1, $value)`, and `$value |> $callable` as
// `$callable($value)`.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"

static Node *made_up_node(Flow *flow, NodeKind kind, Span span, Node *parent)
{
    Node *node = arena_new(flow->tracker.arena, Node);
    node->kind = kind;
    node->span = span;
    node->parent = parent;
    return node;
}

// The ARGUMENT of a partial application that takes the piped value, or NULL if that is not plain to see.
static const Node *open_argument(const Node *partial)
{
    const Node *open = NULL;
    bool has_name = false;
    node_each (argument, partial->link.call->list.items) {
        bool is_placeholder = argument->named.value->kind == NODE_PLACEHOLDER;
        if (is_placeholder && argument->flags & FLAG_SPREAD) return open || has_name ? open : argument;
        if (is_placeholder && open) return NULL;
        if (is_placeholder) open = argument;
        has_name |= argument->named.name != NULL;
    }
    return open;
}

// The left side has been walked, so the argument is a MISSING node that stands for `flow->piped`.
static const Node *call_for(Flow *flow, const Node *pipe, const Node *right)
{
    const Node *open = call_is_partial(right) ? open_argument(right) : NULL;
    bool names_callee = open || (call_makes_closure(right) && !call_is_partial(right));
    Node *call = made_up_node(flow, names_callee ? right->kind : NODE_CALL, pipe->span, pipe->parent);
    call->next = pipe->next;
    call->mark = names_callee ? right->mark : pipe->mark;
    call->link.receiver = names_callee ? right->link.receiver : (Node *)right;
    call->link.member = names_callee ? right->link.member : NULL;
    Span span = pipe->binary.left->span;
    Node *list = call->link.call = made_up_node(flow, NODE_ARGUMENTS, span, call);
    Node *argument = list->list.items = made_up_node(flow, NODE_ARGUMENT, span, list);
    argument->named.value = made_up_node(flow, NODE_MISSING, span, argument);
    argument->named.value->field = node_field_count(NODE_ARGUMENT) - 1;
    Node **end = &list->list.items;
    node_each (written, open ? right->link.call->list.items : NULL) {
        if (written != open && written->named.value->kind == NODE_PLACEHOLDER) continue;
        *end = written == open ? argument : made_up_node(flow, NODE_ARGUMENT, written->span, list);
        (*end)->named.name = written->named.name;
        if (written != open) {
            (*end)->named.value = written->named.value;
            (*end)->flags = written->flags;
        }
        end = &(*end)->next;
    }
    return call;
}

const Node *call_as_written(const Flow *flow, const Node *call)
{
    const Node *pipe = flow->piped_node ? flow->piped_node->parent : NULL;
    if (!pipe || call->parent != pipe->parent) return call;
    const Node *right = node_inside_parens(pipe->binary.right);
    return call->link.receiver == right ? call : right;
}

Operand eval_pipe(Flow *flow, const Node *pipe, Operand subject)
{
    const Node *right = node_inside_parens(pipe->binary.right);
    Operand outer = flow->piped;
    const Node *outer_node = flow->piped_node;
    flow->piped = subject;
    flow->piped_node = pipe->binary.left;
    if (node_is_function(right)) flow->supplied = (Supplied){right, {subject.value}, 1};
    Operand result;
    eval_chain(flow, call_for(flow, pipe, right), FETCH_READ, NULL, &result);
    flow->piped = outer;
    flow->piped_node = outer_node;
    return result;
}
