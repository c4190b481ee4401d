#include "check/rule.h"
#include "lower/nullsafe/forbidden_contexts.h"

static void run(Check *check)
{
    diagnose_nullsafe_contexts(check->arena, check->tree, &check->diagnostics);
}

const Rule nullsafe_context_rule = {
    .summary = "`?->` or `?[` where the language forbids it",
    .explanation =
        "A chain that is cut short yields null, and null is no place to bind to. So a chain cannot stand in `unset`, "
        "be the target of `foreach` or of destructuring, be the source of a reference, be returned by reference, or "
        "make a closure with `(...)`. Assignments, `++` and `--` are allowed, except to an element reached through "
        "`?[`.\n\n"
        "Under `declare(nullsafe='eager')` and `'one_level'`, `?->` calls methods and reads no property.\n\n"
        "In a constant expression, the operand of `?[` or of a nullable cast is written twice, so it cannot hold "
        "`new`, a closure or a nullable cast.",
    .wrong = "<?php\n"
             "function forget(?stdClass $session): void {\n"
             "    unset($session?->token);\n"
             "}\n",
    .right = "<?php\n"
             "function forget(?stdClass $session): void {\n"
             "    if ($session !== null) {\n"
             "        unset($session->token);\n"
             "    }\n"
             "}\n",
    .severity = SEVERITY_ERROR,
    .run = run,
};
