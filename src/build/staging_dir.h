// A hidden folder in which an empty output is filled, out of sight. Its files then need no drafts, which saves a rename
// for each. The caller holds the output's lock.
#pragma once

#include "base/str.h"

// Removes the stage that a killed build has left, if there is one.
void staging_dir_clear(Arena *arena, const char *output_path);
// A descriptor for a new stage. Negative if the output is not empty, or if none can be made.
int staging_dir_open(int output);
// Moves what the stage holds into the output, and closes and removes it. Returns 0 or an errno.
int staging_dir_publish(int stage, int output);
