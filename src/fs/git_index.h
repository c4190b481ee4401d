// The paths that git tracks, from its index file in versions 2 to 4; see gitformat-index(5).
#pragma once

#include "base/str.h"
#include "base/vec.h"

// From the top of the work tree, and sorted. They may borrow the file's bytes.
typedef Vec(Str) TrackedPaths;

// False if the file is damaged, or is a split index, whose paths are mostly in another file.
bool git_index_parse(Arena *arena, Str bytes, TrackedPaths *paths);
bool git_index_has(const TrackedPaths *paths, Str path);
