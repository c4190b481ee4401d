// Stores a value in a variable, a member or an element.
#include "check/flow/expressions/expressions.h"
#include "check/flow/state/clauses.h"
#include "check/flow/statements/liveness.h"
#include "check/flow/summary/collector.h"

void write_path(Flow *flow, AccessPath *path, const Value *value)
{
    // Any function may write a global.
    if (!flow->frame.function && path->kind == PATH_VARIABLE) {
        path->is_shared = true;
        if (value_has_literal_null(value)) share_variable(flow, path);
    }
    path->is_written = true;
    state_assign(&flow->tracker, &flow->state, path, value);
    if (path->is_shared && flow->frame.function) invalidate_references(flow, path);
}

void write_element(Flow *flow, const Operand *container, const AccessPath *key)
{
    AccessPath *path = container->path;
    if (!path) return;
    path->is_written = true;
    for (uint32_t i = 0; i < path->dependents.count; i++) {
        AccessPath *dependent = path->dependents.items[i];
        const Value *fact = state_fact(&flow->state, dependent);
        if (!fact) continue;
        // A computed key may be the same as any other.
        bool may_be_filled = dependent->parent == path && !(fact->values & VALUES_TRUTHY) &&
                             (!key || !dependent->operand || dependent->operand->kind != PATH_CONSTANT);
        if (may_be_filled) {
            state_assign(&flow->tracker, &flow->state, dependent, &UNKNOWN_VALUE);
        } else if (!access_path_is_below(dependent, path) && dependent->kind != PATH_ELEMENT) {
            state_forget(&flow->tracker, &flow->state, dependent);
        }
    }
    Value room;
    const Value *value = value_by_fact(path, state_fact(&flow->state, path), &room);
    Type type = key ? value->type : type_shapeless(value->type);
    bool is_reshaped = type.part_count != value->type.part_count;
    if (!is_reshaped && !(value->values & (flow->tracker.is_precise ? VALUES_FALSY : VALUE_NULL))) return;
    if (type.kinds & TYPE_NULL)
        type.kinds = (uint16_t)((type.kinds & ~TYPE_NULL) | (type.kinds & TYPE_OBJECT ? 0 : TYPE_ARRAY));
    if (flow->state.clauses && !(value->values & VALUES_TRUTHY)) {
        flow->state.clauses = clauses_without(&flow->tracker, flow->state.clauses, path);
    }
    state_refine(&flow->tracker, &flow->state, path, (Value){type, .values = VALUES_ORDINARY});
}

void forget_elements(Flow *flow, AccessPath *array)
{
    Value value = state_value(&flow->state, array);
    if (!type_is_within(value.type, TYPE_ARRAY) ||
        !(resolve_iterated_value(flow->resolver, value.type).kinds & TYPE_NULL))
        return;
    value.type = type_of(TYPE_ARRAY);
    state_refine(&flow->tracker, &flow->state, array, value);
}

static const InlineVar *inline_var_for(const Flow *flow, const Node *variable)
{
    const Node *parent = variable->parent;
    bool is_whole = parent->kind == NODE_FOREACH ? parent->foreach.value == variable
                                                 : parent->parent->kind == NODE_EXPRESSION_STATEMENT;
    vec_each (tag, &flow->inline_vars) {
        if (tag->variable.length ? str_equal(tag->variable, tree_variable_name(flow->check->tree, variable))
                                 : is_whole) {
            return tag;
        }
    }
    return NULL;
}

static NEVER_INLINE Value stored_in_variable(Flow *flow, const Node *variable, Value value)
{
    const InlineVar *tag = flow->inline_vars.count ? inline_var_for(flow, variable) : NULL;
    if (tag) {
        Value told = declared_value(flow, tag->declared, ORIGIN_DOC, tree_variable_name(flow->check->tree, variable),
                                    variable->span);
        if (value_is_null(&value) && value_may_be_null(&told)) told = value_narrowed(told, VALUES_NULL);
        return told;
    }
    bool shows_origin = value.origin && span_contains(variable->parent->span, origin_root(value.origin)->span) &&
                        value_has_literal_null(&value);
    // `$a = null` explains itself, but the step is kept: it marks the null as one that was stored.
    return value_passed_on(flow, value, ORIGIN_ASSIGNMENT, variable,
                           shows_origin ? origin_root(value.origin)->span : variable->span);
}

// What a schema says of a column is no longer the reason for a null once the code has set it.
static Value just_assigned(Flow *flow, Value declared)
{
    static const NullHint assigned = {.reason = "the code has just assigned it"};
    if (!declared.origin || !declared.origin->hint) return declared;
    Origin origin = *declared.origin;
    origin.hint = &assigned;
    declared.origin = new_origin(flow, origin);
    return declared;
}

// The declared type says more than a literal does, and outlasts it.
static Value stored_in_member(Flow *flow, const WriteTarget *target, Value value)
{
    const Value *declared_as = target->operand.path->declared_as;
    // A hook may store, or give back, something else.
    const Property *property = target->access.property;
    if (property && property->info_flags & (PROPERTY_GET_HOOK | PROPERTY_SET_HOOK)) return *declared_as;
    if (target->access.is_magic && value_may_be_null(&value))
        return value_is_null(&value) ? *declared_as : just_assigned(flow, *declared_as);
    value = value_shapeless(value);
    if (value_has_type(declared_as) && !value_may_be_null(&value) &&
        !(value.type.kinds & TYPE_OBJECT && value.type.part_count)) {
        value.type = (Type){0};
    }
    return value;
}

static void store_in_variable(Flow *flow, const Node *variable, AccessPath *path, const Value *value)
{
    note_first_write(path, variable->span);
    if (flow->tracker.is_precise && flow->loop) note_write_in_loop(flow, path, variable);
    Value stored;
    if (UNLIKELY(flow->inline_vars.count || (flow->tracker.is_precise && value->origin))) {
        stored = stored_in_variable(flow, variable, *value);
        value = &stored;
    }
    write_path(flow, path, value);
}

static NEVER_INLINE void check_stored(Flow *flow, const PropertyAccess *access, Operand *source, const Node *node)
{
    if (source->value.null_arguments & NULL_ARGUMENTS_ANY && type_refuses_null(access->written.native)) {
        Arena *arena = flow->tracker.arena;
        Str message =
            str_format(arena, "it is stored here in %s, which takes only `%s`",
                       describe_property(arena, access->property), type_spelling(arena, access->written.native));
        collect_use(flow, source, node, (UseStep){{NULL, node->span, message.bytes}, NULL}, true);
    }
    if (value_may_be_null(&source->value) && type_refuses_null(access->written.type) &&
        (type_refuses_null(access->written.native) || !value_null_is_inferred(&source->value))) {
        if (flow_reports_null(flow, RULE_NULL_ASSIGNMENT, &source->value)) {
            report_null_assignment(flow->check, node, &source->value, access->property, access->written);
        }
        mark_null_reported(flow, source);
    }
}

void store_value(Flow *flow, const WriteTarget *target, Operand *source, const Node *source_node)
{
    const Node *node = target->node;
    AccessPath *path = target->operand.path;
    if (node->kind == NODE_VARIABLE) {
        store_in_variable(flow, node, path, &source->value);
        return;
    }
    if (node->kind == NODE_VARIABLE_VARIABLE) state_forget_variables(&flow->tracker, &flow->state);
    if (flow->tracker.is_summary && target->property_name.length)
        collect_store(flow, target->property_name, source->value);
    if (target->access.property && value_needs_guard(&source->value))
        check_stored(flow, &target->access, source, source_node);
    if (!path || !path->declared_as) return;
    Value value = stored_in_member(flow, target, source->value);
    if (value.origin) value = value_passed_on(flow, value, ORIGIN_ASSIGNMENT, node, node->span);
    bool is_telling = value_may_be_null(&value) || value_may_be_null(path->declared_as) || value.type.part_count;
    if (is_telling || flow->tracker.is_precise) {
        write_path(flow, path, &value);
    } else {
        state_forget(&flow->tracker, &flow->state, path);
    }
}
