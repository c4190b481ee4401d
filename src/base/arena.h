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
} Arena;

typedef struct {
    ArenaBlock *block;
    char *cursor;
} ArenaMark;

enum { ARENA_ALIGNMENT = 8 };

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
    size_t rounded = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (UNLIKELY(rounded >= (size_t)(arena->limit - arena->cursor))) return arena_alloc_in_new_block(arena, rounded);
    void *memory = arena->cursor;
    arena->cursor += rounded;
    return memory;
}

static inline void *arena_alloc_zeroed(Arena *arena, size_t size)
{
    return memset(arena_alloc(arena, size), 0, size);
}

#define arena_new(arena, Type) ((Type *)arena_alloc_zeroed(arena, sizeof(Type)))
#define arena_new_array(arena, Type, count) ((Type *)arena_alloc_zeroed(arena, sizeof(Type) * (size_t)(count)))

// Enlarges an allocation, in place if it was the last one.
void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size);

ArenaMark arena_mark(const Arena *arena);
// Takes back everything allocated since the mark.
void arena_rewind(Arena *arena, ArenaMark mark);
// Takes back everything, and keeps a bounded amount of memory for reuse.
void arena_reset(Arena *arena);
// Returns all memory to the system. The arena stays usable.
void arena_free(Arena *arena);
