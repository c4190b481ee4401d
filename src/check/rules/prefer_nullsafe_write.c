#include "check/prefer/prefer.h"

const Rule prefer_nullsafe_write_rule = {
    .summary = "A hand-written test for null around a write, which `?->` replaces exactly",
    .explanation = "In qmark, an assignment, `++` or `--` through `?->` is skipped on null, right-hand side and all. "
                   "PHP itself refuses that, so the result needs `qmark run` or `qmark build`, on any target.\n\n"
                   "The rule knows the same guards as `prefer-nullsafe`, and leaves code alone for the same reasons.",
    .wrong = "<?php\n"
             "function visit($user)\n"
             "{\n"
             "    if ($user !== null) {\n"
             "        $user->seen = time();\n"
             "    }\n"
             "}\n",
    .right = "<?php\n"
             "function visit($user)\n"
             "{\n"
             "    $user?->seen = time();\n"
             "}\n",
    .fix = "writes through `?->`; the result needs qmark",
    .severity = SEVERITY_WARNING,
    .off_by_default = true,
    .needs_project = true,
    .run = check_null_guards,
};
