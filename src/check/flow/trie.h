// A persistent array of values by slot. NULL is the empty one.
#pragma once

#include "check/flow/state.h"

enum { TRIE_VALUES = 8, TRIE_CHILDREN = 4 };

// Each node holds values, so that the first slots, which are all that most functions use, are in the root.
struct Trie {
    const Value *values[TRIE_VALUES];
    const Trie *children[TRIE_CHILDREN];
    uint32_t edition;
};

static inline const Value *trie_get(const Trie *trie, const Place *place)
{
    if (!place->slot) return NULL;
    uint32_t index = place->slot - 1;
    for (; trie && index >= TRIE_VALUES; index = (index - TRIE_VALUES) / TRIE_CHILDREN) {
        trie = trie->children[(index - TRIE_VALUES) % TRIE_CHILDREN];
    }
    return trie ? trie->values[index] : NULL;
}

// Starts a series of puts to one trie. They change in place the nodes that the series itself made.
static inline void trie_begin(Tracker *tracker)
{
    tracker->edition++;
}

// The place must have a slot. A NULL value removes it.
void trie_put(Tracker *tracker, const Trie **trie, const Place *place, const Value *value);

typedef void (*TrieVisitor)(void *context, Place *place, const Value *a, const Value *b);
// Visits each place for which the two hold different pointers.
void trie_compare(Tracker *tracker, const Trie *a, const Trie *b, TrieVisitor visit, void *context);
