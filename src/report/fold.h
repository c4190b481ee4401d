#pragma once

#include "report/report.h"

// For people: the report's folded findings, as an entry for each origin. Adds nothing if there are none.
void fold_add(Buffer *out, const Report *report);
// How many findings that stands for.
size_t fold_count(const Report *report);
