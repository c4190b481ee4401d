// Outside input that is declared `mixed`, and that is null whenever its sender likes.
#include "check/flow/calls/calls.h"
#include "check/flow/functions.h"
#include "index/models/request.h"
#include "index/models/source_text.h"

static bool decodes_outside_text(Flow *flow, const Node *call)
{
    const Tree *tree = flow->check->tree;
    // Libraries have functions of this name that throw.
    if (call->kind != NODE_CALL || !is_among(tree_text(tree, call->link.receiver), "json_decode \\json_decode "))
        return false;
    if (str_find(tree_text(tree, call), STR("JSON_THROW_ON_ERROR"))) return false;
    const Node *text = argument_of(tree, call->link.call, 0, "json");
    if (!text || !is_outside_text(flow->resolver, text)) return false;
    return !str_find(tree_text(tree, flow->frame.function ? flow->frame.function : tree->root), STR("json_last_error"));
}

static bool may_be_left_out(Flow *flow, const Node *read)
{
    const Tree *tree = flow->check->tree;
    Str key = optional_key(tree, read), method = called_method(tree, read);
    if (!key.length || (method.length && !is_among(method, "input get query post "))) return false;
    return check_of_key(flow->resolver, read, key) == KEY_UNCHECKED;
}

Value with_null_from_outside(Flow *flow, const Node *link, Value value)
{
    static const NullHint no_json = {
        .is_expected = true, .is_outside = true, .reason = "the text comes from outside, and may be no JSON"};
    if (flow->tracker.is_summary || !node_is_link(link)) return value;
    const NullHint *hint = may_be_left_out(flow, link)        ? &left_out_of_request
                           : decodes_outside_text(flow, link) ? &no_json
                                                              : NULL;
    // A test makes its own input.
    if (!hint || is_test_code(flow)) return value;
    Origin origin = {link->kind == NODE_PROPERTY ? ORIGIN_PROPERTY : ORIGIN_RESULT,
                     .is_inferred = true,
                     .is_builtin = true,
                     .span = link->span,
                     .name = last_name(flow->check->tree, link),
                     .hint = hint};
    return value_with_null(flow, value, origin);
}
