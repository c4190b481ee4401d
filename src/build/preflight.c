// Looks at every file that a build would replace, before it writes any.
#include "build/internal.h"

#include "build/overwrite_guard.h"
#include "fs/path.h"

#include <errno.h>

typedef struct {
    const FolderBuild *job;
    time_t last_build; // when its manifest was written
} Preflight;

static bool read_whole(Arena *scratch, int folder, const char *name, Source *source)
{
    *source = (Source){.path = name};
    int error = file_read(scratch, folder, name, source);
    if (error == ENOMEM) arena_fail(scratch);
    return !error;
}

static void look_at_file(Worker *worker, const FolderBuild *job, const DirEntry *entry, const Made *made)
{
    const BuildSettings *in_force = entry->state;
    Arena *scratch = &worker->scratch;
    Source present, input;
    if (!read_whole(scratch, job->output, entry->relative.bytes, &present)) return;
    if (made && made->content == file_hash_of(0, present.text)) return;
    if (!is_php_to_build(&in_force->settings, entry->name, present.text)) return;
    if (!read_whole(scratch, entry->folder, entry->name.bytes, &input)) return;
    if (!output_is_source(scratch, &present, &input, &in_force->settings.dialect, job->options->front)) return;
    Str path = path_join(&worker->kept, str_of(job->options->output), entry->relative);
    Problem problem = {path.bytes, refusal_as_source(&worker->kept, path.bytes).bytes};
    vec_push(&worker->kept, &job->shares[worker->number].problems, problem);
}

static bool look_at_entry(Worker *worker, void *context, const DirEntry *entry)
{
    const Preflight *preflight = context;
    const FolderBuild *job = preflight->job;
    const BuildSettings *in_force = entry->state;
    bool may_be_php = settings_is_php(&in_force->settings, entry->name) || !strchr(entry->name.bytes, '.');
    struct stat status;
    if (*job->options->stop || (entry->kind != ENTRY_FOLDER && (entry->kind != ENTRY_FILE || !may_be_php)))
        return false;
    if (fstatat(job->output, entry->relative.bytes, &status, AT_SYMLINK_NOFOLLOW) != 0) return false;
    if (entry->kind == ENTRY_FOLDER)
        return S_ISDIR(status.st_mode) && !build_passes_over(&worker->scratch, entry, &job->output_status);
    const Made *made = manifest_find(&job->old, entry->relative);
    if (S_ISREG(status.st_mode) && !(made && status.st_ctime < preflight->last_build))
        look_at_file(worker, job, entry, made);
    return false;
}

static const void *enter(Worker *worker, void *context, const DirListing *listing, const void *state)
{
    const Preflight *preflight = context;
    return build_settings_enter(&worker->kept, preflight->job, listing, state, NULL);
}

bool build_preflight(Pool *pool, const FolderBuild *job)
{
    struct stat manifest = {0};
    (void)fstatat(job->output, MANIFEST_FILE, &manifest, 0);
    Preflight preflight = {job, manifest.st_mtime};
    DirWalk walk = {
        .path = job->options->input, .context = &preflight, .visit = look_at_entry, .enter = enter, .state = &job->top};
    return pool_run(pool, dir_walk_task, &walk);
}
