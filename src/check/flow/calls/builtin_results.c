// What a built-in function's arguments say about its result.
#include "check/flow/calls/builtin_table.h"
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

// Whether the arguments after the subject leave the result for an empty subject as the table gives it. They must be
// constants, since they are not walked for that case, and not '', which is found even in ''. For filter_var(), only
// the validating filters refuse '', and FILTER_VALIDATE_DOMAIN does not.
static bool rest_keeps_empty(const Flow *flow, const BuiltinModel *builtin, const Node *subject)
{
    bool is_filter = builtin->result == RESULT_FILTERED_VALUE;
    if (is_filter && (!subject->next || subject->next->next)) return false;
    node_each (argument, subject->next) {
        if (argument->kind != NODE_ARGUMENT || !is_constant(argument->named.value)) return false;
        Str text = tree_text(flow->check->tree, argument->named.value);
        constant_key(flow, argument->named.value, &text);
        if (!text.length ||
            (is_filter && (!str_find(text, STR("FILTER_VALIDATE_")) || str_ends_with(text, STR("DOMAIN")))))
            return false;
    }
    return true;
}

void split_on_empty_argument(Flow *flow, Call *call, uint32_t position, const Node *node)
{
    Operand *argument = &call->operands[position];
    if (!argument->other && !value_may_be_null(&argument->value)) return;
    const BuiltinModel *builtin = builtin_model(call->callee);
    if (!builtin->if_empty.value || position != builtin->subject) return;
    if ((call->arguments.count > 1 && node->named.name) || !rest_keeps_empty(flow, builtin, node)) return;
    if (builtin->if_empty.takes_null && !argument->other && value_may_be_null(&argument->value)) {
        add_outcome(flow, argument, split_off_null(flow, argument));
    }
    ValueSet empty = VALUE_EMPTY_STRING | VALUE_EMPTY_ARRAY | (builtin->if_empty.takes_null ? VALUES_NULL : 0);
    if (!argument->other || argument->other->value.values & ~empty) return;
    Operand result = {0};
    Value value = value_narrowed(value_computed(builtin->if_empty.kinds), builtin->if_empty.value);
    add_outcome(flow, &result, (Outcome){.state = argument->other->state, .value = value});
    call->empty = result.other;
    argument->other = NULL;
}

static bool is_full(const Operand *array)
{
    return !(array->value.values & VALUE_EMPTY_ARRAY);
}

// `$next = array_shift($parts)` leaves an array that may be empty, but a test of its size has most likely said no.
static bool was_counted(Flow *flow, AccessPath *array)
{
    AccessPaths *paths = &flow->tracker.paths;
    const AccessPath *size = array ? access_path_below(paths, access_path_root(paths, PATH_CALL, STR("count")),
                                                       PATH_ARGUMENT, STR(""), array)
                                   : NULL;
    return size && size->declared_as;
}

// The same goes for code that tests or reads `$parts[0]`.
static bool has_element(Flow *flow, const Operand *array)
{
    AccessPaths *paths = &flow->tracker.paths;
    const AccessPath *first =
        access_path_below(paths, array->path, PATH_ELEMENT, STR(""), access_path_root(paths, PATH_CONSTANT, STR("0")));
    return is_full(array) || was_counted(flow, array->path) || (first && first->declared_as);
}

static bool keeps_an_element(const Call *call, const BuiltinModel *builtin)
{
    if (builtin->result == RESULT_FULL_IF_SIZED) return !(call->operands[builtin->subject].value.values & VALUES_FALSY);
    if (builtin->result == RESULT_FULL_IF_FULL) {
        // A second argument makes array_keys() search.
        bool searches = call->arguments.count > 1 && str_is(call->callee->function->name, "array_keys");
        return !searches && is_full(&call->operands[builtin->subject]);
    }
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (is_full(&call->operands[i])) return true;
    }
    return false;
}

// `Suit::tryFrom($suit->value)`
static bool is_value_of_case(Flow *flow, const Call *call, const Class *declaration)
{
    const Node *node = call->nodes[0];
    if (node->kind != NODE_PROPERTY || !str_is(tree_text(flow->check->tree, node->link.member), "value")) return false;
    const Node *object = node->link.receiver;
    const AccessPath *path = call->operands[0].path;
    Type type = path && path->parent ? state_value(&flow->state, path->parent).type : (Type){0};
    if (object->kind == NODE_CLASS_CONSTANT && is_constant(object))
        type = resolve_class_name(flow->resolver, object->link.receiver, flow->within);
    return resolve_class_of(flow->resolver, type) == declaration;
}

// Whether `Suit::tryFrom('H')` names a case.
static bool names_a_case(Flow *flow, const Call *call)
{
    const Class *declaration = resolve_class_of(flow->resolver, call->receiver->value.type);
    Str key;
    const Node *node = call->nodes[0];
    if (!declaration) return false;
    if (is_value_of_case(flow, call, declaration)) return true;
    if (!constant_key(flow, node, &key) && !class_constant_key(flow, node, &key)) return false;
    const Constant *constants = declaration->constants.items;
    for (uint32_t i = 0; i < declaration->constants.count; i++) {
        if (constants[i].declared.type.kinds == TYPE_OBJECT && constants[i].backing.bytes &&
            str_equal(constants[i].backing, key))
            return true;
    }
    return false;
}

bool was_measured(Flow *flow, AccessPath *list)
{
    const AccessPath *length = access_path_below(&flow->tracker.paths, list, PATH_PROPERTY, STR("length"), NULL);
    const AccessPath *count = access_path_below(&flow->tracker.paths, list, PATH_CALL, STR("count"), NULL);
    return (length && length->declared_as) || (count && count->declared_as) || was_counted(flow, list);
}

static bool rules_out_null(Flow *flow, const Call *call, const BuiltinModel *builtin)
{
    switch (builtin->result) {
    case RESULT_NULL_IF_EMPTY: return has_element(flow, &call->operands[0]);
    case RESULT_SET_FOR_LITERAL: return is_constant(call->nodes[0]);
    case RESULT_URL_PART:
        // The component -1 asks for the array of them all.
        return is_constant(call->nodes[0]) ||
               (call->arguments.count == 2 && str_is(tree_text(flow->check->tree, call->nodes[1]), "-1"));
    case RESULT_ENUM_CASE: return names_a_case(flow, call);
    case RESULT_LIST_ITEM: return was_measured(flow, call->receiver->path);
    default: return false;
    }
}

Value refine_builtin_result(Flow *flow, Call *call, Value result)
{
    const BuiltinModel *builtin = builtin_model(call->callee);
    if (!builtin->result || call->arguments.count <= builtin->subject) return result;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        const CallArgument *argument = &call->arguments.items[i];
        const Parameter *parameter = function_parameter(call->callee->function, i, STR(""));
        bool is_in_place = !argument->name.length || (parameter && str_equal(parameter->name, argument->name));
        if (argument->is_spread || !is_in_place) return result;
    }
    switch (builtin->result) {
    case RESULT_FULL_IF_FULL:
    case RESULT_FULL_IF_ANY_IS:
    case RESULT_FULL_IF_SIZED:
        if (keeps_an_element(call, builtin)) result.values &= ~VALUE_EMPTY_ARRAY;
        return result;
    case RESULT_FILTERED_VALUE: return filtered_value(flow, call, false);
    case RESULT_FILTERED_INPUT: return filtered_value(flow, call, true);
    default: return value_may_be_null(&result) && rules_out_null(flow, call, builtin) ? value_silenced(result) : result;
    }
}
