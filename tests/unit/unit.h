// What every unit test includes: cmocka, after the headers that it expects.
#pragma once

#include "base/str.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

// Declares a test that gets a fresh `arena`. List it in main as `cmocka_unit_test(name)`.
#define ARENA_TEST(name)                   \
    static void name##_body(Arena *arena); \
    static void name(void **state)         \
    {                                      \
        (void)state;                       \
        Arena arena = {0};                 \
        name##_body(&arena);               \
        arena_free(&arena);                \
    }                                      \
    static void name##_body(Arena *arena)

#define assert_str_equal(arena, actual, expected) assert_string_equal(str_copy(arena, actual).bytes, expected)
