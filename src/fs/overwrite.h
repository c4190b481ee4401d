// Gives one of the user's files new bytes, and changes nothing else about it.
#pragma once

#include "base/str.h"

// Not an errno: the file no longer holds `before`, and was left alone.
enum { OVERWRITE_CHANGED_ON_DISK = -1 };

// `real_path` is as in path.h. Returns 0, OVERWRITE_CHANGED_ON_DISK or an errno; the file is then wholly old.
int overwrite_file(Arena *scratch, Str real_path, Str before, Str after);
