// The overrides that an older PHP refuses when it links a class. Only ancestors in the same file are seen, and only
// what is certain to fail is reported: PHP 7 merely warns of a parameter that differs from that of a method with a
// body.
#include "syntax/feature.h"
#include "syntax/names.h"

enum { MOST_ANCESTORS = 32 };

// A named class or interface of the file.
typedef struct {
    const Node *node; // NULL if the name is declared twice
    Map methods, constants;
} FileClass;

typedef struct {
    Tree *tree;
    Namespaces namespaces;
    Map classes; // by fully qualified name
} InheritanceCheck;

typedef struct {
    const FileClass *items[MOST_ANCESTORS];
    unsigned count;
} Ancestors;

static Str declared_name(const InheritanceCheck *check, const Node *class_like)
{
    const Node *name = class_like->class_like.name;
    return namespace_declare(check->tree->arena, namespace_at(&check->namespaces, name->span.start),
                             tree_text(check->tree, name));
}

static void add_class(InheritanceCheck *check, const Node *class_like)
{
    Arena *arena = check->tree->arena;
    FileClass *added = arena_new(arena, FileClass);
    void **slot = map_slot(arena, &check->classes, declared_name(check, class_like));
    added->node = *slot ? NULL : class_like;
    added->methods.folded = true;
    *slot = added;
    node_each (member, class_like->class_like.members) {
        if (member->kind == NODE_METHOD) {
            map_put(arena, &added->methods, tree_text(check->tree, member->function.name), (void *)member);
        }
        node_each (item, member->kind == NODE_CONSTANTS ? member->group.items : NULL) {
            map_put(arena, &added->constants, tree_text(check->tree, item->named.name), (void *)item);
        }
    }
}

static Str qualified_name(const InheritanceCheck *check, const Node *name)
{
    return namespace_qualify(check->tree->arena, namespace_at(&check->namespaces, name->span.start), SYMBOL_CLASS,
                             tree_name(check->tree, name), name->span.start)
        .name;
}

static void add_named(const InheritanceCheck *check, Ancestors *ancestors, const Node *names)
{
    node_each (name, names) {
        if (ancestors->count == MOST_ANCESTORS) return;
        const FileClass *found = map_get(&check->classes, qualified_name(check, name));
        if (found && found->node) ancestors->items[ancestors->count++] = found;
    }
}

// Those that `class_like` names, and then theirs. `through_classes` says whether a parent class is followed.
static Ancestors ancestors_of(const InheritanceCheck *check, const Node *class_like, bool through_classes)
{
    Ancestors ancestors = {0};
    for (unsigned next = 0; class_like; class_like = next < ancestors.count ? ancestors.items[next++]->node : NULL) {
        if (through_classes || class_like->op == TOKEN_INTERFACE) {
            add_named(check, &ancestors, class_like->class_like.parents);
        }
        add_named(check, &ancestors, class_like->class_like.interfaces);
    }
    return ancestors;
}

// The one NAME of a type, or NULL.
static const Node *sole_name(const Node *type)
{
    if (type && type->kind == NODE_NULLABLE_TYPE) type = type->unary.operand;
    return type && type->kind == NODE_NAME ? type : NULL;
}

// The class of the file that a type in one of `method`'s declarations names, or NULL.
static const Node *class_of_type(const InheritanceCheck *check, const Node *name, const Node *method)
{
    if (node_relative_class(check->tree, name) == RELATIVE_SELF) return method->parent;
    const FileClass *found = map_get(&check->classes, qualified_name(check, name));
    return found ? found->node : NULL;
}

static bool is_strict_subtype(const InheritanceCheck *check, const Node *narrow, const Node *narrow_method,
                              const Node *wide, const Node *wide_method)
{
    narrow = sole_name(narrow), wide = sole_name(wide);
    if (!narrow || !wide) return false;
    const Node *child = class_of_type(check, narrow, narrow_method), *parent = class_of_type(check, wide, wide_method);
    Str wide_word = tree_text(check->tree, wide), narrow_name = qualified_name(check, narrow);
    if (str_is(wide_word, "object")) return child || str_is_folded(narrow_name, "stdClass");
    if (str_is(wide_word, "iterable") || str_is_folded(qualified_name(check, wide), "Traversable")) {
        return str_is_folded(narrow_name, "Generator") || str_is_folded(narrow_name, "Iterator");
    }
    Ancestors ancestors = child && parent ? ancestors_of(check, child, true) : (Ancestors){0};
    for (unsigned i = 0; i < ancestors.count; i++) {
        if (ancestors.items[i]->node == parent) return true;
    }
    return false;
}

// Each of these gives whether it has reported.

static bool check_parameters(const InheritanceCheck *check, const Node *method, const Node *overridden)
{
    const Node *own = method->function.parameters, *inherited = overridden->function.parameters;
    for (; own && inherited; own = own->next, inherited = inherited->next) {
        const Node *own_type = own->parameter.type, *inherited_type = inherited->parameter.type;
        Feature feature;
        if (own->flags & FLAG_SPREAD && !(inherited->flags & FLAG_SPREAD)) {
            feature = FEATURE_VARIADIC_OVERRIDE;
        } else if (!own_type && inherited_type) {
            feature = FEATURE_PARAMETER_WIDENING;
        } else if (is_strict_subtype(check, inherited_type, overridden, own_type, method)) {
            feature = FEATURE_CLASS_VARIANCE;
        } else {
            continue;
        }
        if (require_feature(check->tree, feature, own->span)) return true;
    }
    return false;
}

static bool check_method(const InheritanceCheck *check, const Node *method, const Node *overridden)
{
    Tree *tree = check->tree;
    Span name = method->function.name->span;
    if (overridden->flags & FLAG_PRIVATE) {
        return (method->flags ^ overridden->flags) & FLAG_STATIC &&
               require_feature(tree, FEATURE_PRIVATE_STATIC_CHANGE, name);
    }
    const Node *type = method->function.return_type;
    if (is_strict_subtype(check, type, method, overridden->function.return_type, overridden) &&
        require_feature(tree, FEATURE_CLASS_VARIANCE, type->span)) {
        return true;
    }
    if (overridden->function.body) return false;
    return check_parameters(check, method, overridden) || (method->flags & overridden->flags & FLAG_ABSTRACT &&
                                                           require_feature(tree, FEATURE_ABSTRACT_OVERRIDE, name));
}

static void check_constant(const InheritanceCheck *check, const Node *name, const Ancestors *interfaces)
{
    for (unsigned i = 0; i < interfaces->count; i++) {
        if (!map_get(&interfaces->items[i]->constants, tree_text(check->tree, name))) continue;
        require_feature(check->tree, FEATURE_CONSTANT_REDECLARATION, name->span);
        return;
    }
}

static void check_class(const InheritanceCheck *check, const Node *class_like)
{
    Ancestors ancestors = ancestors_of(check, class_like, true);
    if (!ancestors.count) return;
    Ancestors interfaces = ancestors_of(check, class_like, false);
    node_each (member, class_like->class_like.members) {
        node_each (item, member->kind == NODE_CONSTANTS ? member->group.items : NULL) {
            check_constant(check, item->named.name, &interfaces);
        }
        for (unsigned i = 0; member->kind == NODE_METHOD && i < ancestors.count; i++) {
            const Node *overridden =
                map_get(&ancestors.items[i]->methods, tree_text(check->tree, member->function.name));
            // What lies above a class's own method was held against that method.
            if (overridden && (check_method(check, member, overridden) || overridden->function.body)) break;
        }
    }
}

void require_inheritance_features(Tree *tree)
{
    const NodeList *classes = &tree->sites[SITE_CLASS];
    if (classes->count < 2 || tree->dialect.target >= feature_since(FEATURE_CONSTANT_REDECLARATION)) return;
    InheritanceCheck check = {tree, namespaces_of(tree->arena, tree), {.folded = true}};
    vec_each (class_like, classes) {
        if ((*class_like)->class_like.name) add_class(&check, *class_like);
    }
    vec_each (class_like, classes) {
        // A class under `if` may be there for a later version only.
        NodeKind around = (*class_like)->parent->kind;
        bool is_in_namespace = around == NODE_BLOCK && (*class_like)->parent->parent->kind == NODE_NAMESPACE;
        if (around != NODE_BLOCK || is_in_namespace) check_class(&check, *class_like);
    }
}
