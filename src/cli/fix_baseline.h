// The baseline's part in `qmark fix`.
#pragma once

#include "cli/cli.h"
#include "fix/plan.h"

// Keeps accepted the findings on the lines that were rewritten. Returns false if a baseline could not be written.
bool fix_update_baselines(Cli *cli, const FixPlan *written);
