// Null as the key of an array, which PHP 8.5 deprecates.
#include "check/flow/expressions/expressions.h"

void check_array_key(Flow *flow, const Node *key, const Value *value)
{
    // PHP goes on with the null, so it is not marked as reported: a later use of it may still be an error.
    RuleId rule = key->parent->kind == NODE_ARGUMENT ? RULE_NULL_ARGUMENT : RULE_NULL_OFFSET;
    if (value_may_be_null(value) && dialect_reaches(&flow->check->tree->dialect, PHP_8_5) &&
        flow_reports_null(flow, rule, value)) {
        report_null_offset(flow->check, rule, key, value);
    }
}

void check_key_of(Flow *flow, const Value *container, const Node *key, const Value *value)
{
    if (!value_may_be_null(value)) return;
    // unset($a[null]) is the one form that PHP lets pass.
    bool is_unset = key->parent->kind == NODE_INDEX && node_with_parens(key->parent)->parent->kind == NODE_UNSET;
    unsigned kinds = container->type.kinds & ~(unsigned)(TYPE_NULL | TYPE_FALSE);
    // A later round of a loop may find it an array, which only the precise walk goes on to see.
    bool may_become_array = !flow->tracker.is_precise && flow->loop_depth && container->type.kinds && !kinds;
    if ((kinds == TYPE_ARRAY || may_become_array) && !is_unset) check_array_key(flow, key, value);
}

bool takes_array_key(const Function *function, const Parameter *parameter)
{
    return function->info_flags & FUNCTION_BUILTIN && parameter == function->parameters &&
           (str_is(function->name, "array_key_exists") || str_is(function->name, "key_exists"));
}
