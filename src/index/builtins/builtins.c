// The table is text, sorted by name, with a line of PHP for each function, class and member:
//
//     strlen 7085 function strlen(string $string):int{}
//
// The digits are the first and last version that the line holds for, and `?` after them marks an optional extension.
// Text needs no relocation and no setting up, and its types go through the same reader as a project's.
#include "index/builtins/builtins.h"

#include "base/buffer.h"
#include "index/collect/reader.h"
#include "syntax/parse.h"

#include <stdatomic.h>

#include "index/builtins/table.inc"

enum { SLOT_COUNT = 8192, LINE_HEAD = sizeof " 7085?" - 1 };
_Static_assert(BUILTIN_COUNT < SLOT_COUNT * 3 / 4, "the cache must have room for every built-in");

typedef struct {
    Builtin builtin;
    SymbolKind kind;
    Str name;
    Arena arena; // holds this entry too
} BuiltinEntry;

struct Builtins {
    PhpVersion target;
    size_t slot_count;
    _Atomic(BuiltinEntry *) slots[]; // open addressing; a filled slot never changes
};

typedef struct {
    PhpVersion target;
    SymbolKind kind;
    Str name, lines; // from the first line for this name to the end of the table
    Arena arena, scratch;
    BuiltinEntry *entry;
} Loading;

static Builtins *open_with_slots(Arena *arena, PhpVersion target, size_t slot_count)
{
    Builtins *builtins = arena_alloc_zeroed(arena, sizeof *builtins + slot_count * sizeof *builtins->slots);
    builtins->slot_count = slot_count;
    // No engine of a later version was to be had, so it gets the built-ins of the last one in the table.
    builtins->target = target < PHP_8_5 ? target : PHP_8_5;
    return builtins;
}

Builtins *builtins_open(Arena *arena, PhpVersion target)
{
    return open_with_slots(arena, target, SLOT_COUNT);
}

Builtins *builtins_open_for_one(Arena *arena, PhpVersion target)
{
    return open_with_slots(arena, target, 2);
}

static void free_entry(BuiltinEntry *entry)
{
    Arena arena = entry->arena;
    arena_free(&arena);
}

void builtins_release(Builtins *builtins)
{
    for (size_t i = 0; i < builtins->slot_count; i++) {
        BuiltinEntry *entry = atomic_load_explicit(&builtins->slots[i], memory_order_acquire);
        if (!entry) continue;
        atomic_store_explicit(&builtins->slots[i], NULL, memory_order_relaxed);
        free_entry(entry);
    }
}

// Orders the name that starts `line` against `name`.
static int compare_line(const char *line, Str name)
{
    for (size_t i = 0; i < name.length; i++) {
        int order = line[i] == ' ' ? -1 : (unsigned char)line[i] - (unsigned char)fold_letter(name.bytes[i]);
        if (order) return order;
    }
    return line[name.length] != ' ';
}

static Str first_line(Str lines)
{
    return str_slice(lines, 0, (size_t)((const char *)memchr(lines.bytes, '\n', lines.length) - lines.bytes) + 1);
}

// The table from the first line for `name` on; empty if there is none.
static Str lines_from(Str table, Str name)
{
    size_t low = 0, high = table.length;
    while (low < high) {
        // The line after the middle, or the first if that is the last.
        size_t middle = low + (high - low) / 2;
        middle += first_line(str_slice(table, middle, table.length)).length;
        if (middle >= high) middle = low;
        if (compare_line(table.bytes + middle, name) < 0) {
            low = middle + first_line(str_slice(table, middle, table.length)).length;
        } else {
            high = middle;
        }
    }
    bool is_found = low < table.length && compare_line(table.bytes + low, name) == 0;
    return str_slice(table, is_found ? low : table.length, table.length);
}

static unsigned version_at(const char *digits)
{
    return (unsigned)(digits[0] - '0') * 10 + (unsigned)(digits[1] - '0');
}

static void load(void *context)
{
    Loading *loading = context;
    Buffer code = {.arena = &loading->scratch};
    bool is_optional = false;
    for (Str lines = loading->lines; lines.length && compare_line(lines.bytes, loading->name) == 0;) {
        Str line = first_line(lines);
        lines = str_slice(lines, line.length, lines.length);
        const char *versions = line.bytes + loading->name.length + 1;
        if (loading->target < version_at(versions) || loading->target > version_at(versions + 2)) continue;
        is_optional |= versions[4] == '?';
        buffer_add(&code, str_slice(line, loading->name.length + LINE_HEAD, line.length));
    }
    if (!code.length) return;
    if (loading->kind == SYMBOL_CLASS) buffer_add_byte(&code, '}');

    Source source = source_copy(&loading->scratch, "", buffer_text(&code));
    ParseOptions options = {.dialect.target = PHP_NEWEST, .declarations_only = true};
    const Tree *tree = parse_eval_code(&loading->scratch, &source, &options);
    Reader reader = reader_open(&loading->arena, &loading->scratch, tree, NULL);
    const IndexedFile *file = read_file(&reader);
    BuiltinEntry entry = {{NULL, is_optional}, loading->kind, str_copy(&loading->arena, loading->name), {0}};
    if (file->class_count) entry.builtin.item = file->classes[0];
    if (file->function_count) entry.builtin.item = file->functions[0];
    loading->entry = reader_keep(&reader, &entry, sizeof entry);
}

static BuiltinEntry *read_entry(const Builtins *builtins, Arena *arena, SymbolKind kind, Str name)
{
    Str table = kind == SYMBOL_CLASS ? (Str){builtin_classes, sizeof builtin_classes - 1}
                                     : (Str){builtin_functions, sizeof builtin_functions - 1};
    Loading loading = {.target = builtins->target, .kind = kind, .name = name, .lines = lines_from(table, name)};
    if (!loading.lines.length) return NULL;
    loading.scratch.guardian = &loading.arena;
    bool had_memory = arena_try(&loading.arena, load, &loading);
    arena_free(&loading.scratch);
    if (!had_memory) {
        arena_free(&loading.arena);
        arena_fail(arena);
    }
    if (loading.entry) loading.entry->arena = loading.arena;
    return loading.entry;
}

// Most names that are asked for are in a project's namespace, and need no search.
static bool is_in_foreign_namespace(Str name)
{
    const char *separator = name.length ? memchr(name.bytes, '\\', name.length) : NULL;
    if (!separator) return false;
    Str root = {name.bytes, (size_t)(separator - name.bytes) + 1};
    for (size_t i = 0; i < COUNT_OF(builtin_namespaces); i++) {
        if (fold_letter(*root.bytes) == *builtin_namespaces[i] && str_is_folded(root, builtin_namespaces[i]))
            return false;
    }
    return true;
}

const Builtin *builtins_find(Builtins *builtins, Arena *arena, SymbolKind kind, Str name)
{
    if (kind == SYMBOL_CONSTANT || is_in_foreign_namespace(name)) return NULL;
    BuiltinEntry *own = NULL;
    for (uint64_t i = hash_folded(name);; i++) {
        _Atomic(BuiltinEntry *) *slot = &builtins->slots[i & (builtins->slot_count - 1)];
        BuiltinEntry *entry = atomic_load_explicit(slot, memory_order_acquire);
        if (!entry) {
            if (!own && !(own = read_entry(builtins, arena, kind, name))) return NULL;
            if (atomic_compare_exchange_strong(slot, &entry, own)) return &own->builtin;
        }
        if (entry->kind != kind || !str_equal_folded(entry->name, name)) continue;
        if (own) free_entry(own); // another thread was faster
        return &entry->builtin;
    }
}
