// Arenas, vectors, maps and buffers.
#include "unit.h"

#include "base/buffer.h"
#include "base/map.h"
#include "base/vec.h"

ARENA_TEST(a_rewind_takes_back_only_what_came_later)
{
    Str kept = str_copy(arena, STR("kept"));
    ArenaMark mark = arena_mark(arena);
    void *first = arena_alloc(arena, 8);
    for (int i = 0; i < 100; i++) arena_alloc_zeroed(arena, 100000);
    arena_rewind(arena, mark);
    assert_ptr_equal(arena_alloc(arena, 8), first);
    assert_string_equal(kept.bytes, "kept");
}

ARENA_TEST(a_reset_reuses_its_memory)
{
    void *first = arena_alloc(arena, 100000);
    arena_reset(arena);
    assert_ptr_equal(arena_alloc(arena, 100000), first);
    arena_reset(arena);
    assert_ptr_equal(arena_alloc(arena, 101000), first);
}

ARENA_TEST(the_last_allocation_grows_in_place_and_others_move)
{
    char *last = memcpy(arena_alloc(arena, 4), "abc", 4);
    assert_ptr_equal(arena_grow(arena, last, 4, 64), last);
    arena_alloc(arena, 1);
    char *moved = arena_grow(arena, last, 64, 128);
    assert_ptr_not_equal(moved, last);
    assert_string_equal(moved, "abc");
}

static void allocate_too_much(void *arena)
{
    arena_alloc(arena, SIZE_MAX / 2 + 1);
}

ARENA_TEST(a_failed_allocation_unwinds_to_the_guardian)
{
    Arena guarded = {.guardian = arena};
    assert_false(arena_try(arena, allocate_too_much, &guarded));
    assert_null(arena->escape);
    assert_non_null(arena_alloc(arena, 1));
}

ARENA_TEST(a_vector_keeps_its_items_as_it_grows)
{
    Vec(int) numbers = {0};
    for (int i = 0; i < 10000; i++) vec_push(arena, &numbers, i);
    int expected = 0;
    vec_each (number, &numbers) assert_int_equal(*number, expected++);
    assert_int_equal(expected, 10000);
}

ARENA_TEST(a_map_finds_each_key_and_no_other)
{
    static int values[5000];
    Map map = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++) map_put(arena, &map, str_format(arena, "Key%zu", i), &values[i]);
    for (size_t i = 0; i < COUNT_OF(values); i++)
        assert_ptr_equal(map_get(&map, str_format(arena, "Key%zu", i)), &values[i]);
    assert_null(map_get(&map, STR("key1")));
}

ARENA_TEST(a_folded_map_ignores_the_case_of_letters_only)
{
    Map map = {.folded = true};
    map_put(arena, &map, STR("App\\Order"), &map);
    assert_ptr_equal(map_get(&map, STR("APP\\order")), &map);
    assert_null(map_get(&map, STR("App|Order")));
}

ARENA_TEST(a_buffer_formats_past_its_capacity)
{
    Buffer buffer = {.arena = arena};
    buffer_add(&buffer, STR("a"));
    buffer_format(&buffer, "%5000d", 1);
    buffer_add_byte(&buffer, 'z');
    Str text = buffer_text(&buffer);
    assert_int_equal(strlen(text.bytes), 5002);
    assert_true(str_starts_with(text, STR("a ")) && str_ends_with(text, STR(" 1z")));
}

// Each text has an allocation of its own, so the sanitizer sees any read past its end.
ARENA_TEST(texts_of_each_length_differ_in_any_one_byte)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz0123456789ABCD";
    for (size_t length = 1; length < sizeof letters; length++) {
        char *other = memcpy(arena_alloc(arena, length), letters, length);
        Str text = {letters, length};
        assert_true(str_confirm_equal(text, (Str){other, length}));
        assert_false(str_confirm_equal(text, (Str){other, length - 1}));
        for (size_t at = 0; at < length; at++) {
            other[at] = '_';
            assert_false(str_confirm_equal(text, (Str){other, length}));
            assert_true(hash_folded(text) != hash_folded((Str){other, length}));
            other[at] = letters[at];
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rewind_takes_back_only_what_came_later),
        cmocka_unit_test(a_reset_reuses_its_memory),
        cmocka_unit_test(the_last_allocation_grows_in_place_and_others_move),
        cmocka_unit_test(a_failed_allocation_unwinds_to_the_guardian),
        cmocka_unit_test(a_vector_keeps_its_items_as_it_grows),
        cmocka_unit_test(a_map_finds_each_key_and_no_other),
        cmocka_unit_test(a_folded_map_ignores_the_case_of_letters_only),
        cmocka_unit_test(a_buffer_formats_past_its_capacity),
        cmocka_unit_test(texts_of_each_length_differ_in_any_one_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
