// What a call does to the state: the members and references that it may write.
#include "check/flow/calls/builtin_table.h"
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/summary/collector.h"

// What a getter reads is not known, but one whose name holds a property's name most likely reads that.
static WriteKind writes_behind_getter(const Function *function, Str getter)
{
    WriteKind kind = WRITE_UNSEEN;
    if (str_equal_folded(function->name, getter)) return WRITE_NONE;
    for (uint32_t i = 0; i < function->body.write_count; i++) {
        const PropertyWrite *write = &function->body.writes[i];
        if (write->kind > kind && is_named_after(getter, write->property)) kind = write->kind;
    }
    return kind;
}

// That of the call's first callee is asked for often, and kept.
static const Effects *effects_of(Flow *flow, Call *call, const Callee *callee)
{
    if (callee != call->callee) return callee_effects(flow->resolver, callee);
    if (!call->effects) call->effects = callee_effects(flow->resolver, callee);
    return call->effects;
}

static WriteKind writes_member(Flow *flow, Call *call, const AccessPath *member)
{
    if (member->kind != PATH_PROPERTY && member->kind != PATH_CALL) return WRITE_NONE;
    WriteKind most = call->callee ? WRITE_NONE : WRITE_UNSEEN;
    for (const Callee *callee = call->callee; callee; callee = callee->next) {
        WriteKind kind = member->kind == PATH_PROPERTY ? effects_on(effects_of(flow, call, callee), member->name)
                                                       : writes_behind_getter(callee->function, member->name);
        if (kind > most) most = kind;
    }
    return most;
}

bool may_clear(Flow *flow, Call *call, const AccessPath *path)
{
    return path->kind == PATH_PROPERTY && writes_member(flow, call, path) == WRITE_NULL;
}

static NEVER_INLINE void reconsider(Flow *flow, Call *call, AccessPath *member, const AccessPath *object,
                                    const Value *fact)
{
    WriteKind own = writes_member(flow, call, member), above = WRITE_NONE;
    for (const AccessPath *step = member->parent; step != object; step = step->parent) {
        WriteKind kind = writes_member(flow, call, step);
        if (kind > above) above = kind;
    }
    if (member->kind == PATH_ARGUMENT) own = above;
    bool is_falsy = !(fact->values & VALUES_TRUTHY), was_unset = is_falsy && fact->values & VALUES_NULL;
    if (was_unset && (own == WRITE_NON_NULL || own == WRITE_ANY) && flow->tracker.is_precise &&
        (!call->target_count || call->need < NEED_EXITS)) {
        // After `if ($this->a === null) { $this->load(); }`, only a summary could show that it may still be null.
        state_assign(&flow->tracker, &flow->state, member, &UNKNOWN_VALUE);
    } else if (own >= WRITE_ANY || (above >= WRITE_ANY && member->kind != PATH_ELEMENT) || above == WRITE_NULL ||
               (was_unset && (own || above))) {
        state_forget(&flow->tracker, &flow->state, member);
    } else if (is_falsy && (own || above)) {
        // It may have been filled, but not with null.
        state_assign(&flow->tracker, &flow->state, member, &(Value){.values = VALUES_NOT_NULL});
    }
}

static bool may_store_anything(Flow *flow, Call *call)
{
    for (const Callee *callee = call->callee; callee; callee = callee->next) {
        if (effects_at_most(effects_of(flow, call, callee)) >= WRITE_ANY) return true;
    }
    return false;
}

static NEVER_INLINE void reconsider_dependents(Flow *flow, Call *call, const AccessPath *object)
{
    for (uint32_t i = 0; i < object->dependents.count; i++) {
        AccessPath *member = object->dependents.items[i];
        const Value *fact = state_fact(&flow->state, member);
        // A remembered condition may speak of a member that has no fact.
        if (!fact && flow->state.clauses) fact = member->declared_as;
        if (!fact || !access_path_is_below(member, object)) continue;
        if (!(fact->values & VALUES_TRUTHY) || may_store_anything(flow, call))
            reconsider(flow, call, member, object, fact);
    }
}

// `object` may be NULL.
static void reconsider_members(Flow *flow, Call *call, const AccessPath *object)
{
    if (object && object->dependents.count) reconsider_dependents(flow, call, object);
}

static NEVER_INLINE void write_reference(Flow *flow, Call *call, uint32_t position, const Parameter *parameter)
{
    const Operand *operand = &call->operands[position];
    Declared declared = callee_parameter(flow->resolver, call->callee, parameter);
    Value value = value_widened(value_of(declared.type));
    if (parameter->out) {
        declared.type = callee_type(flow->resolver, call->callee, *parameter->out, call->arguments);
        declared.native = (Type){0};
        value = declared_value(flow, declared, ORIGIN_DOC, parameter->name, call->node->span);
    } else if (call->callee->function->info_flags & FUNCTION_BUILTIN && declared.type.kinds & TYPE_ARRAY) {
        value = value_widened(operand->value);
        // reset(), sort() and their kin leave the array as full as it was.
        const BuiltinModel *builtin = builtin_model(call->callee);
        if (!builtin->may_empty && !(operand->value.values & VALUES_FALSY)) value.values = operand->value.values;
        if (builtin->fills && call->arguments.count > 1 && !call->arguments.items[1].is_spread)
            value.values = VALUES_ORDINARY;
    }
    if (operand->path->kind == PATH_PROPERTY) collect_store(flow, operand->path->name, value);
    value = value_passed_on(flow, value, ORIGIN_ASSIGNMENT, call->nodes[position], call->node->span);
    write_path(flow, operand->path, &value);
}

// An unknown function may take any argument by reference, or be an assertion.
static NEVER_INLINE void pass_to_unknown(Flow *flow, const Call *call, const Operand *operand)
{
    Value value = operand->value;
    if (operand->path && operand->path->kind == PATH_PROPERTY && !value_has_type(&value) &&
        call->node->kind != NODE_NEW) {
        collect_store(flow, operand->path->name, value_unknown());
    }
    if (value_may_be_null(&value) && is_named_like_assertion(flow, call->node)) {
        Operand asserted = *operand;
        mark_null_reported(flow, &asserted);
    } else if (operand->path && value_has_literal_null(&value)) {
        value = value_silenced(value);
        state_assign(&flow->tracker, &flow->state, operand->path, &value);
    } else if (operand->path && operand->path->kind == PATH_VARIABLE && operand->path != flow->this_path) {
        if (!flow->tracker.is_precise) return;
        Value now = state_value(&flow->state, operand->path), weaker = value_shapeless(now);
        if (!value_equal(&now, &weaker)) state_refine(&flow->tracker, &flow->state, operand->path, weaker);
    }
}

bool acts_on_own_class(const Flow *flow, const Call *call)
{
    if (call->receiver->path == flow->this_path) return true;
    if (call->node->kind != NODE_STATIC_CALL) return false;
    return node_relative_class(flow->check->tree, call->node->link.receiver);
}

void apply_effects(Flow *flow, Call *call)
{
    const Function *function = call->callee ? call->callee->function : NULL;
    bool is_inert = function && function->info_flags & FUNCTION_BUILTIN && !function->owner;
    bool changes_nothing = is_inert && call->is_plain && !flow->shared.count;
    if (changes_nothing) return;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        const Operand *operand = &call->operands[i];
        const CallArgument *argument = &call->arguments.items[i];
        // A built-in may run a callback.
        if (flow->shared.count && operand->value.type.kinds & (TYPE_OBJECT | TYPE_CALLABLE))
            invalidate_references(flow, NULL);
        if (!function && (flow->tracker.is_precise || value_may_be_null(&operand->value)) && !argument->is_spread)
            pass_to_unknown(flow, call, operand);
        if (!operand->path) continue;
        const Parameter *parameter = call->is_plain ? NULL : call_parameter(call, i);
        if (parameter && parameter->flags & FLAG_BY_REFERENCE) {
            write_reference(flow, call, i, parameter);
        } else if (!is_inert && !type_is_within(operand->value.type, TYPE_ARRAY | TYPE_NULL)) {
            reconsider_members(flow, call, operand->path);
        }
    }
    if (is_inert) return;
    if (flow->shared.count) invalidate_references(flow, NULL);
    if (flow->within && acts_on_own_class(flow, call)) {
        reconsider_members(flow, call, flow->this_path);
        reconsider_members(flow, call, flow->class_path);
    } else {
        reconsider_members(flow, call, call->receiver->path);
    }
    if (!function) return;
    if (function->owner && !(function->flags & FLAG_STATIC)) return;
    vec_each (class_path, &flow->classes) {
        if (*class_path != call->receiver->path) reconsider_members(flow, call, *class_path);
    }
}
