// The pipeline behind `check`, `fix` and `lsp`: find the files, index them, then visit those that are reported on.
// Functions that take no arena open their own arena_try, and return false or NULL if memory ran out.
//
// project_set.h divides a command's paths among projects. project_open walks the folders of one on all workers (read.c;
// roots.h and folder.h say which). It parses each file, keeps only its declarations, and links them into an index.
// project_visit then hands each reported file's text to a callback, which unpacks its tree or parses it again, and
// checks it: see check_all.h. live_update.c replaces one file's text in an open project, for `fix` and the editor.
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
    const Settings *settings; // the project's, or those of the module that holds the file
} ProjectFile;

// What the options point to must outlast the project.
typedef struct {
    const Settings *settings; // if they are a module's, the project is the one that holds it
    // Files and folders to report on; "-" stands for `standard_input`. With none, the folder of `settings`, shown from
    // ".".
    const char *const *paths;
    size_t path_count;
    Str standard_input;         // padded
    const char *stdin_path;     // the file that standard input stands in for, or NULL
    RuleSet rules;              // if none of them needs an index, none is made, and only reported files are read
    bool force_exclude;         // what is excluded or only read for signatures is passed over even when it is named
    bool reads_once;            // files are kept and plain data is not visited, so a later change on disk goes unseen
    bool for_fixing;            // handed on to each Check
    bool stays_open;            // files may be added later, so all is read even if none is reported on
    unsigned jobs;              // 0: every processor
    Pool *pool;                 // if set, it is borrowed, and `jobs` is not used
    const char **files_in_hand; // if set, each worker's item names the file that it is at; the pool holds the strings
    // If set, called on any worker after each file. `total` is 0 while it is not known.
    void (*progress)(void *context, size_t done, size_t total);
    void *progress_context;
} ProjectOptions;

// Finds and indexes the files, if the rules need that.
Project *project_open(const ProjectOptions *options);
// Frees everything, and unless the pool is borrowed, the workers' `kept` arenas too.
void project_close(Project *project);
const ProjectOptions *project_options(const Project *project);
Pool *project_pool(const Project *project);
// NULL if the rules need none.
const Index *project_index(const Project *project);

// `source` is in `worker->scratch`, which is taken back after each call; `file` lasts as long as the project.
typedef void (*FileVisitor)(Worker *worker, void *context, const ProjectFile *file, const Source *source);
// Reads each reported file and calls `visit` with it, in parallel and in no fixed order.
bool project_visit(Project *project, FileVisitor visit, void *context);
// How many reported files project_visit skips, since they are plain data (syntax/plain_data.h).
size_t project_data_files(const Project *project);
// What could not be read so far, sorted. It is allocated in `arena`.
Problems project_problems(const Project *project, Arena *arena);
// These are allocated in `arena`, and are whole after the first visit.
// The PHP that lies in what is reported on, and was passed over.
Notices project_passed_over(const Project *project, Arena *arena);
// Why classes that the code uses may be unknown.
Notices project_partial_view(const Project *project, Arena *arena);
// Whether a visit speaks for a file at this real path, which need not exist.
bool project_answers_for(const Project *project, Arena *scratch, Str real_path);
// Tells which file a task of the pool is at, or that it is at none.
void project_hold_file(const Project *project, const Worker *worker, const ProjectFile *file);

// A folder with settings of its own that was met inside the project.
typedef struct {
    const Settings *settings;
    const char *path; // as shown to the user, if it lies in what is reported on; otherwise NULL
} InnerFolder;

typedef Vec(InnerFolder) InnerFolders;

// The modules and the nested projects, sorted. They are all known after the first visit.
InnerFolders project_inner_folders(const Project *project, Arena *arena);
// The real paths of the files and folders that the project is read from.
StrList project_sources(const Project *project, Arena *arena);

// Parses `source`, the text that was indexed, and runs the rules on it, with the severities of the settings. Allocates
// only in `arena`; any number of threads may call it at once.
Check project_check(const Project *project, Arena *arena, const ProjectFile *file, const Source *source);
// The same for any other text, with just the rules that need no index.
Check project_check_alone(const Project *project, Arena *arena, const ProjectFile *file, const Source *source);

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
// Whether the file at a real path was indexed with this very text.
bool project_has_text(const Project *project, Str real_path, Str text);
// Another number after each change to a file that is not open.
uint64_t project_link_number(const Project *project);
// Whether a change to this file on disk needs more than project_reload, as one that Composer makes does.
bool project_must_reopen(const Project *project, Str real_path);
// The text of a file by its `path`, as a Note gives it: the replacement if there is one. Returns 0 or an errno.
int project_read(const Project *project, Arena *arena, const char *path, Source *source);
// By the path that findings show. NULL for a file that is read on demand.
const ProjectFile *project_file_shown_as(const Project *project, const char *path);
