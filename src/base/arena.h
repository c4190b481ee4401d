// Bump allocation. Everything in an arena is freed at once, so a failed allocation can unwind without leaking.
#pragma once

#include "base/attributes.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct ArenaBlock ArenaBlock;

// A zeroed Arena is ready for use. One thread at a time may use it.
typedef struct Arena {
    char *cursor, *limit;
    ArenaBlock *blocks; // in use, newest first
    ArenaBlock *spares; // kept by a reset, so that the next file touches no new pages
    jmp_buf *escape;    // set by arena_try
    // Where a failure unwinds to while this arena has no arena_try of its own. It must belong to the same thread.
    struct Arena *guardian;
    bool is_within; // see arena_within
    bool borrows;   // it takes its guardian's spares, and leaves its own blocks there when it is freed
} Arena;

typedef struct {
    ArenaBlock *block;
    char *cursor;
} ArenaMark;

enum { ARENA_ALIGNMENT = 8 };

// AddressSanitizer sees only whole blocks, so it is told which bytes are in use, and a gap follows each allocation.
#if HAS_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
enum { ARENA_GAP = 16 };
#define arena_allow(memory, size) ASAN_UNPOISON_MEMORY_REGION(memory, size)
#define arena_forbid(memory, size) ASAN_POISON_MEMORY_REGION(memory, size)
#else
enum { ARENA_GAP = 0 };
#define arena_allow(memory, size) ((void)0)
#define arena_forbid(memory, size) ((void)0)
#endif

// The room that an allocation takes.
static inline size_t arena_footprint(size_t size)
{
    return (size + ARENA_GAP + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
}

// Runs `work`, and returns false if it was cut short because `arena`, or one that it guards, ran out of memory.
// `work` must hold no lock, descriptor or malloc'd memory across an allocation. Allocation outside a try aborts
// on failure, so each entry point and each thread opens one.
bool arena_try(Arena *arena, void (*work)(void *context), void *context);

// Unwinds to the nearest arena_try, for memory that failed elsewhere (in a library, say).
_Noreturn void arena_fail(Arena *arena);

void *arena_alloc_in_new_block(Arena *arena, size_t size);

// Uninitialised memory, never NULL for a size above zero.
static inline void *arena_alloc(Arena *arena, size_t size)
{
    size_t rounded = arena_footprint(size);
    if (UNLIKELY(rounded >= (size_t)(arena->limit - arena->cursor))) return arena_alloc_in_new_block(arena, size);
    void *memory = arena->cursor;
    arena->cursor += rounded;
    arena_allow(memory, size);
    return memory;
}

static inline void *arena_alloc_zeroed(Arena *arena, size_t size)
{
    return memset(arena_alloc(arena, size), 0, size);
}

#define arena_new(arena, Type) ((Type *)arena_alloc_zeroed(arena, sizeof(Type)))
#define arena_new_array(arena, Type, count) ((Type *)arena_alloc_zeroed(arena, sizeof(Type) * (size_t)(count)))

// Starts to fetch the first part of memory that has long gone unread, and is about to be read in no order.
static inline void prefetch(const void *memory, size_t size)
{
    enum { CACHE_LINE = 64, MOST_BYTES = 64 * 1024 };
    for (size_t at = 0; at < size && at < MOST_BYTES; at += CACHE_LINE) __builtin_prefetch((const char *)memory + at);
}

// Enlarges an allocation, in place if it was the last one. Only the last one may shrink.
void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size);

// An arena for allocations that are to lie side by side, in `size` bytes of `outer`. If they outgrow those, the rest go
// to `outer` itself, and `cursor` becomes NULL. It is never rewound or freed.
Arena arena_within(Arena *outer, size_t size);

ArenaMark arena_mark(const Arena *arena);
// Takes back everything allocated since the mark.
void arena_rewind(Arena *arena, ArenaMark mark);
// Takes back everything, and keeps a bounded amount of memory for reuse.
void arena_reset(Arena *arena);
// Returns all memory to the system. The arena stays usable.
void arena_free(Arena *arena);
