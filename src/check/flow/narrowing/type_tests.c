// `instanceof` and the `is_` functions, which narrow a type as well as null.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

// The bytes of this stand for the class in the path that remembers `is_string($a)` as `$a instanceof ...`.
typedef struct {
    uint16_t zero, possible, certain;
} KindTest;

static bool names_class(const TypePart *part)
{
    return part->form == PART_CLASS || part->form == PART_STATIC;
}

static bool part_is_instance(Flow *flow, const TypePart *part, Type ancestor)
{
    Type single = {.kinds = TYPE_OBJECT, .part_count = 1, .parts = part};
    return resolve_is_instance(flow->resolver, single, ancestor) == ANSWER_YES;
}

// The classes of a union that are, or that are not, instances of `ancestor`.
static Type classes_where(Flow *flow, Type type, Type ancestor, bool are_instances)
{
    TypePart *parts = arena_alloc(flow->check->arena, type.part_count * sizeof *parts);
    Type kept = {.flags = type.flags, .parts = parts};
    type_each_part (part, type) {
        bool is_class = names_class(part);
        if (is_class ? part_is_instance(flow, part, ancestor) != are_instances : are_instances) continue;
        parts[kept.part_count++] = *part;
        if (is_class) kept.kinds = TYPE_OBJECT;
    }
    return kept;
}

// An object that passes a test for an unrelated interface keeps the members of its own class.
static Type with_both_classes(Flow *flow, Type own, Type tested)
{
    if (own.part_count != 1 || tested.part_count != 1 || !names_class(own.parts)) return tested;
    if (resolve_is_instance(flow->resolver, tested, own) != ANSWER_NO) return tested;
    const Class *declaration = resolve_class_of(flow->resolver, tested);
    if (declaration && declaration->kind != CLASS_INTERFACE) return tested;
    TypePart *parts = arena_alloc(flow->check->arena, 2 * sizeof *parts);
    parts[0] = own.parts[0];
    parts[1] = tested.parts[0];
    return (Type){TYPE_OBJECT, TYPE_INTERSECTION, 2, parts};
}

static Type type_if_instance(Flow *flow, Type type, Type tested)
{
    if (!(type.kinds & TYPE_OBJECT) || type.kinds & TYPE_MIXED || !type.part_count) return tested;
    type.kinds = TYPE_OBJECT;
    if (resolve_is_instance(flow->resolver, type, tested) == ANSWER_YES) return type;
    if (type.flags & TYPE_INTERSECTION) return tested;
    Type matching = classes_where(flow, type, tested, true);
    return matching.kinds ? matching : with_both_classes(flow, type, tested);
}

static void retype(Flow *flow, State *state, AccessPath *path, Type type)
{
    Value value = state_value(state, path);
    if (!state->is_reached || type_equal(value.type, type)) return;
    if (!type.kinds) {
        // Only a missing value is left.
        state_narrow(&flow->tracker, state, path, VALUES_NULL);
        return;
    }
    ValueSet values = values_of_kinds(type.kinds) | VALUE_POSSIBLE_NULL;
    if (value.values & values) state_narrow(&flow->tracker, state, path, values);
    value = state_value(state, path);
    value.type = type;
    value.type.kinds = (uint16_t)((type.kinds & ~TYPE_NULL) | (value_may_be_null(&value) ? TYPE_NULL : 0));
    if (value.type.kinds) state_refine(&flow->tracker, state, path, value);
}

static Type type_unless_instance(Flow *flow, Type type, Type tested)
{
    if (!type_part(type, PART_CLASS) && !type_part(type, PART_STATIC)) return type;
    Type rest = classes_where(flow, type, tested, false);
    if (rest.part_count == type.part_count) return type;
    if (type.flags & TYPE_INTERSECTION) rest.kinds = 0;
    rest.kinds |= type.kinds & ~TYPE_OBJECT;
    return rest;
}

// Tests the operand's main way with `narrow`, and its other way for null alone.
static Fork fork_main_way(Flow *flow, const Operand *operand, ValueSet yes, ValueSet no, Type yes_type, Type no_type)
{
    Operand main = *operand;
    main.other = NULL;
    Fork fork = fork_on(flow, &main, yes, no);
    if (operand->path) {
        if (yes_type.kinds) retype(flow, &fork.yes, operand->path, yes_type);
        if (value_has_type(&operand->value)) retype(flow, &fork.no, operand->path, no_type);
    }
    const Outcome *other = operand->other;
    if (!other) return fork;
    flow->state = other->state;
    Fork rest = fork_on(flow, &(Operand){other->value, other->path, .is_exact = other->is_exact}, yes, no);
    return (Fork){flow_join(flow, fork.yes, rest.yes), flow_join(flow, fork.no, rest.no)};
}

static void remember(Flow *flow, Fork *fork, const Operand *operand, Str tested)
{
    if (!flow->tracker.is_precise || operand->other) return;
    AccessPath *name = access_path_root(&flow->tracker.paths, PATH_CONSTANT, tested);
    AccessPath *path = operator_path(flow, TOKEN_INSTANCEOF, operand->path, name, TYPE_BOOL);
    if (!path) return;
    state_narrow(&flow->tracker, &fork->yes, path, VALUE_TRUE);
    state_narrow(&flow->tracker, &fork->no, path, VALUE_FALSE);
}

Fork fork_on_class(Flow *flow, const Operand *operand, Type class_type)
{
    Type type = operand->value.type, yes_type = type_of(TYPE_OBJECT), no_type = type;
    if (class_type.part_count && operand->path) {
        yes_type = type_if_instance(flow, type, class_type);
        no_type = type_unless_instance(flow, type, class_type);
    }
    Fork fork = fork_main_way(flow, operand, VALUES_ORDINARY, ~0u, yes_type, no_type);
    if (class_type.part_count) remember(flow, &fork, operand, class_type.parts->name);
    return fork;
}

Fork fork_on_kinds(Flow *flow, const Operand *operand, unsigned possible, unsigned certain)
{
    Type type = operand->value.type, yes_type = type, no_type = type;
    bool is_vague = !value_has_type(&operand->value) || type.kinds & (TYPE_CALLABLE | TYPE_ITERABLE);
    yes_type.kinds &= (uint16_t)possible;
    if (is_vague || !yes_type.kinds) yes_type = type_of(possible == certain ? possible : 0);
    no_type.kinds &= (uint16_t)~certain;
    // '' is not numeric, nor made of digits, nor callable.
    ValueSet passing = values_of_kinds(possible) & (certain & TYPE_STRING ? ~0u : ~VALUE_EMPTY_STRING);
    Fork fork = fork_main_way(flow, operand, passing, ~0u, yes_type, no_type);
    if (flow->tracker.is_precise) {
        // No class has a name that starts with a zero byte.
        KindTest test = {0, (uint16_t)possible, (uint16_t)certain};
        remember(flow, &fork, operand, str_copy(flow->tracker.arena, (Str){(const char *)&test, sizeof test}));
    }
    return fork;
}

bool read_kind_test(Str op, Str operand, unsigned *possible, unsigned *certain)
{
    KindTest test;
    if (operand.length != sizeof test || operand.bytes[0] || !str_is(op, token_spelling(TOKEN_INSTANCEOF)))
        return false;
    memcpy(&test, operand.bytes, sizeof test);
    *possible = test.possible;
    *certain = test.certain;
    return true;
}

Fork test_instanceof(Flow *flow, const Node *node)
{
    const Node *right = node->binary.right;
    if (node->binary.left->kind == NODE_INSTANCEOF) {
        while (node->binary.left->kind == NODE_INSTANCEOF) node = node->binary.left;
        Fork inner = test_instanceof(flow, node);
        State state = flow_join(flow, inner.yes, inner.no);
        return (Fork){state, state};
    }
    if (right->kind == NODE_NAME) {
        Operand operand = eval_split(flow, node->binary.left, FETCH_READ);
        return fork_on_class(flow, &operand, resolve_class_name(flow->resolver, right, flow->within));
    }
    Operand operand = eval(flow, node->binary.left);
    walk_expression(flow, right);
    return fork_on_class(flow, &operand, (Type){0});
}
