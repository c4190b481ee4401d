// Tells when the output of a build is evidently source, as it is if the two arguments were swapped.
#pragma once

#include "lower/lower.h"

// Whether a manifest in or above `input` says that it was built from `output`. Both are real paths.
bool input_was_built_from(Arena *arena, Str input, Str output);
// Whether `present`, which the build of `input` would replace, holds work that no build wrote.
bool output_is_source(Arena *arena, const Source *present, const Source *input, const Dialect *dialect, Front front);
// Why nothing was written.
Str refusal_as_built_from(Arena *arena, const char *input, const char *output);
Str refusal_as_source(Arena *arena, const char *output_file);
