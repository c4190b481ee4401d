#include "project/mirror_internal.h"

#include "project/draft.h"
#include "project/path.h"
#include "project/stage.h"

#include <errno.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

// The steps of one build, which run while its two folders are open.
typedef struct {
    Arena *arena;
    Mirror mirror;
    Mirrored *mirrored;
    Source stored; // the manifest as it was found
} Build;

static Digest recipe_seed(Arena *arena, const Dialect *dialect)
{
    return digest_of(0, str_format(arena, "%s %d %d %d %d", QMARK_VERSION, dialect->target, dialect->ternary,
                                   dialect->settype_null, dialect->short_open_tag));
}

// What was built here from another input is not ours to remove.
static void load_manifest(Build *build, Str source)
{
    Mirror *mirror = &build->mirror;
    if (file_read(build->arena, mirror->output, MANIFEST_FILE, &build->stored) == ENOMEM) arena_fail(build->arena);
    Manifest stored = manifest_parse(build->arena, build->stored.text);
    if (str_equal(stored.source, source)) mirror->old = stored;
}

static void save_manifest(Build *build)
{
    const Mirror *mirror = &build->mirror;
    Str text = manifest_format(build->arena, &build->mirrored->manifest);
    if (str_equal(text, build->stored.text)) return;
    Draft draft = {.folder = mirror->output, .name = MANIFEST_FILE, .is_sole_writer = mirror->is_locked};
    int error = draft_write_whole(&draft, DRAFT_USUAL_MODE & mirror->output_status.st_mode, text);
    if (!error) return;
    Str path = path_join(build->arena, str_of(mirror->options->output), STR(MANIFEST_FILE));
    problems_add(build->arena, &build->mirrored->problems, "write", path.bytes, error);
}

static void note_unlisted_folder(Worker *worker, void *context, const char *path, int error)
{
    const Mirror *mirror = context;
    if (error != ENOENT) problems_add(&worker->kept, &mirror->shares[worker->number].problems, "read", path, error);
}

static int compare_deepest_first(const void *left, const void *right)
{
    return str_compare(((const LateMode *)right)->path, ((const LateMode *)left)->path);
}

static void set_late_modes(Build *build, LateModes *late_modes)
{
    vec_sort(late_modes, compare_deepest_first);
    vec_each (late, late_modes) {
        if (fchmodat(build->mirror.output, late->path.bytes, late->mode, 0) == 0 || errno == ENOENT) continue;
        int error = errno;
        Str path = path_join(build->arena, str_of(build->mirror.options->output), late->path);
        problems_add(build->arena, &build->mirrored->problems, "set the mode of", path.bytes, error);
    }
}

static void gather(Build *build)
{
    Arena *arena = build->arena;
    Mirrored *all = build->mirrored;
    LateModes late_modes = {0};
    for (unsigned i = 0; i < pool_size(all->pool); i++) {
        const MirrorShare *share = &build->mirror.shares[i];
        all->counts.written += share->counts.written;
        all->counts.unchanged += share->counts.unchanged;
        all->counts.removed += share->counts.removed;
        all->counts.failed += share->counts.failed;
        vec_each (made, &share->made) vec_push(arena, &all->manifest.made, *made);
        vec_each (late, &share->late_modes) vec_push(arena, &late_modes, *late);
        vec_each (finding, &share->findings) vec_push(arena, &all->findings, *finding);
        vec_each (problem, &share->problems) vec_push(arena, &all->problems, *problem);
    }
    // What failed this time, or was not reached, is still ours.
    vec_each (made, &build->mirror.old.made) {
        if (!made->is_settled) vec_push(arena, &all->manifest.made, *made);
    }
    set_late_modes(build, &late_modes);
}

static void run_workers(Build *build)
{
    Mirror *mirror = &build->mirror;
    Pool *pool = build->mirrored->pool;
    mirror->shares = arena_new_array(build->arena, MirrorShare, pool_size(pool));
    if (mirror->is_locked) stage_clear(build->arena, mirror->options->output);
    int stage = mirror->is_locked ? stage_open(mirror->output) : -1;
    mirror->is_staged = stage >= 0;
    for (unsigned i = 0; i < pool_size(pool); i++)
        mirror->shares[i].output.root = mirror->is_staged ? stage : mirror->output;
    Walk walk = {mirror->options->input, mirror, mirror_entry, note_unlisted_folder, NULL};
    // Removal comes first, because it frees the name of a file that has become a folder, or the other way round.
    bool finished =
        (!mirror->old.made.count || pool_run(pool, mirror_prune, mirror)) && pool_run(pool, walk_task, &walk);
    build->mirrored->ran_out_of_memory = !finished;
    for (unsigned i = 0; i < pool_size(pool); i++) descent_close(&mirror->shares[i].output);
    int error = mirror->is_staged ? stage_publish(stage, mirror->output) : 0;
    if (error) problems_add(build->arena, &build->mirrored->problems, "write", mirror->options->output, error);
}

static void run_steps(void *context)
{
    Build *build = context;
    Arena *arena = build->arena;
    Mirror *mirror = &build->mirror;
    Mirrored *mirrored = build->mirrored;
    // Two builds into one folder take turns. Some network file systems have no such lock.
    mirror->is_locked = flock(mirror->output, LOCK_EX) == 0;
    if (*mirror->options->stop) return;
    mirror->started = time(NULL);
    mirror->recipe_seed = recipe_seed(arena, &mirror->options->settings->dialect);
    mirror->real_input = path_real_or_planned(arena, mirror->options->input);
    Str real_output = path_real_or_planned(arena, mirror->options->output);
    mirror->is_inside_input = path_is_within(real_output, mirror->real_input);
    mirrored->manifest.source = path_relative(arena, real_output, mirror->real_input);
    load_manifest(build, mirrored->manifest.source);
    run_workers(build);
    gather(build);
    save_manifest(build);
    findings_sort(&mirrored->findings);
    problems_sort(&mirrored->problems);
}

void mirror(Arena *arena, const MirrorOptions *options, Mirrored *mirrored)
{
    *mirrored = (Mirrored){.pool = pool_create(options->jobs)};
    if (!mirrored->pool) arena_fail(arena);
    Build build = {.arena = arena, .mirror.options = options, .mirrored = mirrored};
    int input = open(options->input, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (input < 0) {
        problems_add(arena, &mirrored->problems, "read", options->input, errno);
        return;
    }
    int output = open(options->output, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    int error = output < 0 || fstat(output, &build.mirror.output_status) != 0 ? errno : 0;
    build.mirror.input = input;
    build.mirror.output = output;
    bool finished = error || arena_try(arena, run_steps, &build);
    close(input);
    if (output >= 0) close(output);
    if (!finished) arena_fail(arena);
    if (error) problems_add(arena, &mirrored->problems, "write", options->output, error);
}

void mirrored_release(Mirrored *mirrored)
{
    pool_destroy(mirrored->pool);
    *mirrored = (Mirrored){0};
}
