// A diagnostic that has outlived its file: it has lines and columns, and keeps just the text that a report shows.
#pragma once

#include "source/diagnostic.h"

// Lines are PHP's. Columns count characters from 1, a byte that is not UTF-8 as one and a byte-order mark as none.
typedef struct {
    const char *path;
    Span span;
    uint32_t line, column, end_line, end_column; // all 0 until located; the end is just past the span
    Str excerpt;                                 // the first line, cut around the span if it is long; raw bytes
    Span mark;                                   // the span's part of the excerpt
    bool cut_before, cut_after;
} Location;

typedef struct {
    Location location;
    const char *message;
} FindingNote;

// See NullOrigin.
typedef struct {
    const char *name, *advice;
    Location location;
    bool is_builtin;
} FindingOrigin;

typedef struct {
    Location location;
    Str real_path; // set by check_all
    RuleId rule;
    Severity severity;
    bool is_fixable;
    bool is_survived;                   // PHP converts the null and goes on
    const char *message, *label, *help; // the last two may be NULL
    Vec(FindingNote) notes;
    Confidence confidence;
    const char *reason;   // NULL unless the finding is about a null
    FindingOrigin origin; // its name is NULL likewise
    Evidence evidence;
} Finding;

typedef Vec(Finding) Findings;

// Copies one file's diagnostics into `kept`, with their strings and paths. Places in other files stay unlocated.
void findings_add(Arena *kept, Arena *scratch, Findings *findings, const Source *source,
                  const Diagnostics *diagnostics);
// By path, place, rule and message.
void findings_sort(Findings *findings);

// What tells a finding from others of its rule and file, wherever its line moves: the excerpt, as valid UTF-8 with
// single spaces.
Str finding_code(Arena *arena, const Finding *finding);
Str line_code(Arena *arena, Str line);
// One number for each sorted finding, no two alike, that stays the same when lines move.
uint64_t *findings_fingerprints(Arena *arena, const Findings *findings);

// Works out places in one file.
typedef struct Locator Locator;

Locator *locator_open(Arena *scratch, const Source *source);
// Fills in the rest of `location` from its span. The excerpt goes into `kept`.
void locator_fill(Locator *locator, Arena *kept, Location *location);
