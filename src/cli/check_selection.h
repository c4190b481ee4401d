// Decides which findings count: for the report, its totals and the exit status. It runs once, when the findings are
// ranked and nothing will change them any more.
#pragma once

#include "cli/cli.h"
#include "project/baseline.h"
#include "report/report.h"

// Leaves in `findings` those that the confidence, the baseline and `--origin` let through, and counts the others in
// `report`. With --generate-baseline it writes the baseline first. Prints its error and returns false if that fails.
bool check_select(Cli *cli, Baseline *baseline, const Project *project, Findings *findings, Report *report);
