#include "check/rule.h"

static void run(Check *check)
{
    check_adopt_parser_findings(check, RULE_SYNTAX);
}

const Rule syntax_rule = {
    .summary = "Code that PHP's parser refuses, or a directive with an unknown value",
    .explanation = "PHP runs none of a file that it cannot parse. The same goes for a `declare` of `nullsafe`, "
                   "`nullsafe_index` or `ternary` with a value that qmark does not know.\n\n"
                   "Until the error is mended, the file gets no findings but those of `syntax` and `too-new`, and "
                   "`qmark fix` leaves it alone.",
    .wrong = "<?php\n"
             "echo strlen('qmark';\n",
    .right = "<?php\n"
             "echo strlen('qmark');\n",
    .severity = SEVERITY_ERROR,
    .run = run,
};
