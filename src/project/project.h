// The pipeline behind `check`, `fix` and `lsp`: find the files, index them, then visit those that are reported on.
// Functions that take no arena open their own arena_try, and return false or NULL if memory ran out.
//
// project_open walks the folders on all workers (roots.h says which). It parses each file, keeps only its declarations,
// and links them into an index. project_visit then reads each reported file again and hands it to a callback, which
// parses and checks it: see check_all.h. Parsing twice is quicker than keeping every tree in memory. live_update.c
// replaces one file's text in an open project, for `fix` and the editor.
#pragma once

#include "base/pool.h"
#include "check/check.h"
#include "fs/file.h"
#include "settings/settings.h"

typedef struct Project Project;

typedef enum {
    FILE_REPORTED,   // named, or found in a folder that was
    FILE_CONTEXT,    // the rest of the project's own code
    FILE_SIGNATURES, // vendor and the like: only its declarations are read
} FileRole;

typedef struct {
    const char *path; // as shown to the user, and good for opening; STDIN_PATH for standard input
    Str real_path;    // no two files share one
    FileRole role;
    bool is_stdin;
} ProjectFile;

// What the options point to must outlast the project.
typedef struct {
    const Settings *settings;
    // Files and folders to report on; "-" stands for `standard_input`. With none, the whole project, shown from ".".
    const char *const *paths;
    size_t path_count;
    Str standard_input;     // padded
    const char *stdin_path; // the file that standard input stands in for, or NULL
    RuleSet rules;          // if none of them needs an index, none is made, and only reported files are read
    bool force_exclude;     // what is excluded or only read for signatures is passed over even when it is named
    bool keeps_small_files; // their text is not read again, so a later change on disk goes unseen
    bool for_fixing;        // handed on to each Check
    unsigned jobs;          // 0: every processor
    // If set, called on any worker after each file. `total` is 0 while it is not known.
    void (*progress)(void *context, size_t done, size_t total);
    void *progress_context;
} ProjectOptions;

// Finds and indexes the files, if the rules need that.
Project *project_open(const ProjectOptions *options);
// Frees everything, the workers' `kept` arenas included.
void project_close(Project *project);
const ProjectOptions *project_options(const Project *project);
Pool *project_pool(const Project *project);
// NULL if the rules need none.
const Index *project_index(const Project *project);

// `source` is in `worker->scratch`, which is taken back after each call; `file` lasts as long as the project.
typedef void (*FileVisitor)(Worker *worker, void *context, const ProjectFile *file, const Source *source);
// Reads each reported file and calls `visit` with it, in parallel and in no fixed order.
bool project_visit(Project *project, FileVisitor visit, void *context);
// What could not be read so far, sorted. It is allocated in `arena`.
Problems project_problems(const Project *project, Arena *arena);
// Whether a file at this real path would be reported on, if it existed.
bool project_reports_on(const Project *project, Str real_path);

// Parses `source`, the text that was indexed, and runs the rules on it, with the severities of the settings. Allocates
// only in `arena`; any number of threads may call it at once.
Check project_check(const Project *project, Arena *arena, const ProjectFile *file, const Source *source);
// The same for any other text, with just the rules that need no index.
Check project_check_alone(const Project *project, Arena *arena, const Source *source);

// For a project that stays open. One thread at a time, and not during a visit.

// The file at a real path, or NULL.
const ProjectFile *project_file(const Project *project, Str real_path);
// Indexes `text` as the file at a real path, which is added if it is new. The text is copied, and stands in for the
// file until project_reload. A new file's `path` is its real one, and its role follows from the settings.
const ProjectFile *project_replace(Project *project, Str real_path, Str text);
// The same for one of many files: there is no index until the next visit, which links it once for all of them.
bool project_replace_deferred(Project *project, Str real_path, Str text);
// Goes back to what is on disk, for a file that was closed, created, changed or deleted.
bool project_reload(Project *project, Str real_path);
// The text of a file by its `path`, as a Note gives it: the replacement if there is one. Returns 0 or an errno.
int project_read(const Project *project, Arena *arena, const char *path, Source *source);
