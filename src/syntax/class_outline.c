#include "syntax/class_outline.h"

#include "syntax/names.h"

typedef struct {
    Arena *kept;
    Tree *tree;
    Namespaces namespaces;
} Outliner;

static Str qualified_name(const Outliner *outliner, const Node *name)
{
    const Namespace *around = namespace_at(&outliner->namespaces, name->span.start);
    Str written = tree_name(outliner->tree, name);
    return str_copy(outliner->kept,
                    namespace_qualify(outliner->tree->arena, around, SYMBOL_CLASS, written, name->span.start).name);
}

static bool names_no_class(Str word)
{
    static const char *const words[] = {"array", "bool", "callable", "false",  "float", "int", "mixed",
                                        "never", "null", "static",   "string", "true",  "void"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (str_is_folded(word, words[i])) return true;
    }
    return false;
}

static TypeOutline outline_type(const Outliner *outliner, const ClassOutline *owner, const Node *type)
{
    if (!type) return (TypeOutline){0};
    TypeOutline outline = {.span = type->span};
    if (type->kind == NODE_NULLABLE_TYPE) type = type->unary.operand;
    Str word = tree_text(outliner->tree, type);
    if (type->kind != NODE_NAME || names_no_class(word)) return outline;
    RelativeClass relative = node_relative_class(outliner->tree, type);
    if (relative == RELATIVE_SELF) {
        outline.name = owner->name;
    } else if (relative) {
        if (owner->parents.count) outline.name = owner->parents.items[0];
    } else if (str_is(word, "object") || str_is(word, "iterable")) {
        outline.name = str_copy(outliner->kept, word);
    } else {
        outline.name = qualified_name(outliner, type);
    }
    return outline;
}

static MethodOutline outline_method(const Outliner *outliner, const ClassOutline *owner, const Node *method)
{
    const Node *name = method->function.name;
    MethodOutline outline = {.name = str_copy(outliner->kept, tree_text(outliner->tree, name)),
                             .span = name->span,
                             .flags = method->flags,
                             .has_body = method->function.body != NULL,
                             .result = outline_type(outliner, owner, method->function.return_type)};
    node_each (node, method->function.parameters) {
        ParameterOutline parameter = {node->span, outline_type(outliner, owner, node->parameter.type),
                                      (node->flags & FLAG_SPREAD) != 0};
        vec_push(outliner->kept, &outline.parameters, parameter);
    }
    return outline;
}

static ClassOutline outline_class(const Outliner *outliner, const Node *node)
{
    Arena *kept = outliner->kept;
    const Node *name = node->class_like.name, *around = node->parent;
    ClassOutline outline = {.is_interface = node->op == TOKEN_INTERFACE,
                            .is_conditional = around->kind == NODE_BLOCK && around->parent->kind != NODE_NAMESPACE,
                            .methods_by_name.folded = true};
    if (name) {
        const Namespace *space = namespace_at(&outliner->namespaces, name->span.start);
        outline.name = str_copy(kept, namespace_declare(outliner->tree->arena, space, tree_text(outliner->tree, name)));
    }
    node_each (base, node->class_like.parents) vec_push(kept, &outline.parents, qualified_name(outliner, base));
    node_each (base, node->class_like.interfaces) vec_push(kept, &outline.interfaces, qualified_name(outliner, base));
    node_each (member, node->class_like.members) {
        if (member->kind == NODE_METHOD) vec_push(kept, &outline.methods, outline_method(outliner, &outline, member));
        node_each (item, member->kind == NODE_CONSTANTS ? member->group.items : NULL) {
            const Node *word = item->named.name;
            ConstantOutline constant = {str_copy(kept, tree_text(outliner->tree, word)), word->span};
            vec_push(kept, &outline.constants, constant);
        }
    }
    vec_each (method, &outline.methods) map_put(kept, &outline.methods_by_name, method->name, method);
    vec_each (constant, &outline.constants) map_put(kept, &outline.constants_by_name, constant->name, constant);
    return outline;
}

ClassOutlines class_outlines_of(Arena *kept, Tree *tree)
{
    ClassOutlines outlines = {0};
    if (!tree->sites[SITE_CLASS].count) return outlines;
    Outliner outliner = {kept, tree, namespaces_of(tree->arena, tree)};
    vec_each (node, &tree->sites[SITE_CLASS]) vec_push(kept, &outlines, outline_class(&outliner, *node));
    return outlines;
}

static const ClassOutline declared_twice;

void class_outlines_list(Arena *arena, Map *classes, const ClassOutlines *outlines)
{
    vec_each (outline, outlines) {
        if (!outline->name.length) continue;
        void **slot = map_slot(arena, classes, outline->name);
        *slot = (void *)(*slot ? &declared_twice : outline);
    }
}

const ClassOutline *class_outline_named(const Map *classes, Str name)
{
    const ClassOutline *found = map_get(classes, name);
    return found == &declared_twice ? NULL : found;
}
