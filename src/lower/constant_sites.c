#include "lower/constant_sites.h"

static const Node *constant_expression_of(const Tree *tree, const Node *node)
{
    switch (node->kind) {
    case NODE_PARAMETER: return node->parameter.default_value;
    case NODE_ATTRIBUTE: return node->creation.call;
    case NODE_DECLARATOR:
        return node->parent->kind == NODE_STATIC && tree->dialect.target >= PHP_8_3 ? NULL : node->named.value;
    default: return NULL;
    }
}

static int compare_addresses(const void *left, const void *right)
{
    uintptr_t a = (uintptr_t) * (const Node *const *)left, b = (uintptr_t) * (const Node *const *)right;
    return (a > b) - (a < b);
}

// One walk serves all sites: climbing from each would be quadratic along a spine.
static void find_sites(ConstantSites *sites)
{
    const Node *root = sites->tree->root;
    for (const Node *owner = root; owner; owner = node_next(owner, root)) {
        const Node *expression = constant_expression_of(sites->tree, owner);
        for (const Node *node = expression; node;) {
            if (node->flags & FLAG_NULLSAFE) vec_push(sites->arena, &sites->nodes, node);
            bool has_own_scope = node_is_function(node) || node->kind == NODE_CLASS;
            node = has_own_scope ? node_skip(node, expression) : node_next(node, expression);
        }
    }
    vec_sort(&sites->nodes, compare_addresses);
    sites->is_known = true;
}

bool is_constant_site(ConstantSites *sites, const Node *site)
{
    if (!sites->is_known) find_sites(sites);
    const NodeList *nodes = &sites->nodes;
    return nodes->count && bsearch(&site, nodes->items, nodes->count, vec_item_size(nodes), compare_addresses);
}
