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
        state_assign(&flow->tracker, &flow->state, copy->path, copy->value);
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
