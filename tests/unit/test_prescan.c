#include "unit.h"

#include "base/buffer.h"
#include "lower/prescan/prescan.h"

#include <stdlib.h>

// With exactly the promised padding, so that a sanitizer sees any read past it.
static bool may_need(Str text, TernaryMode ternary)
{
    char *padded = calloc(text.length + PRESCAN_PADDING, 1);
    memcpy(padded, text.bytes, text.length);
    bool may = prescan_may_need_lowering((Str){padded, text.length}, ternary);
    free(padded);
    return may;
}

// At each place within a vector.
static void assert_verdict(Arena *arena, const char *const *texts, size_t count, TernaryMode ternary, bool expected)
{
    for (size_t i = 0; i < count; i++) {
        for (int indent = 0; indent <= 16; indent++) {
            Str text = str_format(arena, "%*s%s", indent, "", texts[i]);
            if (may_need(text, ternary) != expected) fail_msg("wrong verdict on: %s", texts[i]);
        }
    }
}

ARENA_TEST(finds_new_syntax)
{
    static const char *const texts[] = {
        "(?int) $a",
        "( \t? \tINT\t )$a",
        "declare(nullsafe='eager');",
        "DECLARE /* ( */ (strict_types=1, # )\n TERNARY='left');",
        "declare(nullsafe_index=1);",
        "$a?->b = 1;",
        "$a?->b /* c */ // d\n # e\n= &$c;",
        "$a?->b['k']->c(1, ')', \"]\")::$d .= 1;",
        "$a?->b?->c ?\?= 1;",
        "$a?->b **= 2;",
        "$a?->b <<= 2;",
        "$a?->b >>= 2;",
        "$a?->{'b'} += 1;",
        "$a?->$$b -= 1;",
        "(($a?->b)->c)[0] = 1;",
        "$a?->b++;",
        "$a?->b\n--;",
        "++$a?->b;",
        "1 - --\\A\\B::c(1)->d?->e;",
        "++($a?->b)->c;",
        "$a?->b(\"\\\"{$c['k']}\")->d = 1;",
        "$a?->b(\"{$c[\")\"]}\")->d = 1;",
        "$a?->b(\"${c[')']}\")->d = 1;",
        "$a?->b(`{$c[\"`\"]}`)->d = 1;",
        "$a?->b(<<<E\n)\nE)->c = 1;",
        "$a?->b(function () { ?> } ) <?php })->c = 1;",
        "$a?->b(#[A] fn() => 1)->c = 1;",
        "\"{$x[$a?->b = 1]}\"",
    };
    assert_verdict(arena, texts, COUNT_OF(texts), TERNARY_ERROR, true);
}

ARENA_TEST(passes_plain_code)
{
    static const char *const texts[] = {
        "",
        "declare(strict_types=1); $nullsafe = $declared;",
        "function f(?int $a, ?string $b): ?array {}",
        "preg_match('/(?i)(?:a)(?<b>c)/', $s);",
        "$a = $b?->c?->d($e = 1) ?? $f; $i++;",
        "if ($a?->b) { $c = 1; }",
        "if ($a?->b) $c = 1;",
        "$a?->b == 1; $a?->b <= 1; $a?->b >= 1; $a?->b != 1; [$a?->b => 1];",
        "$c[$a?->b] = 1;",
        "$a ? 1 : $b ? 2 : 3;",
        "$a?->b(",
        "$a?->b('",
        "$a?->b /*",
    };
    assert_verdict(arena, texts, COUNT_OF(texts), TERNARY_ERROR, false);
}

ARENA_TEST(finds_nested_ternaries_in_a_mode_that_takes_them)
{
    static const char *const nested[] = {
        "$a ? 1 : $b ? 2 : 3;",
        "$a ?: $b ? 2 : 3;",
        "$a ? f(1, ';') : $b ?? $c?->d ?: 3;",
        "$a // ,\n? 1 : /* ; */ $b ? 2 : 3;",
        "$a ? match (1) { 1, 2 => 3 } : $b ? 2 : 3;",
    };
    static const char *const others[] = {
        "$a ? 1 : ($b ? 2 : 3);",
        "f($a ? 1 : 2, $b ? 2 : 3);",
        "$a ? 1 : 2; $b ? 2 : 3;",
        "/* why? this: */ $b ? 2 : 3;",
        "function f(?int $a): ?int { return $a ? 1 : 2; }",
        "echo $a ? 1 : 2 ?> a: b?",
    };
    assert_verdict(arena, nested, COUNT_OF(nested), TERNARY_LEFT, true);
    assert_verdict(arena, others, COUNT_OF(others), TERNARY_LEFT, false);
}

static void reads_on_past_a_nul(void **state)
{
    (void)state;
    assert_true(may_need(STR("'\0'; (?int) $a;"), TERNARY_ERROR));
    assert_true(may_need(STR("$a?->b('\0)')->c = 1;"), TERNARY_ERROR));
    assert_true(may_need(STR("$a?->b /* \0 */ = 1;"), TERNARY_ERROR));
    assert_true(may_need(STR("'\0'; ++$a?->b;"), TERNARY_ERROR));
    assert_false(may_need(STR("'\0'; echo $a?->b;"), TERNARY_ERROR));
}

static Str repeated(Arena *arena, Str piece)
{
    Buffer text = {.arena = arena};
    for (int i = 0; i < 20000; i++) buffer_add(&text, piece);
    return buffer_text(&text);
}

// Each nested call is skimmed to the end, which would be quadratic; a flat chain is read once.
ARENA_TEST(hands_costly_shapes_to_the_parser)
{
    assert_true(may_need(repeated(arena, STR("$a?->b(")), TERNARY_ERROR));
    assert_false(may_need(repeated(arena, STR("?->b()")), TERNARY_ERROR));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_new_syntax),
        cmocka_unit_test(passes_plain_code),
        cmocka_unit_test(finds_nested_ternaries_in_a_mode_that_takes_them),
        cmocka_unit_test(reads_on_past_a_nul),
        cmocka_unit_test(hands_costly_shapes_to_the_parser),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
