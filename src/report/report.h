// The output formats. Each lives in one file, and has one line in the table in report.c.
#pragma once

#include "base/buffer.h"
#include "project/finding.h"

// What one run of `check` found.
typedef struct {
    Findings findings; // sorted
    size_t files;
    size_t errors, warnings, fixable; // among all findings, shown or not
    size_t baselined, stale;          // findings that the baseline hid, and its entries that hid nothing
    bool color;
} Report;

// A report is written piece by piece, so that the caller can empty the buffer in between. `begin` and `end` may be
// NULL.
typedef struct {
    const char *name;
    void (*begin)(Buffer *out, const Report *report);
    void (*finding)(Buffer *out, const Report *report, size_t index);
    void (*end)(Buffer *out, const Report *report);
} Format;

// Ends with NULL. The first is the default.
extern const Format *const formats[];

// One finding for people, followed by an empty line.
void human_finding(Buffer *out, const Finding *finding, bool color);
