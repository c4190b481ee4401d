// Built-in functions that test or change their arguments in ways that no signature tells.
#include "check/flow/calls/builtin_table.h"
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

static const Node *argument_at(const Node *call, unsigned position)
{
    const Node *argument = call->link.call->list.items;
    for (; argument && position; position--) argument = argument->next;
    return argument ? argument->named.value : NULL;
}

static Operand eval_plainly(Flow *flow, const Node *call, const Callee *callee)
{
    Operand result;
    eval_call(flow, call, callee, &UNKNOWN_OPERAND, &result);
    return result;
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
    Fork fork = fork_on(flow, &subject, VALUES_NULL, VALUES_NOT_NULL);
    take_test_as_evidence(flow, &fork.yes, &subject, call);
    return operand_of_fork(flow, fork);
}

// Reports an argument that may be null, as walking the call by its signature would.
static void check_null(Flow *flow, const Node *node, Operand *argument, const Function *function, unsigned position)
{
    const Parameter *parameter = &function->parameters[position];
    if (!value_may_be_null(&argument->value) || !type_refuses_null(parameter->declared.type) ||
        !null_argument_matters(flow->check, function, parameter, parameter->declared)) {
        return;
    }
    if (flow_reports_null(flow, RULE_NULL_ARGUMENT, &argument->value)) {
        report_null_argument(flow->check, node, &argument->value, function, parameter, parameter->declared);
    }
    if (null_argument_settles_null(flow->check, function, parameter, parameter->declared)) {
        mark_null_reported(flow, argument);
    }
}

static Operand eval_is_kind(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    Operand subject = eval_subject(flow, call);
    bool has_null = value_may_be_null(&subject.value) || (subject.other && value_may_be_null(&subject.other->value));
    if (has_null && type_refuses_null(callee->function->parameters[0].declared.type)) {
        merge_split(flow, &subject);
        check_null(flow, argument_at(call, 0), &subject, callee->function, 0);
    }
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
    State empty;       // for `$list ?? []`, the state in which `$list` is null, so that nothing is found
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
    Haystack haystack = {0};
    Operand array = eval_split(flow, node, FETCH_READ);
    if (array.other && !(array.other->value.values & ~VALUE_EMPTY_ARRAY) && flow->tracker.is_precise) {
        haystack.empty = array.other->state;
        array.other = NULL;
    }
    merge_split(flow, &array);
    check_null(flow, node, &array, callee->function, 1);
    // A constant list of what is allowed is taken to have nothing that equals null.
    haystack.possible =
        is_constant(node) ? VALUES_ORDINARY : value_of(resolve_iterated_value(flow->resolver, array.value.type)).values;
    return haystack;
}

// `in_array(null, [$a, $b])` tests them all at once.
static void narrow_none_null(Flow *flow, State *state, const Node *array)
{
    if (array->kind == NODE_VARIABLE) {
        State before = flow->state;
        flow->state = *state;
        forget_elements(flow, variable_path(flow, array));
        *state = flow->state;
        flow->state = before;
    }
    node_each (item, array->kind == NODE_ARRAY ? array->list.items : NULL) {
        if (!(item->flags & FLAG_SPREAD)) narrow_variable_set(flow, state, item->pair.value);
    }
}

// `in_array($a, ['x', 'y'], true)` is `$a === 'x' || $a === 'y'`.
static void narrow_to_literals(Flow *flow, Fork *fork, const Operand *needle, const Node *array)
{
    enum { MOST_LITERALS = 8 };
    if (!flow->tracker.is_precise || !needle->path || array->kind != NODE_ARRAY) return;
    if (!array->list.items || node_count(array->list.items) > MOST_LITERALS) return;
    ValueSet listed = 0;
    node_each (item, array->list.items) {
        Str key;
        if (!item->pair.value || !constant_key(flow, item->pair.value, &key) || !key.length || key.bytes[0] == '0')
            return;
        listed |= values_of_constant(flow, key);
    }
    if (listed & VALUE_OTHER_TRUTHY || !(needle->value.values & listed) || !(needle->value.values & ~listed)) return;
    narrow_unchecked(flow, &fork->yes, needle, listed);
    narrow_unchecked(flow, &fork->no, needle, ~listed);
}

static Operand eval_in_array(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand needle = eval(flow, argument_at(call, 0));
    Haystack haystack = walk_haystack(flow, argument_at(call, 1), callee);
    const Node *strictness = argument_at(call, 2);
    if (strictness) walk_expression(flow, strictness);
    bool is_strict = strictness && strictness->kind == NODE_TRUE;
    Fork fork = {flow->state, flow->state};
    if (!(haystack.possible & (is_strict ? VALUE_NULL : VALUES_FALSY)))
        narrow_unchecked(flow, &fork.yes, &needle, VALUES_NOT_NULL);
    fork.no = flow_join(flow, fork.no, haystack.empty);
    if (is_strict) narrow_to_literals(flow, &fork, &needle, argument_at(call, 1));
    if (haystack.has_null) narrow_unchecked(flow, &fork.no, &needle, VALUES_NOT_NULL);
    if (argument_at(call, 0)->kind == NODE_NULL) narrow_none_null(flow, &fork.no, argument_at(call, 1));
    return operand_of_fork(flow, fork);
}

// Records the outcome of array_key_exists() as a fact about the element, so that a has() which is written with it
// guards a get() which is written with `??`.
static void tell_of_element(Flow *flow, const Node *call, Fork *fork, AccessPath *array, AccessPath *key)
{
    AccessPath *path = access_path_below(&flow->tracker.paths, array, PATH_ELEMENT, STR(""), key);
    if (!path) return;
    Type type = resolve_element(flow->resolver, value_shapeless(state_value(&flow->state, array)).type, NULL);
    if (!path->declared_as) member_operand(flow, path, value_with_unknown_null(element_value(flow, type, call)));
    Value element = state_value(&flow->state, path);
    if (element.values & VALUES_NULL) state_narrow(&flow->tracker, &fork->no, path, VALUES_NULL);
    if (call->parent->kind == NODE_RETURN && !value_may_be_null(&element))
        state_narrow(&flow->tracker, &fork->yes, path, VALUES_NOT_NULL);
}

// As under isset, a key that is found is taken not to be null.
static Operand eval_key_exists(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand found = eval_plainly(flow, call, callee);
    Fork fork = fork_on(flow, &found, VALUES_TRUTHY, VALUES_FALSY);
    narrow_variable_set(flow, &fork.yes, argument_at(call, 0));
    if (flow->tracker.is_summary && found.path && found.path->kind == PATH_ARGUMENT && found.path->parent->operand)
        tell_of_element(flow, call, &fork, found.path->operand, found.path->parent->operand);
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
    if (value_has_type(&value) && !type_is_within(value.type, TYPE_ARRAY)) {
        // count() calls the object's own, whose tags may say what a size proves.
        Call counting = {call, resolve_method(flow->resolver, value.type, STR("count")),
                         .receiver = &(Operand){value, .path = array}};
        if (counting.callee && !size.other) apply_assertions(flow, &counting, &size);
        return size;
    }
    Outcome empty = {flow->state, value_computed(TYPE_INT), .is_exact = true};
    empty.value.values = VALUE_ZERO;
    state_narrow(&flow->tracker, &empty.state, array, VALUES_FALSY);
    state_narrow(&flow->tracker, &flow->state, array, VALUES_TRUTHY);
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
    (void)builtin;
    AccessPaths *paths = &flow->tracker.paths;
    Str name = str_is(callee->function->name, "gettype") ? STR("NULL") : STR("null");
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
    walk_expression(flow, argument_at(call, 1));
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
    if (subject.path) write_path(flow, subject.path, &value);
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

// With one argument, max() and min() take an array, though they declare `mixed`.
static Operand eval_extreme(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    if (argument_at(call, 1)) return eval_plainly(flow, call, callee);
    Operand array = eval(flow, argument_at(call, 0));
    Parameter parameter = callee->function->parameters[0];
    parameter.declared.type = type_of(TYPE_ARRAY);
    Function of_array = *callee->function;
    of_array.parameters = &parameter;
    check_null(flow, argument_at(call, 0), &array, &of_array, 0);
    return operand_of(value_unknown());
}

// filter_has_var(INPUT_GET, 'name') tests what isset($_GET['name']) does.
static Operand eval_has_input(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin)
{
    (void)builtin;
    Operand found = eval_plainly(flow, call, callee);
    Fork fork = fork_on(flow, &found, VALUES_TRUTHY, VALUES_FALSY);
    Operand input = request_input(flow, argument_at(call, 0), argument_at(call, 1));
    narrow_unchecked(flow, &fork.yes, &input, VALUES_NOT_NULL);
    return operand_of_fork(flow, fork);
}

typedef Operand Walk(Flow *flow, const Node *call, const Callee *callee, const BuiltinModel *builtin);

static Walk *const walks[] = {
    [WALK_IS_NULL] = eval_is_null,
    [WALK_IS_KIND] = eval_is_kind,
    [WALK_IS_A] = eval_is_a,
    [WALK_ASSERT] = eval_assert,
    [WALK_IN_ARRAY] = eval_in_array,
    [WALK_KEY_EXISTS] = eval_key_exists,
    [WALK_COUNT] = eval_count,
    [WALK_TYPE_NAME] = eval_type_name,
    [WALK_SETTYPE] = eval_settype,
    [WALK_EXTRACT] = eval_extract,
    [WALK_TRIGGER_ERROR] = eval_trigger_error,
    [WALK_EXTREME] = eval_extreme,
    [WALK_HAS_INPUT] = eval_has_input,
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
    const BuiltinModel *builtin = builtin_model(callee);
    if (!node->link.call) return false;
    if (!has_plain_arguments(flow, node, callee->function, builtin->least_arguments)) return false;
    *result = walks[builtin->walk](flow, node, callee, builtin);
    return true;
}
