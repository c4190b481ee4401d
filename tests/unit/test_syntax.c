// The parts of the lexer and the tree that a snapshot does not show.
#include "unit.h"

#include "syntax/keywords.h"
#include "syntax/packed_tree.h"
#include "syntax/parse.h"

static const Tree *parse_text(Arena *arena, Str text, unsigned nesting_limit)
{
    Source *source = arena_new(arena, Source);
    *source = source_copy(arena, "a.php", text);
    return parse_eval_code(arena, source,
                           &(ParseOptions){.dialect.target = PHP_NEWEST, .nesting_limit = nesting_limit});
}

static TokenKind look_up(Arena *arena, const KeywordTable *table, Str word)
{
    return keyword_lookup(table, source_copy(arena, "", word).text.bytes, word.length);
}

ARENA_TEST(each_keyword_has_a_slot_of_its_own)
{
    KeywordTable table;
    keywords_fill(&table, PHP_NEWEST);
    for (int kind = TOKEN_IDENTIFIER + 1; kind <= TOKEN_HALT_COMPILER; kind++) {
        Str word = str_of(token_spelling((TokenKind)kind));
        assert_int_equal(look_up(arena, &table, word), kind);
        assert_int_equal(look_up(arena, &table, str_format(arena, "%s_", word.bytes)), TOKEN_IDENTIFIER);
        assert_int_not_equal(look_up(arena, &table, str_slice(word, 0, word.length - 1)), kind);
    }
    assert_int_equal(look_up(arena, &table, STR("InstanceOF")), TOKEN_INSTANCEOF);
}

static void assert_string_value(Arena *arena, const char *literal, const char *value)
{
    const Tree *tree = parse_text(arena, str_format(arena, "%s;", literal), 0);
    assert_str_equal(arena, tree_string_value(tree, tree->root->list.items->unary.operand), value);
}

ARENA_TEST(escapes_are_resolved_by_the_kind_of_quote)
{
    assert_string_value(arena, "'plain'", "plain");
    assert_string_value(arena, "b'\\\\ \\' \\n'", "\\ ' \\n");
    assert_string_value(arena, "\"\\n\\e\\$\\\"\\\\\\q\\'\"", "\n\033$\"\\\\q\\'");
    assert_string_value(arena, "\"\\101\\1011\\x41\\x411\\xg\\u\"", "AA1AA1\\xg\\u");
    assert_string_value(arena, "\"\\u{41}\\u{e9}\\u{20AC}\\u{1F600}\"", "A\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80");
}

ARENA_TEST(tokens_and_comments_are_found_by_offset)
{
    const Tree *tree = parse_text(arena, STR("$a /* b */ + 1; // c"), 0);
    assert_int_equal(tree_token_from(tree, 1)->kind, TOKEN_PLUS);
    assert_int_equal(tree_token_from(tree, 16)->kind, TOKEN_END);
    assert_true(tree_has_comment_in(tree, (Span){0, 11}));
    assert_false(tree_has_comment_in(tree, (Span){10, 16}));
}

ARENA_TEST(a_tree_past_the_limit_is_empty)
{
    const Tree *tree = parse_text(arena, STR("$a?->b; [[[[[1]]]]];"), 5);
    assert_true(tree->is_past_limit);
    assert_null(tree->root->list.items);
    assert_int_equal(tree->sites[SITE_NULLSAFE].count, 0);
    assert_string_equal(tree->diagnostics.items[0].message, "nesting is deeper than qmark's limit of 5 levels");
}

ARENA_TEST(one_function_is_unpacked_without_its_surroundings)
{
    Source source = source_copy(arena, "a.php", STR("<?php class A { /** B */ function c($d) { return $d?->e; } }"));
    const Tree *whole = parse(arena, &source, &(ParseOptions){.dialect.target = PHP_NEWEST, .side_by_side = true});
    const PackedTree *packed = tree_pack(arena, whole);
    const Tree *tree = tree_unpack_function(arena, packed, &source, whole->sites[SITE_FUNCTION].items[0]->span);
    assert_str_equal(arena, tree_text(tree, tree->root->function.body), "{ return $d?->e; }");
    assert_null(tree->root->parent);
    assert_int_equal(tree->sites[SITE_CLASS].count, 0);
    assert_str_equal(arena, tree_text(tree, tree->sites[SITE_NULLSAFE].items[0]), "$d?->e");
    assert_int_equal(tree_variables_in(tree, tree->root->function.body->span).items[0].following, TOKEN_NULLSAFE_ARROW);
    assert_int_equal(tree_token_from(tree, tree->root->span.start)->kind, TOKEN_FUNCTION);
}

static uint32_t tokens_kept(Arena *arena, const char *body)
{
    Source source = source_copy(arena, "a.php", str_format(arena, "<?php function a(): ?int {%s}", body));
    return parse(arena, &source, &(ParseOptions){.dialect.target = PHP_NEWEST, .declarations_only = true})
        ->tokens.count;
}

ARENA_TEST(a_skipped_body_has_tokens_only_if_it_needs_the_lexer)
{
    uint32_t empty = tokens_kept(arena, "");
    assert_int_equal(tokens_kept(arena, "if ($a) { b('}\\'', \"}\\\"{$c['d']}\"); } /* } */ # }\n"), empty);
    assert_int_equal(tokens_kept(arena, "YIELD 1;"), empty + 3);
    assert_int_equal(tokens_kept(arena, "?>}<?php "), empty + 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_keyword_has_a_slot_of_its_own),
        cmocka_unit_test(escapes_are_resolved_by_the_kind_of_quote),
        cmocka_unit_test(tokens_and_comments_are_found_by_offset),
        cmocka_unit_test(a_tree_past_the_limit_is_empty),
        cmocka_unit_test(a_skipped_body_has_tokens_only_if_it_needs_the_lexer),
        cmocka_unit_test(one_function_is_unpacked_without_its_surroundings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
