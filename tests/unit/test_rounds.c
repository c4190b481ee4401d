// The rounds of fixes, driven by made-up rules, since no real one may misbehave.
#include "unit.h"

#include "base/buffer.h"
#include "fix/rounds.h"
#include "syntax/parse.h"

typedef void (*Finder)(Check *check, Str text);

static Check check_with(void *context, Arena *arena, const Source *source)
{
    Check check = {.arena = arena, .tree = parse(arena, source, &(ParseOptions){.dialect.target = PHP_7_4})};
    (*(Finder *)context)(&check, source->text);
    return check;
}

static FixOutcome run_rounds(Arena *arena, Finder finder, const char *text, Fixed *fixed)
{
    Arena scratch = {0};
    Diagnostics left;
    *fixed = (Fixed){.source = source_copy(arena, "test.php", str_of(text))};
    FixOutcome outcome = rounds_run(&(Rounds){&scratch, arena, ~(RuleSet)0, check_with, &finder}, fixed, &left);
    arena_free(&scratch);
    return outcome;
}

// A finding for each occurrence, overlapping ones included.
static void replace_each(Check *check, Str text, const char *old, const char *new)
{
    for (const char *at = strstr(text.bytes, old); at; at = strstr(at + 1, old)) {
        Span span = {(uint32_t)(at - text.bytes), (uint32_t)(at - text.bytes) + (uint32_t)strlen(old)};
        Diagnostic *finding = diagnose(check->arena, &check->diagnostics, RULE_IMPLICIT_NULLABLE, span, "found");
        edits_replace(check->arena, &finding->fix, span, str_of(new));
    }
}

static void unbalance(Check *check, Str text)
{
    replace_each(check, text, "1", "(");
}

static void use_newer_syntax(Check *check, Str text)
{
    replace_each(check, text, "1", "f(name: 2)");
}

static void swap_for_ever(Check *check, Str text)
{
    replace_each(check, text, "1", "2");
    replace_each(check, text, "2", "1");
}

ARENA_TEST(a_faulty_rule_is_caught)
{
    Fixed fixed;
    assert_int_equal(run_rounds(arena, unbalance, "<?php echo 1;", &fixed), FIX_BROKE_SYNTAX);
    assert_int_equal(fixed.last_rule, RULE_IMPLICIT_NULLABLE);
    assert_int_equal(run_rounds(arena, use_newer_syntax, "<?php echo 1;", &fixed), FIX_BROKE_SYNTAX);
    assert_int_equal(run_rounds(arena, swap_for_ever, "<?php echo 1;", &fixed), FIX_NEVER_SETTLED);
    assert_int_equal(run_rounds(arena, unbalance, "<?php echo 1 1;", &fixed), FIX_UNPARSED);
}

static void shuffle_letters(Check *check, Str text)
{
    replace_each(check, text, "aa", "b");
    replace_each(check, text, "bb", "");
    replace_each(check, text, "ca", "ddd");
    replace_each(check, text, "db", "c");
}

// Every text of six letters is fixed in overlapping rounds. Its changes must lead from the first version to the last.
ARENA_TEST(the_changes_of_all_rounds_add_up)
{
    enum { LETTERS = 6 };
    uint32_t most_rounds = 0;
    for (unsigned number = 0; number < 1U << (2 * LETTERS); number++) {
        char first[LETTERS + 1] = "";
        for (int i = 0; i < LETTERS; i++) first[i] = (char)('a' + (number >> (2 * i) & 3));
        Fixed fixed;
        arena_reset(arena);
        assert_int_equal(run_rounds(arena, shuffle_letters, first, &fixed), FIX_SETTLED);
        Buffer rebuilt = {.arena = arena};
        uint32_t copied = 0;
        vec_each (change, &fixed.changes) {
            buffer_add(&rebuilt, str_slice(str_of(first), copied, change->before.start));
            assert_int_equal(rebuilt.length, change->after.start);
            buffer_add(&rebuilt, source_slice(&fixed.source, change->after));
            copied = change->before.end;
        }
        buffer_add(&rebuilt, str_of(first + copied));
        assert_str_equal(arena, buffer_text(&rebuilt), fixed.source.text.bytes);
        if (fixed.rounds > most_rounds) most_rounds = fixed.rounds;
    }
    assert_true(most_rounds > 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_faulty_rule_is_caught),
        cmocka_unit_test(the_changes_of_all_rounds_add_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
