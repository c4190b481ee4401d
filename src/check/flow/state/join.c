// Where paths meet.
#include "check/flow/state/clauses.h"
#include "check/flow/state/slot_map.h"

typedef struct {
    Tracker *tracker;
    const State *a, *b;
    State result;
    JoinMode mode;
    bool covers;
    PathFilter is_spared;
    void *context;
    LostLiterals lost_a, lost_b;
} Join;

// `room` holds the value if the state does not.
static ALWAYS_INLINE const Value *value_on_side(Tracker *tracker, const State *side, AccessPath *path,
                                                const Value *fact, Value *room)
{
    if (path->declared_as) return value_by_fact(path, fact, room);
    if (fact) return fact;
    if (side->is_open || path->kind != PATH_VARIABLE) return &UNKNOWN_VALUE;
    *room = unset_value(tracker, path);
    return room;
}

static void note_loss(LostLiterals *lost, AccessPath *path, const Value *side, const Value *joined)
{
    if (!(joined->values & ~side->values)) return;
    ValueSet values = side->values;
    bool rules_out_null = value_may_be_null(joined) && !value_may_be_null(side);
    // A null that was reported on the other side has become a possible one.
    if (value_may_be_null(side)) values |= VALUE_POSSIBLE_NULL;
    lost_literals_add(lost, (Literal){path, values, rules_out_null});
}

// Whether a member's declaration allows for all that the value may be.
static bool is_as_declared(const AccessPath *member, const Value *value)
{
    return !(value->values & ~member->declared_as->values & ~VALUE_POSSIBLE_NULL) ||
           (!value->type.kinds && value_may_be_null(member->declared_as));
}

static bool forgives(const Join *join, const AccessPath *path, bool was_reported, const Value *joined)
{
    if (join->mode != JOIN_USUALLY) return join->mode == JOIN_LENIENTLY;
    return was_reported && path->reported && path->reported->span.start == origin_root(joined->origin)->span.start;
}

static void join_path(void *context, AccessPath *path, const Value *fact_a, const Value *fact_b)
{
    Join *join = context;
    Tracker *tracker = join->tracker;
    bool is_live = path->last_use >= tracker->position;
    if (!is_live && path->kind == PATH_VARIABLE && !path->is_predefined) return;
    Value rooms[2];
    const Value *a = value_on_side(tracker, join->a, path, fact_a, &rooms[0]);
    const Value *b = value_on_side(tracker, join->b, path, fact_b, &rooms[1]);
    Value joined = value_join(tracker->type_arena, a, b);
    bool drops_null = value_may_be_null(a) != value_may_be_null(b) &&
                      forgives(join, path, a->was_reported || b->was_reported, &joined);
    if (drops_null) {
        joined = value_silenced(joined);
        joined.was_reported = true;
    }
    if (tracker->is_precise && is_live) {
        note_loss(&join->lost_a, path, a, &joined);
        note_loss(&join->lost_b, path, b, &joined);
    }
    const Value *kept;
    if (path->declared_as && (!fact_a || !fact_b) && is_as_declared(path, &joined) && !drops_null) {
        kept = NULL;
    } else if (fact_a && value_equal(&joined, a)) {
        kept = fact_a;
    } else if (fact_b && value_equal(&joined, b) && !(b->was_reported && join->mode == JOIN_STRICTLY)) {
        // The next pass over a loop makes its findings anew, so what the last one reported must not reach it.
        kept = fact_b;
    } else {
        kept = memcpy(arena_alloc(tracker->arena, sizeof joined), &joined, sizeof joined);
    }
    if (kept != fact_a) slot_map_put(tracker, &join->result.values, path, kept);
}

// The side that broke more assumptions is not believed, but it can happen, so its null is not ruled out.
static void keep_unlikely_null(void *context, AccessPath *path, const Value *believed, const Value *unlikely)
{
    Join *join = context;
    if (!believed || believed->values & VALUES_NULL || path->kind != PATH_VARIABLE || believed->argument) return;
    if (unlikely && !value_may_be_null(unlikely)) return;
    Value *weaker = arena_alloc(join->tracker->arena, sizeof *weaker);
    *weaker = value_with_unknown_null(*believed);
    slot_map_put(join->tracker, &join->result.values, path, weaker);
}

State join_differing(Tracker *tracker, State a, State b, JoinMode mode)
{
    Join join;
    join.tracker = tracker;
    slot_map_begin(tracker);
    if (a.assumptions_broken != b.assumptions_broken) {
        join.result = a.assumptions_broken < b.assumptions_broken ? a : b;
        const State *unlikely = a.assumptions_broken < b.assumptions_broken ? &b : &a;
        if (tracker->is_summary && unlikely->assumptions_broken < COST_OF_RETURNING) {
            slot_map_compare(tracker, join.result.values, unlikely->values, keep_unlikely_null, &join);
        }
        return join.result;
    }
    join.mode = mode;
    join.a = &a;
    join.b = &b;
    join.result = a;
    join.result.is_open |= b.is_open;
    join.lost_a.count = join.lost_b.count = 0;
    slot_map_compare(tracker, a.values, b.values, join_path, &join);
    bool remembers = tracker->is_precise && tracker->clause_budget > 0;
    join.result.clauses = remembers ? clauses_join(tracker, &a, &join.lost_a, &b, &join.lost_b) : NULL;
    return join.result;
}

// The quick walk cares only for a new null, or for a class that is no longer certain.
static bool differs_for_findings(const Value *own, const Value *joined)
{
    if (value_may_be_null(joined) != value_may_be_null(own) || joined->null_arguments != own->null_arguments)
        return true;
    return own->type.part_count && !type_equal(own->type, joined->type);
}

static void cover_path(void *context, AccessPath *path, const Value *own_fact, const Value *other_fact)
{
    Join *join = context;
    if (!join->covers) return;
    if (path->declared_as && !own_fact && is_as_declared(path, other_fact)) return;
    Value rooms[2];
    const Value *own = value_on_side(join->tracker, join->a, path, own_fact, &rooms[0]);
    const Value *other = value_on_side(join->tracker, join->b, path, other_fact, &rooms[1]);
    Value joined = value_join(join->tracker->type_arena, own, other);
    join->covers = join->tracker->is_precise ? value_equal(own, &joined) : !differs_for_findings(own, &joined);
    if (!join->covers && join->is_spared) join->covers = join->is_spared(join->context, path);
}

bool state_covers(Tracker *tracker, State state, State other, PathFilter is_spared, void *context)
{
    if (!other.is_reached || state.assumptions_broken < other.assumptions_broken) return true;
    Join join = {.tracker = tracker, .a = &state, .b = &other, .covers = true, is_spared, context};
    slot_map_compare(tracker, state.values, other.values, cover_path, &join);
    return join.covers;
}

static void cover_null(void *context, AccessPath *path, const Value *own_fact, const Value *other_fact)
{
    Join *join = context;
    Value room;
    join->covers &= value_may_be_null(value_on_side(join->tracker, join->a, path, own_fact, &room)) ||
                    !value_may_be_null(value_on_side(join->tracker, join->b, path, other_fact, &room));
}

bool state_lacks_null_of(Tracker *tracker, State state, State other)
{
    Join join = {.tracker = tracker, .a = &state, .b = &other, .covers = true};
    slot_map_compare(tracker, state.values, other.values, cover_null, &join);
    return !join.covers;
}

// Like the digits of a binary counter: each stands for twice as many states as a newer one, or more.
struct JoinNode {
    State state;
    uint32_t size;
    JoinNode *older;
};

void join_set_add_reached(Tracker *tracker, JoinSet *set, State state)
{
    JoinNode *newest = set->newest;
    if (newest && newest->state.values == state.values && newest->state.clauses == state.clauses &&
        newest->state.assumptions_broken == state.assumptions_broken) {
        return;
    }
    uint32_t size = 1;
    for (; newest && newest->size == size; newest = newest->older, size *= 2) {
        state = state_join(tracker, newest->state, state);
    }
    set->newest = arena_alloc(tracker->arena, sizeof(JoinNode));
    *set->newest = (JoinNode){state, size, newest};
}

State join_set_take_all(Tracker *tracker, JoinSet *set)
{
    State state = set->newest->state;
    for (const JoinNode *part = set->newest->older; part; part = part->older) {
        state = state_join(tracker, part->state, state);
    }
    set->newest = NULL;
    return state;
}
