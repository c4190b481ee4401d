// What names suggest where declarations are silent.
#include "check/flow/calls/calls.h"

static bool contains_folded(Str text, Str word)
{
    for (size_t at = 0; at + word.length <= text.length; at++) {
        if (str_equal_folded(str_slice(text, at, at + word.length), word)) return true;
    }
    return false;
}

bool is_named_after(Str getter, Str property)
{
    return property.length && contains_folded(getter, property);
}

// The function or method as written, or nothing if it is computed.
static Str called_name(const Flow *flow, const Node *call)
{
    const Node *name = call->kind == NODE_CALL ? call->link.receiver : node_is_link(call) ? call->link.member : NULL;
    if (!name || (name->kind != NODE_NAME && name->kind != NODE_IDENTIFIER)) return STR("");
    return type_short_name(tree_text(flow->check->tree, name));
}

bool is_named_like_assertion(const Flow *flow, const Node *call)
{
    if (contains_folded(called_name(flow, call), STR("assert"))) return true;
    if (call->kind != NODE_STATIC_CALL || call->link.receiver->kind != NODE_NAME) return false;
    return contains_folded(type_short_name(tree_text(flow->check->tree, call->link.receiver)), STR("assert"));
}

bool seems_to_assert_truth(const Flow *flow, const Node *call)
{
    Str name = called_name(flow, call);
    return is_named_like_assertion(flow, call) && !contains_folded(name, STR("false")) &&
           !contains_folded(name, STR("not"));
}

static bool is_named_like_test_of(Str test, Str getter)
{
    if (str_equal_folded(test, STR("offsetExists")) || str_starts_with(test, STR("contains")) ||
        contains_folded(test, STR("exists"))) {
        return true;
    }
    if (!str_starts_with(test, STR("has")) && !str_starts_with(test, STR("is"))) return false;
    Str subject = str_slice(test, test.bytes[0] == 'h' ? 3 : 2, test.length);
    return subject.length ? contains_folded(getter, subject) : test.bytes[0] == 'h';
}

// The method that two paths call with the same arguments, or NULL.
static const AccessPath *call_with_same_arguments(const AccessPath *test, const AccessPath *getter)
{
    // The getter may take more, such as a fallback. So may the test, after a key.
    while (getter->kind == PATH_ARGUMENT && getter->weight > test->weight) getter = getter->parent;
    while (getter->kind == PATH_ARGUMENT && test->kind == PATH_ARGUMENT && test->weight > getter->weight)
        test = test->parent;
    for (; test->kind == PATH_ARGUMENT; test = test->parent, getter = getter->parent) {
        if (getter->kind != PATH_ARGUMENT || getter->operand != test->operand) return NULL;
    }
    return test->kind == PATH_CALL && getter->kind != PATH_ARGUMENT && test->parent == getter->parent ? test : NULL;
}

Value hint_if_just_tested(Flow *flow, const Call *call, AccessPath *path, Value result)
{
    const AccessPath *object = call->receiver->path;
    if (!object || !path || !call->callee || !value_may_be_null(&result) || result.origin->cause) return result;
    vec_each (member, &object->dependents) {
        const Value *fact = state_fact(&flow->state, *member);
        const AccessPath *test =
            fact && !(fact->values & VALUES_FALSY) ? call_with_same_arguments(*member, path) : NULL;
        if (!test || !is_named_like_test_of(test->name, call->callee->function->name)) continue;
        NullHint *hint = arena_new(flow->check->arena, NullHint);
        hint->reason = str_format(flow->check->arena, "`%.*s()` is tested just before", STR_ARG(test->name)).bytes;
        Origin origin = *result.origin;
        origin.hint = hint;
        origin.look_up = NULL;
        result.origin = new_origin(flow, origin);
        break;
    }
    return result;
}
