// Turns a finished rewrite into a finding and the edits of its fix.
#pragma once

#include "check/prefer/rewrite.h"

void report_rewrite(Check *check, const Rewrite *rewrite);
