#include "check/flow/state/clauses.h"

#include "check/flow/state/clause_list.h"
#include "check/flow/state/slot_map.h"

enum { MOST_FLAG_LINKS = 6 };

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

static bool holds_in(const Clause *wanted, const State *state)
{
    each_literal (literal, wanted) {
        if (!(state_values(state, literal->path) & ~literal->values)) return true;
    }
    return clauses_imply(state->clauses, wanted);
}

// Sets `holders` in the clauses of both.
static void compare_lists(const Clauses *first, const Clauses *second)
{
    each_clause (clause, second) clause->holders = 0;
    each_clause (clause, first) clause->holders = IN_FIRST;
    each_clause (clause, second) clause->holders |= IN_SECOND;
}

bool clauses_hold_in(const Clauses *clauses, const State *state)
{
    if (clauses == state->clauses) return true;
    compare_lists(clauses, state->clauses);
    each_clause (clause, clauses) {
        if (!(clause->holders & IN_SECOND) && !holds_in(clause, state)) return false;
    }
    return true;
}

bool clauses_link(const Clauses *clauses, uint64_t paths)
{
    each_clause (clause, clauses) {
        uint64_t named = clause->paths & paths;
        if (named & (named - 1)) return true;
    }
    return false;
}

// Adds "base or literal", unless that says nothing.
static void add_widened(Tracker *tracker, Builder *builder, const Clause *base, Literal literal)
{
    const Literal *same = literal_about(base, literal.path);
    if (!same && base->count == MOST_LITERALS) return;
    if (!tracker->spare_clause) tracker->spare_clause = arena_alloc(tracker->arena, sizeof(Clause));
    Clause *clause = tracker->spare_clause;
    *clause = *base;
    if (same) {
        Literal *merged = &clause->literals[same - base->literals];
        merged->values |= literal.values;
        if (clause->count == 1 || (merged->values & VALUE_NULL && !(~merged->values & VALUES_ORDINARY))) return;
    } else {
        clause->literals[clause->count++] = literal;
        clause->paths |= literal.path->bit;
        if (literal.path->last_use < clause->last_use) clause->last_use = literal.path->last_use;
        clause->rules_out_null |= literal.rules_out_null;
    }
    if (tracker->clause_budget <= 0 || clause->last_use < tracker->position) return;
    tracker->clause_budget--;
    if (builder_add_new(builder, clause)) tracker->spare_clause = NULL;
}

static Clause clause_of(Literal literal)
{
    return (Clause){literal.path->bit, literal.path->last_use, 1, literal.rules_out_null, .literals = {literal}};
}

typedef struct {
    uint32_t count;
    const Clause *items[MOST_CLAUSES];
} OneSided;

// Puts the clauses of `own` that `other` agrees with in `kept`, and the rest in `one_sided`. Those that both have are
// taken from the first.
static void sort_out(const Tracker *tracker, const State *own, const State *other, bool is_first, Builder *kept,
                     OneSided *one_sided)
{
    each_clause (clause, own->clauses) {
        if (clause->last_use < tracker->position) continue;
        if (clause->holders == (IN_FIRST | IN_SECOND)) {
            if (is_first) builder_append(kept, clause);
        } else if (!holds_in(clause, other)) {
            one_sided->items[one_sided->count++] = clause;
        } else {
            builder_add_new(kept, clause);
        }
    }
}

static void widen_one_sided(Tracker *tracker, Builder *kept, const OneSided *one_sided, const LostLiterals *other_lost)
{
    uint64_t lost_paths = 0;
    for (uint32_t j = 0; one_sided->count && j < other_lost->count; j++) lost_paths |= other_lost->items[j].path->bit;
    for (uint32_t i = 0; i < one_sided->count; i++) {
        const Clause *clause = one_sided->items[i];
        if (clause->count == MOST_LITERALS && !(clause->paths & lost_paths)) continue;
        for (uint32_t j = 0; j < other_lost->count; j++) {
            Literal literal = other_lost->items[j];
            bool is_useful = clause->rules_out_null || literal.rules_out_null || other_lost->count <= 2;
            if (is_useful) add_widened(tracker, kept, clause, literal);
        }
    }
}

const Clauses *clauses_join(Tracker *tracker, const State *a, const LostLiterals *lost_a, const State *b,
                            const LostLiterals *lost_b)
{
    Builder kept;
    if (a->clauses == b->clauses) {
        if (!lost_a->count || !lost_b->count) return a->clauses;
        builder_start(tracker, &kept, a->clauses);
    } else {
        OneSided only_a, only_b;
        only_a.count = only_b.count = 0;
        builder_clear(&kept);
        compare_lists(a->clauses, b->clauses);
        sort_out(tracker, a, b, true, &kept, &only_a);
        sort_out(tracker, b, a, false, &kept, &only_b);
        widen_one_sided(tracker, &kept, &only_a, lost_b);
        widen_one_sided(tracker, &kept, &only_b, lost_a);
    }
    // A link between two flags is worth keeping only where little else happened, as within one condition.
    bool links_flags = lost_a->count * lost_b->count <= MOST_FLAG_LINKS;
    for (uint32_t i = 0; i < lost_a->count; i++) {
        Clause either = clause_of(lost_a->items[i]);
        for (uint32_t j = 0; j < lost_b->count; j++) {
            Literal other = lost_b->items[j];
            if (links_flags || either.rules_out_null || other.rules_out_null)
                add_widened(tracker, &kept, &either, other);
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
    Clause base = clause_of(either);
    add_widened(tracker, &builder, &base, other);
    return builder_finish(tracker, &builder, clauses);
}

static bool speaks_of(const Clause *clause, const AccessPath *path)
{
    if (!(clause->paths & path->reach)) return false;
    each_literal (literal, clause) {
        if (access_path_involves(literal->path, path)) return true;
    }
    return false;
}

const Clauses *clauses_without(Tracker *tracker, const Clauses *clauses, const AccessPath *path)
{
    if (!clauses || !(clauses->paths & path->reach)) return clauses;
    Builder builder;
    builder_clear(&builder);
    each_clause (clause, clauses) {
        if (!speaks_of(clause, path)) builder_append(&builder, clause);
    }
    return builder_finish(tracker, &builder, clauses);
}

const Clauses *clauses_replay(Tracker *tracker, const Clauses *base, const Clauses *before, const Clauses *after)
{
    if (base == before) return after;
    Builder builder;
    builder_clear(&builder);
    each_clause (clause, base) clause->holders = 0;
    compare_lists(before, after);
    each_clause (clause, base) {
        if (clause->holders != IN_FIRST) builder_append(&builder, clause);
    }
    each_clause (clause, after) {
        if (clause->holders == IN_SECOND) builder_add(&builder, clause);
    }
    return builder_finish(tracker, &builder, base);
}

// If all literals but one are false, that one is true.
static void propagate_clause(Tracker *tracker, State *state, const Clause *clause)
{
    const Literal *open = NULL;
    each_literal (literal, clause) {
        ValueSet values = state_values(state, literal->path);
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
    if (!(clauses->paths & path->bit)) return;
    // Which of them speak of it is hard to predict, so that is found with no branch.
    Sign sign = sign_of(path->bit);
    uint64_t places = 0;
    for (uint32_t i = 0; i < clauses->count; i++) places |= (uint64_t)((clauses->signs[i] & sign) != 0) << i;
    for (; places; places &= places - 1) {
        const Clause *clause = clauses->items[__builtin_ctzll(places)];
        if (literal_about(clause, path) && tracker->clause_budget > 0) propagate_clause(tracker, state, clause);
    }
}
