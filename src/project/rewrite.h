// Gives one of the user's files new bytes, and changes nothing else about it.
#pragma once

#include "base/str.h"

// Not an errno: the file no longer holds `before`, and was left alone.
enum { REWRITE_CHANGED_ON_DISK = -1 };

// `real_path` is as in path.h. Returns 0, REWRITE_CHANGED_ON_DISK or an errno; the file is then wholly old.
int rewrite_file(Arena *scratch, Str real_path, Str before, Str after);
