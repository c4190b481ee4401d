// What the text of a call says of how often its null comes. That sets the rank of a finding, or drops it.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "index/models/request.h"
#include "index/models/source_text.h"

// Each call reads the code around it, so only this much of that is read.
enum { MOST_BYTES = 16 * 1024, MOST_CHAIN_NODES = 64 };

static bool has_string_argument(const Call *call)
{
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (call->nodes[i]->kind == NODE_STRING) return true;
    }
    return false;
}

// `$config->get('mail', 'host')`, but not `$rows->get(5)`.
static bool has_fixed_keys(const Call *call)
{
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (!is_constant(call->nodes[i])) return false;
    }
    NodeKind kind = call->arguments.count ? call->nodes[0]->kind : NODE_MISSING;
    return kind == NODE_STRING || kind == NODE_CONSTANT || kind == NODE_CLASS_CONSTANT;
}

// `Currency::where('code', 'EUR')->first()`.
static bool is_fixed_chain(const Node *chain)
{
    if (chain->kind != NODE_METHOD_CALL) return false;
    bool has_argument = false;
    int nodes_left = MOST_CHAIN_NODES;
    for (const Node *node = chain; node; node = node_next(node, chain)) {
        bool is_call = node_is_link(node) && node->link.call;
        if (node->kind == NODE_VARIABLE || (is_call && node->parent->kind == NODE_ARGUMENT) || !nodes_left--)
            return false;
        has_argument |= node->kind == NODE_ARGUMENT;
    }
    return has_argument;
}

// `$order->payments()->where('state', 'open')->first()`: that the order exists does not mean that the row does.
static bool is_search(const Tree *tree, const Node *call)
{
    bool is_narrowed = false;
    for (int left = MOST_CHAIN_NODES; call->kind == NODE_METHOD_CALL && left--; call = call->link.receiver) {
        Str name = called_method(tree, call);
        if (starts_among(name, "where ")) {
            is_narrowed = true;
        } else if (is_narrowed && call->link.receiver->kind != NODE_STATIC_CALL && !call->link.call->list.items) {
            return true;
        }
    }
    return false;
}

// A look-up takes no argument if its query was built by the calls before it.
static bool is_getter(const Tree *tree, const Call *call)
{
    Str name = called_method(tree, call->node);
    bool has_body = call->target_count || (call->callee && call->callee->function->body.span.end);
    if (!name.length || call->arguments.count || starts_among(name, "first find fetch getOneOrNull ")) return false;
    return has_body || starts_among(name, "get ");
}

static bool parses_url(const Tree *tree, const Call *call)
{
    return call->node->kind == NODE_CALL && call->arguments.count &&
           str_ends_with(last_name(tree, call->node), STR("parse_url"));
}

// `parse_url(home_url(), PHP_URL_HOST)`.
static bool is_own_url(const Tree *tree, const Call *call)
{
    int nodes_left = MOST_CHAIN_NODES;
    for (const Node *node = call->nodes[0]; node; node = node_next(node, call->nodes[0])) {
        if (node->kind == NODE_VARIABLE || reads_request(tree, node) || !nodes_left--) return false;
    }
    return true;
}

// The hint for an item of `$document->getElementsByTagName('body')`; `otherwise` for one of any other list.
static const NullHint *hint_of_item(const Tree *tree, const Node *list, const NullHint *otherwise)
{
    static const NullHint added = {.reason = "the HTML parser adds this element to a document that has content"};
    if (!str_is_folded(called_method(tree, list), "getElementsByTagName")) return otherwise;
    const Node *name = argument_of(tree, list->link.call, 0, "qualifiedName");
    bool is_added = name && name->kind == NODE_STRING && is_among(tree_string_value(tree, name), "html body ");
    return is_added ? &added : otherwise;
}

static bool is_validation(const Tree *tree, const Node *node)
{
    return node->kind == NODE_CALL && str_is(last_name(tree, node), "filter_var");
}

// The call that asks about a value, or that has validated it; NULL if there is none.
static const Node *test_of(const Tree *tree, const Node *value)
{
    const Node *parent = value->parent;
    if (parent->kind == NODE_ASSIGN && parent->assign.target == value)
        return is_validation(tree, parent->assign.value) ? parent : NULL;
    if (parent->kind != NODE_ARGUMENT) return NULL;
    const Node *test = parent->parent->parent;
    if (is_validation(tree, test)) return test;
    bool tests_type = test->kind == NODE_CALL && starts_among(last_name(tree, test), "is_array is_string is_object ");
    return value->kind == NODE_VARIABLE && is_condition(test) && !tests_type ? test : NULL;
}

// `if (is_named($id)) load($id)`: a condition before the call has asked another function about one of its arguments.
static bool has_tested_argument(const Tree *tree, const Node *call)
{
    const Node *function = node_enclosing_function(call), *root = function ? function : tree->root;
    const Node *first = call->link.call->list.items;
    if (!first || call->span.start - root->span.start > MOST_BYTES) return false;
    for (const Node *node = root; (node = node_next(node, root)) && node->span.start < call->span.start;) {
        const Node *test = node->kind == NODE_VARIABLE || node->kind == NODE_PROPERTY ? test_of(tree, node) : NULL;
        if (!test || test->span.end > call->span.start) continue;
        node_each (argument, first) {
            const Node *value = argument->kind == NODE_ARGUMENT ? argument->named.value : argument;
            if (str_equal(tree_text(tree, value), tree_text(tree, node))) return true;
        }
    }
    return false;
}

void weigh_look_up(Flow *flow, Origin *origin)
{
    static const NullHint outside = {.is_expected = true,
                                     .is_outside = true,
                                     .reason = "its argument comes from the request, and may be one that gives null"};
    static const NullHint tested = {.reason = "a condition before it has asked about its argument"};
    bool is_expected = origin->hint && origin->hint->is_expected;
    if (!is_expected && has_outside_argument(flow->resolver, origin->look_up)) {
        origin->hint = &outside;
    } else if ((is_expected || !origin->hint) && has_tested_argument(flow->check->tree, origin->look_up)) {
        origin->hint = &tested;
    }
    origin->look_up = NULL;
}

static void add_hint(const Tree *tree, const Call *call, Origin *origin)
{
    static const NullHint own_url = {.reason = "the URL is the program's own, and most likely has this part"};
    Str method = called_method(tree, call->node);
    if (origin->hint && origin->hint->is_expected) {
        if (parses_url(tree, call) && is_own_url(tree, call)) {
            origin->hint = &own_url;
        } else if (parses_url(tree, call)) {
            origin->look_up = call->node;
        } else if (str_is(method, "item")) {
            origin->hint = hint_of_item(tree, call->node->link.receiver, origin->hint);
        }
        return;
    }
    bool is_look_up = str_is(method, "tryFrom") || (!origin->hint && node_is_link(call->node) && !origin->is_builtin);
    if (is_look_up && !reads_request(tree, call->node)) origin->look_up = call->node;
}

static Value with_key_noted(Flow *flow, const Node *read, Str key, Value result)
{
    static const NullHint checked = {.reason = "the code before it may have refused a request that lacks this value"};
    KeyCheck check = check_of_key(flow->resolver, read, key);
    if (check == KEY_REQUIRED) return value_silenced(result);
    Origin origin = *result.origin;
    origin.hint = check == KEY_UNCHECKED ? &left_out_of_request : &checked;
    result.origin = new_origin(flow, origin);
    return result;
}

Value with_call_noted(Flow *flow, const Call *call, Value result)
{
    if (!result.origin || result.origin->cause || call->is_indirect) return result;
    const Tree *tree = flow->check->tree;
    Str key = optional_key(tree, call->node);
    if (key.length) return with_key_noted(flow, call->node, key, result);
    Origin origin = *result.origin;
    origin.is_by_key = has_string_argument(call);
    origin.is_fixed = has_fixed_keys(call) || is_fixed_chain(call->node);
    origin.is_getter = is_getter(tree, call);
    origin.is_search = is_search(tree, call->node);
    add_hint(tree, call, &origin);
    result.origin = new_origin(flow, origin);
    return result;
}

Value with_offset_noted(Flow *flow, const Node *link, const Operand *list, Value element)
{
    if (!element.origin || !(list->value.type.kinds & TYPE_OBJECT) || was_measured(flow, list->path)) return element;
    const Callee *getter = resolve_method(flow->resolver, list->value.type, STR("offsetGet"));
    Origin origin = *element.origin;
    origin.hint = hint_of_item(flow->check->tree, link->link.receiver, getter ? getter->function->result.hint : NULL);
    element.origin = new_origin(flow, origin);
    return element;
}
