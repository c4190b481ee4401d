// What a call does to the state: the members and references that it may write, and what it asserts.
#include "check/flow/walk.h"

static bool contains_folded(Str text, Str word)
{
    for (size_t at = 0; at + word.length <= text.length; at++) {
        if (str_equal_folded(str_slice(text, at, at + word.length), word)) return true;
    }
    return false;
}

// What a getter reads is not known, but one whose name holds a property's name most likely reads that.
static WriteKind writes_behind_getter(const Function *function, Str getter)
{
    WriteKind kind = WRITE_UNSEEN;
    if (str_equal_folded(function->name, getter)) return WRITE_NONE;
    for (uint32_t i = 0; i < function->body.write_count; i++) {
        const PropertyWrite *write = &function->body.writes[i];
        if (write->kind > kind && write->property.length && contains_folded(getter, write->property))
            kind = write->kind;
    }
    return kind;
}

static WriteKind writes_member(Flow *flow, const Call *call, const Place *member)
{
    if (member->kind != PLACE_PROPERTY && member->kind != PLACE_CALL) return WRITE_NONE;
    WriteKind most = call->callee ? WRITE_NONE : WRITE_UNSEEN;
    for (const Callee *callee = call->callee; callee; callee = callee->next) {
        WriteKind kind = member->kind == PLACE_PROPERTY ? callee_writes(flow->resolver, callee, member->name)
                                                        : writes_behind_getter(callee->function, member->name);
        if (kind > most) most = kind;
    }
    return most;
}

static bool passes_null(const Call *call)
{
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (value_may_be_null(&call->operands[i].value)) return true;
    }
    return false;
}

static void reconsider(Flow *flow, const Call *call, Place *member, const Place *object, const Value *fact)
{
    WriteKind own = writes_member(flow, call, member), above = WRITE_NONE;
    for (const Place *step = member->parent; step != object; step = step->parent) {
        WriteKind kind = writes_member(flow, call, step);
        if (kind > above) above = kind;
    }
    if (member->kind == PLACE_ARGUMENT) own = above;
    bool was_unset = !(fact->shades & SHADES_TRUTHY);
    if (was_unset && (own == WRITE_NON_NULL || own == WRITE_ANY) && !passes_null(call)) {
        // if ($this->a === null) { $this->load(); }
        state_assign(&flow->tracker, &flow->state, member, value_unknown());
    } else if (own >= WRITE_ANY || (above >= WRITE_ANY && member->kind != PLACE_ELEMENT) || above == WRITE_NULL ||
               (was_unset && (own || above))) {
        state_forget(&flow->tracker, &flow->state, member);
    }
}

static void reconsider_members(Flow *flow, const Call *call, const Place *object)
{
    if (!object) return;
    for (uint32_t i = 0; i < object->dependents.count; i++) {
        Place *member = object->dependents.items[i];
        const Value *fact = state_fact(&flow->state, member);
        if (fact && place_is_below(member, object)) reconsider(flow, call, member, object, fact);
    }
}

static void write_reference(Flow *flow, const Call *call, uint32_t position, const Parameter *parameter)
{
    const Operand *operand = &call->operands[position];
    Declared declared = callee_parameter(flow->resolver, call->callee, parameter);
    Value value = value_blurred(value_of(declared.type));
    if (parameter->out) {
        declared.type = callee_type(flow->resolver, call->callee, *parameter->out, call->arguments);
        declared.native = (Type){0};
        value = declared_value(flow, declared, ORIGIN_DOC, parameter->name, call->node->span);
    } else if (call->callee->function->traits & FUNCTION_BUILTIN && declared.type.kinds & TYPE_ARRAY) {
        value = value_blurred(operand->value);
    }
    write_place(flow, operand->place,
                value_passed_on(flow, value, ORIGIN_ASSIGNMENT, call->nodes[position], call->node->span));
}

static bool is_named_like_assertion(const Flow *flow, const Node *call)
{
    const Node *name = call->kind == NODE_CALL ? call->link.receiver : node_is_link(call) ? call->link.member : NULL;
    if (!name || (name->kind != NODE_NAME && name->kind != NODE_IDENTIFIER)) return false;
    const Node *owner = call->link.receiver;
    return contains_folded(tree_text(flow->check->tree, name), STR("assert")) ||
           (owner->kind == NODE_NAME && contains_folded(tree_text(flow->check->tree, owner), STR("assert")));
}

// An unknown function may take any argument by reference, or be an assertion.
static void pass_to_unknown(Flow *flow, const Call *call, const Operand *operand)
{
    Value value = operand->value;
    if (value_may_be_null(&value) && is_named_like_assertion(flow, call->node)) {
        Operand asserted = *operand;
        absolve(flow, &asserted);
    } else if (operand->place && value_has_literal_null(&value)) {
        state_assign(&flow->tracker, &flow->state, operand->place, value_silenced(value));
    } else if (operand->place && operand->place->kind == PLACE_VARIABLE && operand->place != flow->this_place) {
        value = value_shapeless(state_value(&flow->state, operand->place));
        if (!value.is_proven && value.type.parts == operand->value.type.parts && !(value.type.flags & TYPE_PROVEN))
            return;
        value.is_proven = false;
        value.type.flags &= (uint16_t)~TYPE_PROVEN;
        if (flow->tracker.is_precise) state_refine(&flow->tracker, &flow->state, operand->place, value);
    }
}

static bool acts_on_own_class(const Flow *flow, const Call *call)
{
    if (call->receiver.place == flow->this_place) return true;
    if (call->node->kind != NODE_STATIC_CALL) return false;
    const Node *name = call->node->link.receiver;
    Str text = tree_text(flow->check->tree, name);
    return name->op == TOKEN_STATIC || str_is_folded(text, "self") || str_is_folded(text, "parent");
}

// `setName($name)` that writes one property is taken to store its argument there.
static void apply_setter(Flow *flow, const Call *call)
{
    const Function *function = call->callee->function;
    if (call->arguments.count != 1 || function->body.write_count != 1 || !call->receiver.place) return;
    const PropertyWrite *write = function->body.writes;
    if (write->kind != WRITE_ANY || !str_starts_with(function->name, STR("set")) || passes_null(call)) return;
    Declared declared = resolve_property(flow->resolver, call->receiver.value.type, write->property).read;
    if (!(declared.type.kinds & TYPE_NULL)) return;
    Place *place = place_below(&flow->tracker.places, call->receiver.place, PLACE_PROPERTY, write->property, NULL);
    member_operand(flow, place, declared_value(flow, declared, ORIGIN_PROPERTY, write->property, call->node->span));
    if (place) state_assign(&flow->tracker, &flow->state, place, value_unknown());
}

void apply_effects(Flow *flow, const Call *call)
{
    const Function *function = call->callee ? call->callee->function : NULL;
    bool is_inert = function && function->traits & FUNCTION_BUILTIN && !function->owner;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        const Operand *operand = &call->operands[i];
        const CallArgument *argument = &call->arguments.items[i];
        // A built-in may run a callback.
        if (operand->value.type.kinds & (TYPE_OBJECT | TYPE_CALLABLE)) disturb_shared(flow, NULL);
        if (!function && !argument->is_spread) pass_to_unknown(flow, call, operand);
        if (!operand->place) continue;
        const Parameter *parameter =
            function && !argument->is_spread ? function_parameter(function, i, argument->name) : NULL;
        if (parameter && parameter->flags & FLAG_BY_REFERENCE) {
            write_reference(flow, call, i, parameter);
        } else if (!is_inert && !type_is_within(operand->value.type, TYPE_ARRAY | TYPE_NULL)) {
            reconsider_members(flow, call, operand->place);
        }
    }
    if (is_inert) return;
    disturb_shared(flow, NULL);
    if (flow->within && acts_on_own_class(flow, call)) {
        reconsider_members(flow, call, flow->this_place);
        reconsider_members(flow, call, flow->class_place);
    } else {
        reconsider_members(flow, call, call->receiver.place);
    }
    if (function) apply_setter(flow, call);
}

static bool find_argument(const Call *call, int32_t position, Operand *operand)
{
    const Function *function = call->callee->function;
    for (uint32_t i = 0; i < call->arguments.count && !call->arguments.items[i].is_spread; i++) {
        if (function_parameter(function, i, call->arguments.items[i].name) != &function->parameters[position]) continue;
        *operand = call->operands[i];
        return true;
    }
    return false;
}

static bool find_subject(Flow *flow, const Call *call, const Assertion *assertion, Operand *subject)
{
    *subject = call->receiver;
    if (assertion->parameter >= 0 && !find_argument(call, assertion->parameter, subject)) return false;
    if (!assertion->member.length) return true;
    Str name = assertion->member;
    Type owner = subject->value.type;
    Declared declared = {0};
    const Callee *getter = assertion->member_is_call ? resolve_method(flow->resolver, owner, name) : NULL;
    if (getter) declared = callee_result(flow->resolver, getter, (CallArguments){0});
    if (!assertion->member_is_call) declared = resolve_property(flow->resolver, owner, name).read;
    OriginKind kind = assertion->member_is_call ? ORIGIN_RESULT : ORIGIN_PROPERTY;
    Value value = declared_value(flow, declared, kind, name, call->node->span);
    Place *place = assertion->member_is_call
                       ? call_place(flow, getter, name, subject->place, &value)
                       : place_below(&flow->tracker.places, subject->place, PLACE_PROPERTY, name, NULL);
    *subject = member_operand(flow, place, value);
    return true;
}

// Takes the subject to be of the type, or not to be.
static void assume_type(Flow *flow, State *state, const Operand *subject, Type type, bool is_of_type)
{
    if (type_nullability(type) == NULLABILITY_UNKNOWN) {
        if (is_of_type && subject->place)
            state_refine(&flow->tracker, state, subject->place, value_silenced(subject->value));
        return;
    }
    if (!is_of_type) {
        if (type.kinds & TYPE_NULL) suppose(flow, state, subject, SHADES_NOT_NULL);
        return;
    }
    suppose(flow, state, subject, shades_of_kinds(type.kinds) | (type.kinds & TYPE_NULL ? SHADES_NULL : 0));
    if (!subject->place || type.kinds != TYPE_OBJECT || !type.part_count) return;
    Value value = state_value(state, subject->place);
    if (value_may_be_null(&value) || resolve_is_instance(flow->resolver, value.type, type) == ANSWER_YES) return;
    value.type = type;
    value.type.flags &= (uint16_t)~TYPE_PROVEN;
    state_refine(&flow->tracker, state, subject->place, value);
}

// `@assert true $condition` is about the test that the argument made, which the remembered conditions no longer hold.
static void assume_all(Flow *flow, const Call *call, State *state, AssertWhen when)
{
    const Function *function = call->callee->function;
    for (const Assertion *assertion = function->assertions;
         assertion < function->assertions + function->assertion_count; assertion++) {
        bool is_opposite = assertion->when != when;
        if (is_opposite && (when == ASSERT_ALWAYS || assertion->when == ASSERT_ALWAYS || assertion->is_one_way))
            continue;
        Operand subject;
        if (!find_subject(flow, call, assertion, &subject)) continue;
        Type type = callee_type(flow->resolver, call->callee, assertion->type, call->arguments);
        bool is_of_type = assertion->is_negated == is_opposite;
        if (!is_opposite || !is_of_type || type.kinds == TYPE_NULL)
            assume_type(flow, state, &subject, type, is_of_type);
    }
}

void apply_assertions(Flow *flow, const Call *call, Operand *result)
{
    const Function *function = call->callee->function;
    assume_all(flow, call, &flow->state, ASSERT_ALWAYS);
    bool is_conditional = false;
    for (uint32_t i = 0; i < function->assertion_count; i++)
        is_conditional |= function->assertions[i].when != ASSERT_ALWAYS;
    if (!is_conditional || value_may_be_null(&result->value) || result->value.type.kinds & ~TYPE_BOOL) return;
    Fork fork = {flow->state, flow->state};
    assume_all(flow, call, &fork.yes, ASSERT_IF_TRUE);
    assume_all(flow, call, &fork.no, ASSERT_IF_FALSE);
    *result = operand_of_fork(flow, fork);
}
