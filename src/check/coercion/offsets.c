// Null for an array's key.
#include "check/coercion/internal.h"

// A string or an ArrayAccess tells null from ''. On null and false, a key means nothing until a write makes an array.
static bool is_array_or_empty(Coercions *coercions, const Node *container)
{
    return !(native_value(coercions, container).kinds & ~(unsigned)(TYPE_ARRAY | TYPE_NULL | TYPE_FALSE));
}

// PHP puts off the fetches of a chain until it has all of their keys, and in an assignment the value too.
static const Node *whole_fetch(const Node *index)
{
    const Node *whole = node_with_parens(index);
    while (node_is_link(whole->parent) && whole->parent->link.receiver == whole)
        whole = node_with_parens(whole->parent);
    return whole->parent->kind == NODE_ASSIGN && whole->parent->assign.target == whole ? whole->parent : whole;
}

// "$a[$k]" has no room for an operator.
static bool is_in_simple_embed(const Node *index)
{
    return index->parent->kind == NODE_EMBED && index->parent->op == TOKEN_VARIABLE;
}

static bool is_key_of_array(Coercions *coercions, const Node *key)
{
    const Node *user = key->parent;
    if (user->kind == NODE_INDEX) return !is_in_simple_embed(user) && is_array_or_empty(coercions, user->link.receiver);
    if (user->kind == NODE_ARGUMENT) {
        // array_key_exists, which takes null for '' with an object too, where PHP 7 allows one.
        const Function *callee = bound_callee(coercions, user->parent->parent);
        return callee && callee->info_flags & FUNCTION_BUILTIN;
    }
    if (user->kind != NODE_ARRAY_ITEM) return false;
    if (user->parent->kind == NODE_ARRAY) return true;
    const Node *assign = user->parent->parent;
    return assign->kind == NODE_ASSIGN && is_array_or_empty(coercions, assign->assign.value);
}

void fix_null_offset(Check *check, Diagnostic *finding, const Node *key)
{
    Coercions *coercions = coercions_of(check);
    if (!is_key_of_array(coercions, key)) return;
    const Node *user = key->parent;
    const Node *window = user->kind == NODE_INDEX      ? whole_fetch(user)
                         : user->kind == NODE_ARGUMENT ? user->parent
                                                       : user;
    add_fallback(coercions, finding, key, window, "''");
}
