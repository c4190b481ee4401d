#include "syntax/node.h"

_Static_assert(SOURCE_MAX_BYTES < 1 << 28, "a node's `mark` holds any offset");
_Static_assert(NODE_MOST_FIELDS <= 1 << 3, "a node's `field` holds any index");

static const Node *first_child_from(const Node *node, unsigned field)
{
    for (unsigned count = node_field_count(node->kind); field < count; field++) {
        if (node->fields[field]) return node->fields[field];
    }
    return NULL;
}

const Node *node_next(const Node *node, const Node *root)
{
    const Node *child = first_child_from(node, 0);
    return child ? child : node_skip(node, root);
}

const Node *node_skip(const Node *node, const Node *root)
{
    for (; node != root; node = node->parent) {
        ASSERT(node->parent && node->field < node_field_count(node->parent->kind));
        const Node *sibling = node->next ? node->next : first_child_from(node->parent, node->field + 1U);
        if (sibling) return sibling;
    }
    return NULL;
}

uint32_t node_count(const Node *first)
{
    uint32_t count = 0;
    node_each (node, first) count++;
    return count;
}

const Node *node_enclosing_function(const Node *node)
{
    do {
        node = node->parent;
    } while (node && !node_is_function(node));
    return node;
}
