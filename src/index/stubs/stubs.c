#include "index/stubs/stubs.h"

#include "index/collect/reader.h"
#include "index/stubs/refine.h"
#include "syntax/parse.h"

#include <stdatomic.h>

typedef struct {
    const char *required_class; // from @qmark-requires, or empty
    Str text;
} BundledFile;

typedef struct {
    SymbolKind kind;
    uint16_t file;
    Str name;
} BundledName;

// The build makes `bundled_files` and `bundled_names` from stubs/, with scripts/bundle-stubs.awk.
#include "bundled_stubs.inc"

// Something that was computed on first use, in an arena that holds this record too.
typedef struct {
    const void *item;
    Arena arena;
} Cached;

typedef _Atomic(Cached *) CacheSlot;

typedef struct Stub Stub;
struct Stub {
    Stub *next; // a stronger one
    StubSource source;
    uint16_t bundled_file;
    const char *path; // NULL for a bundled stub, as is `item`
    const void *item;
    bool is_conditional;
};

struct StubGroup {
    SymbolKind kind;
    Str name;
    Stub *weakest;
    CacheSlot refined;
};

struct Stubs {
    ClassTest *has_class;
    const void *context;
    Map groups[SYMBOL_KIND_COUNT];
    CacheSlot parsed[COUNT_OF(bundled_files)];
};

static bool is_weaker(const Stub *a, const Stub *b)
{
    if (a->source != b->source) return a->source < b->source;
    return !a->path || !b->path || strcmp(a->path, b->path) <= 0;
}

static void add_stub(Arena *arena, Stubs *stubs, SymbolKind kind, Str name, Stub added)
{
    StubGroup **group = (StubGroup **)map_slot(arena, &stubs->groups[kind], name);
    if (!*group) {
        *group = arena_new(arena, StubGroup);
        (*group)->kind = kind;
        (*group)->name = name;
    }
    Stub **place = &(*group)->weakest;
    for (; *place && is_weaker(*place, &added); place = &(*place)->next) {
        // Of two declarations in one file, the first counts.
        if (added.path && added.path == (*place)->path) return;
    }
    added.next = *place;
    *place = memcpy(arena_alloc(arena, sizeof added), &added, sizeof added);
}

Stubs *stubs_open(Arena *arena, ClassTest *has_class, const void *context)
{
    Stubs *stubs = arena_new(arena, Stubs);
    stubs->has_class = has_class;
    stubs->context = context;
    stubs->groups[SYMBOL_CLASS].folded = stubs->groups[SYMBOL_FUNCTION].folded = true;
    for (const BundledName *name = bundled_names; name < bundled_names + COUNT_OF(bundled_names); name++) {
        add_stub(arena, stubs, name->kind, name->name, (Stub){.source = STUB_BUNDLED, .bundled_file = name->file});
    }
    return stubs;
}

void stubs_add_file(Arena *arena, Stubs *stubs, const IndexedFile *file)
{
    Stub stub = {.source = file->stub_source, .path = file->path};
    for (uint32_t i = 0; i < file->class_count; i++) {
        const Class *item = stub.item = file->classes[i];
        stub.is_conditional = item->is_conditional;
        if (!item->is_anonymous) add_stub(arena, stubs, SYMBOL_CLASS, item->name, stub);
    }
    for (uint32_t i = 0; i < file->function_count; i++) {
        const Function *item = stub.item = file->functions[i];
        stub.is_conditional = item->info_flags & FUNCTION_CONDITIONAL;
        add_stub(arena, stubs, SYMBOL_FUNCTION, item->name, stub);
    }
}

static void free_cached(Cached *cached)
{
    if (!cached) return;
    Arena arena = cached->arena;
    arena_free(&arena);
}

void stubs_release(Stubs *stubs)
{
    for (SymbolKind kind = 0; kind < SYMBOL_KIND_COUNT; kind++) {
        map_each (entry, &stubs->groups[kind]) {
            StubGroup *group = entry->value;
            if (group) free_cached(atomic_exchange(&group->refined, NULL));
        }
    }
    for (size_t i = 0; i < COUNT_OF(stubs->parsed); i++) free_cached(atomic_exchange(&stubs->parsed[i], NULL));
}

StubGroup *stubs_find(const Stubs *stubs, SymbolKind kind, Str name)
{
    return map_get(&stubs->groups[kind], name);
}

const void *stubs_stand_in(const StubGroup *group)
{
    const Stub *stub = group->weakest;
    while (stub && !stub->item) stub = stub->next;
    return stub ? stub->item : NULL;
}

// Computes the item of a CacheSlot. `compute` allocates what it returns in `kept`.
typedef struct Computation Computation;
struct Computation {
    const void *(*compute)(Computation *work);
    Stubs *stubs;
    const BundledFile *file;
    const StubGroup *group;
    const void *real;
    Arena kept, scratch;
    Cached *result;
};

static void run_computation(void *context)
{
    Computation *work = context;
    work->result = arena_new(&work->kept, Cached);
    work->result->item = work->compute(work);
}

// Threads that ask at the same time each do the work, and all take the result of the first to finish.
static const void *cached(CacheSlot *slot, Arena *arena, Computation work)
{
    Cached *known = atomic_load_explicit(slot, memory_order_acquire);
    if (known) return known->item;
    work.scratch.guardian = &work.kept;
    bool had_memory = arena_try(&work.kept, run_computation, &work);
    arena_free(&work.scratch);
    if (!had_memory) {
        arena_free(&work.kept);
        arena_fail(arena);
    }
    work.result->arena = work.kept;
    if (atomic_compare_exchange_strong(slot, &known, work.result)) return work.result->item;
    free_cached(work.result);
    return known->item;
}

static const void *parse_bundled_file(Computation *work)
{
    Source source = source_copy(&work->scratch, "", work->file->text);
    ParseOptions options = {.dialect.target = PHP_NEWEST, .declarations_only = true};
    Reader reader = reader_open(&work->kept, &work->scratch, parse(&work->scratch, &source, &options), NULL);
    reader.stub_source = STUB_BUNDLED;
    return read_file(&reader);
}

static const void *bundled_item(Computation *work, const Stub *stub)
{
    Stubs *stubs = work->stubs;
    const BundledFile *bundled = &bundled_files[stub->bundled_file];
    Str required = str_of(bundled->required_class), name = work->group->name;
    if (required.length && !stubs->has_class(stubs->context, &work->scratch, required)) return NULL;
    const IndexedFile *file =
        cached(&stubs->parsed[stub->bundled_file], &work->scratch, (Computation){parse_bundled_file, .file = bundled});
    for (uint32_t i = 0; work->group->kind == SYMBOL_CLASS && i < file->class_count; i++) {
        if (str_equal_folded(file->classes[i]->name, name)) return file->classes[i];
    }
    for (uint32_t i = 0; work->group->kind == SYMBOL_FUNCTION && i < file->function_count; i++) {
        if (str_equal_folded(file->functions[i]->name, name)) return file->functions[i];
    }
    return NULL;
}

static const void *lay_over(Computation *work, const void *item, const void *stub)
{
    if (work->group->kind == SYMBOL_CLASS) return refine_class(&work->kept, item, stub);
    return refine_function(&work->kept, item, stub);
}

static const void *refine_with_group(Computation *work)
{
    const void *item = work->real;
    const Class *declaration = item;
    bool is_class = work->group->kind == SYMBOL_CLASS;
    bool is_builtin = !(is_class ? declaration->path : ((const Function *)item)->path);
    // A library's own interface has no bodies and so looks like a stub, but must not outrank a bundled one.
    bool goes_first = is_class && declaration->kind == CLASS_INTERFACE && stubs_stand_in(work->group) == item;
    if (goes_first) item = lay_over(work, item, item);
    for (const Stub *stub = work->group->weakest; stub; stub = stub->next) {
        if (goes_first && stub->item == work->real) continue;
        // A community's stubs of PHP itself know no target version, and a conditional declaration is a polyfill.
        if (is_builtin && (stub->source == STUB_COMMUNITY || stub->is_conditional)) continue;
        const void *layer = stub->item ? stub->item : bundled_item(work, stub);
        if (layer) item = lay_over(work, item, layer);
    }
    return item;
}

const void *stubs_refine(Stubs *stubs, Arena *arena, StubGroup *group, const void *real)
{
    return cached(&group->refined, arena, (Computation){refine_with_group, stubs, .group = group, .real = real});
}
