// The rule is a list of questions, and the first that applies decides. docs/checking.md states it.
#include "check/rank.h"

enum {
    // So many functions must test a null, and so many times as many as do not, for the others to be the odd ones out.
    FEWEST_TESTERS = 3,
    TESTERS_FOR_EACH_OTHER = 3,
    // What is known of other keys says little of this one, and a second use with no test is a sign of an invariant.
    TESTERS_FOR_EACH_IN_DOUBT = 10,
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

// Why a null that nothing else speaks for is in doubt.
static Rank in_doubt(NullSource source)
{
    switch (source) {
    case SOURCE_PARAMETER: return possible("no caller that can be seen passes null");
    case SOURCE_LITERAL: return possible("null is written on one path, which may never lead here");
    case SOURCE_RETURNED: return possible("the function returns null on a path that this call may never take");
    case SOURCE_FALLBACK: return possible("the call leaves out a fallback, which it may never need");
    case SOURCE_NO_RETURN: return possible("one path ends with no value, and may never be taken");
    case SOURCE_UNSET: return possible("one path does not set the variable, and may never lead here");
    case SOURCE_TESTED: return possible("some code tests it for null, and goes on with it");
    case SOURCE_STATE: return possible("the property is null at some times, which may never include this one");
    case SOURCE_MISSING: return possible("nothing that can be seen fills the property, though a framework may");
    default: return possible("only a declaration says that it may be null");
    }
}

static Rank trusted(Arena *arena, const OriginCounts *counts)
{
    uint32_t untested = counts->counts[TALLY_UNTESTED], all = untested + counts->counts[TALLY_TESTED];
    return possible(str_format(arena, "%u of its %u uses take it not to be null", untested, all).bytes);
}

static Rank weigh_parameter(const OriginCounts *counts)
{
    if (!counts->path) return in_doubt(SOURCE_PARAMETER);
    if (counts->counts[TALLY_TESTED]) return possible("a caller passes null, but the function has a test for that");
    return (Rank){CONFIDENCE_LIKELY, .reason = "a caller passes null", counts->path, counts->span};
}

static Rank weigh_column(Arena *arena, const Evidence *evidence, const OriginCounts *counts)
{
    // PHP's own functions mostly convert null, so nobody need have noticed.
    if (!(evidence->flags & (EVIDENCE_TO_BUILTIN | EVIDENCE_ENTITY_USED)))
        return possible(str_format(arena, "%s, but many such columns are always filled", evidence->hint).bytes);
    if (evidence->flags & EVIDENCE_OWN_MEMBER)
        return possible("its column is nullable, but the callers of an entity's method mostly know its state");
    if (counts->counts[TALLY_TESTED] >= FEWEST_TESTERS_OF_STATE)
        return possible("its column is nullable, but other code tests it, and may have done so before this");
    if (counts->counts[TALLY_UNTESTED] < FEWEST_TRUSTERS) return likely(evidence->hint);
    return possible(str_format(arena, "its column is nullable, but %s", trusted(arena, counts).reason).bytes);
}

static bool is_odd_one_out(const Evidence *evidence, uint32_t tested, uint32_t untested)
{
    unsigned flags = evidence->flags;
    if (tested < FEWEST_TESTERS) return false;
    if (flags & EVIDENCE_SEARCH) return tested >= untested * TESTERS_FOR_EACH_OTHER;
    // Whoever passes over a declared null, as others have, mostly knows that the value is there.
    bool is_shared = untested >= FEWEST_TRUSTERS;
    if (flags & EVIDENCE_GENERAL || (is_shared && !(flags & EVIDENCE_INFERRED))) return false;
    return !(is_shared || flags & EVIDENCE_BY_KEY) || tested >= untested * TESTERS_FOR_EACH_IN_DOUBT;
}

// For a null of the program's own making. Its authors mostly know when it comes, so it takes a slip to be likely.
static Rank weigh_own(Arena *arena, const Evidence *evidence, const OriginCounts *counts)
{
    unsigned flags = evidence->flags;
    NullSource source = evidence->source;
    if (flags & EVIDENCE_COLUMN) return weigh_column(arena, evidence, counts);
    if (flags & EVIDENCE_HANDED_ON)
        return source == SOURCE_PARAMETER ? possible("the parameter is only handed on") : in_doubt(source);
    if (source == SOURCE_PARAMETER) return weigh_parameter(counts);
    if (flags & EVIDENCE_FIXED) return possible("its arguments never change, so a null would most likely have shown");
    if (flags & EVIDENCE_OF_STATE && source == SOURCE_RETURNED)
        return possible("it is null only in some states of the object, which may never include this one");
    if (flags & EVIDENCE_OF_STATE || source == SOURCE_STATE) return in_doubt(source);

    uint32_t tested = counts->counts[TALLY_TESTED], untested = counts->counts[TALLY_UNTESTED];
    if (is_odd_one_out(evidence, tested, untested)) {
        uint32_t others = tested + (untested ? untested - 1 : 0);
        return likely(str_format(arena, "%u of the %u other uses test it for null", tested, others).bytes);
    }
    if (untested >= FEWEST_TRUSTERS) return trusted(arena, counts);
    if (flags & (EVIDENCE_GENERAL | EVIDENCE_REMOTE)) return in_doubt(source);
    if (source == SOURCE_RETURNED) return likely("the function returns null on a path that this call can take");
    if (source == SOURCE_TESTED) return likely("the code tests it for null, and goes on to use it either way");
    if (source == SOURCE_MISSING && flags & EVIDENCE_OWN_MEMBER)
        return likely("nothing that can be seen gives the property a value");
    return in_doubt(source);
}

static Rank weigh(Arena *arena, const Evidence *evidence, const Census *census)
{
    unsigned flags = evidence->flags;
    if (flags & EVIDENCE_HARMLESS) return possible("only a doc comment refuses null");
    if (flags & EVIDENCE_IN_BRANCH) return possible("the callee uses it only on some paths");
    if (flags & EVIDENCE_DEPRECATED) return possible("the code is deprecated, and may no longer run");
    if (flags & EVIDENCE_BUNDLED)
        return possible("it stands in a bundled library, of which the program may use only a part");
    if (flags & EVIDENCE_REPEATED) return possible("the same value is reported earlier in this function");
    if (flags & EVIDENCE_ALWAYS)
        return likely(evidence->source == SOURCE_NO_RETURN ? "it never gives a value here" : "it is always null here");
    if (flags & EVIDENCE_IN_TEST) return possible("in a test, null fails the test as it should");
    if (flags & EVIDENCE_RARE) return possible(evidence->hint);
    if (flags & EVIDENCE_GUARDED) return possible("the function has tested it, and may keep null from getting here");
    if (flags & EVIDENCE_OUTSIDE) return likely(evidence->hint);

    OriginCounts counts = census_find(census, evidence->origin);
    if (!(flags & EVIDENCE_EXPECTED) || flags & EVIDENCE_COLUMN) return weigh_own(arena, evidence, &counts);
    uint32_t untested = counts.counts[TALLY_UNTESTED];
    bool is_trusted = untested >= FEWEST_TRUSTERS_AGAINST_HINT && untested > 2 * counts.counts[TALLY_TESTED];
    // What is known of other keys says nothing of a fixed one.
    return is_trusted && !(flags & EVIDENCE_FIXED) ? trusted(arena, &counts) : likely(evidence->hint);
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
