// One file's way from qmark's syntax to plain PHP that stands alone.
#pragma once

#include "lower/lower.h"

typedef struct {
    Str text; // the source's own bytes if it was plain already, or has an error
    Diagnostics diagnostics;
    bool has_error;
} Compiled;

Compiled compile(Arena *arena, const Source *source, const Dialect *dialect, Front front);
