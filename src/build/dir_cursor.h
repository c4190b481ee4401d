// Reaches paths below a folder without following a link on the way, and keeps the last folder open for the next path.
#pragma once

#include "base/str.h"

#include <limits.h>

typedef struct {
    int root;   // a descriptor, borrowed
    int folder; // open at `path`, unless that is empty
    size_t length;
    char path[PATH_MAX];
} DirCursor;

// The folder that holds `path`, good until the next call, with `*name` set to the path's last part.
// Negative on failure, with errno set: ELOOP or ENOTDIR where a link or a file is on the way.
int dir_cursor_to(DirCursor *cursor, Str path, const char **name);
// Closes the open folder. The descent stays usable.
void dir_cursor_close(DirCursor *cursor);
