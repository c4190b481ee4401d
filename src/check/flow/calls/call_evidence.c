// What the text of a call says of how often its null comes. Only the rank of a finding rests on this.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "index/models/outside_keys.h"
#include "index/models/source_text.h"

// Each call reads the code around it, so only this much of that is read.
enum { MOST_NODES = 2000, MOST_CHAIN_NODES = 64 };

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

// The name of a variable, property, function, method or class, by which the code calls a value.
static Str last_name(const Tree *tree, const Node *node)
{
    if (node->kind == NODE_VARIABLE) return tree_variable_name(tree, node);
    if (node_is_link(node) && node->kind != NODE_INDEX)
        node = node->kind == NODE_CALL ? node->link.receiver : node->link.member;
    bool is_name = node->kind == NODE_NAME || node->kind == NODE_IDENTIFIER;
    return is_name ? type_short_name(tree_text(tree, node)) : STR("");
}

static bool is_request(const Tree *tree, const Node *node)
{
    Str name = last_name(tree, node);
    return is_among(name, "request getRequest getCurrentRequest getMainRequest ") ||
           (node->kind == NODE_NAME && str_ends_with(name, STR("Request")));
}

// `$request->input('q')` or `$request->files->get('photo')`. The program itself fills a request's attributes.
static bool reads_client_value(const Tree *tree, const Call *call)
{
    Str method = called_method(tree, call->node);
    if (!method.length || call->arguments.count != 1 || call->nodes[0]->kind != NODE_STRING) return false;
    const Node *receiver = call->node->link.receiver;
    Str key = tree_string_value(tree, call->nodes[0]);
    if (receiver->kind == NODE_PROPERTY && is_request(tree, receiver->link.receiver)) {
        method = last_name(tree, receiver);
    } else if (!is_request(tree, receiver)) {
        return false;
    }
    if (starts_among(method, "server getServer ")) return str_starts_with(key, STR("HTTP_"));
    // Symfony's own attributes start with an underscore, and `Request::get()` reads them too.
    return !str_starts_with(key, STR("_")) && !starts_among(method, "attribute getAttribute route user session valid ");
}

static bool is_parameter_of_helper(const Tree *tree, const Node *function, const Node *value)
{
    if (!function || function->kind != NODE_METHOD || !(function->flags & (FLAG_PRIVATE | FLAG_PROTECTED)))
        return false;
    node_each (parameter, function->function.parameters) {
        if (parameter->kind != NODE_PARAMETER) continue;
        if (str_equal(tree_text(tree, parameter->parameter.variable), tree_text(tree, value))) return true;
    }
    return false;
}

// Whether the code before a call may have refused a request that lacks its key.
static bool may_be_checked(Flow *flow, const Call *call)
{
    const Tree *tree = flow->check->tree;
    // A form request is validated before it gets to the action.
    if (resolve_method(flow->resolver, call->receiver.value.type, STR("rules"))) return true;
    // An action may hand its form request to a helper that takes any request.
    const Node *function = flow->frame.function;
    if (is_parameter_of_helper(tree, function, call->node->link.receiver)) return true;
    // WordPress gives a REST request the defaults of its route, and refuses one that lacks a required value.
    if (str_is(called_method(tree, call->node), "get_param")) return true;
    Str key = tree_string_value(tree, call->nodes[0]);
    const Node *root = function ? function : tree->root;
    bool is_validated = false;
    int nodes_left = MOST_NODES;
    for (const Node *node = root; node && node != call->node; node = node_next(node, root)) {
        if (!nodes_left--) return true;
        Str method = called_method(tree, node);
        if (starts_among(method, "validate isValid isFormValid ")) is_validated = true;
        if (node->kind != NODE_STRING || !str_equal(tree_string_value(tree, node), key)) continue;
        const Node *item = node->parent;
        if (item->kind != NODE_ARRAY_ITEM || item->pair.key != node) return true;
        if (item->pair.value->span.end > call->node->span.start) continue;
        return str_find(tree_text(tree, item->pair.value), STR("required")) != NULL;
    }
    return is_validated;
}

// `parse_url(home_url(), PHP_URL_HOST)`.
static bool parses_own_url(const Tree *tree, const Call *call)
{
    if (call->node->kind != NODE_CALL || !call->arguments.count) return false;
    if (!str_ends_with(last_name(tree, call->node), STR("parse_url"))) return false;
    int nodes_left = MOST_CHAIN_NODES;
    for (const Node *node = call->nodes[0]; node; node = node_next(node, call->nodes[0])) {
        if (node->kind == NODE_VARIABLE || is_request(tree, node) || !nodes_left--) return false;
    }
    return true;
}

// `User::find(auth()->id())`.
static bool looks_up_own_user(const Tree *tree, const Call *call)
{
    if (call->arguments.count != 1 || !str_is(called_method(tree, call->node), "find")) return false;
    return is_among(tree_text(tree, call->nodes[0]), "auth()->id() auth()->user()->id Auth::id() Auth::user()->id ");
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

static const NullHint *hint_of_call(Flow *flow, const Call *call, const Origin *origin)
{
    static const NullHint outside = {.is_expected = true,
                                     .reason = "its argument comes from the request, and may be one that gives null"};
    static const NullHint own_url = {.reason = "the URL is the program's own, and most likely has this part"};
    static const NullHint own_user = {.reason = "its key is that of the user who is logged in"};
    static const NullHint rows = {.reason = "only an empty query gives null for its rows"};
    const Tree *tree = flow->check->tree;
    if (looks_up_own_user(tree, call)) return &own_user;
    // Plugins wrap `$wpdb`, and copy its doc comments.
    if (!origin->behind && call->arguments.count && str_is(called_method(tree, call->node), "get_results"))
        return &rows;
    if (str_is(called_method(tree, call->node), "tryFrom") && has_outside_argument(tree, call->node)) return &outside;
    bool is_expected = origin->hint && origin->hint->is_expected;
    if (is_expected && parses_own_url(tree, call)) return &own_url;
    if (is_expected && str_is(called_method(tree, call->node), "item"))
        return hint_of_item(tree, call->node->link.receiver, origin->hint);
    if (reads_client_value(tree, call))
        return is_expected || may_be_checked(flow, call) ? origin->hint : &left_out_of_request;
    bool is_returned = origin->behind && origin_source(origin)->kind <= ORIGIN_NO_VALUE;
    if (origin->hint || !is_returned || !node_is_link(call->node)) return origin->hint;
    return has_outside_argument(tree, call->node) ? &outside : NULL;
}

Value with_call_noted(Flow *flow, const Call *call, Value result)
{
    if (!result.origin || result.origin->cause || call->is_indirect) return result;
    Origin origin = *result.origin;
    bool is_of_request =
        call->node->kind == NODE_METHOD_CALL && is_request(flow->check->tree, call->node->link.receiver);
    origin.is_by_key = has_string_argument(call) || is_of_request;
    origin.is_fixed = has_fixed_keys(call) || is_fixed_chain(call->node);
    origin.is_getter = is_getter(flow->check->tree, call);
    origin.is_search = is_search(flow->check->tree, call->node);
    origin.hint = hint_of_call(flow, call, &origin);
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
