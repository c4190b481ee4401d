#include "check/prefer/prefer.h"

const Rule prefer_nullsafe_rule = {
    .summary = "A hand-written test for null that `?->` replaces exactly",
    .explanation =
        "`?->` says in one expression what a ternary, an `if`, or a ladder of early returns and temporaries spells "
        "out. The test may be `=== null`, `!== null` or `is_null()`, either way round. The rule is silent below "
        "target 8.0, which lacks the operator.\n\n"
        "Code is left alone wherever `?->` would do something else: a test of truthiness, `==` or `isset`; a fallback "
        "other than null; a test joined by `&&` or `||`; a receiver that may run code, such as a call or a magic "
        "property; a later `->` that the chain would swallow; a fetch that `??` or `empty` would make quiet. It is "
        "also left alone if a comment stands inside the guard.\n\n"
        "A temporary may be what keeps a lock or a file alive, so it is removed only if nothing else can see it and "
        "its value can have no destructor. Native types must show that: a scalar or an enum. Any other object may hold "
        "a lock in a dynamic property or a `WeakMap`. Its temporary stays, and the assignment takes the `?->`.",
    .wrong = "<?php\n"
             "function city($user)\n"
             "{\n"
             "    if ($user === null) {\n"
             "        return null;\n"
             "    }\n"
             "    $address = $user->address();\n"
             "    return $address !== null ? $address->city : null;\n"
             "}\n",
    .right = "<?php\n"
             "function city($user)\n"
             "{\n"
             "    $address = $user?->address();\n"
             "    return $address?->city;\n"
             "}\n",
    .fix = "writes the `?->` chain",
    .severity = SEVERITY_WARNING,
    .off_by_default = true,
    .needs_project = true,
    .run = check_null_guards,
};
