#include "lower/prescan/uses_new_syntax.h"

#include "lower/nullsafe/chain.h"

// Whether `link` is the last `?->` of a chain that is assigned to or updated. Stopping at a later one keeps this
// linear.
static bool is_last_of_a_write(const Node *link)
{
    for (const Node *above; (above = link_above(link)) && link_continues_chain(above); link = above) {
        if (link_is_nullsafe(above)) return false;
    }
    ChainUse use = chain_use(link);
    return use == USE_WRITE || use == USE_COALESCE_ASSIGN;
}

bool uses_new_syntax(const Tree *tree)
{
    if (tree->sites[SITE_DIRECTIVE].count || tree->sites[SITE_NULLABLE_CAST].count) return true;
    if (tree->sites[SITE_NESTED_TERNARY].count && tree->ternary != TERNARY_ERROR) return true;
    vec_each (link, &tree->sites[SITE_NULLSAFE]) {
        if (is_last_of_a_write(*link)) return true;
    }
    return false;
}
