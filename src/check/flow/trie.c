#include "check/flow/trie.h"

static const Trie empty_node;

static Trie *writable(Tracker *tracker, const Trie **link)
{
    if (*link && (*link)->edition == tracker->edition) return (Trie *)*link;
    Trie *copy = arena_alloc(tracker->arena, sizeof *copy);
    *copy = *link ? **link : empty_node;
    copy->edition = tracker->edition;
    *link = copy;
    return copy;
}

void trie_put(Tracker *tracker, const Trie **trie, const Place *place, const Value *value)
{
    uint32_t index = place->slot - 1;
    Trie *node = writable(tracker, trie);
    for (; index >= TRIE_VALUES; index = (index - TRIE_VALUES) / TRIE_CHILDREN) {
        node = writable(tracker, &node->children[(index - TRIE_VALUES) % TRIE_CHILDREN]);
    }
    node->values[index] = value;
}

typedef struct {
    Tracker *tracker;
    TrieVisitor visit;
    void *context;
} Comparison;

// The values of this node are those of the indexes `first`, `first + stride`, and so on.
static void compare_nodes(const Comparison *comparison, const Trie *a, const Trie *b, size_t first, size_t stride)
{
    if (!a) a = &empty_node;
    if (!b) b = &empty_node;
    for (size_t i = 0; i < TRIE_VALUES; i++) {
        if (a->values[i] == b->values[i]) continue;
        Place *place = comparison->tracker->places.slots.items[first + i * stride];
        comparison->tracker->fuel--;
        comparison->visit(comparison->context, place, a->values[i], b->values[i]);
    }
    for (size_t i = 0; i < TRIE_CHILDREN; i++) {
        if (a->children[i] == b->children[i]) continue;
        comparison->tracker->fuel--;
        compare_nodes(comparison, a->children[i], b->children[i], first + (TRIE_VALUES + i) * stride,
                      stride * TRIE_CHILDREN);
    }
}

void trie_compare(Tracker *tracker, const Trie *a, const Trie *b, TrieVisitor visit, void *context)
{
    if (a != b && tracker->fuel > 0) compare_nodes(&(Comparison){tracker, visit, context}, a, b, 0, 1);
}
