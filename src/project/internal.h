// What the files behind project.h share.
#pragma once

#include "index/index.h"
#include "project/roots.h"

#include <stdatomic.h>

typedef struct {
    ProjectFile file;           // first, so that a pointer to it is one to the whole
    const IndexedFile *indexed; // NULL if it is gone or could not be read
    Str text;                   // padded, if it stands in for the file on disk
    Arena own;                  // holds the two above once the file has been replaced
    bool is_gone, is_large;
} Entry;

typedef Vec(Entry *) Entries;

// What one worker gathers, in its `kept` arena.
typedef struct {
    Entries entries;
    StrList link_targets;
    Problems problems;
    char padding[64];
} Gathered;

struct Project {
    ProjectOptions options;
    Arena arena;       // the caller's thread's, or a lone task's
    Arena index_arena; // emptied for each link
    Pool *pool;
    Roots roots;
    Problems problems;
    Gathered *gathered; // one for each worker
    bool wants_index;
    Index *index;
    Entries entries;
    Map by_real_path;
    Map stand_ins; // by shown path, the entries that have had a `text`
    atomic_size_t kept_bytes, done;
    size_t total;
};

// Parses and indexes `source` for `entry`, into `kept`.
void entry_index(const Project *project, Entry *entry, Arena *kept, Arena *scratch, const Source *source);
// Adds an entry to the project's lists.
void project_adopt(Project *project, Entry *entry);
// Makes the index from the entries, or drops it.
void project_link(Project *project);
void project_unlink(Project *project);
