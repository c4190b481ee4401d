// Applies fixes to one text, round after round, until none is left.
#pragma once

#include "check/rule.h"
#include "fix/changes.h"

enum { MOST_FIX_ROUNDS = 1000 };

typedef enum {
    FIX_SETTLED,
    FIX_UNPARSED,    // the text had a syntax error to begin with
    FIX_UNREAD_CODE, // see Check.has_unread_code
    // After these, the text must not be used. The last two are faults of a rule.
    FIX_PAST_LIMIT, // the result is too large or too deeply nested to be parsed
    FIX_BROKE_SYNTAX,
    FIX_NEVER_SETTLED,
} FixOutcome;

// A text on its way. Start with just `source`; it may go through the rounds more than once.
typedef struct {
    Source source;
    Changes changes; // against the first version
    uint32_t counts[RULE_COUNT];
    uint32_t rounds;  // that have changed it
    RuleId last_rule; // whose fixes were applied last
} Fixed;

typedef struct {
    Arena *scratch;
    Arena *kept;   // for the new text and changes; not `scratch`
    RuleSet rules; // those whose fixes may be applied
    Check (*check)(void *context, Arena *arena, const Source *source);
    void *context;
} Rounds;

// `left` receives what the last round found, in `scratch`.
FixOutcome rounds_run(const Rounds *rounds, Fixed *fixed, Diagnostics *left);
