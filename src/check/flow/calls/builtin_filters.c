// What filter_var() and filter_input() give, as far as constants in their arguments say.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"

static Str constant_name(const Flow *flow, const Node *node)
{
    return node->kind == NODE_CONSTANT ? type_short_name(tree_text(flow->check->tree, node)) : STR("");
}

Operand request_input(Flow *flow, const Node *source, const Node *name)
{
    AccessPaths *paths = &flow->tracker.paths;
    Str constant = constant_name(flow, source);
    Operand key = {.path = name->kind == NODE_VARIABLE ? variable_path(flow, name) : NULL};
    key.path = key_path(flow, name, &key);
    if (!key.path || !str_starts_with(constant, STR("INPUT_"))) return operand_of(value_unknown());
    // INPUT_GET reads $_GET.
    AccessPath *array =
        access_path_root(paths, PATH_VARIABLE, str_slice(constant, STR("INPUT").length, constant.length));
    return member_operand(flow, access_path_below(paths, array, PATH_ELEMENT, STR(""), key.path), value_unknown());
}

// The kinds that a filter gives for a value that it accepts, or 0.
static unsigned kinds_of_filter(Str filter)
{
    if (str_is(filter, "FILTER_VALIDATE_INT")) return TYPE_INT;
    if (str_is(filter, "FILTER_VALIDATE_FLOAT")) return TYPE_FLOAT;
    if (str_starts_with(filter, STR("FILTER_VALIDATE_BOOL"))) return TYPE_BOOL;
    return str_starts_with(filter, STR("FILTER_")) && !str_is(filter, "FILTER_CALLBACK") ? TYPE_STRING : 0;
}

typedef struct {
    bool is_unknown; // they are computed, or give a default
    bool gives_array, fails_with_null;
} FilterOptions;

static FilterOptions read_options(const Flow *flow, const Node *options)
{
    FilterOptions read = {0};
    for (const Node *node = options; node; node = node_next(node, options)) {
        Str name = constant_name(flow, node), key;
        bool is_default = constant_key(flow, node, &key) && str_is(key, "default");
        read.is_unknown |= is_default || node->kind == NODE_VARIABLE || node_is_link(node);
        read.is_unknown |= name.length && !str_starts_with(name, STR("FILTER_")) && !str_starts_with(name, STR("PHP_"));
        read.gives_array |= str_is(name, "FILTER_REQUIRE_ARRAY") || str_is(name, "FILTER_FORCE_ARRAY");
        read.fails_with_null |= str_is(name, "FILTER_NULL_ON_FAILURE");
    }
    return read;
}

Value filtered_value(Flow *flow, const Call *call, bool is_input)
{
    uint32_t count = call->arguments.count, filter_at = is_input ? 2 : 1;
    if (count < filter_at) return value_unknown();
    Str filter = count > filter_at ? constant_name(flow, call->nodes[filter_at]) : STR("FILTER_DEFAULT");
    unsigned kinds = kinds_of_filter(filter);
    FilterOptions options = read_options(flow, count > filter_at + 1 ? call->nodes[filter_at + 1] : NULL);
    if (!kinds || options.is_unknown) return value_unknown();
    // A missing input gives null and a bad one false. FILTER_NULL_ON_FAILURE swaps the two.
    bool may_be_missing = is_input && request_input(flow, call->nodes[0], call->nodes[1]).value.values & VALUES_NULL;
    if (options.gives_array) kinds = TYPE_ARRAY;
    bool may_fail = str_starts_with(filter, STR("FILTER_VALIDATE_")) && (is_input || !is_constant(call->nodes[0]));
    if (options.fails_with_null ? may_fail : may_be_missing) kinds |= TYPE_NULL;
    if (!options.fails_with_null || may_be_missing) kinds |= TYPE_FALSE;
    const Function *function = call->callee->function;
    Declared declared = {.type = type_of(kinds), .hint = function->result.hint};
    return declared_value(flow, declared, ORIGIN_RESULT, function->name, call->node->span);
}
