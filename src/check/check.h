// Runs the rules over one file.
//
// A rule (rule.h) is its text for `qmark explain` and a function that adds diagnostics, each with the edits that fix
// it, if it has any. Each rule has a file in rules/. Rules that need the same analysis name the same function, which
// runs once: flow/ follows null through each function, and prefer/ finds guards that `?->` can replace. A rule learns
// of other files only through the index, so files are checked in parallel.
#pragma once

#include "check/rule.h"

// The rules that are on unless a user says otherwise.
RuleSet rules_on_by_default(void);
// The rules whose fixes are applied only when they are asked for by name.
RuleSet rules_fixed_on_request(void);
// The rules that need an index.
RuleSet rules_needing_project(void);

// Fills `check->diagnostics`, sorted, and without what `@qmark-ignore` silences. A file with a syntax error gets only
// the findings that hold in spite of it. `check->rules` is narrowed to the rules that could run.
void check_file(Check *check);

// After a syntax error the tree is a guess, and another rule's finding on a guess may be false.
static inline RuleSet rules_despite_syntax_error(void)
{
    return rule_bit(RULE_SYNTAX) | rule_bit(RULE_TOO_NEW);
}
