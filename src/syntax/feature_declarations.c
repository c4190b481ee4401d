// The types, names and modifiers that an older PHP parses, but refuses or mistakes when it compiles.
#include "syntax/feature.h"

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
    bool names_a_class[COUNT_OF(late_types)]; // the file declares or imports one
} FileClasses;

static void note_class_name(FileClasses *classes, Str name, Span span)
{
    Tree *tree = classes->tree;
    for (size_t i = 0; i < COUNT_OF(late_types); i++) {
        if (!str_equal_folded(name, late_types[i].name)) continue;
        classes->names_a_class[i] = true;
        PhpVersion since = feature_since(late_types[i].feature);
        if (tree->dialect.target < since) continue;
        diagnose(tree->arena, &tree->diagnostics, RULE_TOO_NEW, span,
                 "the class name %.*s was reserved in PHP %s, and the target is %s", STR_ARG(name),
                 php_version_name(since), php_version_name(tree->dialect.target));
    }
}

static void note_imports(FileClasses *classes, const Node *statements)
{
    node_each (statement, statements) {
        if (statement->kind == NODE_NAMESPACE && statement->named.value) {
            note_imports(classes, statement->named.value->list.items);
        }
        if (statement->kind != NODE_USE) continue;
        node_each (item, statement->use.items) {
            if (item->op == TOKEN_CLASS) note_class_name(classes, tree_import_alias(classes->tree, item), item->span);
        }
    }
}

// An older PHP takes `mixed` for a class. That compiles unless the declaration `rules_out_a_class`, but no value fits.
static void check_late_type(const FileClasses *classes, const Node *type, bool rules_out_a_class)
{
    Str name = tree_text(classes->tree, type);
    for (size_t i = 0; i < COUNT_OF(late_types); i++) {
        if (!str_equal_folded(name, late_types[i].name) || classes->names_a_class[i]) continue;
        // `Object` is more likely a class from another file of the namespace.
        if (!rules_out_a_class && !str_equal(name, late_types[i].name)) continue;
        Diagnostic *finding = require_feature(classes->tree, late_types[i].feature, type->span);
        if (!finding) continue;
        finding->label = "the target takes this for a class name";
        if (!rules_out_a_class) finding->severity = SEVERITY_WARNING;
    }
}

static void check_type(const FileClasses *classes, const Node *type, bool rules_out_a_class)
{
    Tree *tree = classes->tree;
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
        check_late_type(classes, part, rules_out_a_class);
    }
    if (stands_alone) require_feature(tree, FEATURE_STANDALONE_TYPE, type->span);
}

static bool is_literal_but_null(const Node *value)
{
    return value && ((value->kind >= NODE_TRUE && value->kind <= NODE_STRING) || value->kind == NODE_ARRAY);
}

static void check_parameter(const FileClasses *classes, const Node *parameter)
{
    const Node *type = parameter->parameter.type, *value = parameter->parameter.default_value;
    if (parameter->flags & FLAG_FINAL) require_feature(classes->tree, FEATURE_FINAL_PROMOTION, parameter->span);
    if (!type) return;
    check_type(classes, type, is_literal_but_null(value));
    if (type->kind == NODE_INTERSECTION_TYPE && value && value->kind == NODE_NULL) {
        require_feature(classes->tree, FEATURE_NULLABLE_INTERSECTION, value->span);
    }
}

static void check_function(const FileClasses *classes, const Node *function)
{
    Tree *tree = classes->tree;
    const Node *name = function->function.name, *return_type = function->function.return_type;
    node_each (parameter, function->function.parameters) check_parameter(classes, parameter);
    check_type(classes, return_type,
               (function->flags & FLAG_GENERATOR) && !(function->function.body->flags & FLAG_SKIPPED));
    if (function->kind != NODE_METHOD) return;
    if ((function->flags & FLAG_ABSTRACT) && (function->flags & FLAG_PRIVATE) && function->parent->op == TOKEN_TRAIT) {
        require_feature(tree, FEATURE_ABSTRACT_PRIVATE, name->span);
    }
    if (return_type && str_is_folded(tree_text(tree, name), "__clone")) {
        require_feature(tree, FEATURE_CLONE_RETURN_TYPE, return_type->span);
    }
}

static void check_properties(const FileClasses *classes, const Node *properties)
{
    const Node *first = properties->group.items;
    check_type(classes, properties->group.type, is_literal_but_null(first->named.value));
    if (properties->flags & FLAG_FINAL) require_feature(classes->tree, FEATURE_FINAL_PROPERTY, first->named.name->span);
    if ((properties->flags & FLAG_STATIC) &&
        (properties->flags & (FLAG_PROTECTED_SET | FLAG_PRIVATE_SET | FLAG_PUBLIC_SET))) {
        require_feature(classes->tree, FEATURE_STATIC_ASYMMETRY, first->named.name->span);
    }
}

static void check_class(const FileClasses *classes, const Node *class_like)
{
    node_each (member, class_like->class_like.members) {
        if (member->kind == NODE_PROPERTIES) check_properties(classes, member);
        if (member->kind == NODE_CONSTANTS && class_like->op == TOKEN_TRAIT) {
            require_feature(classes->tree, FEATURE_TRAIT_CONSTANT, member->group.items->named.name->span);
        }
    }
}

void require_declaration_features(Tree *tree)
{
    FileClasses classes = {.tree = tree};
    note_imports(&classes, tree->root->list.items);
    vec_each (class_like, &tree->sites[SITE_CLASS]) {
        const Node *name = (*class_like)->class_like.name;
        if (name) note_class_name(&classes, tree_text(tree, name), name->span);
    }
    vec_each (class_like, &tree->sites[SITE_CLASS]) check_class(&classes, *class_like);
    vec_each (function, &tree->sites[SITE_FUNCTION]) check_function(&classes, *function);
}
