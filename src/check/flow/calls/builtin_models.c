// Built-in functions that test or change their arguments in ways that no signature tells.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

typedef struct BuiltinModel BuiltinModel;
struct BuiltinModel {
    Str name;
    Operand (*eval_split)(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin);
    uint8_t least_arguments;
    uint16_t possible, certain; // the kinds that may pass its test, and those that always do
};

static const Node *argument_at(const Node *call, unsigned position)
{
    const Node *argument = call->link.call->list.items;
    for (; argument && position; position--) argument = argument->next;
    return argument ? argument->named.value : NULL;
}

static Operand eval_plainly(Flow *flow, const Node *call, const Callee *callee)
{
    return eval_call(flow, call, callee, operand_of(value_unknown()));
}

// The first argument, with its two ways still apart if no other follows.
static Operand eval_subject(Flow *flow, const Node *call)
{
    const Node *rest = call->link.call->list.items->next;
    Operand subject = eval_split(flow, argument_at(call, 0), FETCH_READ);
    if (rest) merge_split(flow, &subject);
    eval_each(flow, rest);
    return subject;
}

static Operand eval_is_null(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)callee, (void)builtin;
    Operand subject = eval_subject(flow, call);
    return operand_of_fork(flow, fork_on(flow, &subject, VALUES_NULL, VALUES_NOT_NULL));
}

static Operand eval_is_kind(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)callee;
    Operand subject = eval_subject(flow, call);
    return operand_of_fork(flow, fork_on_kinds(flow, &subject, builtin->possible, builtin->certain));
}

static Operand eval_is_a(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    const Node *name = argument_at(call, 1);
    if (argument_at(call, 2) || name->kind != NODE_CLASS_CONSTANT || name->link.receiver->kind != NODE_NAME) {
        return eval_is_kind(flow, call, callee, builtin);
    }
    Operand subject = eval_split(flow, argument_at(call, 0), FETCH_READ);
    Type type = resolve_class_name(flow->resolver, name->link.receiver, flow->within);
    return operand_of_fork(flow, fork_on_class(flow, &subject, type));
}

static Operand eval_assert(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)callee, (void)builtin;
    State switched_off = flow->state;
    Fork fork = eval_condition(flow, argument_at(call, 0));
    flow->state = fork.no;
    eval_each(flow, call->link.call->list.items->next);
    fork.no = flow_join(flow, switched_off, flow->state);
    assume(flow, fork);
    return operand_of(value_computed(TYPE_BOOL));
}

typedef struct {
    ValueSet possible; // of the elements
    bool has_null;     // for certain
} Haystack;

static Haystack walk_literal_haystack(Flow *flow, const Node *array)
{
    Haystack haystack = {0};
    node_each (item, array->list.items) {
        eval_each(flow, item->pair.key);
        if (!item->pair.value) continue;
        Value value = eval(flow, item->pair.value).value;
        haystack.possible |= item->flags & FLAG_SPREAD ? VALUES_UNKNOWN : value.values;
        haystack.has_null |= item->pair.value->kind == NODE_NULL;
    }
    return haystack;
}

static Haystack walk_haystack(Flow *flow, const Node *node, const Callee *callee)
{
    if (node->kind == NODE_ARRAY) return walk_literal_haystack(flow, node);
    Operand array = eval(flow, node);
    if (value_may_be_null(&array.value)) {
        const Parameter *parameter = &callee->function->parameters[1];
        if (flow_reports_null(flow, RULE_NULL_ARGUMENT, &array.value)) {
            report_null_argument(flow->check, node, &array.value, callee->function, parameter, parameter->declared);
        }
        mark_null_reported(flow, &array);
    }
    return (Haystack){.possible = value_of(resolve_iterated_value(flow->resolver, array.value.type)).values};
}

// `in_array(null, [$a, $b])` tests them all at once.
static void narrow_none_null(Flow *flow, State *state, const Node *array)
{
    node_each (item, array->kind == NODE_ARRAY ? array->list.items : NULL) {
        if (!(item->flags & FLAG_SPREAD)) narrow_variable_set(flow, state, item->pair.value);
    }
}

static Operand eval_in_array(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand needle = eval(flow, argument_at(call, 0));
    Haystack haystack = walk_haystack(flow, argument_at(call, 1), callee);
    const Node *strictness = argument_at(call, 2);
    if (strictness) eval(flow, strictness);
    bool is_strict = strictness && strictness->kind == NODE_TRUE;
    Fork fork = {flow->state, flow->state};
    if (!(haystack.possible & (is_strict ? VALUE_NULL : VALUES_FALSY)))
        narrow_unchecked(flow, &fork.yes, &needle, VALUES_NOT_NULL);
    if (haystack.has_null) narrow_unchecked(flow, &fork.no, &needle, VALUES_NOT_NULL);
    if (argument_at(call, 0)->kind == NODE_NULL) narrow_none_null(flow, &fork.no, argument_at(call, 1));
    return operand_of_fork(flow, fork);
}

// As under isset, a key that is found is taken not to be null.
static Operand eval_key_exists(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand found = eval_plainly(flow, call, callee);
    Fork fork = fork_on(flow, &found, VALUES_TRUTHY, VALUES_FALSY);
    narrow_variable_set(flow, &fork.yes, argument_at(call, 0));
    return operand_of_fork(flow, fork);
}

// The size of an array is zero just when the array is falsy.
static Operand eval_count(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand size = eval_plainly(flow, call, callee);
    AccessPath *array = size.path && flow->tracker.is_precise ? size.path->operand : NULL;
    if (!array || array->kind == PATH_CONSTANT || argument_at(call, 1)) return size;
    Value value = state_value(&flow->state, array);
    if (value_has_type(&value) && !type_is_within(value.type, TYPE_ARRAY)) return size;
    Outcome empty = {flow->state, value_computed(TYPE_INT), .is_exact = true};
    empty.value.values = VALUE_ZERO;
    state_narrow(&flow->tracker, &empty.state, array, VALUES_FALSY, false);
    state_narrow(&flow->tracker, &flow->state, array, VALUES_TRUTHY, false);
    size.value = value_computed(TYPE_INT);
    size.value.values = VALUES_ORDINARY;
    size.is_exact = true;
    empty.path = size.path;
    add_outcome(flow, &size, empty);
    return size;
}

static Value type_name(ValueSet values)
{
    return value_narrowed(value_computed(TYPE_STRING), values);
}

static Operand eval_type_name(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)callee;
    AccessPaths *paths = &flow->tracker.paths;
    Str name = str_is(builtin->name, "gettype") ? STR("NULL") : STR("null");
    ValueSet of_null = access_path_constant_bit(paths, access_path_root(paths, PATH_CONSTANT, name));
    Operand subject = eval(flow, argument_at(call, 0));
    if (!flow->tracker.is_precise || of_null == VALUES_ORDINARY) return operand_of(value_computed(TYPE_STRING));
    Operand result = operand_of(type_name(VALUES_ORDINARY & ~of_null));
    add_outcome(flow, &result, (Outcome){.state = split_off_null(flow, &subject).state, .value = type_name(of_null)});
    return result;
}

static Operand eval_settype(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)callee, (void)builtin;
    Operand subject = eval_split(flow, argument_at(call, 0), FETCH_WRITE);
    merge_split(flow, &subject);
    eval(flow, argument_at(call, 1));
    Str name = STR("");
    Value value = value_unknown();
    if (constant_key(flow, argument_at(call, 1), &name) && name.length) {
        value.values = VALUES_NOT_NULL;
        if (str_is_folded(name, "null") || str_is_folded(name, "?null")) {
            value = null_value(flow, call->span);
        } else if (name.bytes[0] == '?' && value_may_be_null(&subject.value)) {
            value = (Value){type_of(TYPE_MIXED | TYPE_NULL), subject.value.origin, .values = ~VALUE_POSSIBLE_NULL};
        }
    }
    if (subject.path) write_path(flow, subject.path, value);
    return operand_of(value_computed(TYPE_BOOL));
}

static Operand eval_extract(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand result = eval_plainly(flow, call, callee);
    state_forget_variables(&flow->tracker, &flow->state);
    return operand_of(result.value);
}

// With E_USER_ERROR the script ends, unless a handler says otherwise.
static Operand eval_trigger_error(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand result = eval_plainly(flow, call, callee);
    if (str_ends_with(tree_text(flow->check->tree, argument_at(call, 1)), STR("E_USER_ERROR"))) {
        state_break_assumptions(&flow->state, COST_OF_RETURNING);
    }
    return result;
}

#define NUMBER (TYPE_INT | TYPE_FLOAT)
#define KIND_TEST(name, kinds)                                 \
    {                                                          \
        {name, sizeof name - 1}, eval_is_kind, 1, kinds, kinds \
    }
#define BUILTIN(name, ...)                   \
    {                                        \
        {name, sizeof name - 1}, __VA_ARGS__ \
    }

static const BuiltinModel builtins[] = {
    KIND_TEST("is_array", TYPE_ARRAY),
    KIND_TEST("is_string", TYPE_STRING),
    KIND_TEST("is_object", TYPE_OBJECT),
    KIND_TEST("is_bool", TYPE_BOOL),
    KIND_TEST("is_int", TYPE_INT),
    KIND_TEST("is_integer", TYPE_INT),
    KIND_TEST("is_long", TYPE_INT),
    KIND_TEST("is_float", TYPE_FLOAT),
    KIND_TEST("is_double", TYPE_FLOAT),
    KIND_TEST("is_scalar", TYPE_SCALAR),
    KIND_TEST("is_resource", TYPE_RESOURCE),
    BUILTIN("is_numeric", eval_is_kind, 1, NUMBER | TYPE_STRING, NUMBER),
    BUILTIN("is_callable", eval_is_kind, 1, TYPE_CALLABLE | TYPE_OBJECT | TYPE_STRING | TYPE_ARRAY, TYPE_CALLABLE),
    BUILTIN("is_iterable", eval_is_kind, 1, TYPE_ITERABLE | TYPE_OBJECT | TYPE_ARRAY, TYPE_ITERABLE | TYPE_ARRAY),
    BUILTIN("is_countable", eval_is_kind, 1, TYPE_ITERABLE | TYPE_OBJECT | TYPE_ARRAY, TYPE_ARRAY),
    BUILTIN("is_a", eval_is_a, 2, TYPE_OBJECT | TYPE_STRING, 0),
    BUILTIN("is_subclass_of", eval_is_kind, 2, TYPE_OBJECT | TYPE_STRING, 0),
    BUILTIN("ctype_alnum", eval_is_kind, 1, TYPE_STRING | TYPE_INT, 0),
    BUILTIN("ctype_alpha", eval_is_kind, 1, TYPE_STRING | TYPE_INT, 0),
    BUILTIN("ctype_digit", eval_is_kind, 1, TYPE_STRING | TYPE_INT, 0),
    BUILTIN("ctype_xdigit", eval_is_kind, 1, TYPE_STRING | TYPE_INT, 0),
    BUILTIN("is_null", eval_is_null, 1, 0, 0),
    BUILTIN("assert", eval_assert, 1, 0, 0),
    BUILTIN("in_array", eval_in_array, 2, 0, 0),
    BUILTIN("array_key_exists", eval_key_exists, 2, 0, 0),
    BUILTIN("count", eval_count, 1, 0, 0),
    BUILTIN("sizeof", eval_count, 1, 0, 0),
    BUILTIN("gettype", eval_type_name, 1, 0, 0),
    BUILTIN("get_debug_type", eval_type_name, 1, 0, 0),
    BUILTIN("settype", eval_settype, 2, 0, 0),
    BUILTIN("extract", eval_extract, 1, 0, 0),
    BUILTIN("trigger_error", eval_trigger_error, 2, 0, 0),
};

// Whether each argument stands at its parameter's position.
static bool has_plain_arguments(const Flow *flow, const Node *call, const Function *function, unsigned least)
{
    uint32_t position = 0;
    node_each (argument, call->link.call->list.items) {
        if (argument->kind != NODE_ARGUMENT || argument->flags & FLAG_SPREAD) return false;
        if (position == function->parameter_count) return false;
        const Node *name = argument->named.name;
        if (name && !str_equal(tree_text(flow->check->tree, name), function->parameters[position].name)) return false;
        position++;
    }
    return position >= least;
}

bool eval_builtin_call(Flow *flow, const Node *node, const Callee *callee, Operand *result)
{
    Str name = callee->function->name;
    for (const BuiltinModel *builtin = builtins; builtin < builtins + COUNT_OF(builtins); builtin++) {
        if (builtin->name.length != name.length || builtin->name.bytes[0] != name.bytes[0]) continue;
        if (!str_equal(builtin->name, name)) continue;
        if (!node->link.call || !has_plain_arguments(flow, node, callee->function, builtin->least_arguments)) break;
        *result = builtin->eval_split(flow, node, callee, builtin);
        return true;
    }
    return false;
}
