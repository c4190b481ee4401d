// Lines and edits.
#include "unit.h"

#include "source/edits.h"
#include "source/lines.h"

ARENA_TEST(each_kind_of_line_end_ends_one_line)
{
    Source source = source_copy(arena, "a.php", STR("a\nb\r\nc\rd"));
    Lines lines = lines_of(arena, &source);
    const uint32_t expected[] = {1, 1, 2, 2, 2, 3, 3, 4, 4};
    for (uint32_t offset = 0; offset < COUNT_OF(expected); offset++)
        assert_int_equal(lines_number_at(&lines, offset), expected[offset]);
    assert_str_equal(arena, source_slice(&source, lines_span(&lines, 2)), "b");
    assert_str_equal(arena, source_slice(&source, lines_span(&lines, 4)), "d");
}

ARENA_TEST(lines_of_each_length_are_found)
{
    for (uint32_t length = 1; length <= 40; length++) {
        Str line = str_format(arena, "%*s\n", (int)length - 1, "");
        Source source = source_copy(arena, "a.php", str_join(arena, line, str_join(arena, line, line)));
        Lines lines = lines_of(arena, &source);
        assert_int_equal(lines.starts.count, 4);
        for (uint32_t i = 0; i < 4; i++) assert_int_equal(lines.starts.items[i], i * length);
    }
}

ARENA_TEST(wraps_nest_whatever_the_order_of_adding)
{
    Source source = source_copy(arena, "a.php", STR("abc"));
    Edits edits = {0};
    edits_wrap(arena, &edits, (Span){0, 1}, STR("("), STR(")"));
    edits_replace(arena, &edits, (Span){1, 2}, STR("B"));
    edits_wrap(arena, &edits, (Span){1, 3}, STR("<"), STR(">"));
    edits_wrap(arena, &edits, (Span){0, 3}, STR("["), STR("]"));
    edits_wrap(arena, &edits, (Span){0, 3}, STR("{"), STR("}"));
    edits_insert(arena, &edits, 1, STR("+"));
    assert_true(edits_sort(&edits));
    assert_str_equal(arena, edits_apply(arena, &source, &edits).text, "[{(a)+<Bc>}]");
}

ARENA_TEST(overlapping_edits_collide)
{
    Edits edits = {0};
    edits_replace(arena, &edits, (Span){0, 2}, STR("x"));
    edits_insert(arena, &edits, 1, STR("y"));
    assert_false(edits_sort(&edits));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_line_end_ends_one_line),
        cmocka_unit_test(lines_of_each_length_are_found),
        cmocka_unit_test(wraps_nest_whatever_the_order_of_adding),
        cmocka_unit_test(overlapping_edits_collide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
