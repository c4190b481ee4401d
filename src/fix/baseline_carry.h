// A baseline knows a finding by the code on its line. When a fix rewrites that line past recognition, the entry is
// moved to the line that took its place.
#pragma once

#include "fix/plan.h"
#include "project/baseline.h"

// Returns whether any entry changed.
bool baseline_carry(Baseline *baseline, const PlannedFix *plan);
