#include "unit.h"

#include "qmark.h"
#include "source/source.h"

#include <stdlib.h>

static QmarkResult *build_with(const char *name, const char *value, const char *code)
{
    QmarkOptions *options = qmark_options_new();
    assert_true(qmark_options_set(options, name, value));
    QmarkResult *result = qmark_build(options, code, strlen(code));
    qmark_options_free(options);
    return result;
}

static void assert_builds(const char *name, const char *value, const char *code, const char *part)
{
    QmarkResult *result = build_with(name, value, code);
    assert_non_null(strstr(qmark_result_code(result, NULL), part));
    qmark_result_free(result);
}

static void plain_code_comes_back_with_every_byte(void **state)
{
    (void)state;
    const char code[] = "<?php echo $a?->b, '\0\xe9';";
    QmarkResult *result = qmark_build(NULL, code, sizeof code - 1);
    size_t length;
    assert_memory_equal(qmark_result_code(result, &length), code, sizeof code);
    assert_int_equal(length, sizeof code - 1);
    assert_int_equal(qmark_result_count(result), 0);
    qmark_result_free(result);

    result = qmark_build(NULL, NULL, 0);
    assert_string_equal(qmark_result_code(result, NULL), "");
    qmark_result_free(result);
    qmark_result_free(NULL);
    assert_string_equal(qmark_version(), QMARK_VERSION);
}

static void each_option_takes_effect(void **state)
{
    (void)state;
    assert_builds("target", "7.4", "<?php echo $a?->b;", "$a->b");
    assert_builds("ternary", "right", "<?php echo $a ? 1 : $b ? 2 : 3;", ": ($b ? 2 : 3)");
    assert_builds("settype-null", "reject", "<?php settype($a, '?null');", "Cannot convert to nullable null type");
    assert_builds("short-open-tag", "on", "<? echo (?int) $a;", "(int)");
    assert_builds("short-open-tag", "off", "<? echo (?int) $a;", "(?int)");
}

static void unknown_options_are_refused(void **state)
{
    (void)state;
    QmarkOptions *options = qmark_options_new();
    assert_false(qmark_options_set(options, "target", "5.6"));
    assert_false(qmark_options_set(options, "colour", "on"));
    qmark_options_free(options);
}

static void an_error_leaves_no_code(void **state)
{
    (void)state;
    QmarkResult *result = build_with("target", "8.2", "<?php\necho '\xc3\xa9' 1;");
    assert_null(qmark_result_code(result, NULL));
    const QmarkDiagnostic *error = qmark_result_diagnostic(result, 0);
    assert_true(qmark_diagnostic_is_error(error));
    assert_string_equal(qmark_diagnostic_rule(error), "syntax");
    assert_non_null(strstr(qmark_diagnostic_message(error), "unexpected integer"));
    assert_int_equal(qmark_diagnostic_line(error), 2);
    assert_int_equal(qmark_diagnostic_column(error), 10);
    assert_null(qmark_result_diagnostic(result, qmark_result_count(result)));
    qmark_result_free(result);
}

static void check_knows_the_text_and_the_built_ins(void **state)
{
    (void)state;
    const char *code = "<?php\nfunction name(int $id = null): ?string { return null; }\necho strlen(name());";
    QmarkResult *result = qmark_check(NULL, code, strlen(code));
    assert_int_equal(qmark_result_count(result), 2);
    assert_string_equal(qmark_diagnostic_rule(qmark_result_diagnostic(result, 0)), "implicit-nullable");
    assert_false(qmark_diagnostic_is_error(qmark_result_diagnostic(result, 0)));
    assert_string_equal(qmark_diagnostic_rule(qmark_result_diagnostic(result, 1)), "null-argument");
    assert_null(qmark_result_code(result, NULL));
    qmark_result_free(result);
}

static void a_text_past_the_limit_is_refused(void **state)
{
    (void)state;
    size_t length = (size_t)SOURCE_MAX_BYTES + 100;
    char *code = calloc(length, 1);
    QmarkResult *result = qmark_build(NULL, code, length);
    assert_null(qmark_result_code(result, NULL));
    assert_int_equal(qmark_result_count(result), 1);
    qmark_result_free(result);
    free(code);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_code_comes_back_with_every_byte),
        cmocka_unit_test(each_option_takes_effect),
        cmocka_unit_test(unknown_options_are_refused),
        cmocka_unit_test(an_error_leaves_no_code),
        cmocka_unit_test(check_knows_the_text_and_the_built_ins),
        cmocka_unit_test(a_text_past_the_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
