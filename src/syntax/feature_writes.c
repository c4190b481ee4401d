// Writes to properties that every version parses, and only later ones allow.
#include "base/map.h"
#include "syntax/feature.h"

bool is_property_of_constant(const Node *property)
{
    const Node *root = node_inside_parens(property->link.receiver);
    while (root->kind == NODE_INDEX) root = node_inside_parens(root->link.receiver);
    return root->kind == NODE_CONSTANT || root->kind == NODE_CLASS_CONSTANT;
}

// The end of the run of properties and elements that starts at `link`. NULL if one is nullsafe, as lowering then
// copies the object to a variable.
static const Node *whole_place(const Node *link)
{
    for (;;) {
        if (link->flags & FLAG_NULLSAFE) return NULL;
        const Node *operand = node_with_parens(link), *above = operand->parent;
        bool goes_on = above && (above->kind == NODE_PROPERTY || above->kind == NODE_INDEX);
        if (!goes_on || above->link.receiver != operand) return operand;
        link = above;
    }
}

static bool is_written(const Node *place)
{
    const Node *user = place->parent;
    if (!user) return false; // lost to a syntax error
    switch (user->kind) {
    case NODE_ASSIGN: return user->assign.target == place || user->flags & FLAG_BY_REFERENCE;
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE:
    case NODE_UNSET: return true;
    case NODE_FOREACH: return user->foreach.subject != place;
    case NODE_ARRAY_ITEM:
        return user->pair.value == place &&
               (user->flags & FLAG_BY_REFERENCE || (user->parent && user->parent->kind == NODE_DESTRUCTURE));
    default: return false;
    }
}

void require_constant_writes(Tree *tree)
{
    vec_each (property, &tree->sites[SITE_CONSTANT_PROPERTY]) {
        const Node *place = whole_place(*property);
        if (!place || !is_written(place)) continue;
        Diagnostic *finding = require_feature(tree, FEATURE_WRITE_THROUGH_CONSTANT, place->span);
        if (finding) finding->help = "copy the object to a variable first";
    }
}

static Map readonly_properties(Tree *tree, const Node *class_like)
{
    Map names = {0};
    node_each (member, class_like->class_like.members) {
        if (member->kind == NODE_PROPERTIES && (member->flags | class_like->flags) & FLAG_READONLY) {
            node_each (item, member->group.items) {
                map_put(tree->arena, &names, tree_variable_name(tree, item->named.name), tree);
            }
        }
        node_each (parameter, member->kind == NODE_METHOD ? member->function.parameters : NULL) {
            if (!(parameter->flags & FLAG_MODIFIERS) || !((parameter->flags | class_like->flags) & FLAG_READONLY))
                continue;
            map_put(tree->arena, &names, tree_variable_name(tree, parameter->parameter.variable), tree);
        }
    }
    return names;
}

void require_readonly_writes(Tree *tree, const Node *method)
{
    const Node *body = method->function.body;
    if (!body || tree->dialect.target >= feature_since(FEATURE_READONLY_IN_CLONE)) return;
    Map readonly = readonly_properties(tree, method->parent);
    for (const Node *node = body; node && readonly.count;) {
        // `??=` may be what first sets the property.
        if (node->kind == NODE_PROPERTY && node_is_this(tree, node->link.receiver) && is_written(node) &&
            node->parent->op != TOKEN_COALESCE_ASSIGN && map_get(&readonly, tree_text(tree, node->link.member))) {
            require_feature(tree, FEATURE_READONLY_IN_CLONE, node->span);
        }
        node = node->kind == NODE_CLASS ? node_skip(node, body) : node_next(node, body);
    }
}
