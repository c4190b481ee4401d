// The rule is a list of questions, and the first that applies decides. docs/checking.md states it.
#include "check/rank.h"

// So many functions must test a null, and so many times as many as do not, for the others to be the odd ones out.
enum { FEWEST_TESTERS = 3, TESTERS_FOR_EACH_OTHER = 3, FEWEST_TRUSTERS = 4 };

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

OriginCounts census_find(const Census *census, uint64_t origin)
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
    switch (evidence->source) {
    case SOURCE_PARAMETER:
        if (!counts->counts[TALLY_PASSED_NULL]) return possible("no caller that can be seen passes null");
        return (Rank){CONFIDENCE_LIKELY, .reason = "a caller passes null", .rests_on_caller = true};
    case SOURCE_LITERAL: return possible("null is written on one path, which may never lead here");
    case SOURCE_RETURNED: return likely("the function returns null on a path that this call can take");
    case SOURCE_FALLBACK: return likely("the call leaves out a fallback whose default is null");
    case SOURCE_UNSET: return possible("one path does not set the variable, and may never lead here");
    case SOURCE_TESTED: return likely("the code tests it for null, and goes on to use it either way");
    case SOURCE_STATE: return possible("the property is null at some times, which may never include this one");
    case SOURCE_MISSING: return likely("nothing that can be seen gives the property a value");
    default: return possible("only a declaration says that it may be null");
    }
}

static Rank weigh(Arena *arena, const Evidence *evidence, const OriginCounts *counts)
{
    unsigned flags = evidence->flags;
    if (flags & EVIDENCE_HARMLESS) return possible("only a doc comment refuses null");
    if (flags & EVIDENCE_IN_BRANCH) return possible("the callee uses it only on some paths");
    if (flags & EVIDENCE_ALWAYS) return likely("it is always null here");
    if (flags & EVIDENCE_IN_TEST) return possible("in a test, null fails the test as it should");
    if (flags & EVIDENCE_RARE) return possible(evidence->hint);
    if (flags & EVIDENCE_EXPECTED) return likely(evidence->hint);
    if (flags & EVIDENCE_GRAB_BAG) return possible("its type lists nearly every kind of value, as `mixed` does");
    uint32_t tested = counts->counts[TALLY_TESTED], untested = counts->counts[TALLY_UNTESTED];
    bool is_shared = evidence->source != SOURCE_PARAMETER && evidence->source != SOURCE_STATE;
    if (is_shared && tested >= FEWEST_TESTERS && tested >= untested * TESTERS_FOR_EACH_OTHER) {
        uint32_t others = tested + (untested ? untested - 1 : 0);
        return likely(str_format(arena, "%u of the %u other uses test it for null", tested, others).bytes);
    }
    if (is_shared && untested >= FEWEST_TRUSTERS && untested > tested) {
        return possible(
            str_format(arena, "%u of its %u uses take it not to be null", untested, tested + untested).bytes);
    }
    return rank_by_source(evidence, counts);
}

Rank rank_of(Arena *arena, const Evidence *evidence, const OriginCounts *counts)
{
    Rank rank = weigh(arena, evidence, counts);
    if (getenv("QMARK_EVIDENCE"))
        rank.reason = str_format(arena, "%s [%u %u %u %u %u]", rank.reason, evidence->source, evidence->flags,
                                 counts->counts[0], counts->counts[1], counts->counts[2])
                          .bytes;
    bool is_mild = evidence->flags & EVIDENCE_INFERRED && rank.confidence == CONFIDENCE_POSSIBLE;
    rank.severity = is_mild ? SEVERITY_WARNING : (Severity)evidence->severity;
    return rank;
}

void rank_diagnostics(Arena *arena, Diagnostics *diagnostics, const Census *census)
{
    vec_each (diagnostic, diagnostics) {
        if (!diagnostic->evidence.source) continue;
        OriginCounts counts = census_find(census, diagnostic->evidence.origin);
        Rank rank = rank_of(arena, &diagnostic->evidence, &counts);
        diagnostic->confidence = rank.confidence;
        diagnostic->severity = rank.severity;
        diagnostic->reason = rank.reason;
    }
}
