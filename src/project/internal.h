// What the files behind project.h share.
#pragma once

#include "index/edited.h"
#include "index/index.h"
#include "project/census.h"
#include "project/roots.h"
#include "project/vendor/vendor.h"

#include <stdatomic.h>

typedef struct {
    ProjectFile file;           // first, so that a pointer to it is one to the whole
    const IndexedFile *indexed; // NULL if it is gone or could not be read
    Str text;                   // padded, if it stands in for the file on disk
    Arena own;                  // holds the two above once the file has been replaced
    Arena linked;               // the version that was linked, if another has taken its place: the index points into it
    FileSet edit_bit;           // while an editor has it open
    Tallies tallies;            // on the heap; all of them if `is_tallied`, or else those that were needed
    bool is_gone, is_tallied, is_large, is_data, yields, is_broken_stub;
} Entry;

typedef Vec(Entry *) Entries;

// What one worker gathers, in its `kept` arena.
typedef struct {
    Entries entries;
    StrList link_targets;
    InnerFolders inner_folders;
    Problems problems;
    Notices notices;
    StrList generated, templates, unread; // what was passed over, as shown; the last have other endings
    bool has_wordpress_header;
    char padding[64];
} Gathered;

struct Project {
    ProjectOptions options;
    Arena arena;       // the caller's thread's, or a lone task's
    Arena index_arena; // emptied for each link
    Pool *pool;
    Str whole; // the folder that is reported on if no path is named
    Roots roots;
    Vendors vendors; // its own first
    Problems problems;
    Gathered *gathered; // one for each worker
    bool wants_index;
    Index *index;
    Summaries *summaries; // of the index's bodies
    Entries entries;
    Map by_real_path;
    Map by_path; // as it is shown
    atomic_size_t kept_bytes, done;
    size_t total;
    // If it stays open.
    FileClock meetings, changes; // see index/edited.h
    FileSet edit_bits;           // those that are taken
    Arena spare;                 // the memory of the last version that was replaced, as fresh pages are slow to get
    const Entry *spare_of;
    uint64_t linked_at; // by `changes`
};

// read.c

// Finds the files and indexes them.
void project_read_all(Project *project);
// For a project with no index: finds the files that are reported on, and visits each as it is found.
bool project_walk(Project *project, FileVisitor visit, void *context);
// Reads an entry's file into the worker's scratch arena, unless its text is at hand. Returns false if it cannot.
bool entry_read(Worker *worker, const Project *project, const Entry *entry, int folder, const char *name,
                Source *source);
// Parses and indexes `source` for `entry`, into `kept`.
IndexedFile *entry_index(Project *project, Entry *entry, Arena *kept, Arena *scratch, const Source *source);

// project.c

void project_count_done(Project *project);
// Adds an entry to the project's lists.
void project_adopt(Project *project, Entry *entry);
// Makes the index from the entries, or drops it.
void project_link(Project *project);
void project_unlink(Project *project);
// Runs `rules` on a tree. `indexed` is NULL for a text that was not indexed, and `parts` is as in a Check.
Check project_check_tree(const Project *project, const ProjectFile *file, const IndexedFile *indexed, const Tree *tree,
                         RuleSet rules, Parts *parts);

// census.c

bool entry_awaits_tally(const Entry *entry);
// Reads a file, and gives the check whose null flow makes the tallies that `words` need. It has no tree if there are
// none.
Check entry_prepare_tally(Arena *arena, const Project *project, const Entry *entry, const OriginWords *words,
                          size_t *size);
void entry_set_tallies(Arena *scratch, Entry *entry, const Tallies *tallies);
// Keeps all files' tallies pointing at the origins that an edit has moved.
void project_move_tallies(Project *project, const Entry *edited, Str before, Str after);

// passed_over.c

// Notes a file with another ending than those that are read, if it holds PHP.
void note_other_ending(Worker *worker, const Project *project, const Root *root, const DirEntry *file);
// Notes a file that was to be reported on, and is not because of its `standing`.
void note_standing(Worker *worker, const Project *project, const Root *root, const Folder *folder, Str real_path,
                   Standing standing);

// partial_view.c

// Notes whether a file at the top of the project says that it is a plugin.
void note_plugin_header(Worker *worker, const Project *project, const Entry *entry, const Source *source);

// bundled.c

// Makes the findings about null only possible if the file's folder shows it to be a copy of someone else's code.
void rank_bundled(Check *check, const ProjectFile *file);
