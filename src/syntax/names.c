#include "syntax/names.h"

#include "base/search.h"

typedef struct {
    Str name;
    uint32_t offset;
} Import;

static Str joined(Arena *arena, Str prefix, Str name)
{
    if (!prefix.length) return str_copy(arena, name);
    size_t length = prefix.length + 1 + name.length;
    char *bytes = arena_alloc(arena, length + 1);
    memcpy(bytes, prefix.bytes, prefix.length);
    bytes[prefix.length] = '\\';
    if (name.length) memcpy(bytes + prefix.length + 1, name.bytes, name.length);
    bytes[length] = '\0';
    return (Str){bytes, length};
}

static Str name_of(const Tree *tree, const Node *name)
{
    return name && name->kind != NODE_MISSING ? name_without_root(tree_name(tree, name)) : STR("");
}

static void add_imports(Arena *arena, const Tree *tree, Namespace *scope, const Node *use)
{
    Str prefix = name_of(tree, use->use.prefix);
    node_each (item, use->use.items) {
        if (item->kind != NODE_USE_ITEM) continue;
        Str name = name_of(tree, item->named.name);
        Import *import = arena_new(arena, Import);
        *import = (Import){prefix.length ? joined(arena, prefix, name) : name, use->span.start};
        Str alias = item->named.value ? tree_text(tree, item->named.value) : name_last_part(name);
        SymbolKind kind = item->op == TOKEN_FUNCTION ? SYMBOL_FUNCTION
                          : item->op == TOKEN_CONST  ? SYMBOL_CONSTANT
                                                     : SYMBOL_CLASS;
        map_put(arena, &scope->imports[kind], alias, import);
    }
    scope->last_import = use->span.start;
}

static void add_scope(Arena *arena, const Tree *tree, Namespaces *namespaces, Namespace scope)
{
    scope.imports[SYMBOL_CLASS].folded = scope.imports[SYMBOL_FUNCTION].folded = true;
    for (const Node *node = scope.statements; node && node->kind != NODE_NAMESPACE; node = node->next) {
        if (node->kind == NODE_USE) add_imports(arena, tree, &scope, node);
    }
    vec_push(arena, namespaces, scope);
}

Namespaces namespaces_of(Arena *arena, const Tree *tree)
{
    Namespaces namespaces = {0};
    const Node *first = tree->root ? tree->root->list.items : NULL;
    add_scope(arena, tree, &namespaces, (Namespace){.statements = first});
    node_each (node, first) {
        if (node->kind != NODE_NAMESPACE) continue;
        const Node *block = node->named.value;
        Namespace scope = {.start = node->span.start, .name = name_of(tree, node->named.name)};
        scope.statements = block && block->kind == NODE_BLOCK ? block->list.items : node->next;
        add_scope(arena, tree, &namespaces, scope);
    }
    return namespaces;
}

static Map copy_imports(Arena *arena, const Map *imports)
{
    Map copy = {.folded = imports->folded};
    map_reserve(arena, &copy, imports->count);
    map_each (entry, imports) {
        Import *import = arena_new(arena, Import);
        *import = *(const Import *)entry->value;
        import->name = str_copy(arena, import->name);
        Str alias = {entry->key, entry->key_length}, name = import->name;
        bool is_last_word = str_ends_with(name, alias);
        alias = is_last_word ? str_slice(name, name.length - alias.length, name.length) : str_copy(arena, alias);
        map_put(arena, &copy, alias, import);
    }
    return copy;
}

Namespaces namespaces_copy(Arena *arena, const Namespaces *namespaces)
{
    Namespaces copies = {arena_new_array(arena, Namespace, namespaces->count), 0, namespaces->count};
    vec_each (scope, namespaces) {
        Namespace *copy = &copies.items[copies.count++];
        *copy = (Namespace){scope->start, str_copy(arena, scope->name), .last_import = scope->last_import};
        for (SymbolKind kind = 0; kind < SYMBOL_KIND_COUNT; kind++) {
            copy->imports[kind] = copy_imports(arena, &scope->imports[kind]);
        }
    }
    return copies;
}

Namespace *namespace_at(const Namespaces *namespaces, uint32_t offset)
{
    // The first starts at 0, so one always starts at or before `offset`.
    return &namespaces->items[lower_bound(i, namespaces->count, namespaces->items[i].start <= offset) - 1];
}

void **namespace_cache(Arena *arena, Namespace *scope, SymbolKind kind, Str written, uint32_t offset)
{
    return offset >= scope->last_import ? map_slot(arena, &scope->caches[kind], written) : arena_new(arena, void *);
}

Str namespace_declare(Arena *arena, const Namespace *scope, Str name)
{
    return joined(arena, scope->name, name);
}

Qualified namespace_qualify(Arena *arena, const Namespace *scope, SymbolKind kind, Str written, uint32_t offset)
{
    const char *separator = written.length ? memchr(written.bytes, '\\', written.length) : NULL;
    Str first = separator ? str_slice(written, 0, (size_t)(separator - written.bytes)) : written;
    Str rest = separator ? str_slice(written, first.length + 1, written.length) : STR("");
    if (separator && !first.length) return (Qualified){str_copy(arena, rest), false};
    if (separator && str_is_folded(first, "namespace")) return (Qualified){joined(arena, scope->name, rest), false};
    const Import *import = map_get(&scope->imports[separator ? SYMBOL_CLASS : kind], first);
    if (!import || import->offset > offset) return (Qualified){joined(arena, scope->name, written), !separator};
    return (Qualified){separator ? joined(arena, import->name, rest) : str_copy(arena, import->name), false};
}
