#include "lower/callees.h"

#include "lower/chain.h"

// All the file's functions, or all its methods, of one name.
struct DeclaredCallee {
    Str name; // folded
    bool is_method;
    bool returns_reference;
    // A bit for each parameter that some of them take by reference, and that all do; the last stands for all later
    // ones.
    uint64_t some_references, shared_references;
};

enum { LAST_POSITION = 63 };

// Neither list need be complete: a call that they leave unknown gets a longer form that suits both.
static const char BUILT_INS_BY_VALUE[] =
    " abs array_filter array_key_exists array_keys array_map array_merge array_slice array_unique array_values assert"
    " basename boolval ceil count date dirname explode file_exists floatval floor get_class get_debug_type gettype"
    " htmlspecialchars implode in_array intval is_a is_array is_bool is_float is_int is_null is_numeric"
    " is_object is_string iterator_to_array json_decode json_encode lcfirst ltrim max mb_strlen mb_strtolower"
    " mb_strtoupper mb_substr md5 method_exists min number_format print_r printf rawurlencode round rtrim serialize"
    " sprintf str_contains str_ends_with str_repeat str_starts_with strcmp stripos strlen strpos strtolower strtotime"
    " strtoupper strtr strval substr trim ucfirst urlencode var_dump var_export ";
static const char BUILT_INS_WITH_FIRST_BY_REFERENCE[] =
    " array_pop array_push array_shift array_splice array_unshift array_walk array_walk_recursive arsort asort end"
    " krsort ksort natcasesort natsort next prev reset rsort shuffle sort uasort uksort usort ";

static int compare_callees(const void *left, const void *right)
{
    const DeclaredCallee *a = left, *b = right;
    return a->is_method != b->is_method ? a->is_method - b->is_method : str_compare(a->name, b->name);
}

static uint64_t references_of(const Node *function)
{
    uint64_t references = 0;
    unsigned position = 0;
    node_each (parameter, function->function.parameters) {
        if (parameter->flags & FLAG_BY_REFERENCE) {
            references |= (parameter->flags & FLAG_SPREAD ? UINT64_MAX : 1) << position;
        }
        if (position < LAST_POSITION) position++;
    }
    return references;
}

static void merge_namesakes(Callees *callees)
{
    uint32_t kept = 0;
    vec_each (callee, &callees->declared) {
        DeclaredCallee *last = kept ? &callees->declared.items[kept - 1] : NULL;
        if (last && compare_callees(last, callee) == 0) {
            last->some_references |= callee->some_references;
            last->shared_references &= callee->shared_references;
            last->returns_reference &= callee->returns_reference;
        } else {
            callees->declared.items[kept++] = *callee;
        }
    }
    callees->declared.count = kept;
}

static bool renames_functions(const Node *statement)
{
    if (statement->kind != NODE_USE) return statement->kind == NODE_NAMESPACE;
    node_each (item, statement->use.items) {
        if (item->op == TOKEN_FUNCTION) return true;
    }
    return false;
}

static void list_declared(Callees *callees)
{
    if (callees->is_known) return;
    callees->is_known = true;
    const Tree *tree = callees->tree;
    node_each (statement, tree->root->list.items) callees->renames_functions |= renames_functions(statement);
    vec_each (site, &tree->sites[SITE_FUNCTION]) {
        const Node *function = *site;
        if (function->kind != NODE_FUNCTION && function->kind != NODE_METHOD) continue;
        uint64_t references = references_of(function);
        DeclaredCallee callee = {str_fold(tree->arena, tree_text(tree, function->function.name)),
                                 function->kind == NODE_METHOD, (function->flags & FLAG_BY_REFERENCE) != 0, references,
                                 references};
        vec_push(tree->arena, &callees->declared, callee);
    }
    vec_sort(&callees->declared, compare_callees);
    merge_namesakes(callees);
}

static Str written_function_name(const Tree *tree, const Node *call)
{
    if (call->kind != NODE_CALL || call->link.receiver->kind != NODE_NAME) return STR("");
    Str name = tree_name(tree, call->link.receiver);
    return name.bytes[0] == '\\' ? str_slice(name, 1, name.length) : name;
}

static const DeclaredCallee *find_declared(Callees *callees, const Node *call)
{
    list_declared(callees);
    if (!link_is_call(call) || !callees->declared.count) return NULL;
    const Tree *tree = callees->tree;
    DeclaredCallee wanted = {.is_method = call->kind != NODE_CALL};
    if (wanted.is_method && call->link.member->kind != NODE_IDENTIFIER) return NULL;
    wanted.name = str_fold(tree->arena,
                           wanted.is_method ? tree_text(tree, call->link.member) : written_function_name(tree, call));
    return bsearch(&wanted, callees->declared.items, callees->declared.count, sizeof(DeclaredCallee), compare_callees);
}

// Only then is a method of this file the one that is called, or one that it must agree with.
static bool calls_own_class(const Tree *tree, const Node *call)
{
    const Node *receiver = call->link.receiver;
    if (receiver->kind != NODE_NAME) return node_is_this(tree, receiver);
    return receiver->op == TOKEN_STATIC || str_is_folded(tree_text(tree, receiver), "self");
}

static uint64_t positions_of(const Node *argument)
{
    if (argument->named.name) return UINT64_MAX;
    unsigned position = 0;
    for (const Node *item = argument->parent->list.items; item != argument && position < LAST_POSITION;
         item = item->next) {
        position++;
    }
    return (uint64_t)1 << position;
}

Passing argument_passing(Callees *callees, const Node *argument)
{
    const Tree *tree = callees->tree;
    const Node *call = argument->parent->parent;
    if (call->kind == NODE_EXIT) return PASSED_BY_VALUE;
    const DeclaredCallee *callee = find_declared(callees, call);
    uint64_t positions = positions_of(argument);
    if (callee && (call->kind == NODE_CALL || calls_own_class(tree, call))) {
        if (!(callee->some_references & positions)) return PASSED_BY_VALUE;
        return (callee->shared_references & positions) == positions ? PASSED_BY_REFERENCE : PASSED_UNKNOWN;
    }
    Str name = written_function_name(tree, call);
    if (!name.length) return PASSED_UNKNOWN;
    Str word = str_format(tree->arena, " %s ", str_fold(tree->arena, name).bytes);
    if (positions == 1 && strstr(BUILT_INS_WITH_FIRST_BY_REFERENCE, word.bytes)) return PASSED_BY_REFERENCE;
    return strstr(BUILT_INS_BY_VALUE, word.bytes) ? PASSED_BY_VALUE : PASSED_UNKNOWN;
}

Passing result_passing(Callees *callees, const Node *call)
{
    const DeclaredCallee *callee = find_declared(callees, call);
    if (!callee) return PASSED_UNKNOWN;
    return callee->returns_reference ? PASSED_BY_REFERENCE : PASSED_BY_VALUE;
}

Str call_function_name(Callees *callees, const Node *call)
{
    list_declared(callees);
    Str name = written_function_name(callees->tree, call);
    if (!name.length || call->link.receiver->op == TOKEN_FULLY_QUALIFIED_NAME) return name;
    return callees->renames_functions || call->link.receiver->op == TOKEN_RELATIVE_NAME ? STR("") : name;
}
