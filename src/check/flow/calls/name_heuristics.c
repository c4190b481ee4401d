// What names suggest where declarations are silent.
#include "check/flow/calls/calls.h"

static bool contains_folded(Str text, Str word)
{
    for (size_t at = 0; at + word.length <= text.length; at++) {
        if (str_equal_folded(str_slice(text, at, at + word.length), word)) return true;
    }
    return false;
}

bool is_named_after(Str getter, Str property)
{
    return property.length && contains_folded(getter, property);
}

// The function or method as written, or nothing if it is computed.
static Str called_name(const Flow *flow, const Node *call)
{
    const Node *name = call->kind == NODE_CALL ? call->link.receiver : node_is_link(call) ? call->link.member : NULL;
    if (!name || (name->kind != NODE_NAME && name->kind != NODE_IDENTIFIER)) return STR("");
    return type_short_name(tree_text(flow->check->tree, name));
}

bool is_named_like_assertion(const Flow *flow, const Node *call)
{
    if (contains_folded(called_name(flow, call), STR("assert"))) return true;
    if (call->kind != NODE_STATIC_CALL || call->link.receiver->kind != NODE_NAME) return false;
    return contains_folded(type_short_name(tree_text(flow->check->tree, call->link.receiver)), STR("assert"));
}

bool seems_to_assert_truth(const Flow *flow, const Node *call)
{
    Str name = called_name(flow, call);
    return is_named_like_assertion(flow, call) && !contains_folded(name, STR("false")) &&
           !contains_folded(name, STR("not"));
}

// wp_die(), fatalError() and abort() end the request through a handler that cannot be followed.
bool seems_not_to_return(const Node *call, const Function *function)
{
    const Node *statement = call->parent;
    if (statement->kind != NODE_EXPRESSION_STATEMENT || statement->next || function->result.native.kinds) return false;
    if (!(function->body.flags & BODY_CALLS_OTHERS) && !function->body.own_call_count) return false;
    Str name = type_short_name(function->name);
    return str_ends_with(name, STR("_die")) || str_is(name, "abort") || str_is(name, "fatalError");
}
