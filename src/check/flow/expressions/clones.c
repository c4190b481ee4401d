// `clone $a`, and `clone($a, ['name' => $value])`, which assigns properties of the copy.
#include "check/flow/expressions/expressions.h"

static void assign_changes(Flow *flow, const Operand *copy, const Node *changes)
{
    node_each (item, changes->list.items) {
        Str name;
        const Node *key = item->pair.key, *value = item->pair.value;
        if (key && value && constant_key(flow, key, &name)) {
            assign_property(flow, copy, name, value);
            continue;
        }
        // It may replace any property.
        eval_each(flow, key);
        eval_each(flow, value);
        state_assign(&flow->tracker, &flow->state, copy->path, &copy->value);
    }
}

Operand eval_clone(Flow *flow, const Node *clone, const Node *original, const Node *changes)
{
    Operand operand = eval(flow, original);
    dereference(flow, clone, original, &operand);
    Operand copy = operand_of((Value){operand.value.type, .values = operand.value.values});
    // The copy takes what is known of the original's members.
    if (!changes && clone->parent->kind != NODE_ASSIGN) return copy;
    State before = flow->state;
    copy.path = hold_value(flow, clone, copy.value);
    if (operand.path && (!changes || changes->kind == NODE_ARRAY))
        copy_member_facts(flow, &before, copy.path, operand.path);
    if (changes && changes->kind == NODE_ARRAY) {
        assign_changes(flow, &copy, changes);
    } else if (changes) {
        eval_used(flow, clone, changes);
    }
    return copy;
}

bool eval_clone_call(Flow *flow, const Node *call, Operand *result)
{
    const Tree *tree = flow->check->tree;
    Str name = tree_text(tree, call->link.receiver);
    if (!call->link.call || !(str_is_folded(name, "clone") || str_is_folded(name, "\\clone"))) return false;
    const Node *values[2] = {0};
    uint32_t position = 0;
    node_each (argument, call->link.call->list.items) {
        if (argument->kind != NODE_ARGUMENT || argument->flags & FLAG_SPREAD || position == 2) return false;
        bool is_object = argument->named.name ? str_is(tree_text(tree, argument->named.name), "object") : !position;
        values[!is_object] = argument->named.value;
        position++;
    }
    if (values[0]) *result = eval_clone(flow, call, values[0], values[1]);
    return values[0];
}
