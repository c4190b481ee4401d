// Where paths meet.
#include "check/flow/clauses.h"
#include "check/flow/trie.h"

typedef struct {
    Tracker *tracker;
    const State *a, *b;
    State result;
    JoinMode mode;
    bool covers;
    LostLiterals lost_a, lost_b;
} Join;

static Value value_on_side(const State *side, const Place *place, const Value *fact)
{
    if (place->usual) return state_value(side, place);
    if (fact) return *fact;
    return side->is_open ? value_unknown() : value_undefined();
}

static void note_loss(LostLiterals *lost, Place *place, const Value *side, const Value *joined)
{
    if (!(joined->shades & ~side->shades)) return;
    Shades shades = side->shades;
    bool rules_out_null = value_may_be_null(joined) && !value_may_be_null(side);
    // A literal null that met an unknown value has become an unseen one.
    if (value_may_be_null(side)) shades |= SHADE_UNSEEN_NULL;
    lost_literals_add(lost, (Literal){place, shades, rules_out_null});
}

// Whether a member's declaration allows for all that the value may be.
static bool is_usual(const Place *member, const Value *value)
{
    return !(value->shades & ~member->usual->shades & ~SHADE_UNSEEN_NULL) ||
           (!value->type.kinds && value_may_be_null(member->usual));
}

static bool forgives(const Join *join, const Place *place, bool was_reported, const Value *joined)
{
    if (join->mode != JOIN_USUALLY) return join->mode == JOIN_LENIENTLY;
    return was_reported && place->reported && place->reported->span.start == origin_root(joined->origin)->span.start;
}

static void join_place(void *context, Place *place, const Value *fact_a, const Value *fact_b)
{
    Join *join = context;
    Tracker *tracker = join->tracker;
    Value a = value_on_side(join->a, place, fact_a), b = value_on_side(join->b, place, fact_b);
    Value joined = value_join(tracker->type_arena, &a, &b);
    bool drops_null = value_may_be_null(&a) != value_may_be_null(&b) && value_may_be_null(&joined) &&
                      forgives(join, place, a.was_reported || b.was_reported, &joined);
    if (drops_null) {
        joined = value_silenced(joined);
        joined.was_reported = true;
    }
    if (tracker->is_precise && place->last_use >= tracker->position) {
        note_loss(&join->lost_a, place, &a, &joined);
        note_loss(&join->lost_b, place, &b, &joined);
    }
    const Value *kept;
    if (place->usual && (!fact_a || !fact_b) && is_usual(place, &joined) && !drops_null) {
        kept = NULL;
    } else if (fact_a && value_equal(&joined, &a)) {
        kept = fact_a;
    } else if (fact_b && value_equal(&joined, &b)) {
        kept = fact_b;
    } else {
        kept = memcpy(arena_alloc(tracker->arena, sizeof joined), &joined, sizeof joined);
    }
    if (kept != fact_a) trie_put(tracker, &join->result.values, place, kept);
}

static bool loses_proof(const Value *believed, const Value *doubted)
{
    if (!believed) return false;
    if (!doubted) return believed->is_proven || believed->type.flags & TYPE_PROVEN;
    if (believed->is_proven && !doubted->is_proven) return true;
    return believed->type.flags & TYPE_PROVEN && doubted->shades & SHADES_NOT_NULL &&
           (!(doubted->type.flags & TYPE_PROVEN) || believed->type.parts != doubted->type.parts);
}

// The doubted side is not believed, but it can happen, so nothing is proven that it contradicts.
static void weaken_proof(void *context, Place *place, const Value *believed, const Value *doubted)
{
    Join *join = context;
    if (!loses_proof(believed, doubted)) return;
    Value *weaker = memcpy(arena_alloc(join->tracker->arena, sizeof *weaker), believed, sizeof *weaker);
    weaker->is_proven &= doubted && doubted->is_proven;
    *weaker = value_unvouched(*weaker);
    trie_put(join->tracker, &join->result.values, place, weaker);
}

State state_join_as(Tracker *tracker, State a, State b, JoinMode mode)
{
    if (!a.is_reached) return b;
    if (!b.is_reached) return a;
    Join join;
    join.tracker = tracker;
    trie_begin(tracker);
    if (a.doubt != b.doubt) {
        join.result = a.doubt < b.doubt ? a : b;
        const Trie *doubted = a.doubt < b.doubt ? b.values : a.values;
        if (tracker->is_precise) trie_compare(tracker, join.result.values, doubted, weaken_proof, &join);
        return join.result;
    }
    join.mode = mode;
    join.a = &a;
    join.b = &b;
    join.result = a;
    join.result.is_open |= b.is_open;
    join.lost_a.count = join.lost_b.count = 0;
    trie_compare(tracker, a.values, b.values, join_place, &join);
    bool remembers = tracker->is_precise && tracker->patience > 0;
    join.result.clauses = remembers ? clauses_join(tracker, &a, &join.lost_a, &b, &join.lost_b) : NULL;
    return join.result;
}

// The quick walk cares only for a new null, or for a class that is no longer certain.
static bool differs_for_findings(const Value *own, const Value *joined)
{
    if (value_may_be_null(joined) != value_may_be_null(own)) return true;
    return own->type.part_count && !type_equal(own->type, joined->type);
}

static void cover_place(void *context, Place *place, const Value *own_fact, const Value *other_fact)
{
    Join *join = context;
    if (!join->covers) return;
    if (join->a->doubt < join->b->doubt) {
        join->covers = !join->tracker->is_precise || !loses_proof(own_fact, other_fact);
        return;
    }
    if (place->usual && !own_fact && is_usual(place, other_fact)) return;
    Value own = value_on_side(join->a, place, own_fact), other = value_on_side(join->b, place, other_fact);
    Value joined = value_join(join->tracker->type_arena, &own, &other);
    join->covers = join->tracker->is_precise ? value_equal(&own, &joined) : !differs_for_findings(&own, &joined);
}

bool state_covers(Tracker *tracker, State state, State other, bool with_clauses)
{
    if (!other.is_reached) return true;
    Join join = {.tracker = tracker, .a = &state, .b = &other, .covers = true};
    trie_compare(tracker, state.values, other.values, cover_place, &join);
    return join.covers && (!with_clauses || state.doubt < other.doubt || clauses_hold_in(state.clauses, &other));
}

// Like the digits of a binary counter: each stands for twice as many states as a newer one, or more.
struct Tributary {
    State state;
    uint32_t size;
    Tributary *older;
};

void confluence_add(Tracker *tracker, Confluence *confluence, State state)
{
    if (!state.is_reached) return;
    Tributary *newest = confluence->newest;
    if (newest && newest->state.values == state.values && newest->state.clauses == state.clauses &&
        newest->state.doubt == state.doubt) {
        return;
    }
    uint32_t size = 1;
    for (; newest && newest->size == size; newest = newest->older, size *= 2) {
        state = state_join(tracker, newest->state, state);
    }
    confluence->newest = arena_alloc(tracker->arena, sizeof(Tributary));
    *confluence->newest = (Tributary){state, size, newest};
}

State confluence_take(Tracker *tracker, Confluence *confluence)
{
    State state = {0};
    for (const Tributary *part = confluence->newest; part; part = part->older) {
        state = state_join(tracker, part->state, state);
    }
    confluence->newest = NULL;
    return state;
}
