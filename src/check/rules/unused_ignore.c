// Its findings depend on those of all other rules, so check_file makes them last, in ignores.c.
#include "check/rule.h"

const Rule unused_ignore_rule = {
    .summary = "An `@qmark-ignore` comment that silences nothing",
    .explanation = "`// @qmark-ignore RULE` silences that rule on its own line, or on the next line of code when the "
                   "comment stands alone, for `check` and `fix` alike. Any style of comment works. It may name several "
                   "rules, with commas between them, and a reason may follow.\n\n"
                   "Once the code is mended, the comment would hide the next fault on that line. "
                   "`--report-unused-ignores` turns this rule on, which lists such comments and those that name no "
                   "known rule. A comment for a rule that did not run is not judged.",
    .wrong = "<?php\n"
             "// @qmark-ignore implicit-nullable\n"
             "function greet(?string $name = null) {}\n",
    .right = "<?php\n"
             "function greet(?string $name = null) {}\n",
    .severity = SEVERITY_WARNING,
    .off_by_default = true,
};
