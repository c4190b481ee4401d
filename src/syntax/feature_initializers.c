// What each version allows in a constant expression.
#include "syntax/feature.h"

static bool is_parent_class(const Tree *tree, const Node *constant)
{
    return node_relative_class(tree, constant->link.receiver) == RELATIVE_PARENT &&
           str_is_folded(tree_text(tree, constant->link.member), "class");
}

// Whether every version takes a node of this kind in a constant expression, given that it takes its parts.
static bool is_always_constant(const Tree *tree, const Node *node)
{
    switch (node->kind) {
    case NODE_MISSING:
    case NODE_NAME:
    case NODE_IDENTIFIER:
    case NODE_CONSTANT:
    case NODE_MAGIC_CONSTANT:
    case NODE_NULL:
    case NODE_TRUE:
    case NODE_FALSE:
    case NODE_INTEGER:
    case NODE_FLOAT:
    case NODE_STRING:
    case NODE_TEXT:
    case NODE_PAREN:
    case NODE_ARRAY:
    case NODE_ARRAY_ITEM:
    case NODE_INDEX:
    case NODE_DYNAMIC_NAME:
    case NODE_ARGUMENTS:
    case NODE_ARGUMENT:
    case NODE_PLACEHOLDER:
    case NODE_BINARY:
    case NODE_COALESCE:
    case NODE_TERNARY: return true;
    case NODE_CLASS_CONSTANT: return !node_is_link(node->link.receiver) && !is_parent_class(tree, node);
    case NODE_INTERPOLATED: return node->op != TOKEN_BACKTICK;
    case NODE_UNARY: return node->op != TOKEN_AT;
    default: return false;
    }
}

// The feature that makes `node` constant. Returns false if none does.
static bool feature_of(const Node *node, InitializerPlace place, Feature *feature)
{
    switch (node->kind) {
    case NODE_CLASS_CONSTANT: *feature = FEATURE_PARENT_IN_CONSTANT; return !node_is_link(node->link.receiver);
    case NODE_NEW: *feature = FEATURE_NEW_IN_CONSTANT; return place != INITIALIZER_OF_MEMBER;
    case NODE_PROPERTY: *feature = FEATURE_PROPERTY_IN_CONSTANT; return true;
    case NODE_CAST: *feature = FEATURE_CAST_IN_CONSTANT; return true;
    case NODE_CLOSURE: *feature = FEATURE_CLOSURE_IN_CONSTANT; return true;
    case NODE_CALL:
    case NODE_STATIC_CALL: *feature = FEATURE_CLOSURE_IN_CONSTANT; return (node->link.call->flags & FLAG_SPREAD) != 0;
    default: return false;
    }
}

static const Node *next_part(const Node *node, const Node *value)
{
    return node_is_function(node) || node->kind == NODE_CLASS ? node_skip(node, value) : node_next(node, value);
}

void require_initializer_features(Tree *tree, Node *value, InitializerPlace place)
{
    PhpVersion any_static_since = feature_since(FEATURE_STATIC_INITIALIZER);
    if (place == INITIALIZER_OF_STATIC && tree->dialect.target >= any_static_since) return;
    // One finding is enough, and the newest feature names the version that the whole value needs.
    const Node *newest = NULL;
    Feature newest_feature = FEATURE_STATIC_INITIALIZER;
    for (const Node *node = value; node; node = next_part(node, value)) {
        if (node->kind == NODE_TERNARY || (node->flags & FLAG_NULLSAFE)) ((Node *)node)->is_in_constant = true;
        if (LIKELY(is_always_constant(tree, node))) continue;
        Feature feature;
        bool has_feature = feature_of(node, place, &feature);
        if (place == INITIALIZER_OF_STATIC && (!has_feature || feature_since(feature) > any_static_since)) {
            feature = FEATURE_STATIC_INITIALIZER;
        } else if (!has_feature) {
            continue;
        }
        if (newest && feature_since(feature) <= feature_since(newest_feature)) continue;
        newest = node;
        newest_feature = feature;
    }
    if (newest) require_feature(tree, newest_feature, newest->span);
}
