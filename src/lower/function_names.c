#include "lower/function_names.h"

static const Namespace *namespace_of(FunctionNames *names, const Node *node)
{
    if (!names->namespaces.count) names->namespaces = namespaces_of(names->tree->arena, names->tree);
    return namespace_at(&names->namespaces, node->span.start);
}

CalledFunction called_function(FunctionNames *names, const Node *call)
{
    const Tree *tree = names->tree;
    const Node *callee = call->kind == NODE_CALL ? node_inside_parens(call->link.receiver) : NULL;
    if (callee && callee->kind == NODE_STRING) {
        return (CalledFunction){name_without_root(tree_string_value(tree, callee)), STR("")};
    }
    if (!callee || callee->kind != NODE_NAME) return (CalledFunction){STR(""), STR("")};
    const Namespace *scope = namespace_of(names, call);
    Str written = tree_name(tree, callee);
    Qualified qualified = namespace_qualify(tree->arena, scope, SYMBOL_FUNCTION, written, call->span.start);
    if (qualified.is_bare && scope->name.length) return (CalledFunction){written, qualified.name};
    return (CalledFunction){qualified.name, STR("")};
}

Str declared_function(FunctionNames *names, const Node *function)
{
    const Tree *tree = names->tree;
    return namespace_declare(tree->arena, namespace_of(names, function), tree_text(tree, function->function.name));
}
