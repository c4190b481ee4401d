// Null inside an array that is passed whole, to a parameter whose doc comment says what its elements are.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"

enum { MOST_CHECKED_KEYS = 64 };

// Unknown unless the parameter's doc comment binds this call.
static Type demanded_array(Flow *flow, const Call *call, const Parameter *parameter)
{
    const Function *function = call->callee->function;
    if (call->callee->next || parameter->flags & FLAG_BY_REFERENCE || function->info_flags & FUNCTION_BUILTIN)
        return (Type){0};
    if (!(parameter->declared.type.flags & TYPE_DEPENDENT)) return parameter->declared.type;
    // A template may stand for the null.
    if (function->template_count || (function->owner && function->owner->template_count)) return (Type){0};
    return callee_parameter(flow->resolver, call->callee, parameter).type;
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
    return eval_against(flow, call, array, parameter, demanded_array(flow, call, parameter));
}

static bool is_under_literal_key(const AccessPath *element, const AccessPath *array)
{
    return element->parent == array && element->kind == PATH_ELEMENT && element->operand->kind == PATH_CONSTANT;
}

// What is known of the element under a literal key, which outdates the array's type; or NULL.
static const Value *fact_under_key(Flow *flow, const AccessPath *array, Str key)
{
    for (uint32_t i = 0; array && i < array->dependents.count; i++) {
        const AccessPath *element = array->dependents.items[i];
        if (is_under_literal_key(element, array) && str_equal(element->operand->name, key)) {
            return state_fact(&flow->state, element);
        }
    }
    return NULL;
}

// Checks a null that was stored under a literal key, as in `$card['motto'] = $motto; printCard($card);`. Returns
// whether the parameter refuses one.
static bool check_stored_elements(Flow *flow, const Call *call, uint32_t position, const Parameter *parameter)
{
    const AccessPath *array = call->operands[position].path;
    for (uint32_t i = 0; array && i < array->dependents.count && i < MOST_CHECKED_KEYS; i++) {
        const AccessPath *element = array->dependents.items[i];
        if (!is_under_literal_key(element, array)) continue;
        const Value *fact = state_fact(&flow->state, element);
        if (!fact || !value_may_be_null(fact) || !element->is_written) continue;
        Type demanded = demanded_element(flow, demanded_array(flow, call, parameter), &element->operand->name);
        check_element(flow, call, parameter, call->nodes[position], fact, demanded, true);
        if (demanded.kinds) return true;
    }
    return false;
}

void check_elements_passed(Flow *flow, const Call *call, uint32_t position, const Parameter *parameter)
{
    const Operand *operand = &call->operands[position];
    const Node *node = call->nodes[position];
    if (check_stored_elements(flow, call, position, parameter)) return;
    Type type = node->kind == NODE_VARIABLE && operand->path ? state_value(&flow->state, operand->path).type
                                                             : operand->value.type;
    if (type.part_count != 1 || (type.parts->form != PART_SHAPE && type.parts->form != PART_ELEMENTS)) return;
    const TypePart *part = type.parts;
    bool is_shape = part->form == PART_SHAPE;
    // Of PART_ELEMENTS, the last argument is the value.
    for (uint32_t i = is_shape ? 0 : 1; i < part->argument_count && i < MOST_CHECKED_KEYS; i++) {
        if (!(part->arguments[i].kinds & TYPE_NULL)) continue;
        const Value *fact = is_shape ? fact_under_key(flow, operand->path, part->keys[i].name) : NULL;
        if (fact && !value_may_be_null(fact)) continue;
        Type demanded =
            demanded_element(flow, demanded_array(flow, call, parameter), is_shape ? &part->keys[i].name : NULL);
        if (!demanded.kinds) continue;
        Value element = element_value(flow, part->arguments[i], node);
        check_element(flow, call, parameter, node, &element, demanded, true);
        return;
    }
}
