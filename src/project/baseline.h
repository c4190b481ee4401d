// The findings that a project has accepted for now. An entry names a file, a rule and the code on a line, but neither
// a line number nor a message, so it outlasts moved code and a newer qmark. It outlasts the usual fixes too: a
// finding with no exact entry takes a spare one whose code differs only in parentheses and in how null is allowed.
#pragma once

#include "base/map.h"
#include "project/finding.h"
#include "project/project.h"

enum { BASELINE_VERSION = 1 };

typedef struct {
    Str file; // from the baseline's folder
    Str rule, code;
    size_t count;
    size_t matched;
} BaselineEntry;

// Empty to begin with: `Baseline baseline = {.arena = arena, .path = real_path};`
typedef struct {
    Arena *arena;
    Str path;
    Vec(BaselineEntry *) entries;
    Map by_key;
    Map unparsed; // by real path
} Baseline;

bool baseline_load(Baseline *baseline, JsonError *error);
// In a file that does not parse, most rules looked for nothing, so their entries are not stale.
void baseline_note_unparsed(Baseline *baseline, Str real_path);
// Takes the findings that it holds out of `findings`, and returns how many they were.
size_t baseline_hide(Baseline *baseline, Findings *findings);
// After baseline_hide: how many findings it holds that this run could have found, and did not.
size_t baseline_stale(const Baseline *baseline, const Project *project);
// Makes it hold `findings`, and of its old entries those that this run did not look for or that match one of
// `unreported`. The entries end up sorted.
void baseline_renew(Baseline *baseline, const Project *project, const Findings *findings, const Findings *unreported);

// For `fix`.

// How entries name the file at a real path.
Str baseline_file_name(const Baseline *baseline, Str real_path);
// Gives the entries of one line, which is one of `twins` with that code, to the line that replaces it. Returns false
// if there are none, or if they match the new line as they are.
bool baseline_move(Baseline *baseline, Str file, Str old_code, Str new_code, size_t twins);
// Drops the entries that have been moved away, and sorts the rest.
void baseline_tidy(Baseline *baseline);
