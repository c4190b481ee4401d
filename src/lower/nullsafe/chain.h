// The shape of a chain: the links that a null receiver skips, and what the code around them does with the result.
#pragma once

#include "syntax/tree.h"

typedef enum {
    USE_READ,
    USE_ISSET,
    USE_EMPTY,           // not of a call, which is a plain read
    USE_COALESCE,        // left of ??
    USE_COALESCE_ASSIGN, // left of ??=
    USE_WRITE,           // the target of any other assignment, or of ++ or --
    USE_ARGUMENT,        // which the callee may take by reference
    USE_CLASS_NAME,      // after `new` or `instanceof`, with no parentheses
} ChainUse;

static inline bool link_is_nullsafe(const Node *link)
{
    return (link->flags & FLAG_NULLSAFE) != 0;
}

// A nullsafe link or a nullable cast in a constant expression, where no temporary can be used.
static inline bool is_constant_site(const Node *site)
{
    return site->is_in_constant;
}

// The two links through which PHP hands on a quiet read or a write.
static inline bool link_is_fetch(const Node *node)
{
    return node->kind == NODE_PROPERTY || node->kind == NODE_INDEX;
}

static inline bool link_is_call(const Node *node)
{
    return node->kind == NODE_METHOD_CALL || node->kind == NODE_STATIC_CALL || node->kind == NODE_CALL;
}

static inline bool node_is_literal(const Node *node)
{
    return node->kind >= NODE_NULL && node->kind <= NODE_STRING;
}

// The link whose receiver is `node`, in parentheses or not; or NULL.
const Node *link_above(const Node *node);
// The same along a spine, which ends at parentheses that matter: `($a->b)()` calls no method, and PHP 7 lets no link
// follow a bare class constant.
const Node *spine_above(const Node *node);
// Whether a nullsafe link stands below `link` on its spine. It looks no further than the first.
bool follows_nullsafe_link(const Node *link);
ChainUse chain_use(const Node *last_link);
