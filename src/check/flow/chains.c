// Chains of links: `$a->b()['c']?->d::e()`.
#include "check/flow/walk.h"

Operand member_operand(Flow *flow, Place *place, Value declared)
{
    if (!place) return operand_of(declared);
    const Value *usual = place->usual;
    if (!usual || usual->shades != declared.shades || usual->is_proven != declared.is_proven ||
        memcmp(&usual->type, &declared.type, sizeof declared.type) != 0) {
        place->usual = memcpy(arena_alloc(flow->tracker.arena, sizeof declared), &declared, sizeof declared);
    }
    if (!place->slot && !place->is_untracked) return (Operand){.value = declared, .place = place};
    return (Operand){.value = state_value(&flow->state, place), .place = place};
}

Type class_named_by(const Value *value)
{
    if (type_is_within(value->type, TYPE_OBJECT)) return value->type;
    Type named = type_named_class(value->type);
    named.flags &= (uint16_t)~TYPE_PROVEN;
    return named;
}

static bool is_quiet(Fetch fetch)
{
    return fetch == FETCH_QUIET || fetch == FETCH_COALESCE;
}

static bool is_write(Fetch fetch)
{
    return fetch == FETCH_WRITE || fetch == FETCH_COALESCE_WRITE;
}

static bool is_fetch(const Node *link)
{
    return link->kind == NODE_INDEX || link->kind == NODE_PROPERTY;
}

// How a link fetches its receiver, when it is itself fetched as `fetch`.
static Fetch fetch_below(const Node *link, Fetch fetch)
{
    if (!is_fetch(link)) return FETCH_READ;
    if (link->flags & FLAG_NULLSAFE && is_write(fetch)) return fetch == FETCH_WRITE ? FETCH_READ : FETCH_COALESCE;
    return fetch;
}

// A member that may be missing or uninitialised reads as null where PHP keeps quiet.
static Value maybe_missing(Value value)
{
    value.shades |= SHADE_UNSEEN_NULL;
    value.is_proven = false;
    return value;
}

// A native type counts only if the object is sure to be of the class that declares it.
static Value as_proven_as(Value value, Type receiver)
{
    if (receiver.flags & TYPE_PROVEN) return value;
    value.is_proven = false;
    value.type.flags &= (uint16_t)~TYPE_PROVEN;
    return value;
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

static Operand fetch_property(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver, PropertyAccess *out)
{
    Str name;
    if (!member_name(flow, link, &name)) {
        Place *key = evaluate(flow, link->link.member).place;
        if (is_write(fetch)) write_element(flow, receiver, NULL);
        Place *place = key ? place_below(&flow->tracker.places, receiver->place, PLACE_ELEMENT, STR("->"), key) : NULL;
        return member_operand(flow, place, value_unknown());
    }
    Value value = value_unknown();
    if (receiver->value.type.part_count) {
        PropertyAccess access = resolve_property(flow->resolver, receiver->value.type, name);
        value =
            as_proven_as(declared_value(flow, access.read, ORIGIN_PROPERTY, name, link->span), receiver->value.type);
        if (out) *out = access;
    }
    if (fetch != FETCH_READ && fetch != FETCH_WRITE) value = maybe_missing(value);
    return member_operand(flow, place_below(&flow->tracker.places, receiver->place, PLACE_PROPERTY, name, NULL), value);
}

static Operand fetch_element(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver)
{
    const Node *index = link->link.member;
    Place *key = NULL;
    Str text;
    bool is_literal = index && constant_key(flow, index, &text);
    if (is_literal && receiver->place) {
        key = place_root(&flow->tracker.places, PLACE_CONSTANT, text);
    } else if (index && !is_literal) {
        Operand operand = evaluate(flow, index);
        key = key_place(flow, index, &operand);
    }
    Value container = receiver->value, value = value_unknown();
    // With a computed key, one null in a literal array says little.
    if (!is_literal) container = value_shapeless(container);
    if (value_has_type(&container)) {
        Type type = resolve_element(flow->resolver, container.type, is_literal ? &text : NULL);
        value = maybe_missing(element_value(flow, type, link->link.receiver));
    }
    if (is_write(fetch)) write_element(flow, receiver, key && key->kind == PLACE_CONSTANT ? key : NULL);
    Place *place = key ? place_below(&flow->tracker.places, receiver->place, PLACE_ELEMENT, STR(""), key) : NULL;
    return member_operand(flow, place, value);
}

static Operand fetch_class_constant(Flow *flow, const Node *link, const Operand *receiver)
{
    Str name;
    if (!member_name(flow, link, &name)) {
        evaluate(flow, link->link.member);
        return operand_of(value_unknown());
    }
    if (str_is_folded(name, "class")) {
        Value value = value_computed(TYPE_STRING);
        value.shades = SHADES_ORDINARY;
        bool is_passed = link->parent->kind == NODE_ARGUMENT || link->parent->kind == NODE_ASSIGN;
        if (is_passed) value.type = type_of_class_string(flow->check->arena, receiver->value.type);
        return operand_of(value);
    }
    Declared declared = resolve_class_constant(flow->resolver, receiver->value.type, name);
    Value value = declared_value(flow, declared, ORIGIN_DOC, name, link->span);
    // A subclass may give another value.
    if (!declared.native.kinds && (value_may_be_null(&value) || type_is_within(value.type, TYPE_BOOL))) {
        return operand_of(value_unknown());
    }
    Place *place = flow->tracker.is_precise && value.type.kinds == TYPE_OBJECT
                       ? place_below(&flow->tracker.places, receiver->place, PLACE_CONSTANT, name, NULL)
                       : NULL;
    if (place) value.shades = place_constant_shade(&flow->tracker.places, place);
    return operand_of(value);
}

static Operand call_method(Flow *flow, const Node *link, const Operand *receiver)
{
    Str name;
    const Callee *callee = NULL;
    if (!member_name(flow, link, &name)) {
        evaluate(flow, link->link.member);
    } else if (receiver->value.type.part_count) {
        callee = resolve_method(flow->resolver, receiver->value.type, name);
    }
    return observe_call(flow, link, callee, *receiver);
}

static Operand call_value(Flow *flow, const Node *link, const Operand *receiver)
{
    const Value *value = &receiver->value;
    const Callee *callee = value->closure ? flow->closures.items[value->closure - 1] : NULL;
    Type result = type_call_result(value->type);
    if (!callee && !result.kinds && value->type.kinds == TYPE_OBJECT) {
        callee = resolve_method(flow->resolver, value->type, STR("__invoke"));
    }
    Operand operand = observe_call(flow, link, callee, (Operand){.value = value_unknown()});
    if (operand.value.type.kinds || link->link.call->flags & FLAG_SPREAD) return operand;
    result.flags &= (uint16_t)~TYPE_PROVEN;
    Str name =
        is_brief(flow->check, link->link.receiver->span) ? tree_text(flow->check->tree, link->link.receiver) : STR("");
    return operand_of(declared_value(flow, (Declared){.type = result}, ORIGIN_RESULT, name, link->span));
}

static Operand class_operand(Flow *flow, Type type)
{
    Operand operand = operand_of(value_of(type));
    if (type.part_count == 1) operand.place = place_root(&flow->tracker.places, PLACE_CLASS, type.parts->name);
    return operand;
}

static Operand apply_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver, PropertyAccess *access)
{
    bool is_static = link->kind >= NODE_STATIC_PROPERTY && link->kind <= NODE_CLASS_CONSTANT;
    if (is_static && link->link.receiver->kind != NODE_NAME)
        *receiver = class_operand(flow, class_named_by(&receiver->value));
    switch (link->kind) {
    case NODE_INDEX: return fetch_element(flow, link, fetch, receiver);
    case NODE_PROPERTY:
    case NODE_STATIC_PROPERTY: return fetch_property(flow, link, fetch, receiver, access);
    case NODE_CLASS_CONSTANT: return fetch_class_constant(flow, link, receiver);
    case NODE_CALL: return call_value(flow, link, receiver);
    default: return call_method(flow, link, receiver);
    }
}

// Where `?->` is refused outright, or is spared whatever its receiver.
static bool excuses_nullsafe(const Flow *flow, const Node *last, Fetch fetch)
{
    if (fetch == FETCH_COALESCE || fetch == FETCH_COALESCE_WRITE) return true;
    const Node *whole = node_with_parens(last), *parent = whole->parent;
    if (last->link.call && last->link.call->flags & FLAG_SPREAD) return true;
    if (parent->kind == NODE_RETURN || parent->kind == NODE_ARROW_FUNCTION) {
        return flow->scope.function && flow->scope.function->flags & FLAG_BY_REFERENCE;
    }
    if (parent->kind == NODE_ASSIGN) return parent->flags & FLAG_BY_REFERENCE && parent->assign.value == whole;
    return parent->kind == NODE_UNSET ||
           (fetch == FETCH_WRITE && parent->kind != NODE_PREFIX_UPDATE && parent->kind != NODE_POSTFIX_UPDATE);
}

static void judge_nullsafe(Flow *flow, const Node *link, const Value *receiver)
{
    NullsafeMode mode = flow->check->tree->nullsafe;
    if (link->kind == NODE_INDEX || (link->kind == NODE_PROPERTY && mode != NULLSAFE_FULL)) return;
    if (flow->tracker.is_precise && (!receiver->is_proven || flow->state.doubt)) return;
    if (flow->proofs_are_void || flow->tracker.fuel <= 0 || !flow_reports(flow, RULE_NEEDLESS_NULLSAFE)) return;
    report_needless_nullsafe(flow->check, link, receiver);
}

// Walks one link. `operand` is its receiver before, and its value after; `other` is the way that stopped short.
static void follow_link(Flow *flow, PendingLink pending, Operand *operand, PropertyAccess *access)
{
    const Node *link = pending.node, *receiver_node = link->link.receiver;
    Fetch fetch = pending.fetch;
    bool is_nullsafe = link->flags & FLAG_NULLSAFE;
    NullsafeMode mode = link->kind == NODE_METHOD_CALL ? flow->check->tree->nullsafe : NULLSAFE_FULL;
    Outcome skipped = {0};
    State before = flow->state;
    if (is_nullsafe) {
        skipped = split_off_null(flow, operand);
        Span span = {link->mark, link->mark + (link->kind == NODE_INDEX ? 2u : 3u)};
        skipped.value = value_passed_on(flow, skipped.value, ORIGIN_SHORT_CIRCUIT, receiver_node, span);
        if (mode == NULLSAFE_EAGER) flow->state = before;
    } else if (is_quiet(fetch) && is_fetch(link)) {
        if (value_may_be_null(&operand->value) ||
            (flow->tracker.is_precise && operand->place && !operand->value.is_proven)) {
            skipped = split_off_null(flow, operand);
        }
    } else if (link->kind != NODE_INDEX || !is_write(fetch)) {
        dereference(flow, link, receiver_node, operand);
    }

    Operand receiver = *operand;
    receiver.other = NULL;
    Operand result = apply_link(flow, link, fetch, &receiver, access);
    if (link->link.member && link->link.member->kind == NODE_IDENTIFIER)
        offer_hover(flow, link->link.member, link, &result.value);
    if (is_nullsafe && mode == NULLSAFE_EAGER) {
        // The arguments ran either way.
        settle(flow, &result);
        State after = flow->state;
        Operand tested = *operand;
        if (tested.place) tested.value = state_value(&after, tested.place);
        tested.other = NULL;
        if (tested.place) skipped.state = split_off_null(flow, &tested).state;
        if (!tested.place && skipped.state.is_reached)
            skipped.state = state_replay(&flow->tracker, skipped.state, before, after);
    }
    if (operand->other) add_outcome(flow, &result, *operand->other);
    add_outcome(flow, &result, skipped);
    if (!result.place) result.witness = is_nullsafe && receiver.place ? receiver.place : receiver.witness;
    *operand = result;
}

// Whether a null met in the receiver's chain skips this link too.
static bool continues_chain(const Flow *flow, const Node *link)
{
    const Node *receiver = node_inside_parens(link->link.receiver);
    if (link->kind == NODE_CALL || link->kind == NODE_CLASS_CONSTANT || !node_is_link(receiver)) return false;
    return receiver->kind != NODE_METHOD_CALL || flow->check->tree->nullsafe == NULLSAFE_FULL ||
           !(receiver->flags & FLAG_NULLSAFE);
}

static Operand observe_base(Flow *flow, const Node *base, Fetch fetch)
{
    if (base->kind != NODE_NAME) return observe(flow, base, fetch);
    Type type = resolve_class_name(flow->resolver, base, flow->within);
    type.flags |= TYPE_PROVEN;
    return class_operand(flow, type);
}

static Operand call_function(Flow *flow, const Node *call)
{
    const Node *arguments = call->link.call ? call->link.call->list.items : NULL;
    if (arguments && arguments->kind == NODE_ARGUMENT &&
        str_is_folded(tree_text(flow->check->tree, call->link.receiver), "clone")) {
        Operand copy = evaluate_clone(flow, call, arguments->named.value);
        evaluate_each(flow, arguments->next);
        return copy;
    }
    const Callee *callee = resolve_function(flow->resolver, call->link.receiver);
    Operand result;
    if (!callee || !(callee->function->traits & FUNCTION_BUILTIN) || !observe_builtin(flow, call, callee, &result)) {
        result = observe_call(flow, call, callee, operand_of(value_unknown()));
    }
    if (flow->hover) {
        Value value = result.other ? value_join(flow->check->arena, &result.value, &result.other->value) : result.value;
        hover_record(flow, call->link.receiver, call, &value);
    }
    return result;
}

static bool is_function_call(const Node *node)
{
    return node->kind == NODE_CALL && node->link.receiver->kind == NODE_NAME;
}

Operand observe_chain(Flow *flow, const Node *last, Fetch fetch, PropertyAccess *access)
{
    if (is_function_call(last)) return call_function(flow, last);
    uint32_t bottom = flow->links.count;
    const Node *node = last;
    Fetch below = fetch;
    for (; node_is_link(node) && !is_function_call(node); node = node_inside_parens(node->link.receiver)) {
        vec_push(flow->tracker.arena, &flow->links, (PendingLink){node, (uint8_t)below});
        below = fetch_below(node, below);
    }
    Operand operand = observe_base(flow, node, below);
    while (flow->links.count > bottom) {
        PendingLink pending = flow->links.items[--flow->links.count];
        const Node *link = pending.node;
        if (operand.other && (!continues_chain(flow, link) || operand.other->value.shades & SHADES_NOT_NULL)) {
            settle(flow, &operand);
        }
        if (link->flags & FLAG_NULLSAFE && !excuses_nullsafe(flow, last, fetch))
            judge_nullsafe(flow, link, &operand.value);
        follow_link(flow, pending, &operand, link == last ? access : NULL);
    }
    return operand;
}
