#include "check/prefer/lifetime.h"

#include "check/prefer/ternary.h"
#include "index/resolve/enforced.h"

enum { MOST_LINKS = 16, MOST_CLASSES = 16 };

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

// The classes that have been met on the way through properties, which may lead in a circle.
typedef struct {
    const Class *items[MOST_CLASSES];
    unsigned count;
} MetClasses;

static bool type_has_no_destructor(Resolver *resolver, ValueType type, MetClasses *met);

static bool class_has_no_destructor(Resolver *resolver, const Class *declaration, MetClasses *met)
{
    if (declaration->kind == CLASS_ENUM) return true;
    if (!declaration->path || !(declaration->flags & FLAG_FINAL)) return false;
    for (unsigned i = 0; i < met->count; i++) {
        if (met->items[i] == declaration) return true;
    }
    if (met->count == MOST_CLASSES) return false;
    met->items[met->count++] = declaration;

    // Traits and the parent come first among the bases.
    if (declaration->base_count && declaration->bases[0].kind <= BASE_PARENT) return false;
    if (members_find(&declaration->methods, sizeof(Function), member_key(STR("__destruct"), true))) return false;
    const Property *properties = declaration->properties.items;
    for (uint32_t i = 0; i < declaration->properties.count; i++) {
        if (properties[i].flags & FLAG_STATIC) continue;
        if (!type_has_no_destructor(resolver, (ValueType){properties[i].declared.native, NULL}, met)) return false;
    }
    return true;
}

static bool type_has_no_destructor(Resolver *resolver, ValueType type, MetClasses *met)
{
    if (type_is_within(type.native, TYPE_SCALAR | TYPE_NULL)) return true;
    const Class *declaration = enforced_class(resolver, type.native, type.called);
    return declaration && class_has_no_destructor(resolver, declaration, met);
}

bool value_has_no_destructor(const VariableUses *uses, const Node *expression)
{
    return type_has_no_destructor(uses->resolver, type_of_value(uses, expression, MOST_LINKS), &(MetClasses){0});
}

bool may_run_again(const VariableUses *uses, const Node *statement)
{
    for (; statement != uses->root; statement = statement->parent) {
        NodeKind kind = statement->kind;
        if (kind == NODE_WHILE || kind == NODE_DO_WHILE || kind == NODE_FOR || kind == NODE_FOREACH) return true;
    }
    return uses->has_goto;
}
