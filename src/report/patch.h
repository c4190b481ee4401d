// A unified diff, as `git apply` and `patch -p1` take it.
#pragma once

#include "base/buffer.h"
#include "fix/changes.h"

// Adds the patch that turns `before` into `after`. It has no `diff --git` line, because git would then take `path` from
// the top of the repository, and pass over the file without a word when run in a folder below.
void patch_add(Buffer *out, const char *path, Str before, Str after, const Changes *changes);
// One file's patch for people: control characters are shown as text, and so it no longer applies.
void patch_add_readable(Buffer *out, Str patch, bool color);
