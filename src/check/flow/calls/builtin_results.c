// What a built-in function's arguments say about its result.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

static const struct {
    const char *name;
    uint16_t kinds;
    bool takes_null;
    ValueSet empty; // its result for an empty argument
    uint8_t position, argument_count;
} emptiness_keepers[] = {
    {"count", TYPE_INT, false, VALUE_ZERO, 0, 1},
    {"strlen", TYPE_INT, false, VALUE_ZERO, 0, 1},
    {"mb_strlen", TYPE_INT, false, VALUE_ZERO, 0, 1},
    {"trim", TYPE_STRING, false, VALUE_EMPTY_STRING, 0, 1},
    {"strtolower", TYPE_STRING, false, VALUE_EMPTY_STRING, 0, 1},
    {"strtoupper", TYPE_STRING, false, VALUE_EMPTY_STRING, 0, 1},
    {"strval", TYPE_STRING, true, VALUE_EMPTY_STRING, 0, 1},
    {"intval", TYPE_INT, true, VALUE_ZERO, 0, 1},
    {"boolval", TYPE_FALSE, true, VALUE_FALSE, 0, 1},
    {"array_key_exists", TYPE_FALSE, false, VALUE_FALSE, 1, 2},
    {"str_contains", TYPE_FALSE, false, VALUE_FALSE, 0, 2},
    {"str_starts_with", TYPE_FALSE, false, VALUE_FALSE, 0, 2},
    {"str_ends_with", TYPE_FALSE, false, VALUE_FALSE, 0, 2},
};

// Even '' holds an empty needle, and the way that is held back does not walk a later argument.
static bool is_literal_needle(const Flow *flow, const Node *argument)
{
    Str text;
    return argument->kind == NODE_ARGUMENT && constant_key(flow, argument->named.value, &text) && text.length;
}

void split_on_empty_argument(Flow *flow, Call *call, uint32_t position, const Node *node)
{
    Operand *argument = &call->operands[position];
    const Function *function = call->callee->function;
    if (!(function->info_flags & FUNCTION_BUILTIN) || function->owner) return;
    for (size_t i = 0; i < COUNT_OF(emptiness_keepers); i++) {
        if (!str_is(function->name, emptiness_keepers[i].name)) continue;
        if (position != emptiness_keepers[i].position || call->arguments.count != emptiness_keepers[i].argument_count)
            return;
        if (call->arguments.count > 1 && node->named.name) return;
        if (node->next && !is_literal_needle(flow, node->next)) return;
        if (emptiness_keepers[i].takes_null && !argument->other && value_may_be_null(&argument->value)) {
            add_outcome(flow, argument, split_off_null(flow, argument));
        }
        ValueSet empty = VALUE_EMPTY_STRING | VALUE_EMPTY_ARRAY | (emptiness_keepers[i].takes_null ? VALUES_NULL : 0);
        if (!argument->other || argument->other->value.values & ~empty) return;
        Operand result = {0};
        Value value = value_narrowed(value_computed(emptiness_keepers[i].kinds), emptiness_keepers[i].empty);
        add_outcome(flow, &result, (Outcome){.state = argument->other->state, .value = value});
        call->empty = result.other;
        argument->other = NULL;
        return;
    }
}

Value refine_builtin_result(const Call *call, Value result)
{
    static const char *const null_when_empty[] = {
        "array_pop", "array_shift", "array_key_first", "array_key_last", "array_first", "array_last", "key"};
    if (call->arguments.count == 2 && str_is(call->callee->function->name, "explode")) {
        result.values &= ~VALUE_EMPTY_ARRAY;
    }
    if (!value_may_be_null(&result) || !call->arguments.count) return result;
    if (call->operands[0].value.values & VALUES_FALSY) return result;
    for (size_t i = 0; i < COUNT_OF(null_when_empty); i++) {
        if (str_is(call->callee->function->name, null_when_empty[i])) return value_silenced(result);
    }
    return result;
}
