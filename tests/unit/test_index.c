#include "unit.h"

#include "index/resolve/resolver.h"
#include "index/symbol_table.h"
#include "syntax/parse.h"

#include <pthread.h>

#include "index/builtins/table.inc"

static const Tree *tree_of(Arena *arena, const char *code, bool declarations_only)
{
    Source *source = arena_new(arena, Source);
    *source = source_copy(arena, "case.php", str_of(code));
    return parse_eval_code(arena, source,
                           &(ParseOptions){{.target = PHP_NEWEST}, .declarations_only = declarations_only});
}

static uint64_t fingerprint(Arena *arena, const char *code)
{
    const Tree *tree = tree_of(arena, code, false);
    assert_false(tree->has_syntax_error);
    return indexed_file_fingerprint(index_file(arena, tree));
}

ARENA_TEST(a_fingerprint_ignores_what_other_files_cannot_see)
{
    assert_true(
        fingerprint(arena, "class A { /** @return ?int */ function f($a) { return $a + 1; } }") ==
        fingerprint(arena, "echo 1;\n\nclass A {\n/** Prose. @return int|null */ function f($a) { return 2; } }"));
}

ARENA_TEST(a_fingerprint_changes_with_each_kind_of_declaration)
{
    static const char *const versions[] = {
        "",
        "const A = 1;",
        "const A = null;",
        "function f() {}",
        "function g() {}",
        "function f(): int {}",
        "function f(): ?int {}",
        "function f() { exit; }",
        "function f($a) {}",
        "function f($b) {}",
        "function f(&$a) {}",
        "function f($a = 1) {}",
        "/** @param-out int $a */ function f(&$a) {}",
        "/** @phpstan-assert !null $a */ function f($a) {}",
        "/** @phpstan-assert null $a */ function f($a) {}",
        "/** @return array{a: int} */ function f() {}",
        "/** @return array{b: int} */ function f() {}",
        "/** @return array{a: ?int} */ function f() {}",
        "/** @template T @return T */ function f() {}",
        "/** @template T of A @return T */ function f() {}",
        "class A {}",
        "if (1) { class A {} }",
        "namespace N; class A {}",
        "interface A {}",
        "class A extends B {}",
        "use C as B; class A extends B {}",
        "/** @extends B<int> */ class A extends B {}",
        "/** @method f() */ class A {}",
        "/** @property int $a */ class A {}",
        "/** @property int $a @property-write ?int $a */ class A {}",
        "/** @phpstan-type T int */ class A {}",
        "class A { use B; }",
        "class A { use B { f as g; } }",
        "class A { const B = 1; }",
        "class A { public $a; }",
        "class A { public $a { get => 1; } }",
        "class A { function f() {} }",
        "class A { function f() { $this->a = null; } }",
        "class A { function f() { $this->a = 1; } }",
        "class A { function f() { $this->g(); } }",
        "class A { function f() { return $this->a; } }",
        "class A { function f() { return $this->b; } }",
    };
    uint64_t seen[COUNT_OF(versions)];
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        seen[i] = fingerprint(arena, versions[i]);
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (seen[earlier] == seen[i]) fail_msg("`%s` and `%s` look alike", versions[earlier], versions[i]);
        }
    }
}

static const char *result_of(Arena *arena, Resolver *resolver, const char *class_name)
{
    const Callee *callee = resolve_method(resolver, type_of_class(arena, str_of(class_name)), STR("f"));
    return callee ? type_spelling(arena, callee_result(resolver, callee, (CallArguments){0}).type) : "absent";
}

ARENA_TEST(a_file_is_replaced_by_linking_again)
{
    const Tree *tree = tree_of(arena, "class B extends A {}", false);
    const IndexedFile *files[] = {index_file(arena, tree), NULL, NULL};
    static const char *const results[] = {"int", "?string"};
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        Arena own = {0};
        const char *code = str_format(arena, "class A { function f(): %s {} }", results[i]).bytes;
        files[2] = index_file(&own, tree_of(arena, code, true));
        Index *index = index_link(arena, files, COUNT_OF(files), PHP_NEWEST);
        assert_string_equal(result_of(arena, resolver_open(arena, index, files[0], tree), "B"), results[i]);
        index_release(index);
        arena_free(&own);
    }
}

ARENA_TEST(an_edited_tree_stands_in_for_its_indexed_file)
{
    const IndexedFile *file =
        index_file(arena, tree_of(arena, "class A { function f(): int {} } class Gone extends A {}", false));
    Index *index = index_link(arena, &file, 1, PHP_NEWEST);
    const Tree *edited = tree_of(arena, "class A { function f(): ?int {} } class Added extends A {}", false);
    Resolver *resolver = resolver_open(arena, index, file, edited);
    assert_string_equal(result_of(arena, resolver, "A"), "?int");
    assert_string_equal(result_of(arena, resolver, "Added"), "?int");
    assert_string_equal(result_of(arena, resolver, "Gone"), "absent");
    index_release(index);
}

ARENA_TEST(a_file_with_syntax_errors_keeps_what_can_be_read)
{
    const char *code =
        "namespace N; use A\\{B, C as D}; const X = 1; define('Y', 2);"
        "/** @template T */ class A extends B { use T { f as g; } public ?int $a { get => 1; set(int $v) {} }"
        "function __construct(public int $b = 1) { if (1) { $this->c = [$this->d] = f(); } else { exit; } }"
        "const Z = -1; } enum E: int { case F = 1; } function f(A|B &$a, ...$b): ?A { return $this->a; }";
    static const size_t losses[] = {1, 2, 3, 7, 1000};
    size_t length = strlen(code), with_class = 0;
    for (size_t cut = 0; cut < length; cut++) {
        for (size_t i = 0; i < COUNT_OF(losses); i++) {
            size_t resume = cut + losses[i] < length ? cut + losses[i] : length;
            ArenaMark mark = arena_mark(arena);
            const char *damaged = str_format(arena, "%.*s%s", (int)cut, code, code + resume).bytes;
            with_class += index_file(arena, tree_of(arena, damaged, false))->class_count > 0;
            arena_rewind(arena, mark);
        }
    }
    assert_true(with_class > 2 * length);
}

typedef struct {
    const Index *index;
    unsigned faults;
    Arena arena;
    Vec(const void *) found;
} Reading;

// Reads each line of a table that holds for the index's target, and counts those that are missing from the result.
static void read_table(Reading *reading, SymbolKind kind, const char *table)
{
    for (const char *line = table; *line; line = strchr(line, '\n') + 1) {
        Str name = {line, strcspn(line, " ")}, text = {line, strcspn(line, "\n")};
        unsigned long versions = strtoul(line + name.length, NULL, 10), target = index_target(reading->index);
        // The table ends with the newest PHP that could be asked.
        if (target > PHP_8_5) target = PHP_8_5;
        if (target < versions / 100 || target > versions % 100) continue;
        const void *item = index_find(reading->index, &reading->arena, kind, name, NULL).item;
        vec_push(&reading->arena, &reading->found, item);
        const char *method =
            kind == SYMBOL_CLASS ? str_find(str_slice(text, name.length, text.length), STR("function ")) : NULL;
        if (item && method) {
            method += strlen("function ");
            item = members_find(&((const Class *)item)->methods, sizeof(Function),
                                member_key((Str){method, strcspn(method, "(")}, true));
        }
        const Function *function = kind == SYMBOL_FUNCTION || method ? item : NULL;
        bool lost_result =
            function && str_find(text, STR("@return")) && !(function->info_flags & FUNCTION_RESULT_DOCUMENTED);
        if (item && !lost_result) continue;
        print_error("not read: %.*s\n", STR_ARG(text));
        reading->faults++;
    }
}

static void *read_builtins(void *context)
{
    read_table(context, SYMBOL_FUNCTION, builtin_functions);
    read_table(context, SYMBOL_CLASS, builtin_classes);
    return NULL;
}

ARENA_TEST(threads_read_every_builtin_and_agree)
{
    static const PhpVersion targets[] = {PHP_OLDEST, PHP_8_0, PHP_NEWEST};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        Index *index = index_link(arena, NULL, 0, targets[i]);
        Reading ours = {.index = index}, theirs = {.index = index};
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, read_builtins, &theirs), 0);
        read_builtins(&ours);
        assert_int_equal(pthread_join(thread, NULL), 0);
        assert_int_equal(ours.faults + theirs.faults, 0);
        assert_true(ours.found.count > BUILTIN_COUNT);
        assert_memory_equal(ours.found.items, theirs.found.items, ours.found.count * sizeof(void *));
        arena_free(&ours.arena);
        arena_free(&theirs.arena);
        index_release(index);
    }
}

ARENA_TEST(a_wide_union_keeps_only_its_kinds)
{
    Type type = type_of(TYPE_NULL);
    for (int i = 0; i <= TYPE_MOST_PARTS; i++) {
        assert_int_equal(type.part_count, i);
        type = type_union(arena, type, type_of_class(arena, str_format(arena, "C%d", i)));
    }
    assert_string_equal(type_spelling(arena, type), "?object");
}

ARENA_TEST(comparing_types_takes_bounded_time)
{
    static const ShapeKey keys[] = {{{"a", 1}, false}, {{"b", 1}, false}};
    Type a = type_of(TYPE_INT), b = a;
    for (int depth = 0; depth < 100; depth++) {
        if (depth < 5) assert_true(type_equal(a, b));
        a = type_of_shape(arena, keys, (Type[]){a, a}, 2);
        b = type_of_shape(arena, keys, (Type[]){b, b}, 2);
    }
    assert_true(type_equal(a, a));
    assert_false(type_equal(a, b));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fingerprint_ignores_what_other_files_cannot_see),
        cmocka_unit_test(a_fingerprint_changes_with_each_kind_of_declaration),
        cmocka_unit_test(a_file_is_replaced_by_linking_again),
        cmocka_unit_test(an_edited_tree_stands_in_for_its_indexed_file),
        cmocka_unit_test(a_file_with_syntax_errors_keeps_what_can_be_read),
        cmocka_unit_test(threads_read_every_builtin_and_agree),
        cmocka_unit_test(a_wide_union_keeps_only_its_kinds),
        cmocka_unit_test(comparing_types_takes_bounded_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
