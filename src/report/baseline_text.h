// A baseline as its file holds it.
#pragma once

#include "project/baseline.h"

// The entries must be sorted. Each gets a line, so that a change to one is a change of one line.
Str baseline_text(const Baseline *baseline);
