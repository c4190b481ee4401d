// Writes a file whole or not at all: the bytes go to a hidden file beside it, which then takes its name.
// Each function that can fail returns an errno value, or 0.
#pragma once

#include "base/str.h"

#include <sys/types.h>

#define DRAFT_PREFIX ".qmark-"
#define DRAFT_SUFFIX ".tmp"

enum { DRAFT_USUAL_MODE = 0666, DRAFT_PERMISSIONS = 0777 };

typedef struct {
    int folder;       // a descriptor, borrowed
    const char *name; // of the finished file, in that folder
    // The caller has locked the folder. The hidden name is then the same on each run, so that one run clears away what
    // a killed one left.
    bool is_sole_writer;
    bool is_staged;  // the folder itself is hidden, so the file has its real name from the start
    bool keeps_mode; // the umask does not apply

    int file; // open for writing, between draft_open and draft_finish
    const char *first_name;
    char hidden_name[48];
} Draft;

int draft_open(Draft *draft, mode_t mode);
// With an `error` of 0, closes the draft and gives it its name. After any error, the draft is removed.
int draft_finish(Draft *draft, int error);
// Opens, writes and finishes.
int draft_write_whole(Draft *draft, mode_t mode, Str bytes);
// Makes the name a symbolic link to `target`.
int draft_write_link(Draft *draft, const char *target);

// Whether `name` is one that drafts are given.
bool draft_has_name(Str name);
