// Lists folders in parallel, and hands each entry to a callback on the worker that found it. Links are never followed,
// except one that is itself the starting folder.
#pragma once

#include "base/pool.h"
#include "base/str.h"
#include "base/vec.h"

typedef enum { ENTRY_FILE, ENTRY_FOLDER, ENTRY_LINK, ENTRY_OTHER } EntryKind;

// Its strings last until the callback returns.
typedef struct {
    EntryKind kind;
    int folder; // the open folder that holds it, for openat and the like
    Str name;
    Str relative;      // from the starting folder
    Str path;          // the starting folder's path, joined with `relative`
    const void *state; // see DirWalk.enter
} DirEntry;

typedef struct {
    Str name;
    EntryKind kind;
} ListedEntry;

typedef Vec(ListedEntry) ListedEntries;

// One folder, on the calling thread and in no fixed order. It is empty if the folder cannot be listed.
ListedEntries dir_list(Arena *arena, const char *path);

// A folder that has been listed. It lasts until the callback returns.
typedef struct {
    Str relative, path; // as in a DirEntry
    const ListedEntry *entries;
    size_t count;
} DirListing;

bool dir_listing_has(const DirListing *listing, const char *name);

typedef struct {
    const char *path; // the starting folder
    void *context;
    // Called for each entry, for a folder before anything in it. For a folder, the result says whether to enter it.
    // What it allocates in `worker->scratch` is taken back when it returns.
    bool (*visit)(Worker *worker, void *context, const DirEntry *entry);
    // A folder could not be listed. May be NULL.
    void (*fail)(Worker *worker, void *context, const char *path, int error);
    // Called for each folder, the start too, before its entries. It gets the state of the folder around it, and returns
    // that of this one, which must outlast the run; or NULL to pass the folder over. May be NULL.
    const void *(*enter)(Worker *worker, void *context, const DirListing *listing, const void *state);
    const void *state; // the one around the starting folder
} DirWalk;

// A Task whose context is a DirWalk, which must outlast the run: `pool_run(pool, dir_walk_task, &walk)`, or pool_add.
void dir_walk_task(Worker *worker, void *context);
