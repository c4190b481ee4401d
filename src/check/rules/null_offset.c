#include "check/coercion/coercion.h"
#include "check/flow/flow.h"
#include "check/rules/flow_messages.h"

void report_null_offset(Check *check, RuleId rule, const Node *key, const Value *value)
{
    const char *opening = key->kind == NODE_NULL ? "the key is null" : describe_nullness(check, key, value);
    Diagnostic *finding =
        check_report(check, rule, key->span, "%s, but null as an array key is deprecated since PHP 8.5", opening);
    finding->label = value_is_null(value) ? "null" : "may be null";
    note_origin(check, finding, value);
    finding->help =
        value_is_null(value) ? "give a string or an integer" : "test it first, or give a fallback with `??`";
    finding->severity = SEVERITY_WARNING;
    fix_null_offset(check, finding, key);
}

const Rule null_offset_rule = {
    .summary = "A value that may be null, used as the key of an array",
    .explanation =
        "PHP takes null for the key `''`, which is deprecated from PHP 8.5: in `$a[$key]`, under `isset` and `??` too, "
        "and in `[$key => 1]`; for `array_key_exists($key, $a)` the rule is `null-argument`. The rule is silent for a "
        "project that allows no such "
        "version.\n\n"
        "It reports only where the container is known to be an array, since an `ArrayAccess` may well take null. Each "
        "use is a finding, as each raises the deprecation.",
    .wrong = "<?php\n"
             "function price(array $prices, ?string $size): int\n"
             "{\n"
             "    return $prices[$size];\n"
             "}\n",
    .right = "<?php\n"
             "function price(array $prices, ?string $size): int\n"
             "{\n"
             "    return $prices[$size ?? ''];\n"
             "}\n",
    .fix = "with `--rule null-offset`, writes `?? ''` where native types prove an array and `??` would hide nothing",
    .fixes_on_request = true,
    .severity = SEVERITY_WARNING,
    .needs_project = true,
    .run = flow_check,
};
