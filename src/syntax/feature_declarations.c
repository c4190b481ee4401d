// The types, names and modifiers that an older PHP parses, but refuses or mistakes when it compiles.
#include "syntax/feature.h"
#include "syntax/names.h"

// Types that were once free to name a class.
static const struct {
    Str name;
    Feature feature;
} late_types[] = {
    {{"void", 4}, FEATURE_VOID_TYPE},   {{"iterable", 8}, FEATURE_ITERABLE_TYPE}, {{"object", 6}, FEATURE_OBJECT_TYPE},
    {{"mixed", 5}, FEATURE_MIXED_TYPE}, {{"never", 5}, FEATURE_NEVER_TYPE},
};

typedef struct {
    Tree *tree;
    Namespaces *namespaces;                   // empty until they are needed
    bool names_a_class[COUNT_OF(late_types)]; // the file declares or imports one
} DeclarationCheck;

static void note_class_name(DeclarationCheck *check, Str name, Span span)
{
    Tree *tree = check->tree;
    for (size_t i = 0; i < COUNT_OF(late_types); i++) {
        if (!str_equal_folded(name, late_types[i].name)) continue;
        check->names_a_class[i] = true;
        PhpVersion since = feature_since(late_types[i].feature);
        if (tree->dialect.target < since) continue;
        diagnose(tree->arena, &tree->diagnostics, RULE_TOO_NEW, span,
                 "the class name %.*s was reserved in PHP %s, and the target is %s", STR_ARG(name),
                 php_version_name(since), php_version_name(tree->dialect.target));
    }
}

static void note_imports(DeclarationCheck *check, const Node *statements)
{
    node_each (statement, statements) {
        if (statement->kind == NODE_NAMESPACE && statement->named.value) {
            note_imports(check, statement->named.value->list.items);
        }
        if (statement->kind != NODE_USE) continue;
        node_each (item, statement->use.items) {
            if (item->op == TOKEN_CLASS) note_class_name(check, tree_import_alias(check->tree, item), item->span);
        }
    }
}

// An older PHP takes `mixed` for a class. That compiles unless the declaration `rules_out_a_class`, but no value fits.
static void check_late_type(const DeclarationCheck *check, const Node *type, bool rules_out_a_class)
{
    Str name = tree_text(check->tree, type);
    for (size_t i = 0; i < COUNT_OF(late_types); i++) {
        if (!str_equal_folded(name, late_types[i].name) || check->names_a_class[i]) continue;
        // `Object` is more likely a class from another file of the namespace.
        bool is_capitalised =
            name.bytes[0] != late_types[i].name.bytes[0] && name.bytes[1] == late_types[i].name.bytes[1];
        if (!rules_out_a_class && is_capitalised) continue;
        Diagnostic *finding = (rules_out_a_class ? require_feature : require_feature_to_run)(
            check->tree, late_types[i].feature, type->span);
        if (finding) finding->label = "the target takes this for a class name";
    }
}

static void check_type(const DeclarationCheck *check, const Node *type, bool rules_out_a_class)
{
    Tree *tree = check->tree;
    // Most types are one name, and a recent target knows them all.
    if (!type || (type->kind == NODE_NAME && tree->dialect.target >= feature_since(FEATURE_TRUE_TYPE))) return;
    bool stands_alone = true;
    for (const Node *part = type; part; part = node_next(part, type)) {
        if (part->kind != NODE_NAME) continue;
        Str name = tree_text(tree, part);
        if (str_is_folded(name, "true")) require_feature(tree, FEATURE_TRUE_TYPE, part->span);
        if (part->parent->kind == NODE_INTERSECTION_TYPE &&
            (str_is_folded(name, "self") || str_is_folded(name, "parent"))) {
            require_feature(tree, FEATURE_SELF_IN_INTERSECTION, part->span);
        }
        stands_alone &= str_is_folded(name, "null") || str_is_folded(name, "false");
        check_late_type(check, part, rules_out_a_class);
    }
    if (stands_alone) require_feature(tree, FEATURE_STANDALONE_TYPE, type->span);
}

static bool is_literal_but_null(const Node *value)
{
    return value && ((value->kind >= NODE_TRUE && value->kind <= NODE_STRING) || value->kind == NODE_ARRAY);
}

static void check_parameter(const DeclarationCheck *check, const Node *parameter)
{
    const Node *type = parameter->parameter.type, *value = parameter->parameter.default_value;
    if (parameter->flags & FLAG_FINAL) require_feature(check->tree, FEATURE_FINAL_PROMOTION, parameter->span);
    if (!type) return;
    check_type(check, type, is_literal_but_null(value));
    if (type->kind == NODE_INTERSECTION_TYPE && value && value->kind == NODE_NULL) {
        require_feature(check->tree, FEATURE_NULLABLE_INTERSECTION, value->span);
    }
}

static void check_function(const DeclarationCheck *check, const Node *function)
{
    Tree *tree = check->tree;
    const Node *name = function->function.name, *return_type = function->function.return_type;
    node_each (parameter, function->function.parameters) check_parameter(check, parameter);
    check_type(check, return_type,
               (function->flags & FLAG_GENERATOR) && !(function->function.body->flags & FLAG_SKIPPED));
    if (function->kind == NODE_ARROW_FUNCTION && return_type && str_is(tree_text(tree, return_type), "never")) {
        require_feature(tree, FEATURE_NEVER_ON_ARROW, return_type->span);
    }
    if (function->kind != NODE_METHOD) return;
    if ((function->flags & FLAG_ABSTRACT) && (function->flags & FLAG_PRIVATE) && function->parent->op == TOKEN_TRAIT) {
        require_feature(tree, FEATURE_ABSTRACT_PRIVATE, name->span);
    }
    if (function->parent->op == TOKEN_ENUM && str_is_folded(tree_text(tree, name), "__debugInfo")) {
        require_feature(tree, FEATURE_ENUM_DEBUG_INFO, name->span);
    }
    if (!str_is_folded(tree_text(tree, name), "__clone")) return;
    if (return_type) require_feature(tree, FEATURE_CLONE_RETURN_TYPE, return_type->span);
    require_readonly_writes(tree, function);
}

// PHP checks where one of its own attributes stands, from the version that brought it. Another attribute can put that
// off until run time.
static void check_attribute(const DeclarationCheck *check, const Node *declaration, const char *attribute_name,
                            PhpVersion known_since, Feature feature)
{
    Tree *tree = check->tree;
    PhpVersion target = tree->dialect.target;
    if (!declaration->group.attributes || target < known_since || target >= feature_since(feature)) return;
    if (!check->namespaces->count) *check->namespaces = namespaces_of(tree->arena, tree);
    const Node *found = NULL;
    node_each (attribute, declaration->group.attributes) {
        const Node *name = attribute->creation.class_name;
        const Namespace *scope = namespace_at(check->namespaces, name->span.start);
        Str class_name =
            namespace_qualify(tree->arena, scope, SYMBOL_CLASS, tree_name(tree, name), name->span.start).name;
        if (target >= PHP_8_5 && str_is_folded(class_name, "DelayedTargetValidation")) return;
        if (str_is_folded(class_name, attribute_name)) found = attribute;
    }
    if (found) require_feature(tree, feature, found->span);
}

static void check_override(const DeclarationCheck *check, const Node *member, Feature feature)
{
    check_attribute(check, member, "Override", PHP_8_3, feature);
}

static void check_readonly_defaults(const DeclarationCheck *check, const Node *properties)
{
    if (!((properties->flags | properties->parent->flags) & FLAG_READONLY)) return;
    node_each (property, properties->group.items) {
        const Node *value = property->named.value;
        if (value) require_feature(check->tree, FEATURE_READONLY_DEFAULT, value->span);
    }
}

static void check_properties(const DeclarationCheck *check, const Node *properties)
{
    const Node *first = properties->group.items;
    check_type(check, properties->group.type, is_literal_but_null(first->named.value));
    check_override(check, properties, FEATURE_PROPERTY_OVERRIDE);
    check_readonly_defaults(check, properties);
    if (properties->flags & FLAG_FINAL) require_feature(check->tree, FEATURE_FINAL_PROPERTY, first->named.name->span);
    if ((properties->flags & FLAG_STATIC) &&
        (properties->flags & (FLAG_PROTECTED_SET | FLAG_PRIVATE_SET | FLAG_PUBLIC_SET))) {
        require_feature(check->tree, FEATURE_STATIC_ASYMMETRY, first->named.name->span);
    }
}

static void check_class(const DeclarationCheck *check, const Node *class_like)
{
    if (class_like->op == TOKEN_TRAIT)
        check_attribute(check, class_like, "Deprecated", PHP_8_4, FEATURE_DEPRECATED_TRAIT);
    node_each (member, class_like->class_like.members) {
        if (member->kind == NODE_PROPERTIES) check_properties(check, member);
        if (member->kind == NODE_CONSTANTS || member->kind == NODE_ENUM_CASE) {
            check_override(check, member, FEATURE_CONSTANT_OVERRIDE);
        }
        if (member->kind == NODE_CONSTANTS && class_like->op == TOKEN_TRAIT) {
            require_feature(check->tree, FEATURE_TRAIT_CONSTANT, member->group.items->named.name->span);
        }
    }
}

void require_declaration_features(Tree *tree)
{
    Namespaces namespaces = {0};
    DeclarationCheck check = {.tree = tree, .namespaces = &namespaces};
    note_imports(&check, tree->root->list.items);
    vec_each (class_like, &tree->sites[SITE_CLASS]) {
        const Node *name = (*class_like)->class_like.name;
        if (name) note_class_name(&check, tree_text(tree, name), name->span);
    }
    vec_each (class_like, &tree->sites[SITE_CLASS]) check_class(&check, *class_like);
    vec_each (function, &tree->sites[SITE_FUNCTION]) check_function(&check, *function);
}
