// Values that a function has given to a model, or has asked a query for, by naming them in a string.
// This goes by the text before a use, whatever branch that is in: it only ever takes a finding away.
#include "index/models/models.h"
#include "index/models/source_text.h"

// Each use reads the function around it, so only this much of one is read.
enum { MOST_NODES = 2000 };

static const char selecting_methods[] = "whereNotNull whereHas withWhereHas whereRelation whereHasMorph whereIn "
                                        "whereBetween whereDate whereYear whereMonth wherePast whereFuture ";
static const char filling_methods[] = "update updateQuietly updateOrFail fill forceFill ";
static const char creating_methods[] = "create createQuietly forceCreate make firstOrCreate firstOrNew updateOrCreate ";
static const char relating_methods[] = "associate create save firstOrCreate updateOrCreate exists doesntExist ";

typedef struct {
    const Tree *tree;
    const Node *use, *function;
    Str name, key; // the key is that of a relation, or empty
} Search;

// `'motto'`, `'boats.motto'`, or the first step of `'harbour.town'`.
static bool names_it(const Search *search, const Node *node)
{
    if (!node || node->kind != NODE_STRING) return false;
    Str text = tree_string_value(search->tree, node);
    const char *dot = str_find(text, STR("."));
    if (dot && str_equal(str_slice(text, 0, (size_t)(dot - text.bytes)), search->name)) return true;
    if (dot) text = str_slice(text, (size_t)(dot - text.bytes) + 1, text.length);
    return text.length && (str_equal(text, search->name) || str_equal(text, search->key));
}

// What a literal array among the arguments has under the name; or NULL.
static const Node *entry_among(const Search *search, const Node *arguments)
{
    node_each (argument, arguments ? arguments->list.items : NULL) {
        const Node *array = argument->kind == NODE_ARGUMENT ? argument->named.value : argument;
        node_each (item, array->kind == NODE_ARRAY ? array->list.items : NULL) {
            if (names_it(search, item->pair.key)) return item->pair.value;
        }
    }
    return NULL;
}

static bool gives_value(const Search *search, const Node *arguments)
{
    const Node *value = entry_among(search, arguments);
    return value && value->kind != NODE_NULL;
}

static bool is_the_model(const Search *search, const Node *node)
{
    return str_equal(tree_text(search->tree, node), tree_text(search->tree, search->use->link.receiver));
}

static bool makes_the_model(const Search *search, const Node *call)
{
    const Node *parent = node_with_parens(call)->parent;
    return parent == search->use || (parent->kind == NODE_ASSIGN && is_the_model(search, parent->assign.target));
}

// No query of this function has chosen `$this`, or a parameter.
static bool may_be_selected(const Search *search)
{
    if (str_is(tree_text(search->tree, search->use->link.receiver), "$this")) return false;
    node_each (parameter, node_is_function(search->function) ? search->function->function.parameters : NULL) {
        if (parameter->kind == NODE_PARAMETER && is_the_model(search, parameter->parameter.variable)) return false;
    }
    return true;
}

static bool selects_by_value(const Search *search, const Node *call, Str method)
{
    const Tree *tree = search->tree;
    if (is_among(method, "onlyTrashed ")) return str_is(search->name, "deleted_at");
    if (!names_it(search, argument_of(tree, call->link.call, 0, "column"))) return false;
    const Node *second = argument_of(tree, call->link.call, 1, "operator");
    const Node *third = argument_of(tree, call->link.call, 2, "value");
    if (is_among(method, "has ")) return !second && call->link.receiver->kind != NODE_VARIABLE;
    if (!is_among(method, "where firstWhere ") || !second) return is_among(method, selecting_methods);
    // In SQL no comparison holds for null, but Eloquent turns `= null` into IS NULL.
    if (!third) return second->kind != NODE_NULL;
    return third->kind != NODE_NULL || is_among(tree_text(tree, second), "'!=' '<>' ");
}

static bool gives_attribute(const Search *search, const Node *call)
{
    if (call->kind == NODE_NEW) return makes_the_model(search, call) && gives_value(search, call->creation.call);
    Str method = called_method(search->tree, call);
    const Node *receiver = call->link.receiver, *arguments = call->link.call;
    if (receiver->kind == NODE_METHOD_CALL && str_equal(called_method(search->tree, receiver), search->name) &&
        is_among(method, relating_methods)) {
        return is_the_model(search, receiver->link.receiver);
    }
    if (is_among(method, creating_methods)) return makes_the_model(search, call) && gives_value(search, arguments);
    if (is_among(method, filling_methods)) return is_the_model(search, receiver) && gives_value(search, arguments);
    if (is_among(method, "setRelation setAttribute ")) {
        const Node *value = argument_of(search->tree, arguments, 1, "value");
        return is_the_model(search, receiver) && names_it(search, argument_of(search->tree, arguments, 0, "key")) &&
               value && value->kind != NODE_NULL;
    }
    if (is_among(method, "delete ")) return str_is(search->name, "deleted_at") && is_the_model(search, receiver);
    return selects_by_value(search, call, method) && may_be_selected(search);
}

bool model_attribute_was_given(const Tree *tree, const Node *use, Str name, Str key)
{
    Search search = {tree, use, .name = name, .key = key};
    int nodes_left = MOST_NODES;
    uint32_t end = use->span.end;
    for (const Node *node = use; node && nodes_left-- > 0; node = node->parent) {
        if (node_is_function(node) || (!node->parent && !search.function)) search.function = node;
    }
    const Node *root = search.function;
    for (const Node *node = root; node && node->span.start < end && nodes_left-- > 0; node = node_next(node, root)) {
        bool is_call = node->kind == NODE_METHOD_CALL || node->kind == NODE_STATIC_CALL || node->kind == NODE_NEW;
        if (is_call && node->span.end < end && gives_attribute(&search, node)) return true;
    }
    return false;
}
