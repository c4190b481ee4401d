// What the parts of a folder's build share.
#pragma once

#include "build/dir_cursor.h"
#include "build/folder.h"
#include "build/source_file.h"
#include "fs/atomic_file.h"
#include "syntax/feature_inheritance.h"

// A folder whose mode forbids writing in it, and so is given that mode last.
typedef struct {
    Str path;
    mode_t mode;
} LateMode;

typedef Vec(LateMode) LateModes;

// What one worker has done.
typedef struct {
    DirCursor output;
    BuildCounts counts;
    MadeList made;
    LateModes late_modes;
    Findings findings;
    Problems problems;
    Notices notices;
} WorkerShare;

// What holds in a folder of the input. It is the state of the walk.
typedef struct {
    Settings settings;
    FileHash recipe_seed;
} BuildSettings;

// What keeps one file's classes from linking on the target.
typedef struct {
    FileHash content; // of the text in which they were found
    FeatureUses uses;
} TooNewOverrides;

typedef struct {
    const BuildOptions *options;
    int input, output; // descriptors
    struct stat output_status;
    bool is_locked, is_inside_input;
    bool is_staged; // see staging_dir.h; nothing in the output then needs a look before it is written
    Str real_input;
    BuildSettings top;
    time_t started;
    Manifest old;
    Map too_new_overrides; // by path within the input
    WorkerShare *shares;   // one for each worker
} FolderBuild;

// One entry of the input on its way to the output.
typedef struct {
    const FolderBuild *job;
    Worker *worker;
    WorkerShare *share;
    const DirEntry *entry;
    const BuildSettings *in_force;
    int folder;           // in the output
    Made *old;            // what the last build made of it, or NULL
    struct stat existing; // what has its name in the output; the mode is 0 if nothing does
} Transfer;

// entry.c

// The walk's callback.
bool build_entry(Worker *worker, void *context, const DirEntry *entry);
// Lists the entry in the new manifest.
void transfer_record(Transfer *transfer, Made made);
// For writing the entry.
AtomicFile transfer_draft(const Transfer *transfer);
// In an output inside the input, what qmark did not make may be source. Reports it and returns false.
bool transfer_may_replace(Transfer *transfer);
void transfer_fail_to_read(Transfer *transfer, int error);
void transfer_fail_to_write(Transfer *transfer, int error);

// file.c

void build_tree_file(Transfer *transfer);

// overrides.c

// Fills `job->too_new_overrides`.
void build_find_overrides(Arena *arena, Pool *pool, FolderBuild *job);

// prune.c

// Removes what the last build made from entries that are gone, unless it has been changed since. Its context is the
// FolderBuild.
void build_prune(Worker *worker, void *context);

// preflight.c

// Adds a problem to a share for each file of the output that is source. Returns false if memory ran out.
bool build_preflight(Pool *pool, const FolderBuild *job);

// settings.c

BuildSettings build_settings_of(Arena *arena, const Settings *settings, Front front);
// NULL if the folder's settings are broken, which is then added to `problems`, unless that is NULL.
const BuildSettings *build_settings_enter(Arena *arena, const FolderBuild *job, const DirListing *listing,
                                          const BuildSettings *around, Problems *problems);
