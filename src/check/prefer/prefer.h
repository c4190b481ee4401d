// The pass behind prefer-nullsafe, prefer-nullsafe-write and prefer-nullable-cast: it finds hand-written null guards.
#pragma once

#include "check/rule.h"

void check_null_guards(Check *check);
