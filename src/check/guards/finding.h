// Turns a finished rewrite into a finding and the edits of its fix.
#pragma once

#include "check/guards/rewrite.h"

void report_rewrite(Check *check, const Rewrite *rewrite);
