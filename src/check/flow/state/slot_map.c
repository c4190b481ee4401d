#include "check/flow/state/slot_map.h"

static const SlotMap empty_node;

static ALWAYS_INLINE SlotMap *writable(Tracker *tracker, const SlotMap **link)
{
    if (*link && (*link)->generation == tracker->generation) return (SlotMap *)*link;
    SlotMap *copy = arena_alloc(tracker->arena, sizeof *copy);
    *copy = *(*link ? *link : &empty_node);
    copy->generation = tracker->generation;
    *link = copy;
    return copy;
}

void slot_map_put(Tracker *tracker, const SlotMap **map, const AccessPath *path, const Value *value)
{
    uint32_t index = path->slot - 1;
    SlotMap *node = writable(tracker, map);
    for (; index >= SLOT_MAP_VALUES; index = (index - SLOT_MAP_VALUES) / SLOT_MAP_CHILDREN) {
        node = writable(tracker, &node->children[(index - SLOT_MAP_VALUES) % SLOT_MAP_CHILDREN]);
    }
    node->values[index] = value;
}

typedef struct {
    Tracker *tracker;
    SlotVisitor visit;
    void *context;
} Comparison;

// The values of this node are those of the indexes `first`, `first + stride`, and so on.
static void compare_nodes(const Comparison *comparison, const SlotMap *a, const SlotMap *b, size_t first, size_t stride)
{
    if (!a) a = &empty_node;
    if (!b) b = &empty_node;
    // Which of them differ is hard to predict, so it is found with no branch.
    unsigned values = 0, children = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < SLOT_MAP_VALUES; i++) values |= (unsigned)(a->values[i] != b->values[i]) << i;
#pragma GCC unroll 4
    for (unsigned i = 0; i < SLOT_MAP_CHILDREN; i++) children |= (unsigned)(a->children[i] != b->children[i]) << i;
    for (; values; values &= values - 1) {
        size_t i = (size_t)__builtin_ctz(values);
        AccessPath *path = comparison->tracker->paths.slots.items[first + i * stride];
        comparison->tracker->join_budget--;
        comparison->visit(comparison->context, path, a->values[i], b->values[i]);
    }
    for (; children; children &= children - 1) {
        size_t i = (size_t)__builtin_ctz(children);
        comparison->tracker->join_budget--;
        compare_nodes(comparison, a->children[i], b->children[i], first + (SLOT_MAP_VALUES + i) * stride,
                      stride * SLOT_MAP_CHILDREN);
    }
}

void slot_map_compare(Tracker *tracker, const SlotMap *a, const SlotMap *b, SlotVisitor visit, void *context)
{
    if (a != b && tracker->join_budget > 0) compare_nodes(&(Comparison){tracker, visit, context}, a, b, 0, 1);
}
