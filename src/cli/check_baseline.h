// The baseline's part in `qmark check`. Each function prints its error and returns false.
#pragma once

#include "cli/cli.h"
#include "project/baseline.h"
#include "report/report.h"

// Loads the one that the flags or the settings name. With none, `baseline` is left empty.
bool check_baseline_open(Cli *cli, const Settings *settings, Baseline *baseline);
// Writes it anew if that was asked for, then takes what it holds out of `findings` and counts that in `report`.
// `unreported` are the findings below the confidence: they gain no entries, and keep those that they have.
bool check_baseline_apply(Cli *cli, Baseline *baseline, const Project *project, Findings *findings,
                          Findings *unreported, Report *report);
