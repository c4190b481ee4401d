// Lists folders in parallel, and hands each entry to a callback on the worker that found it. Links are never followed,
// except one that is itself the starting folder.
#pragma once

#include "base/pool.h"

#include "base/str.h"

typedef enum { ENTRY_FILE, ENTRY_FOLDER, ENTRY_LINK, ENTRY_OTHER } EntryKind;

// Its strings last until the callback returns.
typedef struct {
    EntryKind kind;
    int folder; // the open folder that holds it, for openat and the like
    Str name;
    Str relative; // from the starting folder
    Str path;     // the starting folder's path, joined with `relative`
} DirEntry;

typedef struct {
    const char *path; // the starting folder
    void *context;
    // Called for each entry, for a folder before anything in it. For a folder, the result says whether to enter it.
    // What it allocates in `worker->scratch` is taken back when it returns.
    bool (*visit)(Worker *worker, void *context, const DirEntry *entry);
    // A folder could not be listed. May be NULL.
    void (*fail)(Worker *worker, void *context, const char *path, int error);
    const char *marker; // a folder below the start that holds an entry of this name is passed over; or NULL
} DirWalk;

// A Task whose context is a DirWalk, which must outlast the run: `pool_run(pool, dir_walk_task, &walk)`, or pool_add.
void dir_walk_task(Worker *worker, void *context);
