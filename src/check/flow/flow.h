// Null flow: one walk over each function, which finds what all the flow rules report.
#pragma once

#include "check/rule.h"

// The `run` of each flow rule.
void flow_check(Check *check);
