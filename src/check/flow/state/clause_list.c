#include "check/flow/state/clause_list.h"

#include "base/lanes.h"

typedef Sign FourSigns __attribute__((vector_size(4 * sizeof(Sign))));

// No clause has this many paths, so no search stops at it.
static const Sign GAP = ~(Sign)0;

static inline bool implies(const Clause *strong, const Clause *weak)
{
    if (strong->paths & ~weak->paths) return false;
    each_literal (literal, strong) {
        const Literal *match = literal_about(weak, literal->path);
        if (!match || literal->values & ~match->values) return false;
    }
    return true;
}

// Whether one of the clauses implies `wanted`.
static bool any_implies(Clause *const *items, const Sign *signs, uint32_t count, const Clause *wanted)
{
    Sign others = ~sign_of(wanted->paths);
    for (uint32_t first = 0; first < count; first += 4) {
        FourSigns four;
        memcpy(&four, signs + first, sizeof four);
        if (LIKELY(!lanes_mask((LaneTests)((four & others) == 0)))) continue;
        for (uint32_t i = first; i < first + 4 && i < count; i++) {
            if (!(signs[i] & others) && implies(items[i], wanted)) return true;
        }
    }
    return false;
}

bool clauses_imply(const Clauses *clauses, const Clause *wanted)
{
    return clauses && any_implies(clauses->items, clauses->signs, clauses->count, wanted);
}

// A clause is the more useful the shorter it is, and if it can rule out a null.
static unsigned worth_of(const Clause *clause)
{
    return MOST_LITERALS - clause->count + (clause->rules_out_null ? 2 : 0);
}

void builder_clear(Builder *builder)
{
    builder->used = builder->count = builder->weighed = 0;
    memset(builder->signs, 0xFF, sizeof builder->signs);
}

static NEVER_INLINE void close_gaps(Builder *builder)
{
    uint32_t used = builder->used;
    builder->used = builder->weighed = 0;
    for (uint32_t i = 0; i < used; i++) {
        builder->items[builder->used] = builder->items[i];
        builder->signs[builder->used] = builder->signs[i];
        builder->used += builder->signs[i] != GAP;
    }
}

void builder_append(Builder *builder, Clause *clause)
{
    ASSERT(builder->count < MOST_CLAUSES);
    if (UNLIKELY(builder->used == BUILDER_PLACES)) close_gaps(builder);
    builder->signs[builder->used] = sign_of(clause->paths);
    builder->items[builder->used++] = clause;
    builder->count++;
}

// The places of the least useful clauses, of which the oldest goes when the builder is full. NULL if they are all worth
// more than `worth`.
static uint64_t *least_useful(Builder *builder, unsigned worth)
{
    if (!builder->weighed) memset(builder->of_worth, 0, sizeof builder->of_worth);
    for (; builder->weighed < builder->used; builder->weighed++) {
        builder->of_worth[worth_of(builder->items[builder->weighed])] |= UINT64_C(1) << builder->weighed;
    }
    for (unsigned least = 0; least <= worth; least++) {
        if (builder->of_worth[least]) return &builder->of_worth[least];
    }
    return NULL;
}

static void remove_oldest(Builder *builder, uint64_t *places)
{
    unsigned place = (unsigned)__builtin_ctzll(*places);
    *places &= *places - 1;
    builder->signs[place] = GAP;
    builder->count--;
}

void builder_add(Builder *builder, Clause *clause)
{
    if (builder->count == MOST_CLAUSES) {
        uint64_t *victims = least_useful(builder, worth_of(clause));
        if (!victims) return;
        remove_oldest(builder, victims);
    }
    builder_append(builder, clause);
}

void builder_start(const Tracker *tracker, Builder *builder, const Clauses *clauses)
{
    builder_clear(builder);
    if (clauses && clauses->last_use >= tracker->position) {
        builder->used = builder->count = clauses->count;
        memcpy((void *)builder->items, (const void *)clauses->items, clauses->count * sizeof(Clause *));
        memcpy(builder->signs, clauses->signs, clauses->count * sizeof(Sign));
        return;
    }
    each_clause (clause, clauses) {
        if (clause->last_use >= tracker->position) builder_append(builder, clause);
    }
}

bool builder_add_new(Builder *builder, Clause *clause)
{
    bool is_full = builder->count == MOST_CLAUSES;
    uint64_t *victims = is_full ? least_useful(builder, worth_of(clause)) : NULL;
    if ((is_full && !victims) || any_implies(builder->items, builder->signs, builder->used, clause)) return false;
    if (is_full) remove_oldest(builder, victims);
    builder_append(builder, clause);
    return true;
}

const Clauses *builder_finish(Tracker *tracker, Builder *builder, const Clauses *likely_same)
{
    uint32_t count = builder->count;
    size_t size = count * sizeof(Clause *), signs_size = (count + 3) / 4 * sizeof(FourSigns);
    tracker->clause_budget -= (int32_t)count / 8;
    if (!size || tracker->clause_budget <= 0) return NULL;
    if (builder->used != count) close_gaps(builder);
    if (likely_same && likely_same->count == count && !memcmp(likely_same->items, builder->items, size)) {
        return likely_same;
    }
    Clauses *clauses = arena_alloc(tracker->arena, sizeof *clauses + size + signs_size);
    uint64_t paths = 0;
    uint32_t last_use = UINT32_MAX;
    for (uint32_t i = 0; i < count; i++) {
        Clause *clause = clauses->items[i] = builder->items[i];
        paths |= clause->paths;
        last_use = clause->last_use < last_use ? clause->last_use : last_use;
    }
    *clauses = (Clauses){paths, last_use, count, memcpy((void *)(clauses->items + count), builder->signs, signs_size)};
    return clauses;
}
