// What a pass has to say about one file. Places are byte spans; lines and columns are worked out for the report.
#pragma once

#include "source/edits.h"
#include "source/evidence.h"
#include "source/rule_id.h"

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

// Another place that explains a diagnostic, such as where a null came from.
typedef struct {
    const char *path; // the Source.path of another file, or NULL for the same one
    Span span;
    const char *message;
} Note;

// How sure qmark is that a finding can happen. Only findings about null can be less than likely.
typedef enum { CONFIDENCE_LIKELY, CONFIDENCE_POSSIBLE } Confidence;

// Where a finding's null starts. Findings with the same name and place share an origin.
typedef struct {
    const char *name; // "`Orders::find()`", "`Order::$payer`"; NULL if the rule is not about a null
    const char *path; // as in a Note; for a built-in, this and `span` are of the call, and only the name identifies it
    Span span;
    bool is_builtin;
    const char *advice; // the one change that would settle every finding of this origin
} NullOrigin;

typedef struct {
    RuleId rule;
    Severity severity;
    Span span;
    bool is_parse_error; // PHP would raise it as a ParseError, not as a compile error
    const char *message;
    const char *label; // a few words under the span, or NULL
    const char *help;  // what to do about it, or NULL
    Vec(Note) notes;
    Confidence confidence;
    const char *reason; // for the confidence, in a sentence; NULL if the finding is not about a null
    NullOrigin origin;
    Evidence evidence;
    Edits fix;             // applied all together or not at all; empty if there is none
    const char *fix_title; // what the fix does, as an editor's menu shows it
} Diagnostic;

typedef Vec(Diagnostic) Diagnostics;

// Adds an error, and returns it for more detail. The pointer holds until the next addition.
Diagnostic *diagnose(Arena *arena, Diagnostics *diagnostics, RuleId rule, Span span, const char *format, ...)
    PRINTF_LIKE(5, 6);
void diagnostic_note(Arena *arena, Diagnostic *diagnostic, const char *path, Span span, const char *format, ...)
    PRINTF_LIKE(5, 6);
// Copies `from`, with all that they point to but their fixes.
void diagnostics_append(Arena *arena, Diagnostics *diagnostics, const Diagnostics *from);

// By place, then rule, then message.
void diagnostics_sort(Diagnostics *diagnostics);
// The first error, or NULL.
const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics);
