// Keeps an open project in step with an editor and the disk.
#include "project/internal.h"

#include <errno.h>
#include <sys/stat.h>

typedef struct {
    Project *project;
    Str real_path;
    const Str *text; // NULL to read the disk
    bool defers_link;
    Entry *entry;
    Arena fresh;
} Replacement;

const ProjectFile *project_file(const Project *project, Str real_path)
{
    const Entry *entry = map_get(&project->by_real_path, real_path);
    return entry && !entry->is_gone ? &entry->file : NULL;
}

static FileRole role_of(const Project *project, Str real_path)
{
    const Root *root = roots_root_of(&project->roots, real_path);
    const Settings *settings = project->options.settings;
    // The vendor folder has no root of its own if it was made after the project was opened.
    if (settings_is_foreign(settings, real_path) && !(root && settings_is_foreign(settings, root->real))) {
        return FILE_SIGNATURES;
    }
    if (root) return root->role;
    return settings_excludes(settings, real_path) ? FILE_SIGNATURES : FILE_REPORTED;
}

static Entry *add_entry(Project *project, Str real_path)
{
    Entry *entry = arena_new(&project->arena, Entry);
    Str path = str_copy(&project->arena, real_path);
    *entry = (Entry){.file = {path.bytes, path, role_of(project, path), false}, .is_gone = true};
    project_adopt(project, entry);
    return entry;
}

// A file that the walk would not have met counts only while an editor has it open.
static bool read_from_disk(const Project *project, Arena *scratch, Str real_path, Source *source)
{
    struct stat status;
    const char *path = str_copy(scratch, real_path).bytes;
    if (!roots_root_of(&project->roots, real_path) || lstat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    int error = file_read(scratch, AT_FDCWD, path, source);
    if (error == ENOMEM) arena_fail(scratch);
    return !error;
}

// The entry changes only when its new parts are whole.
static void replace(Worker *worker, void *context)
{
    Replacement *job = context;
    Project *project = job->project;
    project->arena.guardian = job->fresh.guardian = &worker->scratch;
    Source source = {0};
    if (job->text) source = source_copy(&job->fresh, NULL, *job->text);
    bool exists = job->text || read_from_disk(project, &worker->scratch, job->real_path, &source);
    Entry *entry = map_get(&project->by_real_path, job->real_path);
    if (!entry && !exists) return;
    if (!entry) entry = add_entry(project, job->real_path);
    if (job->text) map_put(&project->arena, &project->stand_ins, str_of(entry->file.path), entry);

    Entry next = {.file = entry->file, .text = job->text ? source.text : (Str){0}, .is_gone = !exists};
    source.path = entry->file.path;
    if (exists && project->wants_index) entry_index(project, &next, &job->fresh, &worker->scratch, &source);
    project_unlink(project);
    next.own = job->fresh;
    job->fresh = entry->own;
    *entry = next;
    job->entry = entry;
    if (project->wants_index && !job->defers_link) project_link(project);
}

// On a worker, for the sake of its stack.
static bool run_replacement(Replacement *job)
{
    bool finished = pool_run(job->project->pool, replace, job);
    job->project->arena.guardian = NULL;
    arena_free(&job->fresh);
    return finished;
}

const ProjectFile *project_replace(Project *project, Str real_path, Str text)
{
    Replacement job = {.project = project, .real_path = real_path, .text = &text};
    return run_replacement(&job) ? &job.entry->file : NULL;
}

bool project_replace_deferred(Project *project, Str real_path, Str text)
{
    Replacement job = {.project = project, .real_path = real_path, .text = &text, .defers_link = true};
    return run_replacement(&job);
}

bool project_reload(Project *project, Str real_path)
{
    Replacement job = {.project = project, .real_path = real_path};
    return run_replacement(&job);
}
