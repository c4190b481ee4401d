#include "check/rule.h"

static void run(Check *check)
{
    check_adopt_parser_findings(check, RULE_TOO_NEW);
}

const Rule too_new_rule = {
    .summary = "Syntax that the target version of PHP lacks, and that qmark does not lower",
    .explanation = "qmark compiles the `?` family for any target, and nothing else. A file with a `match`, an enum or "
                   "a named argument would not compile on a PHP that is too old for it, so the finding names the "
                   "version that is needed. The same goes for syntax that the target has removed, such as `$s{0}`.\n\n"
                   "The rule also finds what an older PHP compiles and then gets wrong: it takes the type `mixed` "
                   "for a class, takes code after an attribute for a comment, and throws on unpacking string keys.\n\n"
                   "The target comes from `--target`, `qmark.json` or `composer.json`. Raise it, or write the code "
                   "the older way.",
    .wrong = "<?php\n"
             "function label(int $count): string {\n"
             "    return match ($count) { 1 => 'item', default => 'items' };\n"
             "}\n",
    .right = "<?php\n"
             "function label(int $count): string {\n"
             "    return $count === 1 ? 'item' : 'items';\n"
             "}\n",
    .example_dialect = {.target = PHP_7_4},
    .severity = SEVERITY_ERROR,
    .run = run,
};
