#include "base/arena.h"

#include "base/assert.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

// Blocks start small and double, so that an arena for each file of a project stays cheap. Past the largest small one
// they are whole huge pages: a fault for every 4 KB would otherwise cost a fifth of a run, most of all in a VM.
enum {
    SMALLEST_BLOCK = 2 * 1024,
    LARGEST_SMALL_BLOCK = 256 * 1024,
    HUGE_PAGE = 2 * 1024 * 1024,
    MOST_SPARE_BYTES = 8 * 1024 * 1024,
};

struct ArenaBlock {
    ArenaBlock *next;
    size_t size;
    char bytes[];
};

bool arena_try(Arena *arena, void (*work)(void *context), void *context)
{
    jmp_buf escape;
    jmp_buf *outer = arena->escape;
    arena->escape = &escape;
    if (setjmp(escape)) {
        arena->escape = outer;
        return false;
    }
    work(context);
    arena->escape = outer;
    return true;
}

_Noreturn void arena_fail(Arena *arena)
{
    for (; arena; arena = arena->guardian) {
        if (arena->escape) longjmp(*arena->escape, 1);
    }
    abort();
}

// The smallest spare that fits, which leaves the large ones for large requests.
static ArenaBlock *take_spare(Arena *arena, size_t size)
{
    ArenaBlock **best = NULL;
    for (ArenaBlock **link = &arena->spares; *link; link = &(*link)->next) {
        if ((*link)->size >= size && (!best || (*link)->size < (*best)->size)) best = link;
    }
    if (!best) return NULL;
    ArenaBlock *block = *best;
    *best = block->next;
    return block;
}

// Mapped directly, because the gaps that aligning leaves in malloc's heap pile up in a long-lived process.
static void *allocate_huge_pages(size_t size)
{
    char *mapped = mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) return NULL;
    size_t lead = -(uintptr_t)mapped % HUGE_PAGE;
    if (lead) munmap(mapped, lead);
    munmap(mapped + lead + size, HUGE_PAGE - lead);
#ifdef MADV_HUGEPAGE
    madvise(mapped + lead, size, MADV_HUGEPAGE);
#endif
    return mapped + lead;
}

static void free_block(ArenaBlock *block)
{
    if (block->size > LARGEST_SMALL_BLOCK) {
        arena_allow(block->bytes, block->size); // or the next mapping at this address would start out forbidden
        munmap(block, sizeof(ArenaBlock) + block->size);
    } else {
        free(block);
    }
}

static ArenaBlock *make_block(Arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2) arena_fail(arena);
    size_t usual = arena->blocks ? arena->blocks->size * 2 : SMALLEST_BLOCK;
    // Blocks of exact sizes would pile up as spares in an arena that holds a growing text, each too small for the next.
    while (usual < size) usual *= 2;
    bool is_huge = usual > LARGEST_SMALL_BLOCK;
    size_t whole = sizeof(ArenaBlock) + (is_huge ? size : usual);
    if (is_huge) whole = (whole + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    ArenaBlock *block = is_huge ? allocate_huge_pages(whole) : malloc(whole);
    if (!block) arena_fail(arena);
    block->size = whole - sizeof(ArenaBlock);
    arena_forbid(block->bytes, block->size);
    return block;
}

void *arena_alloc_in_new_block(Arena *arena, size_t size)
{
    if (arena->is_within) {
        arena->cursor = arena->limit = NULL;
        return arena_alloc(arena->guardian, size);
    }
    size_t rounded = arena_footprint(size);
    ArenaBlock *block = take_spare(arena, rounded);
    if (!block && arena->borrows) block = take_spare(arena->guardian, rounded);
    if (!block) block = make_block(arena, rounded);
    block->next = arena->blocks;
    arena->blocks = block;
    arena->cursor = block->bytes + rounded;
    arena->limit = block->bytes + block->size;
    arena_allow(block->bytes, size);
    return block->bytes;
}

void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size)
{
    char *start = memory;
    bool is_last = start && start + arena_footprint(old_size) == arena->cursor;
    if (is_last && arena_footprint(new_size) <= (size_t)(arena->limit - start)) {
        arena->cursor = start + arena_footprint(new_size);
        arena_allow(memory, new_size);
        return memory;
    }
    ASSERT(old_size <= new_size); // only the last allocation may shrink
    void *larger = arena_alloc(arena, new_size);
    if (start) memcpy(larger, start, old_size);
    return larger;
}

Arena arena_within(Arena *outer, size_t size)
{
    char *room = arena_alloc(outer, size);
    arena_forbid(room, size);
    return (Arena){.cursor = room, .limit = room + size, .guardian = outer, .is_within = true};
}

ArenaMark arena_mark(const Arena *arena)
{
    return (ArenaMark){arena->blocks, arena->cursor};
}

void arena_rewind(Arena *arena, ArenaMark mark)
{
    while (arena->blocks != mark.block) {
        ASSERT(arena->blocks); // or the mark is another arena's, or was rewound past
        ArenaBlock *block = arena->blocks;
        arena->blocks = block->next;
        block->next = arena->spares;
        arena->spares = block;
        arena_forbid(block->bytes, block->size);
        arena->cursor = arena->blocks ? arena->blocks->bytes + arena->blocks->size : NULL;
    }
    arena_forbid(mark.cursor, (size_t)(arena->cursor - mark.cursor));
    arena->cursor = mark.cursor;
    arena->limit = mark.block ? mark.block->bytes + mark.block->size : NULL;
}

static void trim_spares(Arena *arena, size_t allowance)
{
    ArenaBlock **link = &arena->spares;
    while (*link) {
        ArenaBlock *block = *link;
        if (block->size <= allowance) {
            allowance -= block->size;
            link = &block->next;
        } else {
            *link = block->next;
            free_block(block);
        }
    }
}

void arena_reset(Arena *arena)
{
    arena_rewind(arena, (ArenaMark){0});
    trim_spares(arena, MOST_SPARE_BYTES);
}

void arena_free(Arena *arena)
{
    arena_rewind(arena, (ArenaMark){0});
    while (arena->borrows && arena->spares) {
        ArenaBlock *block = arena->spares;
        arena->spares = block->next;
        block->next = arena->guardian->spares;
        arena->guardian->spares = block;
    }
    trim_spares(arena, 0);
}
