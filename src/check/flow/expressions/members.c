// What one link of a chain gives, once its receiver is known not to be null.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"

enum { MOST_WATCHED_CLASSES = 4 };

Operand member_operand(Flow *flow, AccessPath *path, Value declared)
{
    if (!path) return operand_of(declared);
    const Value *declared_as = path->declared_as;
    if (!declared_as || declared_as->values != declared.values || declared_as->is_proven != declared.is_proven ||
        memcmp(&declared_as->type, &declared.type, sizeof declared.type) != 0) {
        path->declared_as = memcpy(arena_alloc(flow->tracker.arena, sizeof declared), &declared, sizeof declared);
    }
    if (!path->slot && !path->is_untracked) return (Operand){.value = declared, .path = path};
    return (Operand){.value = state_value(&flow->state, path), .path = path};
}

Type class_named_by(const Value *value)
{
    if (type_is_within(value->type, TYPE_OBJECT)) return value->type;
    Type named = type_named_class(value->type);
    named.flags &= (uint16_t)~TYPE_PROVEN;
    return named;
}

// A member that may be missing or uninitialised reads as null where PHP keeps quiet.
static Value maybe_missing(Value value)
{
    value.values |= VALUE_POSSIBLE_NULL;
    value.is_proven = false;
    return value;
}

// A native type counts only if the object is sure to be of the class that declares it.
static Value as_proven_as(Value value, Type receiver)
{
    return receiver.flags & TYPE_PROVEN ? value : value_unproven(value);
}

static bool member_name(Flow *flow, const Node *link, Str *name)
{
    const Node *member = link->link.member;
    if (member->kind == NODE_IDENTIFIER) {
        *name = tree_variable_name(flow->check->tree, member);
        return true;
    }
    return member->kind == NODE_DYNAMIC_NAME && member->unary.operand->kind == NODE_STRING &&
           constant_key(flow, member->unary.operand, name);
}

// `if ($boat->harbour_id)` is how code asks whether `$boat->harbour` is there.
static bool has_tested_key(Flow *flow, const Operand *receiver, Str key)
{
    AccessPath *path = access_path_below(&flow->tracker.paths, receiver->path, PATH_PROPERTY, key, NULL);
    return path && path->slot && !(state_value(&flow->state, path).values & VALUES_NULL);
}

static Operand fetch_property(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver, PropertyAccess *out)
{
    Str name;
    if (!member_name(flow, link, &name)) {
        AccessPath *key = eval(flow, link->link.member).path;
        if (fetch_is_write(fetch)) write_element(flow, receiver, NULL);
        AccessPath *path =
            key ? access_path_below(&flow->tracker.paths, receiver->path, PATH_ELEMENT, STR("->"), key) : NULL;
        return member_operand(flow, path, value_unknown());
    }
    Value value = value_unknown();
    if (receiver->value.type.part_count) {
        PropertyAccess access = resolve_property_from(flow->resolver, receiver->value.type, name, flow->within);
        value =
            as_proven_as(declared_value(flow, access.read, ORIGIN_PROPERTY, name, link->span), receiver->value.type);
        if (access.key.length && has_tested_key(flow, receiver, access.key)) value = value_silenced(value);
        if (out) *out = access;
    }
    if (fetch != FETCH_READ && fetch != FETCH_WRITE) value = maybe_missing(value);
    return member_operand(flow, access_path_below(&flow->tracker.paths, receiver->path, PATH_PROPERTY, name, NULL),
                          value);
}

static Operand fetch_element(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver)
{
    const Node *index = link->link.member;
    AccessPath *key = NULL;
    Str text;
    bool is_literal = index && constant_key(flow, index, &text);
    if (is_literal && receiver->path) {
        key = access_path_root(&flow->tracker.paths, PATH_CONSTANT, text);
    } else if (index && !is_literal) {
        Operand operand = eval(flow, index);
        check_key_of(flow, &receiver->value, index, &operand.value);
        key = key_path(flow, index, &operand);
    }
    Value container = receiver->value, value = value_unknown();
    // With a computed key, one null in a literal array says little.
    if (!is_literal) container = value_shapeless(container);
    if (value_has_type(&container)) {
        Type type = resolve_element(flow->resolver, container.type, is_literal ? &text : NULL);
        value = maybe_missing(element_value(flow, type, link->link.receiver));
        if (has_several_shapes(container.type)) value = value_silenced(value);
    }
    if (fetch_is_write(fetch)) write_element(flow, receiver, key && key->kind == PATH_CONSTANT ? key : NULL);
    AccessPath *path = key ? access_path_below(&flow->tracker.paths, receiver->path, PATH_ELEMENT, STR(""), key) : NULL;
    return member_operand(flow, path, value);
}

static Operand fetch_class_constant(Flow *flow, const Node *link, const Operand *receiver)
{
    Str name;
    if (!member_name(flow, link, &name)) {
        eval(flow, link->link.member);
        return operand_of(value_unknown());
    }
    if (str_is_folded(name, "class")) {
        Value value = value_computed(TYPE_STRING);
        value.values = VALUES_ORDINARY;
        bool is_passed = link->parent->kind == NODE_ARGUMENT || link->parent->kind == NODE_ASSIGN;
        if (is_passed) value.type = type_of_class_string(flow->check->arena, receiver->value.type);
        return operand_of(value);
    }
    Declared declared = resolve_class_constant(flow->resolver, receiver->value.type, name);
    if (is_null_to_compare_with(link, declared.type)) return operand_of(null_value(flow, link->span));
    Value value = value_silenced(declared_value(flow, declared, ORIGIN_DOC, name, link->span));
    // A subclass may give another value.
    if (!declared.native.kinds && type_is_within(value.type, TYPE_BOOL)) return operand_of(value_unknown());
    AccessPath *path = flow->tracker.is_precise && value.type.kinds == TYPE_OBJECT
                           ? access_path_below(&flow->tracker.paths, receiver->path, PATH_CONSTANT, name, NULL)
                           : NULL;
    if (!path) return operand_of(value);
    value.values = access_path_constant_bit(&flow->tracker.paths, path);
    receiver->path->constant |= value.values;
    return operand_of(value);
}

// In `Feed|Error`, a method that just one of the two has is meant for that one.
static const Callee *method_of_one_class(Flow *flow, Type type, Str name)
{
    const Callee *found = NULL;
    type_each_part (part, type) {
        if (part->form != PART_CLASS) continue;
        Type single = {.kinds = TYPE_OBJECT, .part_count = 1, .parts = part};
        const Callee *callee = resolve_method_from(flow->resolver, single, name, flow->within);
        if (!callee && resolve_method(flow->resolver, single, STR("__call"))) return NULL;
        if ((callee && found) || !resolve_class_of(flow->resolver, single)) return NULL;
        if (callee) found = callee;
    }
    return found;
}

static Operand call_method(Flow *flow, const Node *link, const Operand *receiver)
{
    Str name;
    const Callee *callee = NULL;
    if (!member_name(flow, link, &name)) {
        eval(flow, link->link.member);
    } else if (receiver->value.type.part_count) {
        callee = resolve_method_from(flow->resolver, receiver->value.type, name, flow->within);
        if (!callee && receiver->value.type.part_count == 2) {
            Operand unproven = *receiver;
            unproven.value = value_unvouched(unproven.value);
            return eval_call(flow, link, method_of_one_class(flow, receiver->value.type, name), unproven);
        }
    }
    return eval_call(flow, link, callee, *receiver);
}

static Operand call_value(Flow *flow, const Node *link, const Operand *receiver)
{
    const Value *value = &receiver->value;
    Closure closure = value->closure ? flow->closures.items[value->closure - 1] : (Closure){0};
    const Callee *callee = closure.callee;
    Type result = type_call_result(value->type);
    if (!callee && !result.kinds && value->type.kinds == TYPE_OBJECT) {
        callee = resolve_method(flow->resolver, value->type, STR("__invoke"));
    }
    Operand operand = eval_call(flow, link, callee, (Operand){.value = value_unknown()});
    if (!link->link.call || link->link.call->flags & FLAG_SPREAD) return operand;
    if (closure.nulled) state_assign(&flow->tracker, &flow->state, closure.nulled, closure.left);
    if (operand.value.type.kinds) return operand;
    result.flags &= (uint16_t)~TYPE_PROVEN;
    Str name =
        is_brief(flow->check, link->link.receiver->span) ? tree_text(flow->check->tree, link->link.receiver) : STR("");
    return operand_of(declared_value(flow, (Declared){.type = result}, ORIGIN_RESULT, name, link->span));
}

Operand class_operand(Flow *flow, Type type)
{
    Operand operand = operand_of(value_of(type));
    if (type.part_count == 1) operand.path = access_path_root(&flow->tracker.paths, PATH_CLASS, type.parts->name);
    return operand;
}

static void watch_class(Flow *flow, AccessPath *path)
{
    vec_each (watched, &flow->classes) {
        if (*watched == path) return;
    }
    if (path && flow->classes.count < MOST_WATCHED_CLASSES) vec_push(flow->tracker.arena, &flow->classes, path);
}

Operand apply_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver, PropertyAccess *access)
{
    bool is_static = link->kind >= NODE_STATIC_PROPERTY && link->kind <= NODE_CLASS_CONSTANT;
    if (is_static && link->link.receiver->kind != NODE_NAME)
        *receiver = class_operand(flow, class_named_by(&receiver->value));
    switch (link->kind) {
    case NODE_INDEX: return fetch_element(flow, link, fetch, receiver);
    case NODE_PROPERTY: return fetch_property(flow, link, fetch, receiver, access);
    case NODE_STATIC_PROPERTY:
        watch_class(flow, receiver->path);
        return fetch_property(flow, link, fetch, receiver, access);
    case NODE_CLASS_CONSTANT: return fetch_class_constant(flow, link, receiver);
    case NODE_CALL: return call_value(flow, link, receiver);
    default: return call_method(flow, link, receiver);
    }
}
