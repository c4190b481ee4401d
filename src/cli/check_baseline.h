// The baseline's part in `qmark check`. Each function prints its error and returns false.
#pragma once

#include "cli/cli.h"
#include "project/baseline.h"
#include "project/check_all.h"
#include "report/report.h"

// What the projects of one run share. It starts zeroed.
typedef struct {
    StrList paths; // of the baselines of the projects so far
} CheckBaselines;

bool check_baseline_flags_agree(Cli *cli);
// Loads the baseline that the flags or the settings name, and writes it anew if that was asked for. Then takes what it
// holds out of the findings, and counts that in `report`. So it does with the baselines of the folders in and around
// the project. `unreported` are the findings below the confidence: they gain no entries, and keep those that they have.
bool check_baseline_apply(Cli *cli, CheckBaselines *baselines, const Project *project, CheckedProject *checked,
                          Findings *unreported, Report *report);
