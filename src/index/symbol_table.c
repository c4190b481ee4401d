#include "index/symbol_table.h"
#include "index/builtins/builtins.h"
#include "index/outside_writes.h"
#include "index/stubs/stubs.h"

#include <stdatomic.h>

// A longer file is one of functions, which are linked or searched for.
enum { MOST_OWN_SEARCHED = 64 };

// A name that is declared more than once has one entry that says so, and then one for each file that declares it.
typedef struct {
    const void *item;
    const char *name; // the item's, so that comparing it need not wait for the item to be fetched
    const IndexedFile *file;
    uint32_t hash, name_length;
    bool is_repeated, is_conditional;
    bool has_copies;             // it is repeated, if only by files that yield
    atomic_bool was_ambiguous;   // to some look-up
    atomic_bool is_unpackaged;   // no package declares it too; learnt on first use
    atomic_bool shadows_nothing; // no built-in has its name; learnt on first use
} SymbolEntry;

typedef struct {
    SymbolEntry *entries;
    size_t count, mask;
} Table;

struct Index {
    PhpVersion target;
    Builtins *builtins;
    Stubs *stubs;
    Models models;
    PackageSource packages; // its context is NULL if there is none
    Table by_name[SYMBOL_KIND_COUNT], by_file[SYMBOL_KIND_COUNT];
    OutsideWrites outside_writes;
    Map reference_results;   // the names of methods that some class declares with `&`
    Map hooked;              // the names of properties that some class reads through a hook
    Map function_namespaces; // those in which a linked file or a stub declares a function
    Map subclasses;          // by the name of a base, to a Subclass
    FileClock *meetings;     // or NULL; see edited.h
};

static Str name_of(const SymbolEntry *entry)
{
    return (Str){entry->name, entry->name_length};
}

static bool names_match(SymbolKind kind, Str a, Str b)
{
    if (str_equal(a, b)) return true;
    return str_equal_folded(a, b) && (kind != SYMBOL_CONSTANT || str_equal(type_short_name(a), type_short_name(b)));
}

static uint32_t hash_in_file(uint32_t hash, const IndexedFile *file)
{
    return hash ^ (uint32_t)((uintptr_t)file * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

// The entry for `name` (in `file`, unless that is NULL), or the free one where it belongs.
static SymbolEntry *find_entry(const Table *table, SymbolKind kind, Str name, uint32_t hash, const IndexedFile *file)
{
    for (size_t i = hash;; i++) {
        SymbolEntry *entry = &table->entries[i & table->mask];
        if (!entry->item) return entry;
        if (entry->hash == hash && (!file || entry->file == file) && names_match(kind, name_of(entry), name)) {
            return entry;
        }
    }
}

static void reserve(Arena *arena, Table *table, size_t count)
{
    size_t size = 8;
    while (size < count + count / 2 + 1) size *= 2;
    if (table->entries && size <= table->mask + 1) return;
    Table larger = {arena_new_array(arena, SymbolEntry, size), table->count, size - 1};
    for (size_t i = 0; table->entries && i <= table->mask; i++) {
        if (!table->entries[i].item) continue;
        size_t at = table->entries[i].hash;
        while (larger.entries[at & larger.mask].item) at++;
        larger.entries[at & larger.mask] = table->entries[i];
    }
    *table = larger;
}

static void add_to_file(Arena *arena, Table *table, SymbolKind kind, SymbolEntry added)
{
    reserve(arena, table, table->count + 1);
    added.hash = hash_in_file(added.hash, added.file);
    SymbolEntry *entry = find_entry(table, kind, name_of(&added), added.hash, added.file);
    added.is_repeated = entry->item != NULL;
    table->count += !added.is_repeated;
    *entry = added;
}

// Each kind of declaration starts with its name, at which `item` points. Returns false if it yields to another.
static bool add(Arena *arena, Index *index, SymbolKind kind, const Str *item, const IndexedFile *file,
                bool is_conditional)
{
    SymbolEntry added = {.item = item, .name = item->bytes, .name_length = (uint32_t)item->length, .file = file};
    added.hash = (uint32_t)hash_folded(*item);
    added.is_conditional = is_conditional;
    SymbolEntry *entry = find_entry(&index->by_name[kind], kind, *item, added.hash, NULL);
    if (!entry->item) {
        *entry = added;
        return true;
    }
    if (!entry->has_copies) add_to_file(arena, &index->by_file[kind], kind, *entry);
    add_to_file(arena, &index->by_file[kind], kind, added);
    entry->has_copies = true;
    if (file->yields && !entry->file->yields) return false;
    entry->is_repeated = true;
    entry->is_conditional &= is_conditional;
    return true;
}

static void add_reference_results(Arena *arena, Index *index, const Class *declaration)
{
    const Function *methods = declaration->methods.items;
    index->reference_results.folded = true;
    for (uint32_t i = 0; i < declaration->methods.count; i++) {
        if (methods[i].flags & FLAG_BY_REFERENCE) map_put(arena, &index->reference_results, methods[i].name, index);
    }
}

static void add_hooked_names(Arena *arena, Index *index, const Class *declaration)
{
    const Property *properties = declaration->properties.items;
    for (uint32_t i = 0; i < declaration->properties.count; i++) {
        if (properties[i].info_flags & PROPERTY_GET_HOOK) map_put(arena, &index->hooked, properties[i].name, index);
    }
}

static void add_to_bases(Arena *arena, Index *index, const Class *declaration)
{
    for (uint32_t i = 0; i < declaration->base_count && declaration->bases[i].kind != BASE_MIXIN; i++) {
        void **slot = map_slot(arena, &index->subclasses, declaration->bases[i].part.name);
        Subclass *subclass = arena_alloc(arena, sizeof *subclass);
        *subclass = (Subclass){declaration, *slot};
        *slot = subclass;
    }
}

// outline.c must cover all that this reads, but for the outside writes.
static void add_file(Arena *arena, Index *index, const IndexedFile *file)
{
    bool is_stub = file->stub_source != STUB_NONE;
    if (is_stub) stubs_add_file(arena, index->stubs, file);
    for (uint32_t i = 0; i < file->class_count; i++) {
        const Class *item = file->classes[i];
        bool counts =
            item->is_anonymous || is_stub || add(arena, index, SYMBOL_CLASS, &item->name, file, item->is_conditional);
        if (item->has_hooks) add_hooked_names(arena, index, item);
        if (item->has_reference_result) add_reference_results(arena, index, item);
        if (counts) add_to_bases(arena, index, item);
        if (counts && item->facts && !file->package) models_add_class(arena, &index->models, item);
    }
    for (uint32_t i = 0; i < file->function_count; i++) {
        const Function *item = file->functions[i];
        size_t prefix = item->name.length - type_short_name(item->name).length;
        if (prefix) map_put(arena, &index->function_namespaces, str_slice(item->name, 0, prefix - 1), index);
        if (!is_stub) add(arena, index, SYMBOL_FUNCTION, &item->name, file, item->info_flags & FUNCTION_CONDITIONAL);
    }
    outside_writes_add(&index->outside_writes, file);
    // A second `const` or `define` is no fatal error, so a file's own may lose.
    for (uint32_t i = 0; i < file->constant_count; i++) {
        add(arena, index, SYMBOL_CONSTANT, &file->constants[i].name, file, true);
    }
}

bool index_has_class(const Index *index, Arena *arena, Str name)
{
    return index_find(index, arena, SYMBOL_CLASS, name, NULL).is_declared;
}

static bool has_class(const void *index, Arena *arena, Str name)
{
    return index_has_class(index, arena, name);
}

Index *index_link(Arena *arena, const IndexedFile *const *files, size_t count, PhpVersion target)
{
    Index *index = arena_new(arena, Index);
    index->target = target ? target : PHP_NEWEST;
    index->subclasses.folded = index->function_namespaces.folded = true;
    index->outside_writes.arena = arena;
    index->builtins = builtins_open(arena, index->target);
    index->stubs = stubs_open(arena, has_class, index);
    size_t totals[SYMBOL_KIND_COUNT] = {0};
    for (size_t i = 0; i < count; i++) {
        if (!files[i]) continue;
        totals[SYMBOL_CLASS] += files[i]->class_count;
        totals[SYMBOL_FUNCTION] += files[i]->function_count;
        totals[SYMBOL_CONSTANT] += files[i]->constant_count;
    }
    for (SymbolKind kind = 0; kind < SYMBOL_KIND_COUNT; kind++) reserve(arena, &index->by_name[kind], totals[kind]);
    for (size_t i = 0; i < count; i++) {
        if (files[i] && !files[i]->yields) add_file(arena, index, files[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (files[i] && files[i]->yields) add_file(arena, index, files[i]);
    }
    models_link(arena, &index->models);
    return index;
}

void index_add_packages(Index *index, PackageSource source)
{
    index->packages = source;
}

void index_release(Index *index)
{
    if (!index) return;
    stubs_release(index->stubs);
    builtins_release(index->builtins);
}

void index_count_meetings(Index *index, FileClock *meetings)
{
    index->meetings = meetings;
    outside_writes_allow_swaps(&index->outside_writes);
}

FileClock *index_meetings(const Index *index)
{
    return index->meetings;
}

// The name that starts each of a file's declarations of one kind, in turn; NULL past the last.
static const Str *declared_at(const IndexedFile *file, SymbolKind kind, uint32_t position)
{
    if (kind == SYMBOL_CLASS) return position < file->class_count ? &file->classes[position]->name : NULL;
    if (kind == SYMBOL_FUNCTION) return position < file->function_count ? &file->functions[position]->name : NULL;
    return position < file->constant_count ? &file->constants[position].name : NULL;
}

static SymbolEntry *entry_named(const Index *index, SymbolKind kind, Str name)
{
    return find_entry(&index->by_name[kind], kind, name, (uint32_t)hash_folded(name), NULL);
}

// A copy in another file, or a stub, leaves more pointers to a declaration than the one in its entry.
static bool shares_a_name(const Index *index, const IndexedFile *file)
{
    for (SymbolKind kind = 0; kind < SYMBOL_KIND_COUNT; kind++) {
        const Str *name;
        for (uint32_t i = 0; (name = declared_at(file, kind, i)); i++) {
            if (entry_named(index, kind, *name)->has_copies || stubs_find(index->stubs, kind, *name)) return true;
        }
    }
    return false;
}

static void swap_subclass(Index *index, const Class *before, const Class *after)
{
    for (uint32_t i = 0; i < before->base_count; i++) {
        Subclass *each = map_get(&index->subclasses, before->bases[i].part.name);
        for (; each; each = (Subclass *)each->next) {
            if (each->declaration == before) each->declaration = after;
        }
    }
}

bool index_swap_edited(Index *index, const IndexedFile *before, const IndexedFile *after)
{
    if (!before || !after || !index->meetings || !before->edit_bit) return false;
    uint64_t outline = indexed_file_outline(before);
    if (!outline || outline != indexed_file_outline(after) || shares_a_name(index, before)) return false;
    if (!outside_writes_swap(&index->outside_writes, before, after)) return false;
    for (SymbolKind kind = 0; kind < SYMBOL_KIND_COUNT; kind++) {
        const Str *name;
        for (uint32_t i = 0; (name = declared_at(after, kind, i)); i++) {
            SymbolEntry *entry = entry_named(index, kind, *name);
            if (!entry->item) continue; // The class is anonymous.
            entry->item = name;
            entry->name = name->bytes;
            entry->file = after;
        }
    }
    for (uint32_t i = 0; i < before->class_count; i++) swap_subclass(index, before->classes[i], after->classes[i]);
    return true;
}

PhpVersion index_target(const Index *index)
{
    return index->target;
}

Subclasses index_subclasses(const Index *index, Arena *arena, const Class *base, uint32_t most_packaged)
{
    const Subclass *linked = map_get(&index->subclasses, base->name);
    for (const Subclass *each = index->meetings ? linked : NULL; each; each = each->next)
        file_clock_tick(index->meetings, each->declaration->file->edit_bit);
    const PackageSource *packages = &index->packages;
    return packages->context ? packages->find_subclasses(packages->context, arena, base, linked, most_packaged)
                             : (Subclasses){linked, false};
}

const Models *index_models(const Index *index)
{
    return &index->models;
}

Map index_ambiguous_classes(const Index *index, Arena *arena)
{
    Map names = {.folded = true};
    const Table *classes = &index->by_name[SYMBOL_CLASS];
    for (SymbolEntry *entry = classes->entries; entry <= classes->entries + classes->mask; entry++) {
        if (entry->was_ambiguous) map_put(arena, &names, name_of(entry), entry);
    }
    return names;
}

bool index_has_reference_result(const Index *index, Str method)
{
    return method.length ? map_get(&index->reference_results, method) != NULL : index->reference_results.count > 0;
}

bool index_has_functions_in(const Index *index, Str namespace_name)
{
    return map_get(&index->function_namespaces, namespace_name) != NULL;
}

bool index_has_outside_write(const Index *index, Str property)
{
    return outside_writes_has(&index->outside_writes, property, index->meetings);
}

bool index_has_get_hook(const Index *index, Str property)
{
    return map_get(&index->hooked, property) != NULL;
}

static const Builtin *find_builtin(const Index *index, Arena *arena, SymbolKind kind, Str name, SymbolEntry *declared)
{
    if (atomic_load_explicit(&declared->shadows_nothing, memory_order_relaxed)) return NULL;
    const Builtin *builtin = builtins_find(index->builtins, arena, kind, name);
    if (!builtin && declared->item) atomic_store_explicit(&declared->shadows_nothing, true, memory_order_relaxed);
    return builtin;
}

// What the linked files and the packages declare under a name, taken together.
static PackagedSymbol with_packages(const Index *index, Arena *arena, SymbolKind kind, Str name, SymbolEntry *entry,
                                    const Builtin *builtin)
{
    PackagedSymbol linked = {entry->item, entry->file, entry->is_conditional, entry->is_repeated};
    const PackageSource *packages = &index->packages;
    if (kind != SYMBOL_CLASS || !packages->context || (builtin && !builtin->is_optional)) return linked;
    if (atomic_load_explicit(&entry->is_unpackaged, memory_order_relaxed)) return linked;
    PackagedSymbol packaged = packages->find_class(packages->context, arena, name, !linked.item && !builtin);
    if (!linked.item) return packaged;
    if (!packaged.item) atomic_store_explicit(&entry->is_unpackaged, true, memory_order_relaxed);
    if (!packaged.item || packaged.file->yields > linked.file->yields) return linked;
    if (linked.file->yields > packaged.file->yields) return packaged;
    linked.is_repeated = true;
    linked.is_conditional &= packaged.is_conditional;
    return linked;
}

static const void *find_own(const Index *index, SymbolKind kind, Str name, const SymbolEntry *entry,
                            const IndexedFile *from)
{
    if (entry->has_copies) entry = find_entry(&index->by_file[kind], kind, name, hash_in_file(entry->hash, from), from);
    if (entry->file == from) return entry->is_repeated || entry->is_conditional ? NULL : entry->item;
    // A file that was read on demand is in no table.
    PackagedSymbol own = {0};
    if (from->package && from->class_count + from->function_count <= MOST_OWN_SEARCHED)
        packaged_symbol_add(&own, from, kind, name);
    return own.is_repeated || own.is_conditional || from->stub_source != STUB_NONE ? NULL : own.item;
}

static Symbol find_real(const Index *index, Arena *arena, SymbolKind kind, Str name, const IndexedFile *from)
{
    SymbolEntry *entry = entry_named(index, kind, name);
    if (index->meetings && entry->file) file_clock_tick(index->meetings, entry->file->edit_bit);
    const void *own = from ? find_own(index, kind, name, entry, from) : NULL;
    if (own) return (Symbol){own, true};

    const Builtin *builtin = find_builtin(index, arena, kind, name, entry);
    PackagedSymbol declared = with_packages(index, arena, kind, name, entry, builtin);
    if (!builtin && declared.is_repeated && entry->item)
        atomic_store_explicit(&entry->was_ambiguous, true, memory_order_relaxed);
    if (!builtin) return (Symbol){declared.is_repeated ? NULL : declared.item, declared.item != NULL};
    // A polyfill or a stub gives way to PHP's own. A plain declaration may stand in for an extension that is absent.
    bool is_in_doubt = builtin->is_optional && declared.item && !declared.is_conditional;
    return (Symbol){is_in_doubt ? NULL : builtin->item, true};
}

Symbol index_search_function(const Index *index, Arena *arena, Str name, const IndexedFile *from)
{
    const PackageSource *packages = &index->packages;
    if (!packages->context) return (Symbol){0};
    PackagedSymbol found = packages->find_function(packages->context, arena, name, from);
    return (Symbol){found.is_repeated ? NULL : found.item, found.item != NULL};
}

Symbol index_find(const Index *index, Arena *arena, SymbolKind kind, Str name, const IndexedFile *from)
{
    Symbol symbol = find_real(index, arena, kind, name, from);
    const StubGroup *group = symbol.item ? NULL : stubs_find(index->stubs, kind, name);
    const void *stand_in = group ? stubs_stand_in(group) : NULL;
    return stand_in ? (Symbol){stand_in, true} : symbol;
}

const void *index_find_undisputed(const Index *index, Arena *arena, SymbolKind kind, Str name)
{
    const SymbolEntry *entry = entry_named(index, kind, name);
    const void *found = index_find(index, arena, kind, name, NULL).item;
    bool is_disputed = entry->has_copies || (entry->item && entry->item != found && !entry->is_conditional);
    return is_disputed ? NULL : found;
}

const void *index_refined(const Index *index, Arena *arena, SymbolKind kind, const void *item)
{
    Str name = *(const Str *)item;
    StubGroup *group = stubs_find(index->stubs, kind, name);
    // One of several declarations, which only its own file sees, is left as it is.
    if (!group || index_find(index, arena, kind, name, NULL).item != item) return item;
    return stubs_refine(index->stubs, arena, group, item);
}
