// What the parts of the mirror share.
#pragma once

#include "project/descent.h"
#include "project/draft.h"
#include "project/mirror.h"

// A folder whose mode forbids writing in it, and so is given that mode last.
typedef struct {
    Str path;
    mode_t mode;
} LateMode;

typedef Vec(LateMode) LateModes;

// What one worker has done.
typedef struct {
    Descent output;
    MirrorCounts counts;
    MadeList made;
    LateModes late_modes;
    Findings findings;
    Problems problems;
} MirrorShare;

typedef struct {
    const MirrorOptions *options;
    int input, output; // descriptors
    struct stat output_status;
    bool is_locked, is_inside_input;
    bool is_staged; // see stage.h; nothing in the output then needs a look before it is written
    Str real_input;
    Digest recipe_seed;
    time_t started;
    Manifest old;
    MirrorShare *shares; // one for each worker
} Mirror;

// One entry of the input on its way to the output.
typedef struct {
    const Mirror *mirror;
    Worker *worker;
    MirrorShare *share;
    const WalkEntry *entry;
    int folder;           // in the output
    Made *old;            // what the last build made of it, or NULL
    struct stat existing; // what has its name in the output; the mode is 0 if nothing does
} Transfer;

// mirror_entry.c

// The walk's callback.
bool mirror_entry(Worker *worker, void *context, const WalkEntry *entry);
// Lists the entry in the new manifest.
void transfer_record(Transfer *transfer, Made made);
// For writing the entry.
Draft transfer_draft(const Transfer *transfer);
// In an output inside the input, what qmark did not make may be source. Reports it and returns false.
bool transfer_may_replace(Transfer *transfer);
void transfer_fail_to_read(Transfer *transfer, int error);
void transfer_fail_to_write(Transfer *transfer, int error);

// mirror_file.c

void mirror_file(Transfer *transfer);

// mirror_prune.c

// Removes what the last build made from entries that are gone, unless it has been changed since. Its context is the
// Mirror.
void mirror_prune(Worker *worker, void *context);
