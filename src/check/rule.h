// What a rule is. Each lives in one file of rules/, as `const Rule <stem>_rule`, and has one line in source/rule_id.h.
#pragma once

#include "source/lines.h"
#include "source/notice.h"
#include "syntax/tree.h"

typedef struct Coercions Coercions;
typedef struct Index Index;
typedef struct IndexedFile IndexedFile;
typedef struct Parts Parts;
typedef struct Resolver Resolver;
typedef struct Summaries Summaries;
typedef struct Summariser Summariser;
typedef Vec(uint32_t) Offsets;

// One file being checked.
typedef struct {
    Arena *arena;
    const Tree *tree;
    const Index *index;      // the project's declarations; NULL when only the file's syntax is checked
    const IndexedFile *file; // this file's part of them
    Summaries *summaries;    // of the index's bodies; if NULL, only this file's are summarised
    RuleSet rules;           // those that are on
    bool for_fixing;         // the findings are wanted for their fixes, so a silent one that has a fix counts too
    bool skips_quick_walk;   // for tests: null flow walks every function precisely, which must change no finding
    Diagnostics diagnostics;
    Notices notices;
    // Whether a declaration's file is a package's, which the user cannot change. NULL if none is.
    bool (*is_foreign)(const void *context, const char *path);
    const void *foreign_context;
    bool has_unread_code;   // a bare `<?` may open some, so no finding has a fix
    Lines lines;            // made for the first notice
    Resolver *resolver;     // see check_resolver
    Summariser *summariser; // while check_with_summariser runs
    Coercions *coercions;   // made for the first finding that coercion/ may fix
    Tallies tallies;
    const Offsets *only_around; // if set, null flow walks only the functions that hold one of these; sorted
    Parts *parts;               // in an editor, what the last check of this tree found; otherwise NULL
} Check;

typedef struct {
    // The rule's own text, from which `qmark explain` and the rules page are made.
    const char *summary;     // one line
    const char *explanation; // the reason, in Markdown paragraphs
    const char *wrong;       // a whole PHP file that the rule reports
    const char *right;       // the same file, mended
    const char *fix;         // one line on what `qmark fix` does, or NULL if it does nothing
    Dialect example_dialect; // what the examples assume; a zero target is the newest

    Severity severity; // the usual one; a rule may give another to a finding
    bool off_by_default;
    bool fixes_on_request; // its fix keeps a null that may be a mistake, so `qmark fix` waits for `--rule` to name it
    bool needs_project;    // left out by --syntax-only
    // Adds the rule's findings. Rules that share one pass name the same function, which then runs once.
    // Findings of rules that are off are dropped afterwards. NULL if check_file itself makes the findings.
    void (*run)(Check *check);
} Rule;

const Rule *rule_of(RuleId id);

static inline bool check_wants(const Check *check, RuleId rule)
{
    return (check->rules & rule_bit(rule)) != 0;
}

// The file's resolver, which the rules share so that nothing is looked up twice. There must be an index.
Resolver *check_resolver(Check *check);

// Runs `work` with this thread's access to the summaries. There must be an index. False if memory ran out.
bool check_with_summariser(Check *check, void (*work)(void *context), void *context);

// Adds a finding with the rule's usual severity. The pointer holds until the next addition.
Diagnostic *check_report(Check *check, RuleId rule, Span span, const char *format, ...) PRINTF_LIKE(4, 5);
// Says that a part of the file was not examined. `kind` and the message are as in a Notice.
void check_notice(Check *check, const char *kind, Span span, const char *format, ...) PRINTF_LIKE(4, 5);
// Adds what the parser found for `rule`.
void check_adopt_parser_findings(Check *check, RuleId rule);
