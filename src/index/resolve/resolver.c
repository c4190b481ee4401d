// From the nodes of a file to declarations.
#include "index/edited.h"
#include "index/phpdoc/tags.h"
#include "index/resolve/internal.h"

static void read_afresh(Resolver *resolver)
{
    const IndexedFile *file = resolver->file = read_file(&resolver->reader);
    resolver->successors.folded = true;
    for (uint32_t i = 0; i < file->class_count; i++) {
        map_put(resolver->arena, &resolver->successors, file->classes[i]->name, (void *)file->classes[i]);
    }
}

static Resolver *new_resolver(Arena *arena, const Index *index, const IndexedFile *file)
{
    Resolver *resolver = arena_new(arena, Resolver);
    resolver->arena = arena;
    resolver->index = index;
    resolver->home = resolver;
    resolver->linked = resolver->file = file;
    resolver->named_classes.folded = true;
    return resolver;
}

Resolver *resolver_open_home(Arena *arena, const Index *index)
{
    Resolver *home = new_resolver(arena, index, NULL);
    home->reader = (Reader){.arena = arena, .scratch = arena};
    home->is_home = true;
    return home;
}

void resolver_share(Resolver *resolver, Resolver *home)
{
    if (home && resolver->file == resolver->linked) resolver->home = home;
}

Resolver *resolver_open(Arena *arena, const Index *index, const IndexedFile *file, const Tree *tree)
{
    if (file) prefetch(file, file->size);
    Resolver *resolver = new_resolver(arena, index, file);
    resolver->reader = reader_open(arena, arena, tree, file ? file->path : source_path(tree));
    allow_searches(resolver, tree->source->text.length);
    if (!file || !indexed_file_is_of(file, tree->source->text)) read_afresh(resolver);
    return resolver;
}

Resolver *resolver_open_body(Arena *arena, const Index *index, const Body *body, const Source *source,
                             const Tree **tree, NodeKind kind)
{
    const FileHeader *header = body->file->header;
    const PackedTree *packed = indexed_file_tree(body->file, source);
    *tree = packed ? tree_unpack_function(arena, packed, source, body->span) : NULL;
    if (!*tree) *tree = parse_one_function(arena, source, &header->modes, kind, body->span);
    if ((*tree)->has_syntax_error || (*tree)->is_past_limit) return NULL;
    Resolver *resolver = new_resolver(arena, index, body->file);
    resolver->reader = (Reader){.arena = arena, .scratch = arena, .tree = *tree, .path = body->file->path};
    // The imports are shared between threads, and the caches are this resolver's.
    const Namespace *scope = namespace_at(&header->namespaces, body->span.start);
    resolver->reader.namespaces = (Namespaces){reader_keep(&resolver->reader, scope, sizeof *scope), 1, 1};
    resolver->is_for_body = true;
    allow_searches(resolver, body->span.end - body->span.start);
    return resolver;
}

const Package *resolver_package(const Resolver *resolver)
{
    return resolver->linked ? resolver->linked->package : NULL;
}

Resolver *resolver_afresh(const Resolver *resolver)
{
    Resolver *fresh = memcpy(arena_alloc(resolver->arena, sizeof *fresh), resolver, sizeof *fresh);
    if (resolver->home == resolver) fresh->home = fresh;
    fresh->links_by_class = fresh->callees_by_class = fresh->effects = (Map){0};
    fresh->named_classes = (Map){.folded = true};
    fresh->last_links = NULL;
    return fresh;
}

Resolver *resolver_for_part(Resolver *resolver, size_t size)
{
    Resolver *fresh = new_resolver(resolver->arena, resolver->index, resolver->linked);
    if (resolver->home != resolver) fresh->home = resolver->home;
    fresh->file = resolver->file;
    fresh->successors = resolver->successors;
    fresh->reader = resolver->reader;
    vec_each (scope, &fresh->reader.namespaces) scope->caches[SYMBOL_FUNCTION] = (Map){0};
    allow_searches(fresh, size);
    return fresh;
}

const Class *find_class(Resolver *resolver, Str name, const IndexedFile *from)
{
    if (from == resolver->file) from = resolver->linked;
    Symbol symbol = index_find(resolver->index, resolver->arena, SYMBOL_CLASS, name, from);
    const Class *found = symbol.item;
    bool is_outdated =
        resolver->file != resolver->linked && (found ? found->file == resolver->linked : !symbol.is_declared);
    return is_outdated ? map_get(&resolver->successors, name) : found;
}

static int compare_class_start(const void *start, const void *item)
{
    uint32_t a = *(const uint32_t *)start, b = (*(const Class *const *)item)->span.start;
    return (a > b) - (a < b);
}

static int compare_function_start(const void *start, const void *item)
{
    uint32_t a = *(const uint32_t *)start, b = (*(const Function *const *)item)->span.start;
    return (a > b) - (a < b);
}

static const void *find_at(const void *items, uint32_t count, Span span, int (*compare)(const void *, const void *))
{
    const void *const *found = count ? bsearch(&span.start, items, count, sizeof(void *), compare) : NULL;
    return found ? *found : NULL;
}

const Class *resolve_class_node(Resolver *resolver, const Node *class_node)
{
    const IndexedFile *file = resolver->file;
    Span span = (class_node->class_like.name ? class_node->class_like.name : class_node)->span;
    const Class *found = find_at((const void *)file->classes, file->class_count, span, compare_class_start);
    if (found && found->span.end == span.end) return found;
    Class *fresh = read_class(&resolver->reader, class_node, file);
    fresh->is_transient = true;
    return fresh;
}

Type resolve_this(Resolver *resolver, const Class *within)
{
    if (!within) return (Type){0};
    Type type = type_of_instance(resolver->arena, within);
    type.flags |= TYPE_PROVEN;
    return type;
}

static TypeContext place_of(Resolver *resolver, const Node *node, const Class *within)
{
    return (TypeContext){.reader = &resolver->reader, .offset = node->span.start, .within = within};
}

static Binding own_binding(Resolver *resolver, const Class *within)
{
    return (Binding){.receiver = resolve_this(resolver, within)};
}

Type resolve_class_name(Resolver *resolver, const Node *name, const Class *within)
{
    TypeContext context = place_of(resolver, name, within);
    Type type = read_class_name(&context, tree_name(resolver->reader.tree, name), NULL);
    NodeKind use = name->parent ? name->parent->kind : NODE_MISSING;
    bool is_exact =
        !type_part(type, PART_STATIC) && (use == NODE_NEW || use == NODE_STATIC_CALL || use == NODE_CLASS_CONSTANT);
    if (type.flags & TYPE_DEPENDENT) {
        Binding binding = own_binding(resolver, within);
        type = substitute(resolver, &binding, type);
    }
    type.flags |= TYPE_PROVEN | (is_exact ? TYPE_EXACT : 0);
    return type;
}

const Class *resolve_class_of(Resolver *resolver, Type object)
{
    const TypePart *only = NULL;
    type_each_part (part, object) {
        if (part->form != PART_CLASS) continue;
        if (only) return NULL;
        only = part;
    }
    if (!only || type_is_vague(object)) return NULL;
    if (only->declaration) return only->declaration;
    const ClassLinks *links = class_links_of_part(resolver, only);
    return links ? links->original : NULL;
}

static const void *find_global(Resolver *resolver, SymbolKind kind, const Namespace *scope, Str written,
                               uint32_t offset)
{
    Qualified qualified = namespace_qualify(resolver->arena, scope, kind, written, offset);
    Symbol symbol = index_find(resolver->index, resolver->arena, kind, qualified.name, resolver->linked);
    bool falls_back = qualified.is_bare && scope->name.length;
    if (!symbol.is_declared && falls_back)
        symbol = index_find(resolver->index, resolver->arena, kind, written, resolver->linked);
    if (symbol.is_declared || kind != SYMBOL_FUNCTION) return symbol.item;
    symbol = index_search_function(resolver->index, resolver->arena, qualified.name, resolver->linked);
    if (!symbol.is_declared && falls_back)
        symbol = index_search_function(resolver->index, resolver->arena, written, resolver->linked);
    return symbol.item;
}

static Callee *new_callee(Resolver *resolver, const Function *function)
{
    Callee *callee = arena_new(resolver->arena, Callee);
    callee->function = function;
    return callee;
}

const Function *find_function(Resolver *resolver, const Node *name)
{
    return find_global(resolver, SYMBOL_FUNCTION, namespace_at(&resolver->reader.namespaces, name->span.start),
                       tree_name(resolver->reader.tree, name), name->span.start);
}

static bool is_plain_scope(Resolver *resolver, const Namespace *scope)
{
    if (scope == resolver->asked_scope) return resolver->is_scope_plain;
    resolver->asked_scope = scope;
    return resolver->is_scope_plain =
               shares_names(resolver) && !(resolver->file->package && resolver->file->function_count) &&
               !scope->imports[SYMBOL_FUNCTION].count && !index_has_functions_in(resolver->index, scope->name);
}

// Most calls are of the same few global functions. NULL if there is none of this name, or if files may disagree on it.
static const Callee *global_function(Resolver *home, Str name)
{
    const Callee *callee = map_get(&home->global_functions, name);
    if (!callee) {
        if (memchr(name.bytes, '\\', name.length)) return NULL;
        const Function *found = index_find_undisputed(home->index, home->arena, SYMBOL_FUNCTION, name);
        name = str_copy(home->arena, name);
        callee = new_callee(home, found ? index_refined(home->index, home->arena, SYMBOL_FUNCTION, found) : NULL);
        map_put(home->arena, &home->global_functions, name, (void *)callee);
    }
    return callee->function ? callee : NULL;
}

const Callee *resolve_function(Resolver *resolver, const Node *name)
{
    Namespace *scope = namespace_at(&resolver->reader.namespaces, name->span.start);
    Str written = tree_name(resolver->reader.tree, name);
    const Callee *global =
        is_plain_scope(resolver, scope) ? global_function(resolver->home, name_without_root(written)) : NULL;
    if (global) return global;
    Callee **slot = (Callee **)namespace_cache(resolver->arena, scope, SYMBOL_FUNCTION, written, name->span.start);
    if (!*slot) {
        const Function *found = find_function(resolver, name);
        if (found) found = index_refined(resolver->index, resolver->arena, SYMBOL_FUNCTION, found);
        *slot = new_callee(resolver, found ? found : model_function(resolver, written));
    }
    return (*slot)->function ? *slot : NULL;
}

const Callee *resolve_function_named(Resolver *resolver, Str name)
{
    if (str_starts_with(name, STR("\\"))) name = str_slice(name, 1, name.length);
    if (!name.length) return NULL;
    const Function *found = index_find(resolver->index, resolver->arena, SYMBOL_FUNCTION, name, resolver->linked).item;
    return found ? new_callee(resolver, index_refined(resolver->index, resolver->arena, SYMBOL_FUNCTION, found)) : NULL;
}

Declared resolve_constant(Resolver *resolver, const Node *constant)
{
    uint32_t offset = constant->span.start;
    const Constant *found = find_global(resolver, SYMBOL_CONSTANT, namespace_at(&resolver->reader.namespaces, offset),
                                        tree_name(resolver->reader.tree, constant), offset);
    return found ? found->declared : (Declared){0};
}

static const Function *indexed_function(Resolver *resolver, const Node *node, const Class *within)
{
    const Node *name = node->function.name;
    const Function *found = NULL;
    if (node->kind == NODE_FUNCTION) {
        const IndexedFile *file = resolver->file;
        found = find_at((const void *)file->functions, file->function_count, name->span, compare_function_start);
    } else if (node->kind == NODE_METHOD && within) {
        found = members_find(&within->methods, sizeof *found, member_key(tree_text(resolver->reader.tree, name), true));
    }
    bool is_same = found && found->span.start == name->span.start && found->span.end == name->span.end &&
                   found->parameter_count == node_count(node->function.parameters);
    return is_same ? found : NULL;
}

static const Property *hooked_property(Resolver *resolver, const Node *hook, const Class *within)
{
    const Node *owner = hook->parent, *variable = owner->kind == NODE_PARAMETER ? owner->parameter.variable : NULL;
    if (owner->kind == NODE_PROPERTIES) {
        node_each (item, owner->group.items) variable = item->kind == NODE_DECLARATOR ? item->named.name : NULL;
    }
    if (!variable || !within) return NULL;
    Str name = tree_variable_name(resolver->reader.tree, variable);
    return members_find(&within->properties, sizeof(Property), member_key(name, false));
}

static void describe_hook(Resolver *resolver, const Node *node, const Class *within, Function *hook)
{
    const Property *property = hooked_property(resolver, node, within);
    if (!property) return;
    if (!str_is_folded(hook->name, "set")) {
        hook->result = property->declared;
    } else if (!hook->parameter_count) {
        Parameter value = {.name = STR("value"), .declared = property->declared, .span = hook->span};
        hook->parameters = reader_keep(&resolver->reader, &value, sizeof value);
        hook->parameter_count = hook->required_count = 1;
    }
}

const Callee *resolve_function_node(Resolver *resolver, const Node *node, const Class *within, const Callee *outer)
{
    if (node->kind == NODE_FUNCTION) within = NULL;
    Callee *callee = new_callee(resolver, indexed_function(resolver, node, within));
    callee->receiver = resolve_this(resolver, within);
    if (!callee->function) {
        Function *fresh = arena_alloc(resolver->arena, sizeof *fresh);
        read_function(&resolver->reader, node, within, outer ? outer->function : NULL, fresh);
        if (node->kind == NODE_HOOK) describe_hook(resolver, node, within, fresh);
        callee->function = fresh;
    }
    if (node->kind == NODE_METHOD && within) {
        callee->function = with_inherited_docs(resolver, class_links(resolver, within), callee->receiver,
                                               callee->function, callee->function->name);
    }
    return callee;
}

// @var type [$name], or @var $name type
static InlineVar read_inline_var(Resolver *resolver, const TypeContext *context, DocText text)
{
    DocType documented = doc_type(context, &text);
    InlineVar var = {.variable = doc_variable(&text)};
    // `@var Order $this->order` and `@var Order $orders[0]` are not about the variable.
    if (doc_take(&text, "->") || (text.at < text.end && *text.at == '[' && text.at[-1] != ' ')) return (InlineVar){0};
    if (!documented.type.kinds && var.variable.length) documented = doc_type(context, &text);
    Binding binding = own_binding(resolver, context->within);
    var.declared =
        (Declared){substitute(resolver, &binding, documented.type), {0}, context->reader->path, documented.span, NULL};
    return var;
}

InlineVars resolve_inline_vars(Resolver *resolver, const Node *doc, const Class *within, const Callee *function)
{
    TypeContext context = place_of(resolver, doc, within);
    context.outer = function ? function->function : NULL;
    InlineVars vars = {0};
    Tags tags = doc_tags(&resolver->reader, doc);
    vec_each (tag, &tags) {
        InlineVar var = tag->kind == TAG_VAR ? read_inline_var(resolver, &context, tag->text) : (InlineVar){0};
        if (var.declared.type.kinds) vec_push(resolver->arena, &vars, var);
    }
    return vars;
}
