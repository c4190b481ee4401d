// Writes a file whole or not at all: the bytes go to a hidden file beside it, which then takes its name.
// Each function that can fail returns an errno value, or 0.
#pragma once

#include "base/str.h"

#include <sys/types.h>

#define ATOMIC_FILE_PREFIX ".qmark-"
#define ATOMIC_FILE_SUFFIX ".tmp"

enum { ATOMIC_FILE_USUAL_MODE = 0666, ATOMIC_FILE_PERMISSIONS = 0777 };

typedef struct {
    int folder;       // a descriptor, borrowed
    const char *name; // of the finished file, in that folder
    // The caller has locked the folder. The hidden name is then the same on each run, so that one run clears away what
    // a killed one left.
    bool is_sole_writer;
    bool is_staged;  // the folder itself is hidden, so the file has its real name from the start
    bool keeps_mode; // the umask does not apply

    int file; // open for writing, between atomic_file_open and atomic_file_finish
    const char *first_name;
    char hidden_name[48];
} AtomicFile;

int atomic_file_open(AtomicFile *atomic, mode_t mode);
// With an `error` of 0, closes the draft and gives it its name. After any error, the draft is removed.
int atomic_file_finish(AtomicFile *atomic, int error);
// Opens, writes and finishes.
int atomic_file_write_whole(AtomicFile *atomic, mode_t mode, Str bytes);
// Makes the name a symbolic link to `target`.
int atomic_file_write_link(AtomicFile *atomic, const char *target);

// Whether `name` is one that drafts are given.
bool atomic_file_has_name(Str name);
