// What `qmark check` found, and the formats that show it. Each format lives in one file, and has one line in the table
// in report.c. Formats for programs list every finding; the one for people folds the possible findings by origin.
#pragma once

#include "base/buffer.h"
#include "fs/file.h"
#include "project/finding.h"
#include "project/project.h"
#include "report/origins.h"
#include "source/notice.h"

typedef struct {
    size_t errors, warnings, fixable;
} Tally;

// What one run of `check` found.
typedef struct {
    Project *project;          // for the text of its files
    Findings findings;         // those that are shown in full, sorted
    Findings folded;           // those that are only counted under their origins
    size_t chores[RULE_COUNT]; // the fixable warnings that are only counted under their rules
    RuleSet named_rules;       // the user asked for these, so they are no chores
    Problems problems;         // what could not be read
    Problems unchecked;        // files that were read, but whose code no rule saw
    Notices notices;           // what else was not examined, or was seen only in part; sorted
    size_t files;
    Tally total, by_rule[RULE_COUNT]; // of all findings, shown or not
    size_t baselined, stale;          // findings that the baseline hid, and its entries that hid nothing
    size_t below_confidence;          // possible findings that were not asked for, and count nowhere else
    const char *fix_command;          // what would mend the fixable ones
    const char *fix_later;            // or NULL: the target that `--target` gave, if the project allows an older one
    bool is_condensed;                // it is longer than a screen, and the user has not said what to show
    bool color;
} Report;

// Where a report goes. A format adds to `text`, and calls output_drain now and then, so that little is held.
typedef struct {
    Buffer text;
    void (*write)(void *context, Str text);
    void *context;
} Output;

typedef struct {
    const char *name;
    size_t usual_limit;        // on the findings shown; 0 for none
    bool folds;                // unless the user has said what to show
    bool wants_relative_paths; // its reader looks paths up in a repository
    void (*write)(Output *output, const Report *report);
} Format;

extern const Format human_format, html_format, json_format, sarif_format, github_format, gitlab_format,
    checkstyle_format;
// Ends with NULL. The first is the default.
extern const Format *const formats[];

// Counts `findings`, and takes at most `limit` of them to be shown: errors before warnings, and of each the likely ones
// first. A limit of 0 takes all. With `folds`, possible findings and fixable warnings are folded if there is more than
// a screenful.
void report_take(Arena *arena, Report *report, Findings findings, size_t limit, bool folds);
// Unwinds through the output's arena if memory runs out.
void report_write(Output *output, const Format *format, const Report *report);

// For the formats.

void output_drain(Output *output);
// The places of the shown findings, in the order in which report_take prefers them.
uint32_t *report_order_by_weight(Arena *arena, const Report *report);
// The unchecked files and the notices in one list, each message with its place, for a format that has one kind of
// remark. A path is "." if the remark is about the whole project.
Notices report_omissions(Arena *arena, const Report *report);
const char *severity_name(Severity severity);
const char *confidence_name(Confidence confidence);

// One finding for people, followed by an empty line.
void human_finding(Buffer *out, const Finding *finding, bool color);
