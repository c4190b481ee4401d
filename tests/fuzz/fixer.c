// Fixes settle, keep the code parsing and its comments whole, and leave nothing for a second run.
#include "fuzz.h"

#include "fix/plan.h"
#include "lower/lower.h"
#include "report/patch.h"

static Check check_round(void *context, Arena *arena, const Source *source)
{
    return check_alone(context, arena, source, rules_for_fixing(~(RuleSet)0), true);
}

static Fixed fix(const Input *input, Arena *scratch, const Source *source, FixOutcome *outcome)
{
    Fixed fixed = {.source = *source};
    Diagnostics left;
    *outcome = rounds_run(&(Rounds){scratch, input->arena, ~(RuleSet)0, check_round, (void *)input}, &fixed, &left);
    return fixed;
}

static void promise_same_comments(const Tree *before, const Tree *after)
{
    promise(before->comments.count == after->comments.count, "a comment was lost:\n%s", after->source->text.bytes);
    for (uint32_t i = 0; i < before->comments.count; i++) {
        promise(str_equal(source_slice(before->source, before->comments.items[i]),
                          source_slice(after->source, after->comments.items[i])),
                "a comment changed:\n%s", after->source->text.bytes);
    }
}

// The patch is made from the list of changes, so all that lies between them must be the same.
static void promise_complete_changes(const Source *before, const Fixed *fixed)
{
    Change reached = {0};
    for (uint32_t i = 0; i <= fixed->changes.count; i++) {
        Change next = {{(uint32_t)before->text.length, 0}, {(uint32_t)fixed->source.text.length, 0}};
        if (i < fixed->changes.count) next = fixed->changes.items[i];
        promise(str_equal(source_slice(before, (Span){reached.before.end, next.before.start}),
                          source_slice(&fixed->source, (Span){reached.after.end, next.after.start})),
                "a change is not listed:\n%s", fixed->source.text.bytes);
        reached = next;
    }
}

static bool builds(const Tree *tree)
{
    Lowered lowered = lower(tree, FRONT_BUILD);
    return !diagnostics_first_error(&lowered.diagnostics);
}

void fuzz_fixer(const Input *input)
{
    static Arena scratch;
    arena_reset(&scratch);
    FixOutcome outcome;
    Fixed fixed = fix(input, &scratch, &input->source, &outcome);
    const char *text = fixed.source.text.bytes;
    promise(outcome != FIX_BROKE_SYNTAX, "%s broke the syntax:\n%s", rule_names[fixed.last_rule], text);
    promise(outcome != FIX_NEVER_SETTLED, "%s never settled:\n%s", rule_names[fixed.last_rule], text);
    if (!fixed.changes.count) return;

    const Tree *before = parse_as(input, &input->source), *after = parse_as(input, &fixed.source);
    promise(builds(after) || !builds(before) || is_nonsense(before), "the fixed code no longer builds:\n%s", text);
    promise_same_comments(before, after);
    promise_complete_changes(&input->source, &fixed);
    patch_add(&(Buffer){.arena = input->arena}, "input.php", input->source.text, fixed.source.text, &fixed.changes);
    promise(!fix(input, &scratch, &fixed.source, &outcome).changes.count, "a second run changed more:\n%s", text);
}
