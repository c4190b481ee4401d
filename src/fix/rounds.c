// A round applies the fixes of one rule only. Two rules may each be right about the old text and wrong together: one
// removes the guard that made the other's `?->` needless.
#include "fix/rounds.h"

// A fix, and the stretch from its first edit to its last.
typedef struct {
    const Edits *edits;
    Span reach;
    bool only_wraps;
} Candidate;

typedef Vec(Candidate) Candidates;

static RuleId first_fixable_rule(const Diagnostics *findings, RuleSet allowed)
{
    RuleId first = RULE_COUNT;
    vec_each (finding, findings) {
        if (finding->fix.count && finding->rule < first && (allowed & rule_bit(finding->rule))) first = finding->rule;
    }
    return first;
}

static Candidate candidate_of(const Edits *edits)
{
    Candidate candidate = {edits, {UINT32_MAX, 0}, true};
    vec_each (edit, edits) {
        if (edit->span.start < candidate.reach.start) candidate.reach.start = edit->span.start;
        if (edit->span.end > candidate.reach.end) candidate.reach.end = edit->span.end;
        candidate.only_wraps &= edit->kind == EDIT_OPEN || edit->kind == EDIT_CLOSE;
    }
    return candidate;
}

static int compare_outermost_first(const void *left, const void *right)
{
    const Candidate *a = left, *b = right;
    if (a->reach.start != b->reach.start) return a->reach.start < b->reach.start ? -1 : 1;
    if (a->reach.end != b->reach.end) return a->reach.end > b->reach.end ? -1 : 1;
    return (a->edits > b->edits) - (a->edits < b->edits);
}

// Parentheses nest, so a thousand levels of them take one round. `taken` covers the fixes that were chosen before.
static bool fits_beside(const Candidate *candidate, const Candidate *taken, const Candidate *previous)
{
    if (candidate->reach.start > taken->reach.end) return true;
    return candidate->only_wraps && taken->only_wraps && !span_contains(candidate->reach, previous->reach);
}

// Gathers the fixes of `rule` that keep clear of each other, and returns their number. The rest wait for a later round.
static uint32_t choose_fixes(Arena *arena, const Diagnostics *findings, RuleId rule, Edits *chosen)
{
    Candidates candidates = {0};
    vec_each (finding, findings) {
        if (finding->rule == rule && finding->fix.count) vec_push(arena, &candidates, candidate_of(&finding->fix));
    }
    vec_sort(&candidates, compare_outermost_first);
    uint32_t count = 0;
    Candidate taken = {0};
    vec_each (candidate, &candidates) {
        if (count && !fits_beside(candidate, &taken, candidate - 1)) continue;
        if (!count || candidate->reach.end > taken.reach.end) taken = *candidate;
        uint32_t first_sequence = chosen->count;
        vec_each (edit, candidate->edits) {
            vec_push(arena, chosen, *edit);
            vec_last(chosen).sequence += first_sequence;
        }
        count++;
    }
    return count;
}

static uint32_t count_errors(const Tree *tree, RuleId rule)
{
    uint32_t count = 0;
    vec_each (finding, &tree->diagnostics) count += finding->rule == rule && finding->severity == SEVERITY_ERROR;
    return count;
}

// The version from the round before is given up, so that memory does not grow with the rounds.
static void apply(const Rounds *rounds, ArenaMark kept_mark, Fixed *fixed, const Edits *edits)
{
    Source source = edits_apply(rounds->scratch, &fixed->source, edits);
    Changes changes = changes_after_edits(rounds->scratch, &fixed->changes, edits);
    arena_rewind(rounds->kept, kept_mark);
    fixed->source = source_copy(rounds->kept, source.path, source.text);
    fixed->changes = (Changes){0};
    vec_each (change, &changes) vec_push(rounds->kept, &fixed->changes, *change);
}

FixOutcome rounds_run(const Rounds *rounds, Fixed *fixed, Diagnostics *left)
{
    ArenaMark scratch_mark = arena_mark(rounds->scratch), kept_mark = arena_mark(rounds->kept);
    uint32_t too_new_before = UINT32_MAX;
    for (; fixed->rounds <= MOST_FIX_ROUNDS; fixed->rounds++) {
        arena_rewind(rounds->scratch, scratch_mark);
        Check check = rounds->check(rounds->context, rounds->scratch, &fixed->source);
        *left = check.diagnostics;
        const Tree *tree = check.tree;
        if (check.has_unread_code) return FIX_UNREAD_CODE;
        uint32_t too_new = count_errors(tree, RULE_TOO_NEW);
        if (tree->has_syntax_error || tree->is_past_limit || count_errors(tree, RULE_SYNTAX) ||
            too_new > too_new_before) {
            *left = tree->diagnostics;
            if (!fixed->rounds) return FIX_UNPARSED;
            return tree->is_past_limit ? FIX_PAST_LIMIT : FIX_BROKE_SYNTAX;
        }
        too_new_before = too_new;
        RuleId rule = first_fixable_rule(left, rounds->rules);
        if (rule == RULE_COUNT) return FIX_SETTLED;
        Edits edits = {0};
        fixed->last_rule = rule;
        fixed->counts[rule] += choose_fixes(rounds->scratch, left, rule, &edits);
        if (!edits_sort(&edits)) return FIX_BROKE_SYNTAX;
        apply(rounds, kept_mark, fixed, &edits);
    }
    return FIX_NEVER_SETTLED;
}
