#include "lower/nullsafe/callees.h"

#include "lower/nullsafe/chain.h"

#include "lower/nullsafe/builtin_passing.inc"

// A built-in function, or all the file's functions or methods of one name.
typedef struct {
    // A bit for each parameter that some of them take by reference, and that all do; the last stands for all later
    // ones.
    uint64_t some_references, shared_references;
    bool may_return_reference;
} ReferenceMask;

enum { LAST_POSITION = 63 };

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

static void add_declared(Arena *arena, Map *namesakes, Str name, const Node *function)
{
    void **slot = map_slot(arena, namesakes, name);
    if (!*slot) {
        *slot = arena_alloc(arena, sizeof(ReferenceMask));
        *(ReferenceMask *)*slot = (ReferenceMask){.shared_references = UINT64_MAX};
    }
    ReferenceMask *callee = *slot;
    uint64_t references = references_of(function);
    callee->some_references |= references;
    callee->shared_references &= references;
    callee->may_return_reference |= (function->flags & FLAG_BY_REFERENCE) != 0;
}

static void list_declared(Callees *callees)
{
    const Tree *tree = callees->names.tree;
    callees->is_listed = callees->functions.folded = callees->methods.folded = true;
    vec_each (site, &tree->sites[SITE_FUNCTION]) {
        const Node *function = *site;
        if (function->kind == NODE_FUNCTION) {
            add_declared(tree->arena, &callees->functions, declared_function(&callees->names, function), function);
        } else if (function->kind == NODE_METHOD) {
            add_declared(tree->arena, &callees->methods, tree_text(tree, function->function.name), function);
        }
    }
}

// Empty if it is chosen at run time.
static Str method_name(const Tree *tree, const Node *call)
{
    if (call->kind == NODE_NEW) return STR("__construct");
    bool is_named = link_is_call(call) && call->kind != NODE_CALL && call->link.member->kind == NODE_IDENTIFIER;
    return is_named ? tree_text(tree, call->link.member) : STR("");
}

static const ReferenceMask *find_declared(Callees *callees, const Node *call, CalledFunction function)
{
    if (!callees->is_listed) list_declared(callees);
    if (call->kind != NODE_CALL) return map_get(&callees->methods, method_name(callees->names.tree, call));
    const ReferenceMask *preferred = map_get(&callees->functions, function.preferred);
    return preferred ? preferred : map_get(&callees->functions, function.name);
}

// A row is a name, the version that brought the function, and its parameters up to the last by reference:
// `-` by value, `&` by reference, `*` all the rest by reference. Below that version the name is free for other uses.
static bool find_built_in(const Tree *tree, Str name, ReferenceMask *callee)
{
    Str key = str_format(tree->arena, "\n%s ", str_fold(tree->arena, name).bytes);
    bool is_one_word = strcspn(key.bytes + 1, " \n") == name.length; // a string may hold any bytes
    const char *row = is_one_word ? strstr(builtin_passing, key.bytes) : NULL;
    if (!row) return false;
    const char *since = row + key.length, *marks = since + strlen("7.0");
    if (strncmp(since, php_version_name(tree->dialect.target), (size_t)(marks - since)) > 0) return false;
    uint64_t references = 0;
    for (unsigned position = 0; marks[position] != '\n'; position++) {
        if (marks[position] != '-') references |= (marks[position] == '*' ? UINT64_MAX : 1) << position;
    }
    *callee = (ReferenceMask){references, references, false};
    return true;
}

// Only then is a method of this file the one that is called, or one that it must agree with.
static bool calls_own_class(const Tree *tree, const Node *call)
{
    if (call->kind == NODE_NEW) return false;
    const Node *receiver = call->link.receiver;
    RelativeClass relative = node_relative_class(tree, receiver);
    return relative == RELATIVE_SELF || relative == RELATIVE_STATIC || node_is_this(tree, receiver);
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
    const Tree *tree = callees->names.tree;
    const Node *call = argument->parent->parent;
    if (call->kind == NODE_EXIT) return PASSED_BY_VALUE;
    CalledFunction function = called_function(&callees->names, call);
    if (!function.name.length && !method_name(tree, call).length) return PASSED_PERHAPS_BY_REFERENCE;
    const ReferenceMask *callee = find_declared(callees, call, function);
    ReferenceMask built_in;
    if (!callee && function.name.length && find_built_in(tree, function.name, &built_in)) callee = &built_in;
    if (!callee) return PASSED_UNKNOWN;
    uint64_t positions = positions_of(argument);
    bool is_sure = call->kind == NODE_CALL || calls_own_class(tree, call);
    if (!(callee->some_references & positions)) return is_sure ? PASSED_BY_VALUE : PASSED_UNKNOWN;
    is_sure &= (callee->shared_references & positions) == positions;
    return is_sure ? PASSED_BY_REFERENCE : PASSED_PERHAPS_BY_REFERENCE;
}

Passing result_passing(Callees *callees, const Node *call)
{
    const ReferenceMask *callee = find_declared(callees, call, called_function(&callees->names, call));
    if (!callee) return PASSED_UNKNOWN;
    return callee->may_return_reference ? PASSED_PERHAPS_BY_REFERENCE : PASSED_BY_VALUE;
}
