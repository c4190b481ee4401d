// The output formats. Each lives in one file, and has one line in the table in report.c.
#pragma once

#include "base/buffer.h"
#include "fs/file.h"
#include "project/finding.h"
#include "source/notice.h"

typedef struct {
    size_t errors, warnings, fixable;
} Tally;

// What one run of `check` found.
typedef struct {
    Findings findings;            // those that are shown, sorted
    Problems problems;            // what could not be read
    Problems unchecked;           // files that were read, but whose code no rule saw
    Notices notices;              // what else was not examined, or was seen only in part; sorted
    const uint64_t *fingerprints; // one for each finding, if the format wants them
    size_t files;
    Tally total, by_rule[RULE_COUNT]; // of all findings, shown or not
    size_t baselined, stale;          // findings that the baseline hid, and its entries that hid nothing
    size_t below_confidence;          // possible findings that were not asked for, and count nowhere else
    const char *fix_command;          // what would mend the fixable ones
    bool color;
} Report;

// A report is written piece by piece, so that the caller can empty the buffer in between. `begin` and `end` may be
// NULL.
typedef struct {
    const char *name;
    size_t usual_limit; // on the findings shown; 0 for none
    bool wants_fingerprints;
    bool wants_relative_paths; // its reader looks paths up in a repository
    void (*begin)(Buffer *out, const Report *report);
    void (*finding)(Buffer *out, const Report *report, size_t index);
    void (*end)(Buffer *out, const Report *report);
} Format;

extern const Format human_format, json_format, sarif_format, github_format, gitlab_format, checkstyle_format;
// Ends with NULL. The first is the default.
extern const Format *const formats[];

// Counts `findings`, and takes at most `limit` of them to be shown, errors first. A limit of 0 takes all.
void report_take(Report *report, Findings findings, size_t limit);
const char *severity_name(Severity severity);

// One finding for people, followed by an empty line.
void human_finding(Buffer *out, const Finding *finding, bool color);
