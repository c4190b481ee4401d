#include "check/prefer/lifetime.h"

#include "check/prefer/ternary.h"
#include "index/resolve/enforced.h"

enum { MOST_LINKS = 16 };

// A native type, with the class that `static` in it stands for.
typedef struct {
    Type native;
    const Class *called;
} ValueType;

static ValueType result_of(EnforcedMethod callee, const Node *call)
{
    // A temporary also copies a result that is a reference.
    bool is_value = callee.function && !(callee.function->flags & FLAG_BY_REFERENCE);
    return is_value && !(call->link.call->flags & FLAG_SPREAD)
               ? (ValueType){callee.function->result.native, callee.called}
               : (ValueType){0};
}

// What a variable, a call or a chain of members gives, if that is not null.
static ValueType type_of_value(const VariableUses *uses, const Node *node, unsigned links_left)
{
    node = node_inside_parens(node);
    if (node->kind == NODE_VARIABLE) {
        const Node *value = links_left ? uses_only_value(uses, node) : NULL;
        return value ? type_of_value(uses, value, links_left - 1) : (ValueType){uses_native_type(uses, node), NULL};
    }
    if (node->kind == NODE_TERNARY && links_left) {
        TernaryGuard guard = ternary_guard_of(uses, node);
        return guard.subject ? type_of_value(uses, guard.value, links_left - 1) : (ValueType){0};
    }
    if (node->kind == NODE_CALL && node->link.receiver->kind == NODE_NAME) {
        return result_of((EnforcedMethod){enforced_function(uses->resolver, node->link.receiver), NULL}, node);
    }
    bool is_member = node->kind == NODE_PROPERTY || node->kind == NODE_METHOD_CALL;
    if (!is_member || node->link.member->kind != NODE_IDENTIFIER || !links_left) return (ValueType){0};

    ValueType receiver = type_of_value(uses, node->link.receiver, links_left - 1);
    MemberUse use = {enforced_class(uses->resolver, receiver.native, receiver.called), uses->within,
                     .scope = uses->within, .is_in_function = uses->root->kind == NODE_FUNCTION};
    Str name = tree_text(uses->check->tree, node->link.member);
    if (node->link.call) return result_of(enforced_method(uses->resolver, use, name), node);
    const Property *property = enforced_property(uses->resolver, use, name);
    return (ValueType){property ? property->declared.native : (Type){0}, NULL};
}

// Any object but an enum's case may hold another in a dynamic property or a WeakMap, or be watched by a WeakReference.
bool value_has_no_destructor(const VariableUses *uses, const Node *expression)
{
    ValueType type = type_of_value(uses, expression, MOST_LINKS);
    if (type_is_within(type.native, TYPE_SCALAR | TYPE_NULL)) return true;
    const Class *declaration = enforced_class(uses->resolver, type.native, type.called);
    return declaration && declaration->kind == CLASS_ENUM;
}

bool may_run_again(const VariableUses *uses, const Node *statement)
{
    for (; statement != uses->root; statement = statement->parent) {
        NodeKind kind = statement->kind;
        if (kind == NODE_WHILE || kind == NODE_DO_WHILE || kind == NODE_FOR || kind == NODE_FOREACH) return true;
    }
    return uses->has_goto;
}

bool is_inside_try(const VariableUses *uses, const Node *statement)
{
    while (statement != uses->root && statement->kind != NODE_TRY) statement = statement->parent;
    return statement != uses->root;
}
