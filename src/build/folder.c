#include "build/internal.h"

#include "build/staging_dir.h"
#include "fs/atomic_file.h"
#include "fs/path.h"

#include <errno.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

// The steps of one build, which run while its two folders are open.
typedef struct {
    Arena *arena;
    FolderBuild job;
    BuiltFolder *built;
    Source stored; // the manifest as it was found
} Build;

// What was built here from another input is not ours to remove.
static void load_manifest(Build *build, Str source)
{
    FolderBuild *job = &build->job;
    if (file_read(build->arena, job->output, MANIFEST_FILE, &build->stored) == ENOMEM) arena_fail(build->arena);
    Manifest stored = manifest_parse(build->arena, build->stored.text);
    if (str_equal(stored.source, source)) job->old = stored;
}

static void save_manifest(Build *build)
{
    const FolderBuild *job = &build->job;
    Str text = manifest_format(build->arena, &build->built->manifest);
    if (str_equal(text, build->stored.text)) return;
    AtomicFile atomic = {.folder = job->output, .name = MANIFEST_FILE, .is_sole_writer = job->is_locked};
    int error = atomic_file_write_whole(&atomic, ATOMIC_FILE_USUAL_MODE & job->output_status.st_mode, text);
    if (!error) return;
    Str path = path_join(build->arena, str_of(job->options->output), STR(MANIFEST_FILE));
    problems_add(build->arena, &build->built->problems, "write", path.bytes, error);
}

static void note_unlisted_folder(Worker *worker, void *context, const char *path, int error)
{
    const FolderBuild *job = context;
    if (error != ENOENT) problems_add(&worker->kept, &job->shares[worker->number].problems, "read", path, error);
}

static const void *enter_folder(Worker *worker, void *context, const DirListing *listing, const void *state)
{
    const FolderBuild *job = context;
    return build_settings_enter(&worker->kept, job, listing, state, &job->shares[worker->number].problems);
}

static int compare_deepest_first(const void *left, const void *right)
{
    return str_compare(((const LateMode *)right)->path, ((const LateMode *)left)->path);
}

static void set_late_modes(Build *build, LateModes *late_modes)
{
    vec_sort(late_modes, compare_deepest_first);
    vec_each (late, late_modes) {
        if (fchmodat(build->job.output, late->path.bytes, late->mode, 0) == 0 || errno == ENOENT) continue;
        int error = errno;
        Str path = path_join(build->arena, str_of(build->job.options->output), late->path);
        problems_add(build->arena, &build->built->problems, "set the mode of", path.bytes, error);
    }
}

static void gather(Build *build)
{
    Arena *arena = build->arena;
    BuiltFolder *all = build->built;
    LateModes late_modes = {0};
    for (unsigned i = 0; i < pool_size(all->pool); i++) {
        const WorkerShare *share = &build->job.shares[i];
        all->counts.written += share->counts.written;
        all->counts.unchanged += share->counts.unchanged;
        all->counts.removed += share->counts.removed;
        all->counts.failed += share->counts.failed;
        vec_each (made, &share->made) vec_push(arena, &all->manifest.made, *made);
        vec_each (late, &share->late_modes) vec_push(arena, &late_modes, *late);
        vec_each (finding, &share->findings) vec_push(arena, &all->findings, *finding);
        vec_each (problem, &share->problems) vec_push(arena, &all->problems, *problem);
        vec_each (notice, &share->notices) vec_push(arena, &all->notices, *notice);
    }
    // What failed this time, or was not reached, is still ours.
    vec_each (made, &build->job.old.made) {
        if (!made->is_settled) vec_push(arena, &all->manifest.made, *made);
    }
    set_late_modes(build, &late_modes);
}

static void run_workers(Build *build)
{
    FolderBuild *job = &build->job;
    Pool *pool = build->built->pool;
    if (job->is_locked) staging_dir_clear(build->arena, job->options->output);
    int stage = job->is_locked ? staging_dir_open(job->output) : -1;
    job->is_staged = stage >= 0;
    for (unsigned i = 0; i < pool_size(pool); i++) job->shares[i].output.root = job->is_staged ? stage : job->output;
    DirWalk walk = {.path = job->options->input,
                    .context = job,
                    .visit = build_entry,
                    .fail = note_unlisted_folder,
                    .enter = enter_folder,
                    .state = &job->top};
    // Removal comes first, because it frees the name of a file that has become a folder, or the other way round.
    bool finished = (!job->old.made.count || pool_run(pool, build_prune, job)) && pool_run(pool, dir_walk_task, &walk);
    build->built->ran_out_of_memory = !finished;
    for (unsigned i = 0; i < pool_size(pool); i++) dir_cursor_close(&job->shares[i].output);
    int error = job->is_staged ? staging_dir_publish(stage, job->output) : 0;
    if (error) problems_add(build->arena, &build->built->problems, "write", job->options->output, error);
}

static bool would_overwrite_source(Build *build)
{
    const FolderBuild *job = &build->job;
    if (!build_preflight(build->built->pool, job)) arena_fail(build->arena);
    for (unsigned i = 0; i < pool_size(build->built->pool); i++) {
        if (job->shares[i].problems.count) return true;
    }
    return false;
}

static void run_steps(void *context)
{
    Build *build = context;
    Arena *arena = build->arena;
    FolderBuild *job = &build->job;
    BuiltFolder *built = build->built;
    // Two builds into one folder take turns. Some network file systems have no such lock.
    job->is_locked = flock(job->output, LOCK_EX) == 0;
    if (*job->options->stop) return;
    job->started = time(NULL);
    job->top = build_settings_of(arena, job->options->settings, job->options->front);
    job->real_input = path_real_or_planned(arena, job->options->input);
    Str real_output = path_real_or_planned(arena, job->options->output);
    job->is_inside_input = path_is_within(real_output, job->real_input);
    built->manifest.source = path_relative(arena, real_output, job->real_input);
    load_manifest(build, built->manifest.source);
    job->shares = arena_new_array(arena, WorkerShare, pool_size(built->pool));
    built->was_refused = would_overwrite_source(build);
    if (!built->was_refused) {
        build_find_overrides(arena, built->pool, job);
        run_workers(build);
    }
    gather(build);
    if (!built->was_refused) save_manifest(build);
    notices_sort(&built->notices);
    findings_sort(&built->findings);
    problems_sort(&built->problems);
}

void build_tree(Arena *arena, const BuildOptions *options, BuiltFolder *built)
{
    *built = (BuiltFolder){.pool = pool_create(options->jobs)};
    if (!built->pool) arena_fail(arena);
    Build build = {.arena = arena, .job.options = options, .built = built};
    int input = open(options->input, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (input < 0) {
        problems_add(arena, &built->problems, "read", options->input, errno);
        return;
    }
    int output = open(options->output, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    int error = output < 0 || fstat(output, &build.job.output_status) != 0 ? errno : 0;
    build.job.input = input;
    build.job.output = output;
    bool finished = error || arena_try(arena, run_steps, &build);
    close(input);
    if (output >= 0) close(output);
    if (!finished) arena_fail(arena);
    if (error) problems_add(arena, &built->problems, "write", options->output, error);
}

void built_folder_release(BuiltFolder *built)
{
    pool_destroy(built->pool);
    *built = (BuiltFolder){0};
}
