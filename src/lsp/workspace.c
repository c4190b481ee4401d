#include "lsp/workspace.h"

#include "fix/plan.h"
#include "fs/dir_walk.h"
#include "fs/path.h"

typedef struct {
    Str path;
    FileHash stamp;
    bool is_seen;
} FileStamp;

typedef Vec(FileStamp) FileStamps;

typedef struct {
    Workspace *workspace;
    Arena *scratch;
    Pool *pool;
    FileStamps *found; // one for each worker
    StrList changed;
} Look;

bool is_settings_file(Str path)
{
    Str name = path_name(path);
    return settings_is_settings_file(name) || str_is(name, ".gitignore");
}

static void stamp_file(Worker *worker, const Look *look, int folder, const char *name, Str path)
{
    struct stat status;
    if (fstatat(folder, name, &status, 0) != 0) return;
    FileStamp stamp = {str_copy(&worker->kept, path), file_hash_of_status(0, &status), false};
    vec_push(&worker->kept, &look->found[worker->number], stamp);
}

// It counts as a change of the package's composer.json, which has the project read again.
static void stamp_link(Worker *worker, const Look *look, const DirEntry *link)
{
    Str target = path_real_or_planned(&worker->scratch, link->path.bytes);
    FileStamp stamp = {path_join(&worker->kept, link->path, STR(COMPOSER_FILE)), file_hash_of(0, target), false};
    vec_push(&worker->kept, &look->found[worker->number], stamp);
}

static bool stamp_entry(Worker *worker, void *context, const DirEntry *entry)
{
    const Look *look = context;
    const Settings *settings = &look->workspace->settings;
    // A link that comes or goes may be a package from a local folder.
    if (entry->kind == ENTRY_LINK && settings_is_foreign(settings, entry->path) && path_is_folder(entry->path.bytes))
        stamp_link(worker, look, entry);
    if (entry->kind == ENTRY_FOLDER)
        return !settings_skips_folder(entry->name) && !settings_excludes(settings, entry->path);
    if (entry->kind == ENTRY_FILE && (settings_is_php(settings, entry->name) || is_settings_file(entry->name)))
        stamp_file(worker, look, entry->folder, entry->name.bytes, entry->path);
    return false;
}

static void stamp_tree(Worker *worker, Look *look, Str path)
{
    struct stat status;
    if (stat(path.bytes, &status) == 0 && S_ISDIR(status.st_mode)) {
        DirWalk *walk = arena_new(&worker->kept, DirWalk);
        *walk = (DirWalk){.path = path.bytes, .context = look, .visit = stamp_entry};
        pool_add(worker, dir_walk_task, walk);
    } else {
        stamp_file(worker, look, AT_FDCWD, path.bytes, path);
    }
}

// Whether the walk from the root misses a path that is read for signatures.
static bool lies_apart(const Workspace *workspace, Str path)
{
    const Settings *settings = &workspace->settings;
    return !path_is_within(path, settings->root) || settings_excludes(settings, path) ||
           strstr(path.bytes + settings->root.length, "/.");
}

static void stamp_settings(Worker *worker, Look *look, const Settings *settings)
{
    stamp_tree(worker, look, path_join(&worker->kept, settings->root, STR(SETTINGS_FILE)));
    stamp_tree(worker, look, path_join(&worker->kept, settings->root, STR(COMPOSER_FILE)));
    if (settings->package.path) stamp_tree(worker, look, str_of(settings->package.path));
    if (settings->outer) stamp_settings(worker, look, settings->outer);
}

static void stamp_roots(Worker *worker, void *context)
{
    Look *look = context;
    const Workspace *workspace = look->workspace;
    const Settings *settings = &workspace->settings;
    stamp_settings(worker, look, settings);
    if (workspace->is_loose) return;
    stamp_tree(worker, look, settings->root);
    if (lies_apart(workspace, settings->vendor)) stamp_tree(worker, look, settings->vendor);
    vec_each (path, &settings->signatures) {
        if (lies_apart(workspace, *path)) stamp_tree(worker, look, *path);
    }
    vec_each (path, &workspace->other_sources) stamp_tree(worker, look, *path);
}

static void compare_stamps(Look *look)
{
    Workspace *workspace = look->workspace;
    map_each (entry, &workspace->stamps) ((FileStamp *)entry->value)->is_seen = false;
    for (unsigned i = 0; i < pool_size(look->pool); i++) {
        vec_each (found, &look->found[i]) {
            FileStamp *known = map_get(&workspace->stamps, found->path);
            if (known) known->is_seen = true;
            if (!known || known->stamp != found->stamp)
                vec_push(look->scratch, &look->changed, str_copy(look->scratch, found->path));
        }
    }
    map_each (entry, &workspace->stamps) {
        const FileStamp *known = entry->value;
        if (!known->is_seen) vec_push(look->scratch, &look->changed, str_copy(look->scratch, known->path));
    }
}

static void keep_stamps(const Look *look)
{
    Arena *arena = &look->workspace->stamps_arena;
    arena_reset(arena);
    look->workspace->stamps = (Map){0};
    for (unsigned i = 0; i < pool_size(look->pool); i++) {
        vec_each (found, &look->found[i]) {
            FileStamp *kept = arena_new(arena, FileStamp);
            *kept = (FileStamp){str_copy(arena, found->path), found->stamp, false};
            map_put(arena, &look->workspace->stamps, kept->path, kept);
        }
    }
}

static void run_look(void *context)
{
    Look *look = context;
    look->found = arena_new_array(look->scratch, FileStamps, pool_size(look->pool));
    if (!pool_run(look->pool, stamp_roots, look)) arena_fail(look->scratch);
    compare_stamps(look);
    if (look->changed.count) keep_stamps(look);
}

// A pool keeps what its walks allocate, so each look has its own.
StrList workspace_look_at_disk(Workspace *workspace, Arena *scratch)
{
    Look look = {.workspace = workspace, .scratch = scratch, .pool = pool_create(workspace->jobs)};
    bool finished = look.pool && arena_try(scratch, run_look, &look);
    pool_destroy(look.pool);
    if (!finished) arena_fail(scratch);
    return look.changed;
}

// Where links lead is known only once the project is read, so those places are stamped late.
static void follow_other_sources(Workspace *workspace, Arena *scratch)
{
    const Settings *settings = &workspace->settings;
    StrList sources = project_sources(workspace->project, scratch);
    vec_each (path, &sources) {
        bool is_followed = !lies_apart(workspace, *path) || str_equal(*path, settings->vendor);
        vec_each (signatures, &settings->signatures) is_followed |= str_equal(*path, *signatures);
        if (!is_followed) vec_push(&workspace->arena, &workspace->other_sources, *path);
    }
    if (workspace->other_sources.count) workspace_look_at_disk(workspace, scratch);
}

void workspace_start(Workspace *workspace, Arena *scratch)
{
    static const char no_text[SOURCE_PADDING];
    const Settings *settings = &workspace->settings;
    workspace->stamps_arena.guardian = workspace->noted_arena.guardian = scratch;
    // The look comes first, so that a change during the indexing is seen by the next.
    workspace_look_at_disk(workspace, scratch);
    workspace->shown = settings_rules(settings);
    workspace->paths[0] = workspace->is_loose ? "-" : settings->root.bytes;
    ProjectOptions options = {.settings = settings,
                              .paths = workspace->paths,
                              .path_count = 1,
                              .standard_input = {no_text, 0},
                              .rules = workspace->shown | rules_for_fixing(~settings->rules_off),
                              .stays_open = true,
                              .jobs = workspace->jobs};
    workspace->project = project_open(&options);
    if (!workspace->project) arena_fail(scratch);
    follow_other_sources(workspace, scratch);
}

void workspace_free(Workspace *workspace)
{
    project_close(workspace->project);
    arena_free(&workspace->stamps_arena);
    arena_free(&workspace->noted_arena);
    tally_pass_free(&workspace->pass);
    arena_free(&workspace->arena);
    free(workspace);
}
