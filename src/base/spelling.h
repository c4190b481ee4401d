// For "did you mean" in messages.
#pragma once

#include "base/str.h"

// The candidate that `word` equals or is a likely slip for, or NULL. Letter case is ignored.
const char *spelling_nearest(Str word, const char *const *candidates, size_t count);
