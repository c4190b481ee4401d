// Null inside an array that is passed whole, to a parameter whose doc comment says what its elements are.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"

enum { MOST_CHECKED_KEYS = 64 };

// Unknown unless the parameter's doc comment binds this call.
static Type demanded_array(const Call *call, const Parameter *parameter)
{
    if (call->callee->next || parameter->flags & FLAG_BY_REFERENCE || parameter->declared.type.flags & TYPE_DEPENDENT)
        return (Type){0};
    return call->callee->function->info_flags & FUNCTION_BUILTIN ? (Type){0} : parameter->declared.type;
}

// What the array takes under a key, or under any key if that is NULL. Unknown unless it refuses null.
static Type demanded_element(Flow *flow, Type array, const Str *key)
{
    array = type_without_null(array);
    if (array.part_count != 1 || (array.parts->form != PART_SHAPE && array.parts->form != PART_ELEMENTS))
        return (Type){0};
    if (array.parts->form == PART_SHAPE && !key) return (Type){0};
    Type element = resolve_element(flow->resolver, array, key);
    return type_refuses_null(element) && element.kinds != TYPE_NEVER ? element : (Type){0};
}

static void check_element(Flow *flow, const Call *call, const Parameter *parameter, const Node *node,
                          const Value *value, Type demanded, bool is_whole_array)
{
    if (!demanded.kinds || !value_may_be_null(value) || !flow_reports_null(flow, RULE_NULL_ARGUMENT, value)) return;
    report_null_element(flow->check, node, value, call->callee->function, parameter, demanded);
    if (is_whole_array) word_as_element(flow->check, &vec_last(&flow->check->diagnostics), node);
}

static Operand eval_against(Flow *flow, const Call *call, const Node *array, const Parameter *parameter, Type type)
{
    node_each (item, array->list.items) {
        if (item->flags & (FLAG_SPREAD | FLAG_BY_REFERENCE) || !item->pair.value) return eval(flow, array);
    }
    node_each (item, array->list.items) {
        Str key;
        bool is_literal = item->pair.key && constant_key(flow, item->pair.key, &key);
        if (!is_literal && item->pair.key) {
            Value computed = eval(flow, item->pair.key).value;
            check_array_key(flow, item->pair.key, &computed);
        }
        if (item->pair.value->kind == NODE_ARRAY) {
            eval_against(flow, call, item->pair.value, parameter,
                         demanded_element(flow, type, is_literal ? &key : NULL));
            continue;
        }
        Value value = eval(flow, item->pair.value).value;
        if (!value_may_be_null(&value)) continue;
        Type demanded = demanded_element(flow, type, is_literal ? &key : NULL);
        check_element(flow, call, parameter, item->pair.value, &value, demanded, false);
    }
    Operand operand = {value_computed(TYPE_ARRAY), .is_exact = true};
    operand.value.values = array->list.items ? VALUES_ORDINARY : VALUE_EMPTY_ARRAY;
    return operand;
}

Operand eval_array_argument(Flow *flow, const Call *call, const Node *array, const Parameter *parameter)
{
    return eval_against(flow, call, array, parameter, demanded_array(call, parameter));
}

void check_elements_passed(Flow *flow, const Call *call, uint32_t position, const Parameter *parameter)
{
    Type type = call->operands[position].value.type;
    const Node *node = call->nodes[position];
    if (type.part_count != 1 || (type.parts->form != PART_SHAPE && type.parts->form != PART_ELEMENTS)) return;
    const TypePart *part = type.parts;
    bool is_shape = part->form == PART_SHAPE;
    // Of PART_ELEMENTS, the last argument is the value.
    for (uint32_t i = is_shape ? 0 : 1; i < part->argument_count && i < MOST_CHECKED_KEYS; i++) {
        if (!(part->arguments[i].kinds & TYPE_NULL)) continue;
        Type demanded = demanded_element(flow, demanded_array(call, parameter), is_shape ? &part->keys[i].name : NULL);
        if (!demanded.kinds) continue;
        Value element = element_value(flow, part->arguments[i], node);
        check_element(flow, call, parameter, node, &element, demanded, true);
        return;
    }
}
