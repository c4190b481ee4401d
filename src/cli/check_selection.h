// Decides which findings count: for the report, its totals and the exit status. It runs once for each project, when the
// findings are ranked and nothing will change them any more.
#pragma once

#include "cli/check_baseline.h"

// Leaves in `checked` the findings that the confidence, the baseline and `--origin` let through, and counts the others
// in `report`. With --generate-baseline it writes the baseline first. Prints its error and returns false if that fails.
bool check_select(Cli *cli, CheckBaselines *baselines, const Project *project, CheckedProject *checked, Report *report);
