#include "lower/function_names.h"

#include "base/map.h"

// It lasts until the next one starts.
struct NameScope {
    uint32_t start;
    Str namespace_name;
    Map functions, namespaces; // an alias to its USE_ITEM
};

static void open_scope(FunctionNames *names, uint32_t start, Str namespace_name)
{
    NameScope scope = {start, namespace_name, {.folded = true}, {.folded = true}};
    vec_push(names->tree->arena, &names->scopes, scope);
}

static void list_scopes(FunctionNames *names, const Node *statements)
{
    const Tree *tree = names->tree;
    node_each (statement, statements) {
        if (statement->kind == NODE_NAMESPACE) {
            const Node *name = statement->named.name, *block = statement->named.value;
            open_scope(names, statement->span.start, name ? tree_name(tree, name) : STR(""));
            if (block) list_scopes(names, block->list.items);
        }
        if (statement->kind != NODE_USE) continue;
        NameScope *scope = &vec_last(&names->scopes);
        node_each (item, statement->use.items) {
            if (item->op == TOKEN_CONST) continue;
            Map *imports = item->op == TOKEN_FUNCTION ? &scope->functions : &scope->namespaces;
            map_put(tree->arena, imports, tree_import_alias(tree, item), (void *)item);
        }
    }
}

static const NameScope *scope_of(FunctionNames *names, const Node *node)
{
    if (!names->scopes.count) {
        open_scope(names, 0, STR(""));
        list_scopes(names, names->tree->root->list.items);
    }
    uint32_t low = 0, high = names->scopes.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        *(names->scopes.items[middle].start <= node->span.start ? &low : &high) = middle;
    }
    return &names->scopes.items[low];
}

static Str unrooted(Str name)
{
    return name.length && name.bytes[0] == '\\' ? str_slice(name, 1, name.length) : name;
}

static Str qualified(const Tree *tree, Str prefix, Str name)
{
    return prefix.length ? str_format(tree->arena, "%.*s\\%.*s", STR_ARG(prefix), STR_ARG(name)) : name;
}

// What `alias` stands for at `user`, or an empty text. An import counts only below itself.
static Str imported(const Tree *tree, const Map *imports, Str alias, const Node *user)
{
    const Node *item = map_get(imports, alias);
    if (!item || item->span.start > user->span.start) return STR("");
    const Node *group = item->parent->use.prefix;
    return unrooted(qualified(tree, group ? tree_name(tree, group) : STR(""), tree_name(tree, item->named.name)));
}

static Str resolve_qualified(const Tree *tree, const NameScope *scope, const Node *node)
{
    Str name = tree_name(tree, node);
    size_t backslash = (size_t)(str_find(name, STR("\\")) - name.bytes);
    Str rest = str_slice(name, backslash + 1, name.length);
    if (node->op == TOKEN_FULLY_QUALIFIED_NAME) return rest;
    if (node->op == TOKEN_RELATIVE_NAME) return qualified(tree, scope->namespace_name, rest);
    Str import = imported(tree, &scope->namespaces, str_slice(name, 0, backslash), node);
    return import.length ? qualified(tree, import, rest) : qualified(tree, scope->namespace_name, name);
}

CalledFunction called_function(FunctionNames *names, const Node *call)
{
    const Tree *tree = names->tree;
    const Node *callee = call->kind == NODE_CALL ? node_inside_parens(call->link.receiver) : call;
    if (callee != call && callee->kind == NODE_STRING) {
        return (CalledFunction){unrooted(tree_string_value(tree, callee)), STR("")};
    }
    if (callee == call || callee->kind != NODE_NAME) return (CalledFunction){STR(""), STR("")};
    const NameScope *scope = scope_of(names, call);
    Str name = tree_name(tree, callee);
    if (str_find(name, STR("\\"))) return (CalledFunction){resolve_qualified(tree, scope, callee), STR("")};
    Str import = imported(tree, &scope->functions, name, call);
    if (import.length) return (CalledFunction){import, STR("")};
    return (CalledFunction){name,
                            scope->namespace_name.length ? qualified(tree, scope->namespace_name, name) : STR("")};
}

Str declared_function(FunctionNames *names, const Node *function)
{
    const Tree *tree = names->tree;
    return qualified(tree, scope_of(names, function)->namespace_name, tree_text(tree, function->function.name));
}
