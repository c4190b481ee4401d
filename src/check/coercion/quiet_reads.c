// Left of `??`, PHP reads a variable, a property or an element as `isset` does: it does not warn of one that is
// missing, nor throw for one that is uninitialised, and it asks __isset or offsetExists first. Any other expression,
// a call included, is evaluated as always.
#include "check/coercion/internal.h"

enum { MOST_SUBCLASSES = 256 };

static void note_unset(Coercions *coercions, const Node *target)
{
    const Tree *tree = coercions->check->tree;
    if (target->kind == NODE_INDEX && target->link.receiver->kind == NODE_VARIABLE) {
        coercions->unsets_any_global |= str_is(tree_variable_name(tree, target->link.receiver), "GLOBALS");
    }
    if (target->kind != NODE_PROPERTY) return;
    if (target->link.member->kind == NODE_IDENTIFIER) {
        map_put(coercions->check->arena, &coercions->unset_properties, tree_text(tree, target->link.member),
                (void *)target);
    } else {
        coercions->unsets_any_member = true;
    }
}

void find_unsets(Coercions *coercions)
{
    const Node *root = coercions->check->tree->root;
    for (const Node *node = root; node; node = node_next(node, root)) {
        node_each (target, node->kind == NODE_UNSET ? node->list.items : NULL) {
            note_unset(coercions, node_inside_parens(target));
        }
    }
}

static bool declares_method(const Class *declaration, Str name)
{
    return members_find(&declaration->methods, sizeof(Function), member_key(name, true)) != NULL;
}

static bool has_method(Coercions *coercions, const Class *declaration, Str name)
{
    return resolve_method(coercions->resolver, resolve_this(coercions->resolver, declaration), name) != NULL;
}

// `$this->name = $variable;` or the same with a literal.
static const Node *plainly_assigned_member(const Tree *tree, const Node *statement)
{
    if (statement->kind != NODE_EXPRESSION_STATEMENT || statement->unary.operand->kind != NODE_ASSIGN) return NULL;
    const Node *assign = statement->unary.operand, *target = assign->assign.target;
    bool is_own = target->kind == NODE_PROPERTY && node_is_this(tree, target->link.receiver);
    bool is_plain = assign->op == TOKEN_ASSIGN && !node_field_count(assign->assign.value->kind);
    return is_own && is_plain && target->link.member->kind == NODE_IDENTIFIER ? target->link.member : NULL;
}

// The METHOD, or NULL.
static const Node *constructor_of(Coercions *coercions, const Node *class_node)
{
    if (coercions->last_class == class_node) return coercions->last_constructor;
    const Node *member = class_node->class_like.members;
    for (; member; member = member->next) {
        if (member->kind != NODE_METHOD || !member->function.body) continue;
        if (str_is_folded(tree_text(coercions->check->tree, member->function.name), "__construct")) break;
    }
    coercions->last_class = class_node;
    return coercions->last_constructor = member;
}

// Whether the constructor of the class around `link` opens with assignments that give no other code a chance to run,
// and one of them is to the property.
static bool constructor_opens_with(Coercions *coercions, const Node *link, const Property *property)
{
    const Tree *tree = coercions->check->tree;
    const FunctionVariables *function = function_around(coercions, link);
    if (function->root->kind != NODE_METHOD || function->scope != property->owner) return false;
    const Node *constructor = constructor_of(coercions, function->root->parent);
    node_each (statement, constructor ? constructor->function.body->list.items : NULL) {
        const Node *member = plainly_assigned_member(tree, statement);
        if (!member) return false;
        if (str_equal(tree_text(tree, member), property->name)) return true;
        MemberUse use = {.receiver = function->scope, .written = function->scope, .scope = function->scope};
        const Property *earlier = enforced_property(coercions->resolver, use, tree_text(tree, member));
        if (earlier ? earlier->info_flags & PROPERTY_SET_HOOK : has_method(coercions, function->scope, STR("__set")))
            return false;
    }
    return false;
}

// A subclass may declare the property again with no default, or unset it to load it lazily. It may also skip the
// constructor, or run code in the middle of it through `__set` or a hook.
static bool subclasses_keep_it_set(Coercions *coercions, const Property *property, bool needs_constructor)
{
    Classes subclasses = {0};
    if (property->owner->flags & FLAG_FINAL) return true;
    if (!resolve_descendants(coercions->resolver, property->owner, MOST_SUBCLASSES, &subclasses)) return false;
    vec_each (subclass, &subclasses) {
        if (*subclass == property->owner) continue;
        if (members_find(&(*subclass)->properties, sizeof(Property), member_key(property->name, false))) return false;
        if (declares_method(*subclass, STR("__get")) || declares_method(*subclass, STR("__isset"))) return false;
        if (!needs_constructor) continue;
        if (declares_method(*subclass, STR("__construct")) || declares_method(*subclass, STR("__set"))) return false;
        if ((*subclass)->has_hooks) return false;
    }
    return true;
}

static bool may_be_unset(Coercions *coercions, const Class *holder, Str name)
{
    return coercions->unsets_any_member || map_get(&coercions->unset_properties, name) ||
           has_method(coercions, holder, STR("__get")) || has_method(coercions, holder, STR("__isset"));
}

// Such objects come to be without their constructor.
static bool is_unserialized(Coercions *coercions, const Class *holder)
{
    return has_method(coercions, holder, STR("__sleep")) || has_method(coercions, holder, STR("__wakeup")) ||
           has_method(coercions, holder, STR("__unserialize")) || has_method(coercions, holder, STR("unserialize"));
}

// Whether the property is declared, visible, and has a value from the start.
static bool property_is_set(Coercions *coercions, const Node *link)
{
    const Class *holder;
    const Property *property = bound_property(coercions, link, &holder);
    if (!property || property->info_flags & (PROPERTY_VIRTUAL | PROPERTY_STUBBED | PROPERTY_UNBACKED)) return false;
    if (link->kind == NODE_PROPERTY && may_be_unset(coercions, holder, property->name)) return false;
    bool is_promoted = property->info_flags & PROPERTY_PROMOTED;
    bool has_default =
        !property->declared.native.kinds || (!is_promoted && property->info_flags & PROPERTY_HAS_DEFAULT);
    if (!has_default && is_unserialized(coercions, holder)) return false;
    // The hook of an earlier promoted property runs before this one is set.
    if (!has_default && is_promoted && property->owner->has_hooks) return false;
    if (!has_default && !is_promoted && !constructor_opens_with(coercions, link, property)) return false;
    return subclasses_keep_it_set(coercions, property, !has_default);
}

bool is_read_alike_when_quiet(Coercions *coercions, const Node *operand)
{
    // `??` silences the fetches that follow the chain's last call.
    for (const Node *node = node_inside_parens(operand);; node = node_inside_parens(node->link.receiver)) {
        if (node->kind == NODE_VARIABLE) return variable_is_set(coercions, node);
        if (node->kind == NODE_VARIABLE_VARIABLE || node->kind == NODE_INDEX) return false;
        if (node->kind == NODE_STATIC_PROPERTY) return property_is_set(coercions, node);
        if (node->kind == NODE_METHOD_CALL && node->flags & FLAG_NULLSAFE) {
            // The test that `?->` makes is quiet too.
            const Node *receiver = node_inside_parens(node->link.receiver);
            if (receiver->kind == NODE_VARIABLE_VARIABLE) return false;
            return receiver->kind != NODE_VARIABLE || variable_is_set(coercions, receiver);
        }
        if (node->kind != NODE_PROPERTY) return true;
        unsigned allowed = node->flags & FLAG_NULLSAFE ? TYPE_OBJECT | TYPE_NULL : TYPE_OBJECT;
        if (native_value(coercions, node->link.receiver).kinds & ~allowed) return false;
        if (!property_is_set(coercions, node)) return false;
    }
}
