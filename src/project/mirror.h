// Builds a folder into another: PHP is compiled, and other files, modes and links are kept.
#pragma once

#include "project/file.h"
#include "project/finding.h"
#include "project/manifest.h"
#include "project/settings.h"
#include "project/walk.h"

#include <stdatomic.h>

typedef struct {
    const char *input, *output; // as shown to the user; both exist, and the input is not within the output
    const Settings *settings;
    unsigned jobs;
    const atomic_int *stop;  // once it is not 0, no more files are started
    const Manifest *earlier; // the last build's in this process, which spares reading unchanged files; or NULL
} MirrorOptions;

// Of files and links.
typedef struct {
    size_t written, unchanged, removed, failed;
} MirrorCounts;

typedef struct {
    MirrorCounts counts;
    Findings findings; // sorted
    Problems problems; // sorted
    Manifest manifest;
    bool ran_out_of_memory;
    Pool *pool; // holds the strings of the above
} Mirrored;

// The umask must be 0, for modes to be kept. Call mirrored_release afterwards, even if this unwinds.
void mirror(Arena *arena, const MirrorOptions *options, Mirrored *mirrored);
void mirrored_release(Mirrored *mirrored);

// Whether an entry of the input is left out: a repository's `.git`, a build's output, and what is neither file, folder
// nor link. `output` is the status of the output folder.
bool mirror_passes_over(Arena *scratch, const WalkEntry *entry, const struct stat *output);
