// Builds a folder into another: PHP is compiled, and other files, modes and links are kept.
//
// preflight.c first makes sure that no file to be replaced is source, and overrides.c that the classes link on the
// target. Then workers walk the input. entry.c decides what becomes of each entry, and file.c compiles or copies a file
// and writes it only if its bytes differ. The manifest (manifest.h) records what was made, so that prune.c can remove
// the output of a source that is gone, and nothing else. watch.h waits for a reason to build again.
#pragma once

#include "fs/dir_walk.h"
#include "fs/file.h"
#include "fs/manifest.h"
#include "lower/lower.h"
#include "project/finding.h"
#include "settings/settings.h"
#include "source/notice.h"

#include <stdatomic.h>

typedef struct {
    const char *input, *output; // as shown to the user; both exist, and the input is not within the output
    const Settings *settings;
    unsigned jobs;
    const atomic_int *stop;  // once it is not 0, no more files are started
    const Manifest *earlier; // the last build's in this process, which spares reading unchanged files; or NULL
    Front front;
} BuildOptions;

// Of files and links.
typedef struct {
    size_t written, unchanged, removed, failed;
} BuildCounts;

typedef struct {
    BuildCounts counts;
    Findings findings; // sorted
    Problems problems; // sorted
    Notices notices;   // sorted
    Manifest manifest;
    bool was_refused; // the problems name files of the output that are source, and nothing was written
    bool ran_out_of_memory;
    Pool *pool; // holds the strings of the above
} BuiltFolder;

// The umask must be 0, for modes to be kept. Call built_folder_release afterwards, even if this unwinds.
void build_tree(Arena *arena, const BuildOptions *options, BuiltFolder *built);
void built_folder_release(BuiltFolder *built);

// Whether an entry of the input is left out: a repository's `.git`, a build's output, and what is neither file, folder
// nor link. `output` is the status of the output folder.
bool build_passes_over(Arena *scratch, const DirEntry *entry, const struct stat *output);
