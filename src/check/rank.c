// The rule is a list of questions, and the first that applies decides. docs/checking.md states it.
#include "check/rank.h"

enum {
    // So many functions must test a null, and so many times as many as do not, for the others to be the odd ones out.
    FEWEST_TESTERS = 3,
    TESTERS_FOR_EACH_OTHER = 3,
    // What is known of other keys says little of this one.
    TESTERS_FOR_EACH_OTHER_KEY = 10,
    // If so many use it with no test, it would have been noticed. It takes more to outweigh what a library says.
    FEWEST_TRUSTERS = 2,
    FEWEST_TRUSTERS_AGAINST_HINT = 8,
    // A column that so many test stands for a state that the program knows, and the callers mostly see to it.
    FEWEST_TESTERS_OF_STATE = 2,
};

// How all the functions that were walked treat the null of one origin.
typedef struct {
    uint64_t origin;
    uint32_t counts[TALLY_KIND_COUNT];
    // The first call, by path and place, that passes null; `path` is NULL if there is none.
    const char *path;
    Span span;
} OriginCounts;

static Str key_of(const uint64_t *origin)
{
    return (Str){(const char *)origin, sizeof *origin};
}

static bool comes_first(const char *path, Span span, const OriginCounts *counts)
{
    int order = counts->path ? strcmp(path, counts->path) : -1;
    return order < 0 || (!order && span.start < counts->span.start);
}

void census_add(Arena *arena, Census *census, const char *path, const Tallies *tallies)
{
    vec_each (tally, tallies) {
        OriginCounts *counts = map_get(&census->by_origin, key_of(&tally->origin));
        if (!counts) {
            counts = arena_new(arena, OriginCounts);
            counts->origin = tally->origin;
            map_put(arena, &census->by_origin, key_of(&counts->origin), counts);
        }
        counts->counts[tally->kind]++;
        if (tally->kind != TALLY_PASSED_NULL || !comes_first(path, tally->span, counts)) continue;
        counts->path = path;
        counts->span = tally->span;
    }
}

static OriginCounts census_find(const Census *census, uint64_t origin)
{
    const OriginCounts *counts = map_get(&census->by_origin, key_of(&origin));
    return counts ? *counts : (OriginCounts){0};
}

static Rank likely(const char *reason)
{
    return (Rank){CONFIDENCE_LIKELY, .reason = reason};
}

static Rank possible(const char *reason)
{
    return (Rank){CONFIDENCE_POSSIBLE, .reason = reason};
}

static Rank rank_by_source(const Evidence *evidence, const OriginCounts *counts)
{
    bool is_direct = !(evidence->flags & EVIDENCE_THROUGH_CALL);
    switch (evidence->source) {
    case SOURCE_PARAMETER:
        if (!counts->path) return possible("no caller that can be seen passes null");
        if (counts->counts[TALLY_TESTED]) return possible("a caller passes null, but the function has a test for that");
        return (Rank){CONFIDENCE_LIKELY, .reason = "a caller passes null", counts->path, counts->span};
    case SOURCE_LITERAL: return possible("null is written on one path, which may never lead here");
    case SOURCE_RETURNED:
    case SOURCE_FALLBACK:
        if (!is_direct) return possible("a function further down returns null, on a path that may never be taken");
        if (evidence->flags & EVIDENCE_LAST_RESORT)
            return possible("the function returns null only if nothing else applies, which its caller may rule out");
        return likely(evidence->source == SOURCE_RETURNED
                          ? "the function returns null on a path that this call can take"
                          : "the call leaves out a fallback whose default is null");
    case SOURCE_NO_RETURN: return possible("one path ends with no value, and may never be taken");
    case SOURCE_UNSET: return possible("one path does not set the variable, and may never lead here");
    case SOURCE_TESTED:
        if (!is_direct) return possible("a function further down tests it for null, and goes on with it");
        return likely("the code tests it for null, and goes on to use it either way");
    case SOURCE_STATE: return possible("the property is null at some times, which may never include this one");
    case SOURCE_MISSING: return likely("nothing that can be seen gives the property a value");
    default: return possible("only a declaration says that it may be null");
    }
}

static Rank odd_one_out(Arena *arena, const OriginCounts *counts)
{
    uint32_t tested = counts->counts[TALLY_TESTED], untested = counts->counts[TALLY_UNTESTED];
    uint32_t others = tested + (untested ? untested - 1 : 0);
    return likely(str_format(arena, "%u of the %u other uses test it for null", tested, others).bytes);
}

static Rank trusted(Arena *arena, const OriginCounts *counts)
{
    uint32_t untested = counts->counts[TALLY_UNTESTED], all = untested + counts->counts[TALLY_TESTED];
    return possible(str_format(arena, "%u of its %u uses take it not to be null", untested, all).bytes);
}

// For a null that a library or a schema calls ordinary.
static Rank weigh_expected(Arena *arena, const Evidence *evidence, const OriginCounts *counts)
{
    unsigned flags = evidence->flags;
    uint32_t tested = counts->counts[TALLY_TESTED], untested = counts->counts[TALLY_UNTESTED];
    if (flags & EVIDENCE_COLUMN) {
        if (flags & EVIDENCE_HANDED_ON && !tested)
            return possible("its column is nullable, but no code tests it, and here it is only handed on");
        if (flags & EVIDENCE_OWN_MEMBER)
            return possible("its column is nullable, but the callers of an entity's method mostly know its state");
        if (tested >= FEWEST_TESTERS_OF_STATE)
            return possible("its column is nullable, but other code tests it, and may have done so before this");
        if (untested < FEWEST_TRUSTERS) return likely(evidence->hint);
        return possible(str_format(arena, "its column is nullable, but %s", trusted(arena, counts).reason).bytes);
    }
    bool is_trusted = untested >= FEWEST_TRUSTERS_AGAINST_HINT && untested > 2 * tested;
    // What is known of other keys says nothing of a fixed one.
    return is_trusted && !(flags & EVIDENCE_FIXED) ? trusted(arena, counts) : likely(evidence->hint);
}

static Rank weigh(Arena *arena, const Evidence *evidence, const Census *census)
{
    unsigned flags = evidence->flags;
    if (flags & EVIDENCE_HARMLESS) return possible("only a doc comment refuses null");
    if (flags & EVIDENCE_IN_BRANCH) return possible("the callee uses it only on some paths");
    if (flags & EVIDENCE_DEPRECATED) return possible("the code is deprecated, and may no longer run");
    if (flags & EVIDENCE_BUNDLED)
        return possible("it stands in a bundled library, of which the program may use only a part");
    if (flags & EVIDENCE_REPEATED) return possible("the same value is reported earlier on this line");
    if (flags & EVIDENCE_ALWAYS)
        return likely(evidence->source == SOURCE_NO_RETURN ? "it never gives a value here" : "it is always null here");
    if (flags & EVIDENCE_IN_TEST) return possible("in a test, null fails the test as it should");
    if (flags & EVIDENCE_RARE) return possible(evidence->hint);

    OriginCounts counts = census_find(census, evidence->origin);
    if (flags & EVIDENCE_EXPECTED) return weigh_expected(arena, evidence, &counts);
    if (flags & EVIDENCE_GRAB_BAG) return possible("its type lists nearly every kind of value, as `mixed` does");
    if (evidence->source == SOURCE_PARAMETER || evidence->source == SOURCE_STATE)
        return rank_by_source(evidence, &counts);

    uint32_t tested = counts.counts[TALLY_TESTED], untested = counts.counts[TALLY_UNTESTED];
    uint32_t ratio = flags & EVIDENCE_BY_KEY ? TESTERS_FOR_EACH_OTHER_KEY : TESTERS_FOR_EACH_OTHER;
    bool is_odd = tested >= FEWEST_TESTERS && tested >= untested * ratio;
    if (flags & EVIDENCE_FIXED) return possible("its arguments never change, so a null would most likely have shown");
    // The code around an object mostly knows what state it is in.
    if (flags & (EVIDENCE_GETTER | EVIDENCE_UNTESTED_PROPERTY) && evidence->source != SOURCE_MISSING) {
        return evidence->source == SOURCE_DECLARED
                   ? rank_by_source(evidence, &counts)
                   : possible("it is null only in some states of the object, which may never include this one");
    }
    // A function that serves every purpose is used on other data elsewhere.
    bool is_general = flags & EVIDENCE_IN_PACKAGE;
    bool is_comparable = !(flags & EVIDENCE_BUILTIN) && !(is_general && flags & EVIDENCE_BY_KEY);
    if (is_odd && is_comparable) {
        // Whoever passes over a declared null mostly knows that the key is there.
        bool is_only_one = untested <= 1 && !(flags & EVIDENCE_HANDED_ON);
        bool is_hidden = flags & EVIDENCE_INFERRED && evidence->source != SOURCE_DECLARED;
        if (is_only_one || is_hidden || flags & EVIDENCE_SEARCH) return odd_one_out(arena, &counts);
        return possible("most other uses test it, but this one may know that the value is there");
    }
    if (is_general && evidence->source != SOURCE_DECLARED)
        return possible("a package's function can return null, though perhaps not as it is used here");
    return untested >= FEWEST_TRUSTERS ? trusted(arena, &counts) : rank_by_source(evidence, &counts);
}

Rank rank_of(Arena *arena, const Evidence *evidence, const Census *census)
{
    Rank rank = weigh(arena, evidence, census);
    bool is_mild = evidence->flags & EVIDENCE_INFERRED && rank.confidence == CONFIDENCE_POSSIBLE;
    rank.severity = is_mild ? SEVERITY_WARNING : (Severity)evidence->severity;
    return rank;
}

void rank_diagnostics(Arena *arena, Diagnostics *diagnostics, const Census *census)
{
    vec_each (diagnostic, diagnostics) {
        if (!diagnostic->evidence.source) continue;
        Rank rank = rank_of(arena, &diagnostic->evidence, census);
        diagnostic->confidence = rank.confidence;
        diagnostic->severity = rank.severity;
        diagnostic->reason = rank.reason;
    }
}
