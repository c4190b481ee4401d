// Tells a look-up by a key from outside the program, which any visitor can make miss, from one by the program's own.
#include "index/models/outside_keys.h"

#include "index/models/lookups.h"

// Each look-up reads the function around it, so only this much of one is read.
enum { MOST_NODES = 2000 };

const NullHint left_out_of_request = {.is_expected = true, .reason = "the request may leave this value out"};

typedef struct {
    const Tree *tree;
    const Node *function; // around the look-up, or NULL
    int nodes_left;
} KeySearch;

static bool is_request(const Tree *tree, const Node *node)
{
    if (node->kind == NODE_VARIABLE)
        return is_among(tree_text(tree, node), "$request $_GET $_POST $_REQUEST $_COOKIE ");
    return node->kind == NODE_CALL && is_among(tree_text(tree, node->link.receiver), "request \\request ");
}

// `$request->input('id')` and `$_GET['id']`, but not `$request->user()->id`.
static bool reads_request(const Tree *tree, const Node *node)
{
    if (!is_request(tree, node)) return false;
    const Node *link = node->parent;
    if (link->kind != NODE_METHOD_CALL && link->kind != NODE_PROPERTY) {
        return node->kind == NODE_CALL || link->kind == NODE_INDEX;
    }
    // What has been validated may have been held to `exists`.
    return is_among(tree_text(tree, link->link.member),
                    "input get query post integer string route request getPayload ");
}

// The router fills the scalar parameters of a controller's actions.
static bool is_route_parameter(const KeySearch *search, Str variable)
{
    const Node *method = search->function;
    if (method->kind != NODE_METHOD || method->flags & (FLAG_PRIVATE | FLAG_PROTECTED | FLAG_STATIC)) return false;
    const Node *name = method->parent && method->parent->kind == NODE_CLASS ? method->parent->class_like.name : NULL;
    if (!name || !str_ends_with(tree_text(search->tree, name), STR("Controller"))) return false;
    node_each (parameter, method->function.parameters) {
        if (parameter->kind != NODE_PARAMETER) continue;
        if (!str_equal(tree_text(search->tree, parameter->parameter.variable), variable)) continue;
        const Node *type = parameter->parameter.type;
        return !type || is_among(tree_text(search->tree, type), "int string ");
    }
    return false;
}

// Code that was given the same key before has most likely refused one that matches nothing.
static bool was_handed_on(KeySearch *search, const Node *key)
{
    const Node *body = search->function ? search->function->function.body : NULL;
    Str text = tree_text(search->tree, key);
    for (const Node *node = body; node && node->span.start < key->span.start; node = node_next(node, body)) {
        if (search->nodes_left-- <= 0) return true;
        bool is_handed =
            node->kind == key->kind && (node->parent->kind == NODE_ARGUMENT || node->parent->kind == NODE_ARRAY_ITEM);
        if (is_handed && str_equal(tree_text(search->tree, node), text)) return true;
    }
    return false;
}

static bool comes_from_outside(KeySearch *search, const Node *key, bool follows_variables);

static bool is_outside_variable(KeySearch *search, const Node *variable)
{
    Str name = tree_text(search->tree, variable);
    if (!search->function || node_is_link(variable->parent)) return false;
    const Node *body = search->function->function.body, *value = NULL;
    for (const Node *node = body; node && node->span.start < variable->span.start; node = node_next(node, body)) {
        if (search->nodes_left-- <= 0) return false;
        bool is_earlier = node->kind == NODE_ASSIGN && node->span.end < variable->span.start;
        if (is_earlier && str_equal(tree_text(search->tree, node->assign.target), name)) value = node->assign.value;
    }
    return value ? comes_from_outside(search, value, false)
                 : is_route_parameter(search, name) && !was_handed_on(search, variable);
}

static bool comes_from_outside(KeySearch *search, const Node *key, bool follows_variables)
{
    for (const Node *node = key; node && search->nodes_left-- > 0;) {
        if (reads_request(search->tree, node)) return !was_handed_on(search, node->parent);
        if (follows_variables && node->kind == NODE_VARIABLE && is_outside_variable(search, node)) return true;
        // What another look-up gives is the program's own, whatever key that had.
        bool is_opaque = !follows_variables && node->kind == NODE_ARGUMENTS;
        node = is_opaque ? node_skip(node, key) : node_next(node, key);
    }
    return false;
}

// The search has no nodes left if the function is too far above.
static KeySearch search_around(const Tree *tree, const Node *node)
{
    KeySearch search = {tree, node, MOST_NODES};
    while (search.function && !node_is_function(search.function) && search.nodes_left-- > 0) {
        search.function = search.function->parent;
    }
    return search;
}

bool has_outside_argument(const Tree *tree, const Node *call)
{
    KeySearch search = search_around(tree, call);
    return call->link.call && comes_from_outside(&search, call->link.call, true);
}

static const NullHint *lookup_hint(Resolver *resolver, CallArguments arguments)
{
    static const NullHint outside = {.is_expected = true,
                                     .reason = "its key comes from the request, and may match no row"};
    const Node *call = arguments.call;
    if (!call) return NULL;
    KeySearch search = search_around(resolver->reader.tree, call);
    // In `where('slug', $slug)->first()` the key is that of an earlier call.
    for (; (call->kind == NODE_METHOD_CALL || call->kind == NODE_STATIC_CALL) && search.nodes_left-- > 0;
         call = call->link.receiver) {
        bool has_key = starts_among(called_method(search.tree, call), "find firstWhere where ");
        if (has_key && call->link.call && comes_from_outside(&search, call->link.call, true)) return &outside;
    }
    return NULL;
}

Declared lookup_result(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    Declared result = callee->function->result;
    result.hint = lookup_hint(resolver, arguments);
    return result;
}
