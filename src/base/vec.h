// Growable arrays in an arena. A zeroed vector is empty; a push may move the items.
#pragma once

#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>

#define Vec(Type)                 \
    struct {                      \
        Type *items;              \
        uint32_t count, capacity; \
    }

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, size_t item_size);

#define vec_item_size(vec) sizeof(__typeof__(*(vec)->items))

// Appends an item and yields a pointer to it. The item's expression must not mention the vector.
#define vec_push(arena, vec, ...)                                                                     \
    ((vec)->count == (vec)->capacity                                                                  \
         ? (void)((vec)->items = vec_grow(arena, (vec)->items, &(vec)->capacity, vec_item_size(vec))) \
         : (void)0,                                                                                   \
     (vec)->items[(vec)->count] = (__VA_ARGS__), vec_pushed(&(vec)->items[(vec)->count++]))

// Lets a caller ignore what vec_push yields without a warning.
static inline void *vec_pushed(void *item)
{
    return item;
}

#define vec_last(vec) ((vec)->items[(vec)->count - 1])

// `item` points at each element in turn. The body must not push to the vector.
#define vec_each(item, vec) \
    for (__typeof__(*(vec)->items) *item = (vec)->items; item && item < (vec)->items + (vec)->count; item++)

#define vec_sort(vec, compare) \
    ((vec)->count > 1 ? qsort((vec)->items, (vec)->count, vec_item_size(vec), compare) : (void)0)
