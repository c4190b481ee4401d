// Built-in functions that call what they are given: by name, or for each element of an array.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/functions.h"

static const ElementCaller *element_caller(const Call *call)
{
    const ElementCaller *caller = call->callee ? &builtin_model(call->callee)->caller : NULL;
    return caller && caller->elements ? caller : NULL;
}

static bool makes_closure(const Node *node)
{
    return call_makes_closure(node) && !call_is_partial(node);
}

static Type class_spelt(Flow *flow, Str name)
{
    if (str_starts_with(name, STR("\\"))) name = str_slice(name, 1, name.length);
    return name.length ? type_of_class(flow->check->arena, name) : (Type){0};
}

static const Callee *callee_spelt(Flow *flow, Str text)
{
    const char *colons = str_find(text, STR("::"));
    if (!colons) return resolve_function_named(flow->resolver, text);
    size_t length = (size_t)(colons - text.bytes);
    return resolve_method_from(flow->resolver, class_spelt(flow, str_slice(text, 0, length)),
                               str_slice(text, length + 2, text.length), flow->within);
}

static const Callee *method_named_by(Flow *flow, const Node *array)
{
    const Node *first = array->list.items, *second = first ? first->next : NULL;
    Str name;
    if (!second || second->next || first->pair.key || !first->pair.value || !second->pair.value) return NULL;
    if (second->pair.value->kind != NODE_STRING || !constant_key(flow, second->pair.value, &name)) return NULL;
    const Node *object = first->pair.value;
    Type type = {0};
    if (object->kind == NODE_VARIABLE) type = state_value(&flow->state, variable_path(flow, object)).type;
    if (object->kind == NODE_STRING) type = class_spelt(flow, tree_string_value(flow->check->tree, object));
    if (object->kind == NODE_CLASS_CONSTANT && object->link.receiver->kind == NODE_NAME &&
        str_is_folded(tree_text(flow->check->tree, object->link.member), "class")) {
        type = resolve_class_name(flow->resolver, object->link.receiver, flow->within);
    }
    return resolve_method_from(flow->resolver, type, name, flow->within);
}

const Callee *callee_named_by(Flow *flow, const Node *node)
{
    if (node->kind == NODE_STRING) return callee_spelt(flow, tree_string_value(flow->check->tree, node));
    if (node->kind == NODE_ARRAY) return method_named_by(flow, node);
    if (!makes_closure(node)) return NULL;
    const Node *receiver = node->link.receiver;
    if (node->kind == NODE_CALL) return receiver->kind == NODE_NAME ? resolve_function(flow->resolver, receiver) : NULL;
    Type type = {0};
    if (receiver->kind == NODE_VARIABLE) type = state_value(&flow->state, variable_path(flow, receiver)).type;
    if (receiver->kind == NODE_NAME) type = resolve_class_name(flow->resolver, receiver, flow->within);
    return resolve_method_from(flow->resolver, type, tree_text(flow->check->tree, node->link.member), flow->within);
}

bool eval_call_by_name(Flow *flow, const Node *node, const Callee *callee, Operand *result)
{
    bool takes_array = str_is(callee->function->name, "call_user_func_array");
    const Node *first = node->link.call ? node->link.call->list.items : NULL;
    if (!first || first->kind != NODE_ARGUMENT || first->named.name || first->flags & FLAG_SPREAD) return false;
    const Callee *named = callee_named_by(flow, first->named.value);
    if (!named || (takes_array && (!first->next || first->next->next || first->next->kind != NODE_ARGUMENT)))
        return false;
    walk_expression(flow, first->named.value);
    const Node *arguments = first->next;
    if (takes_array) {
        // The array is unpacked.
        Node *spread = arena_new(flow->tracker.arena, Node);
        *spread = (Node){NODE_ARGUMENT, .flags = FLAG_SPREAD, .span = arguments->span, .parent = arguments->parent};
        spread->named.value = arguments->named.value;
        arguments = spread;
    }
    Call call = {.node = node, .callee = named, .receiver = &UNKNOWN_OPERAND, .is_indirect = true};
    eval_call_with(flow, &call, arguments, result);
    return true;
}

bool gives_elements_to_callback(const Call *call)
{
    return element_caller(call);
}

bool is_element_callback(const Call *call, uint32_t position, const Node *node)
{
    if (position > 1 || call->arguments.count < 2 || call->arguments.items[position].name.length) return false;
    bool is_plain = node->kind == NODE_STRING || node->kind == NODE_ARRAY || node->kind == NODE_VARIABLE;
    if (!is_plain && !node_is_function(node) && !makes_closure(node)) return false;
    const ElementCaller *caller = element_caller(call);
    // With a mode, array_filter passes keys.
    return caller && caller->callback == position &&
           (call->arguments.count == 2 || !str_is(call->callee->function->name, "array_filter"));
}

// The arrays whose elements the callback's first parameters get.
typedef struct {
    Supplied elements;
    const Node *arrays[MOST_SUPPLIED];
    bool has_null;
} CallbackArguments;

static CallbackArguments callback_arguments(Flow *flow, const Call *call, const Node *callback)
{
    const ElementCaller *caller = element_caller(call);
    CallbackArguments passed = {.elements = {.closure = callback}};
    // array_map, whose callback comes first, takes one array for each parameter.
    bool is_parallel = !caller->callback;
    uint32_t count = is_parallel ? call->arguments.count - 1 : caller->elements > 1 ? 2 : 1;
    passed.elements.count = count < MOST_SUPPLIED ? count : MOST_SUPPLIED;
    for (uint32_t i = 0; i < passed.elements.count; i++) {
        uint32_t position = is_parallel ? caller->array + i : caller->array;
        const CallArgument *argument = &call->arguments.items[position];
        bool is_element = (is_parallel || caller->elements & 1u << i) && !argument->is_spread && !argument->name.length;
        Type type =
            is_element ? resolve_iterated_value(flow->resolver, call->operands[position].value.type) : (Type){0};
        passed.arrays[i] = call->nodes[position];
        passed.elements.values[i] = element_value(flow, type, passed.arrays[i]);
        passed.has_null |= value_may_be_null(&passed.elements.values[i]);
    }
    return passed;
}

// Checks one element as an argument of the callback, as if the array's own node were that element.
static void pass_element(Flow *flow, Call call, const CallbackArguments *passed, uint32_t position)
{
    CallArgument *items = make_room_for_arguments(flow, &call, passed->elements.count);
    for (uint32_t i = 0; i < passed->elements.count; i++) {
        call.operands[i] = operand_of(i == position ? passed->elements.values[i] : value_unknown());
        call.nodes[i] = passed->arrays[i];
        items[i] = (CallArgument){.type = call.operands[i].value.type, .name = STR("")};
    }
    uint32_t first_finding = flow->check->diagnostics.count;
    const Parameter *parameter = call_parameter(&call, position);
    if (parameter) check_argument(flow, &call, position, parameter, REFUSAL_BY_PHP);
    find_targets(flow, &call, NEED_USES);
    check_uses(flow, &call);
    if (flow->check->diagnostics.count > first_finding)
        word_as_element(flow->check, &vec_last(&flow->check->diagnostics), passed->arrays[position]);
}

Operand eval_element_callback(Flow *flow, const Call *outer, const Node *node)
{
    CallbackArguments passed = callback_arguments(flow, outer, node);
    if (node_is_function(node)) flow->supplied = passed.elements;
    Operand operand = eval(flow, node);
    if (!passed.has_null) return operand;
    Call call = {.node = outer->node, .receiver = &UNKNOWN_OPERAND, .is_indirect = true};
    if (node_is_function(node)) {
        call.callee = resolve_function_node(flow->resolver, node, flow->within, flow->frame.callee);
    } else if (operand.value.closure) {
        const Closure *kept = &flow->closures.items[operand.value.closure - 1];
        call.callee = kept->callee;
        call.closure = kept->is_named ? 0 : operand.value.closure;
    } else {
        call.callee = callee_named_by(flow, node);
    }
    for (uint32_t i = 0; call.callee && i < passed.elements.count; i++) {
        // A comparison gets the one array twice.
        bool is_repeated = i && passed.arrays[i] == passed.arrays[0] && value_may_be_null(&passed.elements.values[0]);
        if (value_may_be_null(&passed.elements.values[i]) && !is_repeated) pass_element(flow, call, &passed, i);
    }
    return operand;
}
