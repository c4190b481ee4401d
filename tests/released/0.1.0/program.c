// Calls every function of libqmark 0.1.0, through that release's header.
#include "qmark.h"

#include <stdio.h>
#include <string.h>

int main(void)
{
    static const char code[] = "<?php\nfunction f(?DateTime $d) { return (?int) $d->format('Y'); }\necho (?int) $n;\n";
    QmarkOptions *options = qmark_options_new();
    if (!options || !qmark_options_set(options, "target", "7.4") || !qmark_options_set(options, "ternary", "right") ||
        !qmark_options_set(options, "settype-null", "allow") || !qmark_options_set(options, "short-open-tag", "on") ||
        qmark_options_set(options, "target", "4.0") || !strchr(qmark_version(), '.')) {
        return 1;
    }
    QmarkResult *checked = qmark_check(options, code, sizeof code - 1);
    for (size_t i = 0; i < qmark_result_count(checked); i++) {
        const QmarkDiagnostic *found = qmark_result_diagnostic(checked, i);
        printf("%zu:%zu %s %s %s\n", qmark_diagnostic_line(found), qmark_diagnostic_column(found),
               qmark_diagnostic_is_error(found) ? "error" : "warning", qmark_diagnostic_rule(found),
               qmark_diagnostic_message(found));
    }
    QmarkResult *built = qmark_build(options, code, sizeof code - 1);
    size_t length = 0;
    const char *plain = qmark_result_code(built, &length);
    printf("%.*s", (int)length, plain);
    qmark_result_free(built);
    qmark_result_free(checked);
    qmark_options_free(options);
    return 0;
}
