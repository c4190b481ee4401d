#include "check/flow/summary/collector.h"

#include "check/flow/narrowing/narrowing.h"

enum { MOST_USES_OF_PARAMETER = 3, MOST_STORES = 64, MOST_PRIVATE_ARGUMENTS = 32 };

Value collect_parameter(Flow *flow, uint32_t position, AccessPath *path, Value declared)
{
    Collector *collector = flow->collector;
    if (position >= MOST_TRACKED_PARAMETERS) return flow->tracker.is_summary ? value_silenced(declared) : declared;
    collector->parameter_count = position + 1;
    collector->parameters[position] = path;
    // Each exit and each use asks what is known of it.
    path->last_use = UINT32_MAX;
    if (collector->closure && (declared.type.kinds || declared.origin)) {
        // The closure's own body has the findings, so this null is not hidden, and is no use.
        declared.argument = position + 1;
        collector->entry_values[position] =
            declared.values & VALUES_NULL ? declared.values | VALUES_NULL : declared.values;
        return declared;
    }
    collector->declared[position] = declared.origin;
    Value value = value_silenced(declared);
    value.argument = position + 1;
    // Only a native type keeps null out.
    if (!type_refuses_null(flow->frame.callee->function->parameters[position].declared.native)) {
        value.values |= VALUE_POSSIBLE_NULL;
        value.null_arguments = 1u << position;
    }
    collector->entry_values[position] = value.values & VALUES_NULL ? value.values | VALUES_NULL : value.values;
    if (path->is_assigned && flow->tracker.is_summary) {
        Str name = str_join(flow->tracker.arena, STR(" "), path->name);
        collector->as_passed[position] = access_path_root(&flow->tracker.paths, PATH_VARIABLE, name);
        state_refine(&flow->tracker, &flow->state, collector->as_passed[position], (Value){.values = value.values});
    }
    return value;
}

static void narrow_as_passed(Flow *flow, State *state, uint32_t parameter, ValueSet values)
{
    AccessPath *passed = flow->collector->as_passed[parameter];
    if (passed && state_value(state, passed).values & values) state_narrow(&flow->tracker, state, passed, values);
}

void collect_outcome(Flow *flow, State *state, const Value *value, ValueSet values)
{
    if (value->argument != ARGUMENT_THIS) narrow_as_passed(flow, state, value->argument - 1u, values);
}

// What the state says that was passed for a parameter.
static ValueSet values_passed(const Collector *collector, const State *state, uint32_t parameter)
{
    Value now = state_value(state, collector->parameters[parameter]);
    // After `if (is_string($a)) { $a = trim($a); }`, only a null argument leaves null.
    if (now.values == VALUE_POSSIBLE_NULL && now.null_arguments == 1u << parameter) return VALUES_NULL;
    const Value *kept = collector->as_passed[parameter] ? state_fact(state, collector->as_passed[parameter]) : NULL;
    ValueSet values = now.argument == parameter + 1 ? now.values : kept ? kept->values : ~0u;
    return values & VALUES_NULL ? values | VALUES_NULL : values;
}

// Whether a remembered condition ties a null in this parameter to another, as after `if ($strict && !$a) throw`.
static bool null_restricts_others(Flow *flow, State state, uint32_t parameter)
{
    const Collector *collector = flow->collector;
    Value value = state_value(&state, collector->parameters[parameter]);
    if (value.argument != parameter + 1 || !(value.values & VALUES_NULL) || !(value.values & VALUES_NOT_NULL))
        return false;
    State with_null = state;
    state_narrow(&flow->tracker, &with_null, collector->parameters[parameter], VALUES_NULL);
    for (uint32_t i = 0; i < collector->parameter_count; i++) {
        Value before = state_value(&state, collector->parameters[i]);
        if (i != parameter && before.argument == i + 1 &&
            before.values != state_value(&with_null, collector->parameters[i]).values) {
            return true;
        }
    }
    return false;
}

static uint64_t slots_written(const Flow *flow)
{
    // In a loop, a write further down may come first.
    if (flow->loop_depth || flow->collector->closure) return UINT64_MAX;
    uint64_t written = 0;
    for (uint32_t i = 0; i < flow->tracker.paths.slots.count && i < 64; i++) {
        const AccessPath *path = flow->tracker.paths.slots.items[i];
        written |= (uint64_t)(path->parent ? involves_write(path) : path->is_written) << i;
    }
    return written;
}

static void add_way_out(Flow *flow, State state, Value value)
{
    if (!state.is_reached) return;
    const Collector *collector = flow->collector;
    bool runs_finally = flow->frame.try_frame && flow->frame.try_frame->has_finally;
    uint64_t written = slots_written(flow);
    // Only a guard is worth a second exit, and its result is nothing.
    bool is_guard = state.clauses && value.origin && value.origin->kind == ORIGIN_NO_VALUE &&
                    !(flow->frame.callee->function->body.flags & BODY_RETURNS_VALUE);
    for (uint32_t i = 0; is_guard && i < collector->parameter_count; i++) {
        if (!null_restricts_others(flow, state, i)) continue;
        State with_null = state;
        state_narrow(&flow->tracker, &with_null, collector->parameters[i], VALUES_NULL);
        vec_push(flow->tracker.arena, &flow->collector->ways_out, (WayOut){with_null, value, written, runs_finally});
        state_narrow(&flow->tracker, &state, collector->parameters[i], VALUES_NOT_NULL);
        break;
    }
    vec_push(flow->tracker.arena, &flow->collector->ways_out, (WayOut){state, value, written, runs_finally});
}

// A result that may be null makes two exits, since its null may go with other arguments and facts than the rest. An
// array or a boolean, such as a list of errors, is split in the same way by its truth.
static void add_outcome_out(Flow *flow, Outcome outcome)
{
    Value value = outcome.value;
    bool is_verdict = outcome.state.clauses && flow->collector->parameter_count && flow->depth == DEPTH_FULL &&
                      type_is_within(value.type, TYPE_ARRAY | TYPE_BOOL);
    ValueSet apart = value_may_be_null(&value) ? VALUES_NULL : is_verdict ? VALUES_FALSY : 0;
    if (!outcome.path || !(value.values & apart) || !(value.values & ~apart)) {
        add_way_out(flow, outcome.state, value);
        return;
    }
    State first = outcome.state;
    state_narrow(&flow->tracker, &first, outcome.path, apart);
    add_way_out(flow, first, value_narrowed(value, apart));
    state_narrow(&flow->tracker, &outcome.state, outcome.path, ~apart);
    add_way_out(flow, outcome.state, value_narrowed(value, ~apart));
}

void collect_exit(Flow *flow, Operand result)
{
    add_outcome_out(flow, (Outcome){.state = flow->state, .value = result.value, .path = result.path});
    if (result.other) add_outcome_out(flow, *result.other);
}

// A remembered condition may say that one of several is null, as after `if ($a === null || $b === null)`.
static uint16_t one_null_of(Flow *flow, State state, const ValueSet *values)
{
    const Collector *collector = flow->collector;
    uint32_t before = state.assumptions_broken;
    uint16_t supposed_set = 0;
    for (uint32_t i = 0; state.clauses && i < collector->parameter_count; i++) {
        if (!(values[i] & VALUES_NULL) || !(values[i] & VALUES_NOT_NULL)) continue;
        if (state_value(&state, collector->parameters[i]).argument != i + 1) continue;
        supposed_set |= 1u << i;
        state_narrow(&flow->tracker, &state, collector->parameters[i], VALUES_NOT_NULL);
        if (state.assumptions_broken != before) return supposed_set;
    }
    return 0;
}

Precondition precondition_in(Flow *flow, State state, ValueSet *values)
{
    const Collector *collector = flow->collector;
    for (uint32_t i = 0; i < collector->parameter_count; i++) {
        values[i] = values_passed(collector, &state, i);
        // An argument outside the parameter's type goes the way of the values that it is converted to.
        ValueSet outside = ~collector->entry_values[i] & VALUES_NOT_NULL;
        if (values[i] & VALUES_FALSY & VALUES_NOT_NULL) values[i] |= outside & VALUES_FALSY;
        if (values[i] & VALUES_TRUTHY) values[i] |= outside & VALUES_TRUTHY;
        if (!(collector->entry_values[i] & ~values[i])) values[i] = ~0u;
    }
    return (Precondition){values, one_null_of(flow, state, values)};
}

static bool stands_in_branch(const Node *node)
{
    for (; node->parent && !node_is_function(node->parent); node = node->parent) {
        const Node *parent = node->parent;
        bool is_first = node == parent->fields[0];
        switch (parent->kind) {
        case NODE_BRANCH:
            if (!is_first || parent != parent->parent->list.items) return true;
            break;
        case NODE_TERNARY:
        case NODE_COALESCE:
        case NODE_SWITCH:
        case NODE_MATCH:
        case NODE_WHILE:
        case NODE_FOREACH:
            if (!is_first) return true;
            break;
        case NODE_BINARY:
            if (!is_first && is_logical(parent)) return true;
            break;
        case NODE_FOR:
        case NODE_TRY: return true;
        default: break;
        }
    }
    return false;
}

void collect_test(Flow *flow, uint32_t parameter, const Node *test, const Origin *null)
{
    // A null that goes round the test gets no finding in the body, so the call must have it.
    if (!stands_in_branch(test)) flow->collector->tested[parameter] = null;
}

static void add_use(Flow *flow, uint32_t parameter, const Node *node, UseStep step, bool is_certain)
{
    Collector *collector = flow->collector;
    Arena *arena = flow->tracker.arena;
    uint32_t count = 0;
    vec_each (use, &collector->uses) {
        if (use->parameter != parameter) continue;
        if (use->way->note.span.start == step.note.span.start || ++count == MOST_USES_OF_PARAMETER) return;
    }
    Use use = {.parameter = (uint8_t)parameter, .declared = collector->declared[parameter]};
    if (!use.declared) use.declared = collector->tested[parameter];
    use.way = memcpy(arena_alloc(arena, sizeof step), &step, sizeof step);
    use.is_certain = is_certain && flow->frame.is_closure == (collector->closure != NULL) && !stands_in_branch(node);
    // Supposing the argument null lets remembered conditions say what the others must be.
    State state = flow->state;
    if (state_value(&state, collector->parameters[parameter]).argument == parameter + 1) {
        state_narrow(&flow->tracker, &state, collector->parameters[parameter], VALUES_NULL);
    }
    narrow_as_passed(flow, &state, parameter, VALUES_NULL);
    if (state.assumptions_broken) return;
    use.precondition = precondition_in(flow, state, arena_new_array(arena, ValueSet, MOST_TRACKED_PARAMETERS));
    vec_push(arena, &collector->uses, use);
}

void collect_use(Flow *flow, Operand *operand, const Node *node, UseStep step, bool is_certain)
{
    unsigned arguments = operand->value.null_arguments;
    for (uint32_t i = 0; flow->collector && flow->state.is_reached && i < flow->collector->parameter_count; i++) {
        if (arguments & 1u << i) add_use(flow, i, node, step, is_certain && operand->value.argument);
    }
    operand->value.null_arguments = 0;
    const Value *fact = operand->path ? state_fact(&flow->state, operand->path) : NULL;
    if (!fact || !fact->null_arguments) return;
    // It is not narrowed, since PHP may only warn and go on.
    Value used = *fact;
    used.null_arguments = 0;
    state_refine(&flow->tracker, &flow->state, operand->path, used);
}

void collect_store(Flow *flow, Str property, Value value)
{
    if (!flow->tracker.is_summary || !flow->state.is_reached) return;
    Collector *collector = flow->collector;
    value = value_shapeless(value);
    // Whatever a caller may pass, a parameter that is declared to take null brings it in.
    for (uint32_t i = 0; i < collector->parameter_count && !value_may_be_null(&value); i++) {
        if (value.null_arguments & 1u << i && collector->declared[i]) {
            value = value_with_null(flow, value, *collector->declared[i]);
        }
    }
    value = (Value){value.type, value.origin, .values = value.values};
    vec_each (store, &collector->stores) {
        if (!str_equal(store->property, property)) continue;
        store->value = value_join(flow->check->arena, &store->value, &value);
        return;
    }
    if (collector->stores.count < MOST_STORES)
        vec_push(flow->tracker.arena, &collector->stores, (Store){property, value});
}

void collect_private_argument(Flow *flow, Str method, uint32_t parameter, const Value *value)
{
    Collector *collector = flow->collector;
    if (!flow->state.is_reached || value_is_null(value)) return;
    Type type = value_has_type(value) ? type_without_null(value->type) : type_of(TYPE_MIXED);
    vec_each (known, &collector->private_arguments) {
        if (known->parameter != parameter || !str_equal(known->method, method)) continue;
        known->type = type_union(flow->check->arena, known->type, type);
        return;
    }
    if (collector->private_arguments.count == MOST_PRIVATE_ARGUMENTS) return;
    vec_push(flow->tracker.arena, &collector->private_arguments, (PrivateArgument){method, parameter, type});
}
