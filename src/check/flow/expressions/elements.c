// What `$container[key]` gives.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"

// Narrows a union of shapes to those that agree with what tests have found of the array's elements. False if a test has
// told apart values that types do not, such as two strings.
static bool keep_possible_shapes(Flow *flow, const AccessPath *array, Type *type)
{
    if (!array) return true;
    TypePart *parts = arena_alloc(flow->check->arena, type->part_count * sizeof *parts);
    uint32_t count = 0;
    type_each_part (part, *type) {
        bool is_possible = true;
        vec_each (element, &array->dependents) {
            const AccessPath *key = (*element)->operand;
            const Value *fact = state_fact(&flow->state, *element);
            if (!fact || part->form != PART_SHAPE || (*element)->kind == PATH_ARGUMENT) continue;
            if ((*element)->parent != array || !key || key->kind != PATH_CONSTANT) continue;
            if (fact->values & VALUES_ORDINARY && ~fact->values & VALUES_ORDINARY) return false;
            Type held = resolve_element(flow->resolver, (Type){TYPE_ARRAY, 0, 1, part}, &key->name);
            is_possible &= !held.kinds || (value_of(held).values & fact->values) != 0;
        }
        if (is_possible) parts[count++] = *part;
    }
    if (count) *type = (Type){type->kinds, type->flags, count, parts};
    return count;
}

// `key` is NULL unless it is a literal.
static NEVER_INLINE Value declared_element(Flow *flow, const Node *link, const Operand *receiver, const Str *key)
{
    // With a computed key, one null in a literal array says little.
    Type container = key ? receiver->value.type : type_shapeless(receiver->value.type);
    bool is_in_doubt = has_several_shapes(container) && !keep_possible_shapes(flow, receiver->path, &container);
    Type type = resolve_element(flow->resolver, container, key);
    Value value = value_with_unknown_null(element_value(flow, type, link->link.receiver));
    if (flow->tracker.is_precise) value = with_offset_noted(flow, link, receiver, value);
    return is_in_doubt ? value_silenced(value) : value;
}

NEVER_INLINE void fetch_element(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver, Operand *result)
{
    const Node *index = link->link.member;
    AccessPath *key = NULL;
    Str text;
    bool is_literal = index && constant_key(flow, index, &text);
    if (is_literal && receiver->path) {
        key = access_path_root(&flow->tracker.paths, PATH_CONSTANT, text);
    } else if (index && !is_literal) {
        Operand operand;
        eval_into(flow, index, FETCH_READ, &operand);
        merge_split(flow, &operand);
        check_key_of(flow, &receiver->value, index, &operand.value);
        key = key_path(flow, index, &operand);
    }
    // A plain array says nothing of its elements.
    bool is_plain = !receiver->value.type.part_count && type_is_within(receiver->value.type, TYPE_ARRAY | TYPE_NULL);
    if (value_has_type(&receiver->value) && !is_plain) {
        result->value = declared_element(flow, link, receiver, is_literal ? &text : NULL);
    } else {
        result->value = UNKNOWN_VALUE;
    }
    if (fetch_is_write(fetch)) write_element(flow, receiver, key && key->kind == PATH_CONSTANT ? key : NULL);
    AccessPath *path = key ? access_path_below(&flow->tracker.paths, receiver->path, PATH_ELEMENT, STR(""), key) : NULL;
    place_member(flow, path, result);
}
