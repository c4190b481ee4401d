#include "check/flow/state/clauses.h"

enum { MOST_LITERALS = 4, MOST_CLAUSES = 48, MOST_FLAG_LINKS = 6 };

// At least one of the literals is true. No two are about one path.
typedef struct {
    Literal literals[MOST_LITERALS];
    uint64_t paths; // a bit for each, which most comparisons of two clauses need go no further than
    uint32_t count;
    uint32_t last_use; // the earliest of its paths'
    bool rules_out_null;
} Clause;

// Oldest first.
struct Clauses {
    uint32_t count;
    const Clause *items[];
};

typedef struct {
    uint32_t count;
    const Clause *items[MOST_CLAUSES];
} Builder;

#define each_clause(clause, list)                                          \
    for (const Clause *const *at = (list) ? (list)->items : NULL, *clause; \
         at && at < (list)->items + (list)->count && (clause = *at); at++)

#define each_literal(literal, clause) \
    for (const Literal *literal = (clause)->literals; literal < (clause)->literals + (clause)->count; literal++)

void lost_literals_add(LostLiterals *lost, Literal literal)
{
    if (lost->count < MOST_LOST_LITERALS) {
        lost->items[lost->count++] = literal;
        return;
    }
    // The first paths are the likeliest guards, so they stay.
    for (uint32_t i = MOST_LOST_LITERALS; literal.rules_out_null && i-- > 2;) {
        if (lost->items[i].rules_out_null) continue;
        lost->items[i] = literal;
        return;
    }
}

static uint64_t access_path_bit(const AccessPath *path)
{
    return (uint64_t)1 << path->hash % 64;
}

static const Literal *literal_about(const Clause *clause, const AccessPath *path)
{
    if (!(clause->paths & access_path_bit(path))) return NULL;
    each_literal (literal, clause) {
        if (literal->path == path) return literal;
    }
    return NULL;
}

static inline bool implies(const Clause *strong, const Clause *weak)
{
    if (strong->paths & ~weak->paths) return false;
    each_literal (literal, strong) {
        const Literal *match = literal_about(weak, literal->path);
        if (!match || literal->values & ~match->values) return false;
    }
    return true;
}

static bool is_satisfied(const Clause *clause, const State *state)
{
    each_literal (literal, clause) {
        if (!(state_value(state, literal->path).values & ~literal->values)) return true;
    }
    return false;
}

static bool contains(const Clauses *clauses, const Clause *wanted)
{
    each_clause (clause, clauses) {
        if (clause == wanted) return true;
    }
    return false;
}

static bool holds_in(const Clause *wanted, const State *state)
{
    if (is_satisfied(wanted, state)) return true;
    each_clause (clause, state->clauses) {
        if (implies(clause, wanted)) return true;
    }
    return false;
}

bool clauses_hold_in(const Clauses *clauses, const State *state)
{
    if (clauses == state->clauses) return true;
    each_clause (clause, clauses) {
        if (!contains(state->clauses, clause) && !holds_in(clause, state)) return false;
    }
    return true;
}

// Starts with those that can still matter.
static void builder_start(const Tracker *tracker, Builder *builder, const Clauses *clauses)
{
    builder->count = 0;
    each_clause (clause, clauses) {
        if (clause->last_use >= tracker->position) builder->items[builder->count++] = clause;
    }
}

// A clause is the more useful the shorter it is, and if it can rule out a null.
static unsigned worth_of(const Clause *clause)
{
    return MOST_LITERALS - clause->count + (clause->rules_out_null ? 2 : 0);
}

// When full, the oldest of the least useful goes.
static void builder_add(Builder *builder, const Clause *clause)
{
    if (builder->count == MOST_CLAUSES) {
        uint32_t victim = 0;
        unsigned least = worth_of(builder->items[0]);
        for (uint32_t i = 1; least && i < MOST_CLAUSES; i++) {
            unsigned worth = worth_of(builder->items[i]);
            if (worth >= least) continue;
            victim = i;
            least = worth;
        }
        if (worth_of(clause) < least) return;
        builder->count--;
        memmove(&builder->items[victim], &builder->items[victim + 1], (builder->count - victim) * sizeof(Clause *));
    }
    builder->items[builder->count++] = clause;
}

static bool builder_implies(const Builder *builder, const Clause *wanted)
{
    for (uint32_t i = 0; i < builder->count; i++) {
        if (implies(builder->items[i], wanted)) return true;
    }
    return false;
}

static const Clauses *builder_finish(Tracker *tracker, const Builder *builder, const Clauses *likely_same)
{
    size_t size = builder->count * sizeof(Clause *);
    tracker->clause_budget -= (int32_t)builder->count / 8;
    if (!size || tracker->clause_budget <= 0) return NULL;
    if (likely_same && likely_same->count == builder->count && !memcmp(likely_same->items, builder->items, size)) {
        return likely_same;
    }
    Clauses *clauses = arena_alloc(tracker->arena, sizeof *clauses + size);
    clauses->count = builder->count;
    memcpy(clauses->items, builder->items, size);
    return clauses;
}

// Adds "clause or literal", unless that says nothing.
static void add_widened(Tracker *tracker, Builder *builder, Clause clause, Literal literal)
{
    const Literal *same = literal_about(&clause, literal.path);
    if (same) {
        Literal *merged = &clause.literals[same - clause.literals];
        merged->values |= literal.values;
        if (clause.count == 1 || (merged->values & VALUE_NULL && !(~merged->values & VALUES_ORDINARY))) return;
    } else {
        if (clause.count == MOST_LITERALS) return;
        clause.literals[clause.count++] = literal;
        clause.paths |= access_path_bit(literal.path);
        if (literal.path->last_use < clause.last_use) clause.last_use = literal.path->last_use;
        clause.rules_out_null |= literal.rules_out_null;
    }
    if (tracker->clause_budget <= 0 || clause.last_use < tracker->position) return;
    tracker->clause_budget--;
    if (builder_implies(builder, &clause)) return;
    Clause *kept = arena_alloc(tracker->arena, sizeof *kept);
    *kept = clause;
    builder_add(builder, kept);
}

static Clause clause_of(Literal literal)
{
    return (Clause){{literal}, access_path_bit(literal.path), 1, literal.path->last_use, literal.rules_out_null};
}

// Puts the clauses of `own` that `other` agrees with in `kept`, and the rest in `one_sided`. With `has_shared`,
// those that both have are there already.
static void sort_out(const Tracker *tracker, const State *own, const State *other, bool has_shared, Builder *kept,
                     Builder *one_sided)
{
    each_clause (clause, own->clauses) {
        if (clause->last_use < tracker->position) continue;
        bool is_shared = contains(other->clauses, clause);
        if (is_shared && has_shared) continue;
        if (!is_shared && !holds_in(clause, other)) {
            builder_add(one_sided, clause);
        } else if (!builder_implies(kept, clause)) {
            builder_add(kept, clause);
        }
    }
}

static void widen_one_sided(Tracker *tracker, Builder *kept, const Builder *one_sided, const LostLiterals *other_lost)
{
    for (uint32_t i = 0; i < one_sided->count; i++) {
        const Clause *clause = one_sided->items[i];
        for (uint32_t j = 0; j < other_lost->count; j++) {
            Literal literal = other_lost->items[j];
            bool is_useful = clause->rules_out_null || literal.rules_out_null || other_lost->count <= 2;
            if (is_useful) add_widened(tracker, kept, *clause, literal);
        }
    }
}

const Clauses *clauses_join(Tracker *tracker, const State *a, const LostLiterals *lost_a, const State *b,
                            const LostLiterals *lost_b)
{
    Builder kept, only_a, only_b;
    kept.count = only_a.count = only_b.count = 0;
    if (a->clauses == b->clauses) {
        if (!lost_a->count || !lost_b->count) return a->clauses;
        builder_start(tracker, &kept, a->clauses);
    } else {
        sort_out(tracker, a, b, false, &kept, &only_a);
        sort_out(tracker, b, a, true, &kept, &only_b);
    }
    widen_one_sided(tracker, &kept, &only_a, lost_b);
    widen_one_sided(tracker, &kept, &only_b, lost_a);
    // A link between two flags is worth keeping only where little else happened, as within one condition.
    bool links_flags = lost_a->count * lost_b->count <= MOST_FLAG_LINKS;
    for (uint32_t i = 0; i < lost_a->count; i++) {
        for (uint32_t j = 0; j < lost_b->count; j++) {
            Literal either = lost_a->items[i], other = lost_b->items[j];
            if (links_flags || either.rules_out_null || other.rules_out_null)
                add_widened(tracker, &kept, clause_of(either), other);
        }
    }
    return builder_finish(tracker, &kept, a->clauses);
}

const Clauses *clauses_with(Tracker *tracker, const Clauses *clauses, Literal either, Literal other)
{
    // Only a path with a slot is visited when something that it is built of changes.
    if (!access_path_admit(&tracker->paths, either.path) || !access_path_admit(&tracker->paths, other.path))
        return clauses;
    Builder builder;
    builder_start(tracker, &builder, clauses);
    add_widened(tracker, &builder, clause_of(either), other);
    return builder_finish(tracker, &builder, clauses);
}

static bool speaks_of(const Clause *clause, const AccessPath *path)
{
    if (!path->dependents.count) return literal_about(clause, path);
    each_literal (literal, clause) {
        if (access_path_involves(literal->path, path)) return true;
    }
    return false;
}

const Clauses *clauses_without(Tracker *tracker, const Clauses *clauses, const AccessPath *path)
{
    if (!path->slot && !path->dependents.count) return clauses;
    Builder builder;
    builder.count = 0;
    each_clause (clause, clauses) {
        if (!speaks_of(clause, path)) builder_add(&builder, clause);
    }
    return builder_finish(tracker, &builder, clauses);
}

const Clauses *clauses_replay(Tracker *tracker, const Clauses *base, const Clauses *before, const Clauses *after)
{
    if (base == before) return after;
    Builder builder;
    builder.count = 0;
    each_clause (clause, base) {
        if (contains(after, clause) || !contains(before, clause)) builder_add(&builder, clause);
    }
    each_clause (clause, after) {
        if (!contains(before, clause)) builder_add(&builder, clause);
    }
    return builder_finish(tracker, &builder, base);
}

// If all literals but one are false, that one is true.
static void propagate_clause(Tracker *tracker, State *state, const Clause *clause)
{
    const Literal *open = NULL;
    each_literal (literal, clause) {
        ValueSet values = state_value(state, literal->path).values;
        if (!(values & literal->values)) continue;
        if (open || !(values & ~literal->values)) return;
        open = literal;
    }
    if (open) {
        tracker->clause_budget -= 2;
        state_narrow(tracker, state, open->path, open->values);
    } else {
        state_break_assumptions(state, 1);
    }
}

void clauses_propagate(Tracker *tracker, State *state, const AccessPath *path)
{
    const Clauses *clauses = state->clauses;
    each_clause (clause, clauses) {
        if (tracker->clause_budget > 0 && literal_about(clause, path)) propagate_clause(tracker, state, clause);
    }
}
