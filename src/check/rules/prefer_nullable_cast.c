#include "check/prefer/prefer.h"

const Rule prefer_nullable_cast_rule = {
    .summary = "A hand-written test for null around a cast, which `(?T)` replaces exactly",
    .explanation = "In qmark, `(?int) $x` keeps null and casts anything else. PHP itself has no such cast, so the "
                   "result needs `qmark run` or `qmark build`, on any target.\n\n"
                   "The rule knows the same guards as `prefer-nullsafe`, and leaves code alone for the same reasons. "
                   "It also rewrites `if ($x !== null) { $x = (int) $x; }` where `$x` is certainly defined.",
    .wrong = "<?php\n"
             "function age($age)\n"
             "{\n"
             "    return $age === null ? null : (int) $age;\n"
             "}\n",
    .right = "<?php\n"
             "function age($age)\n"
             "{\n"
             "    return (?int) $age;\n"
             "}\n",
    .fix = "writes the nullable cast; the result needs qmark",
    .severity = SEVERITY_WARNING,
    .off_by_default = true,
    .needs_project = true,
    .run = check_null_guards,
};
