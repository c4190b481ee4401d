// What an expression can hold, wherever and whenever it is evaluated. Tests of it are not followed.
#include "check/coercion/internal.h"

enum { DEEPEST_EXPRESSION = 32 };

NativeValue either_value(NativeValue a, NativeValue b)
{
    const Class *shared = a.instance_of == b.instance_of ? a.instance_of : NULL;
    if (!(a.kinds & TYPE_OBJECT)) shared = b.instance_of;
    if (!(b.kinds & TYPE_OBJECT)) shared = a.instance_of;
    unsigned kinds = a.kinds | b.kinds;
    return (NativeValue){kinds, kinds & ~(unsigned)(TYPE_OBJECT | TYPE_NULL) ? NULL : shared};
}

NativeValue native_value_of_type(Coercions *coercions, Type native, const Class *called)
{
    if (!native.kinds || !(native.flags & TYPE_PROVEN)) return any_value;
    return (NativeValue){native.kinds, enforced_class(coercions->resolver, native, called)};
}

static const Class *class_of_name(Coercions *coercions, const Node *name)
{
    const Class *scope = function_around(coercions, name)->scope;
    RelativeClass relative = node_relative_class(coercions->check->tree, name);
    if (relative == RELATIVE_SELF || relative == RELATIVE_STATIC || (relative && !scope)) return scope;
    return enforced_class(coercions->resolver, resolve_class_name(coercions->resolver, name, scope), NULL);
}

// `receiver` stands left of `->` or `::`, or after `new`.
static MemberUse member_use(Coercions *coercions, const Node *receiver, bool is_static)
{
    const FunctionVariables *function = function_around(coercions, receiver);
    MemberUse use = {.written = function->written, .scope = function->scope, .is_static = is_static};
    use.is_in_function = function->root->kind == NODE_FUNCTION;
    use.may_be_redeclared = node_relative_class(coercions->check->tree, receiver) == RELATIVE_STATIC;
    if (receiver->kind == NODE_NAME) {
        use.receiver = class_of_name(coercions, receiver);
    } else if (!is_static) {
        use.receiver = native_value(coercions, receiver).instance_of;
    }
    return use;
}

static EnforcedMethod bound_method(Coercions *coercions, const Node *call)
{
    if (call->kind == NODE_NEW) {
        MemberUse use = member_use(coercions, call->creation.class_name, true);
        // A subclass's constructor need not be like its parent's.
        if (use.may_be_redeclared) return (EnforcedMethod){0};
        return enforced_method(coercions->resolver, use, STR("__construct"));
    }
    if (!node_is_link(call)) return (EnforcedMethod){0};
    const Node *receiver = call->link.receiver, *member = call->link.member;
    if (call->kind == NODE_CALL) {
        return (EnforcedMethod){receiver->kind == NODE_NAME ? enforced_function(coercions->resolver, receiver) : NULL,
                                NULL};
    }
    if (member->kind != NODE_IDENTIFIER) return (EnforcedMethod){0};
    MemberUse use = member_use(coercions, receiver, call->kind == NODE_STATIC_CALL);
    Str name = tree_text(coercions->check->tree, member);
    if ((!use.is_static || use.may_be_redeclared) && str_is_folded(name, "__construct")) return (EnforcedMethod){0};
    return enforced_method(coercions->resolver, use, name);
}

const Function *bound_callee(Coercions *coercions, const Node *call)
{
    return bound_method(coercions, call).function;
}

bool call_is_bound(Check *check, const Node *call)
{
    return bound_callee(coercions_of(check), call) != NULL;
}

const Property *bound_property(Coercions *coercions, const Node *link, const Class **holder)
{
    if (link->link.member->kind != NODE_IDENTIFIER) return NULL;
    MemberUse use = member_use(coercions, link->link.receiver, link->kind == NODE_STATIC_PROPERTY);
    *holder = use.receiver;
    return enforced_property(coercions->resolver, use, tree_text(coercions->check->tree, link->link.member));
}

static NativeValue result_value(Coercions *coercions, const Node *call)
{
    EnforcedMethod callee = bound_method(coercions, call);
    const Function *function = callee.function;
    if (!function || call_makes_closure(call) || function->flags & FLAG_BY_REFERENCE) return any_value;
    NativeValue value = native_value_of_type(coercions, function->result.native, callee.called);
    // PHP 7's built-ins give null or false for bad arguments.
    bool may_fail = function->info_flags & FUNCTION_BUILTIN && coercions->check->tree->dialect.target < PHP_8_0;
    return may_fail ? either_value(value, (NativeValue){TYPE_NULL | TYPE_FALSE, NULL}) : value;
}

static NativeValue constant_value(Coercions *coercions, const Node *link)
{
    MemberUse use = member_use(coercions, link->link.receiver, true);
    const Constant *constant = enforced_constant(use.receiver, tree_text(coercions->check->tree, link->link.member));
    if (!constant) return any_value;
    // With no native type, it has that of its literal, unless a subclass gives it another value.
    if (constant->declared.native.kinds) return native_value_of_type(coercions, constant->declared.native, NULL);
    bool is_array = !use.may_be_redeclared && constant->declared.type.kinds == TYPE_ARRAY;
    return is_array ? (NativeValue){TYPE_ARRAY, NULL} : any_value;
}

static NativeValue link_value(Coercions *coercions, const Node *link)
{
    if (link->kind == NODE_INDEX) return any_value;
    if (link->kind == NODE_CLASS_CONSTANT) return constant_value(coercions, link);
    NativeValue value;
    if (link->link.call) {
        value = result_value(coercions, link);
    } else {
        const Class *holder;
        const Property *property = bound_property(coercions, link, &holder);
        value = property ? native_value_of_type(coercions, property->declared.native, NULL) : any_value;
    }
    // On null, `->` reads null or throws, and `?->` gives null.
    if (link->kind != NODE_PROPERTY && link->kind != NODE_METHOD_CALL) return value;
    if (value.kinds & TYPE_MIXED) return value;
    for (const Node *below = link; link_continues_chain(below); below = node_inside_parens(below->link.receiver)) {
        if (below->kind == NODE_METHOD_CALL && !(below->flags & FLAG_NULLSAFE)) continue;
        const Node *receiver = node_inside_parens(below->link.receiver);
        bool is_object = receiver->kind == NODE_NAME || node_is_this(coercions->check->tree, receiver) ||
                         (receiver->kind == NODE_VARIABLE && variable_value(coercions, receiver).kinds == TYPE_OBJECT);
        if (!is_object) value.kinds |= TYPE_NULL;
    }
    return value;
}

static NativeValue value_of_node(Coercions *coercions, const Node *node)
{
    if (node_is_link(node)) return link_value(coercions, node);
    switch (node->kind) {
    case NODE_VARIABLE: return variable_value(coercions, node);
    case NODE_NULL: return (NativeValue){TYPE_NULL, NULL};
    case NODE_ARRAY: return (NativeValue){TYPE_ARRAY, NULL};
    case NODE_THROW: return (NativeValue){0};
    case NODE_CAST:
        if (node->op != TOKEN_ARRAY_CAST) return any_value;
        return (NativeValue){node->flags & FLAG_NULLSAFE ? TYPE_ARRAY | TYPE_NULL : TYPE_ARRAY, NULL};
    case NODE_NEW:
        if (node->creation.class_name->kind != NODE_NAME) return any_value;
        return (NativeValue){TYPE_OBJECT, class_of_name(coercions, node->creation.class_name)};
    case NODE_COALESCE: {
        NativeValue left = native_value(coercions, node->binary.left);
        left.kinds &= ~(unsigned)TYPE_NULL;
        return either_value(left, native_value(coercions, node->binary.right));
    }
    case NODE_TERNARY:
        return either_value(native_value(coercions, node->ternary.then ? node->ternary.then : node->ternary.condition),
                            native_value(coercions, node->ternary.otherwise));
    default: return any_value;
    }
}

NativeValue native_value(Coercions *coercions, const Node *expression)
{
    if (coercions->depth == DEEPEST_EXPRESSION) return any_value;
    coercions->depth++;
    NativeValue value = value_of_node(coercions, node_inside_parens(expression));
    coercions->depth--;
    return value;
}
