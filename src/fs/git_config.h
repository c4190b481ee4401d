// The one setting of git's that qmark needs. All paths are real.
#pragma once

#include "base/str.h"

// The user's own file of patterns: `core.excludesFile`, or else git's default. It need not exist, and is empty if there
// is none. `top` is the work tree, and `git_folder` holds the repository's `config`. `includeIf` is not followed.
Str git_config_excludes_file(Arena *arena, Str top, Str git_folder);
