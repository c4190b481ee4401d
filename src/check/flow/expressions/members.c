// What one link of a chain gives, once its receiver is known not to be null.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/summary/properties.h"
#include "index/models/models.h"

enum { MOST_WATCHED_CLASSES = 4 };

void place_member(Flow *flow, AccessPath *path, Operand *member)
{
    operand_finish(member, path);
    if (!path) return;
    const Value *declared_as = path->declared_as, *declared = &member->value;
    if (!declared_as || declared_as->values != declared->values || !type_is_same(declared_as->type, declared->type)) {
        Value *kept = arena_alloc(flow->tracker.arena, sizeof *kept);
        *kept = *declared;
        path->declared_as = kept;
    }
    if (path->slot || path->is_untracked)
        member->value = *value_by_fact(path, state_fact(&flow->state, path), &member->value);
}

Operand member_operand(Flow *flow, AccessPath *path, Value declared)
{
    Operand member = {.value = declared};
    place_member(flow, path, &member);
    return member;
}

Type class_named_by(const Value *value)
{
    return type_is_within(value->type, TYPE_OBJECT) ? value->type : type_named_class(value->type);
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
    if (path && path->slot && !(state_value(&flow->state, path).values & VALUES_NULL)) return true;
    // A polymorphic relation has two keys, which are null together.
    if (!flow->tracker.is_precise || !str_ends_with(key, STR("_id"))) return false;
    Str stem = str_slice(key, 0, key.length - STR("_id").length);
    return has_tested_key(flow, receiver, str_format(flow->tracker.arena, "%.*s_type", STR_ARG(stem)));
}

// Whether the class's methods can say more of a property than its declaration does.
static bool wants_summary(const Flow *flow, const PropertyAccess *access)
{
    const Property *property = access->property;
    unsigned others = PROPERTY_VIRTUAL | PROPERTY_GET_HOOK | PROPERTY_SET_HOOK | PROPERTY_STUBBED;
    if (!property || property->info_flags & others || flow->depth < DEPTH_FOR_CLASSES) return false;
    // Finding who writes a package's property means searching the package, so its doc comment is believed.
    const IndexedFile *file = property->owner->file;
    if (access->read.hint || (file && file->package && type_refuses_null(access->read.type))) return false;
    if (access->read.type.kinds & TYPE_NULL) return flow->tracker.is_precise;
    return !type_refuses_null(access->read.native);
}

static NEVER_INLINE Value with_summary(Flow *flow, Value value, const Property *property, Str name,
                                       const PropertySummary *summary)
{
    if (value_may_be_null(&value)) {
        return summary->is_never_null && !value_is_null(&value) ? value_narrowed(value, VALUES_NOT_NULL) : value;
    }
    if (!value_has_type(&value) && summary->type.kinds) value = value_with_unknown_null(value_of(summary->type));
    if (!summary->null) return value;
    return value_with_null(flow, value,
                           (Origin){ORIGIN_PROPERTY, true, .span = property->span, property->owner->path, name,
                                    property->owner, .behind = summary->null});
}

static void read_property(Flow *flow, const Operand *object, Str name, Span span, PropertyAccess *access, Value *value)
{
    resolve_property_from(flow->resolver, object->value.type, name, flow->within, access);
    const Property *property = access->property;
    *value = value_of(access->read.type);
    if (value_may_be_null(value)) {
        value->origin =
            declared_origin(flow, &access->read, ORIGIN_PROPERTY, property ? property->owner : NULL, name, span);
    }
    if (UNLIKELY(access->key.length) && has_tested_key(flow, object, access->key)) {
        *value = value_silenced(*value);
    } else if (wants_summary(flow, access) && resolve_class_of(flow->resolver, object->value.type)) {
        const PropertySummary *summary =
            summary_of_property(flow->summariser, flow->resolver, flow->check->arena, property);
        if (summary) *value = with_summary(flow, *value, property, name, summary);
    }
}

Operand property_operand(Flow *flow, const Operand *object, Str name, Span span, PropertyAccess *access)
{
    PropertyAccess unwanted;
    Operand property;
    read_property(flow, object, name, span, access ? access : &unwanted, &property.value);
    place_member(flow, access_path_below(&flow->tracker.paths, object->path, PATH_PROPERTY, name, NULL), &property);
    return property;
}

static COLD Operand fetch_computed_property(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver)
{
    AccessPath *key = eval(flow, link->link.member).path;
    if (fetch_is_write(fetch)) write_element(flow, receiver, NULL);
    AccessPath *path =
        key ? access_path_below(&flow->tracker.paths, receiver->path, PATH_ELEMENT, STR("->"), key) : NULL;
    return member_operand(flow, path, value_unknown());
}

// A read of a property that no class declares.
static NEVER_INLINE Value with_undeclared_null(Flow *flow, const Node *link, const Operand *receiver, Str name,
                                               bool is_magic, Value value)
{
    if (is_magic) return value.origin ? value : with_null_from_outside(flow, link, value);
    bool is_own = receiver->path == flow->this_path && flow->within && !flow->frame.is_closure;
    if (!is_own || flow->depth < DEPTH_FOR_CLASSES || receiver->value.type.parts != flow->this_type.parts ||
        index_has_outside_write(flow->check->index, name) ||
        !property_is_missing(flow->summariser, flow->resolver, flow->check->arena, flow->within, name)) {
        return value;
    }
    Origin origin = {ORIGIN_UNDECLARED, true, .span = link->link.member->span, .name = name, .owner = flow->within};
    return value_with_null(flow, value, origin);
}

static NEVER_INLINE void fetch_property(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver,
                                        PropertyAccess *access, Operand *result)
{
    Str name;
    if (!member_name(flow, link, &name)) {
        *result = fetch_computed_property(flow, link, fetch, receiver);
        return;
    }
    PropertyAccess unwanted;
    if (!access) access = &unwanted;
    Value *value = &result->value;
    read_property(flow, receiver, name, link->span, access, value);
    if (flow->tracker.is_precise && value_may_be_null(value) && link->kind == NODE_PROPERTY && access->property &&
        access->property->info_flags & PROPERTY_VIRTUAL &&
        model_attribute_was_given(flow->check->tree, link, name, access->key)) {
        *value = value_silenced(*value);
    }
    if (!access->property && fetch == FETCH_READ)
        *value = with_undeclared_null(flow, link, receiver, name, access->is_magic, *value);
    // A property that is not initialised reads as null where PHP keeps quiet.
    if (fetch != FETCH_READ && fetch != FETCH_WRITE) *value = value_with_unknown_null(*value);
    place_member(flow, access_path_below(&flow->tracker.paths, receiver->path, PATH_PROPERTY, name, NULL), result);
}

static NEVER_INLINE Operand fetch_class_constant(Flow *flow, const Node *link, const Operand *receiver)
{
    Str name;
    if (!member_name(flow, link, &name)) {
        walk_expression(flow, link->link.member);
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
    Value value;
    if (value_to_compare_with(flow, link, declared.type, &value)) return operand_of(value);
    value = value_silenced(declared_value(flow, declared, ORIGIN_DOC, name, link->span));
    bool has_key = flow->tracker.is_precise && type_is_within(value.type, TYPE_INT | TYPE_STRING);
    Str key = has_key ? resolve_constant_backing(flow->resolver, receiver->value.type, name) : (Str){0};
    if (key.bytes) {
        value.values = values_of_key_at(flow, link, key, value.type.kinds == TYPE_INT);
        return operand_of(value);
    }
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
static COLD const Callee *method_of_one_class(Flow *flow, Type type, Str name)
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

static NEVER_INLINE void call_method(Flow *flow, const Node *link, const Operand *receiver, Operand *result)
{
    Str name;
    const Callee *callee = NULL;
    if (!member_name(flow, link, &name)) {
        walk_expression(flow, link->link.member);
    } else if (receiver->value.type.part_count) {
        callee = resolve_method_from(flow->resolver, receiver->value.type, name, flow->within);
        if (!callee && receiver->value.type.part_count == 2)
            callee = method_of_one_class(flow, receiver->value.type, name);
    }
    eval_call(flow, link, callee, receiver, result);
}

static COLD Operand call_value(Flow *flow, const Node *link, const Operand *receiver)
{
    const Value *value = &receiver->value;
    Closure closure = value->closure ? flow->closures.items[value->closure - 1] : (Closure){0};
    const Callee *callee =
        value->closure ? closure.callee : callee_named_by(flow, node_inside_parens(link->link.receiver));
    Type result = type_call_result(value->type);
    if (!callee && !result.kinds && value->type.kinds == TYPE_OBJECT) {
        callee = resolve_method(flow->resolver, value->type, STR("__invoke"));
    }
    Operand called = operand_of(value_unknown());
    called.value.closure = closure.is_named ? 0 : value->closure;
    Operand operand;
    eval_call(flow, link, callee, &called, &operand);
    if (!link->link.call || link->link.call->flags & FLAG_SPREAD) return operand;
    if (closure.nulled) state_assign(&flow->tracker, &flow->state, closure.nulled, &closure.left);
    if (operand.value.type.kinds || closure.is_named) return operand;
    if (value_may_be_null(&closure.result)) return operand_of(closure.result);
    Str name =
        is_brief(flow->check, link->link.receiver->span) ? tree_text(flow->check->tree, link->link.receiver) : STR("");
    return operand_of(declared_value(flow, (Declared){.type = result}, ORIGIN_RESULT, name, link->span));
}

void class_operand(Flow *flow, Type type, Operand *result)
{
    result->value = value_of(type);
    operand_finish(result,
                   type.part_count == 1 ? access_path_root(&flow->tracker.paths, PATH_CLASS, type.parts->name) : NULL);
}

static void watch_class(Flow *flow, AccessPath *path)
{
    vec_each (watched, &flow->classes) {
        if (*watched == path) return;
    }
    if (path && flow->classes.count < MOST_WATCHED_CLASSES) vec_push(flow->tracker.arena, &flow->classes, path);
}

static NEVER_INLINE void apply_rare_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver,
                                         PropertyAccess *access, Operand *result)
{
    if (link->kind != NODE_CALL && link->link.receiver->kind != NODE_NAME)
        class_operand(flow, class_named_by(&receiver->value), receiver);
    switch (link->kind) {
    case NODE_STATIC_PROPERTY:
        watch_class(flow, receiver->path);
        fetch_property(flow, link, fetch, receiver, access, result);
        break;
    case NODE_STATIC_CALL: call_method(flow, link, receiver, result); break;
    case NODE_CLASS_CONSTANT: *result = fetch_class_constant(flow, link, receiver); break;
    default: *result = call_value(flow, link, receiver);
    }
}

void apply_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver, PropertyAccess *access, Operand *result)
{
    switch (link->kind) {
    case NODE_INDEX: fetch_element(flow, link, fetch, receiver, result); break;
    case NODE_PROPERTY: fetch_property(flow, link, fetch, receiver, access, result); break;
    case NODE_METHOD_CALL: call_method(flow, link, receiver, result); break;
    default: apply_rare_link(flow, link, fetch, receiver, access, result);
    }
}
