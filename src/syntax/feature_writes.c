// Writes to a property of an object that a constant holds, which every version parses and only 8.6 compiles.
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
