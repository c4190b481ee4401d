// Patterns for paths: `*`, `?` and `[a-z]` stay within one name, and `**` stands for any number of folders.
#pragma once

#include "base/str.h"

// Whether `pattern` matches the relative `path`, or a folder above it.
bool glob_covers(Str pattern, Str path);
