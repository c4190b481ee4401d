#include "lower/nullsafe/chain.h"

const Node *link_above(const Node *node)
{
    node = node_with_parens(node);
    return node_is_link(node->parent) && node->parent->link.receiver == node ? node->parent : NULL;
}

const Node *spine_above(const Node *node)
{
    const Node *above = link_above(node);
    if (!above || above == node->parent) return above;
    return link_continues_chain(above) && node->kind != NODE_CLASS_CONSTANT ? above : NULL;
}

// The link below `link` on its spine, or NULL.
static const Node *spine_below(const Node *link)
{
    const Node *below = node_inside_parens(link->link.receiver);
    return node_is_link(below) && spine_above(below) ? below : NULL;
}

bool follows_nullsafe_link(const Node *link)
{
    do {
        link = spine_below(link);
    } while (link && !link_is_nullsafe(link));
    return link != NULL;
}

ChainUse chain_use(const Node *last_link)
{
    const Node *chain = node_with_parens(last_link), *user = chain->parent;
    switch (user->kind) {
    case NODE_ISSET: return USE_ISSET;
    case NODE_EMPTY: return link_is_call(last_link) ? USE_READ : USE_EMPTY;
    case NODE_COALESCE: return user->binary.left == chain ? USE_COALESCE : USE_READ;
    case NODE_ASSIGN:
        if (user->assign.target != chain) return USE_READ;
        return user->op == TOKEN_COALESCE_ASSIGN ? USE_COALESCE_ASSIGN : USE_WRITE;
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: return USE_WRITE;
    case NODE_ARGUMENT: return user->flags & FLAG_SPREAD ? USE_READ : USE_ARGUMENT;
    case NODE_NEW: return chain == last_link ? USE_CLASS_NAME : USE_READ;
    case NODE_INSTANCEOF: return user->binary.right == last_link ? USE_CLASS_NAME : USE_READ;
    default: return USE_READ;
    }
}
