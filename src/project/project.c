#include "project/internal.h"

#include "fs/dir_walk.h"
#include "fs/path.h"
#include "project/stub_source.h"
#include "syntax/parse.h"

#include <errno.h>
#include <sys/stat.h>

enum { SMALL_FILE_BYTES = 16 * 1024, LARGE_FILE_BYTES = 128 * 1024, MOST_KEPT_BYTES = 48 * 1024 * 1024 };

// One pass over the roots. With no index to make, it is the only one, and visits each file as it finds it.
typedef struct {
    Project *project;
    uint32_t first_root;
    FileVisitor visit; // NULL while indexing
    void *context;
} Pass;

typedef struct {
    const Pass *pass;
    const Root *root;
    DirWalk walk;
} RootWalk;

static Gathered *gathered_by(const Project *project, const Worker *worker)
{
    return &project->gathered[worker->number];
}

static void count_done(Project *project)
{
    const ProjectOptions *options = &project->options;
    if (options->progress) options->progress(options->progress_context, ++project->done, project->total);
}

// What is only read for its declarations may fail in silence, and so may a file that has gone since it was listed.
static void note_failure(Worker *worker, const Project *project, FileRole role, const char *path, int error)
{
    if (error == ENOMEM) arena_fail(&worker->scratch);
    if (role != FILE_REPORTED || error == ENOENT) return;
    problems_add(&worker->kept, &gathered_by(project, worker)->problems, "read", path, error);
}

static bool read_entry(Worker *worker, const Project *project, const Entry *entry, int folder, const char *name,
                       Source *source)
{
    *source = (Source){entry->file.path, entry->text};
    int error = entry->text.bytes ? 0 : file_read(&worker->scratch, folder, name, source);
    if (error) note_failure(worker, project, entry->file.role, entry->file.path, error);
    return !error;
}

void entry_index(const Project *project, Entry *entry, Arena *kept, Arena *scratch, const Source *source)
{
    ParseOptions options = {.dialect = project->options.settings->dialect,
                            .declarations_only = entry->file.role == FILE_SIGNATURES};
    entry->is_large = source->text.length > LARGE_FILE_BYTES;
    const Tree *tree = parse(scratch, source, &options);
    bool is_foreign = entry->file.role == FILE_SIGNATURES;
    entry->indexed = index_stub_file(
        kept, tree, is_foreign ? stub_source_of(project->options.settings, entry->file.real_path, tree) : STUB_NONE);
}

// Opening a small file again takes several times as long as finding memory for its text.
static void keep_if_small(Worker *worker, Project *project, Entry *entry, const Source *source)
{
    size_t size = source->text.length;
    if (!project->options.keeps_small_files || entry->file.role != FILE_REPORTED || size > SMALL_FILE_BYTES) return;
    if (atomic_fetch_add(&project->kept_bytes, size) + size > MOST_KEPT_BYTES) return;
    entry->text = source_copy(&worker->kept, NULL, source->text).text;
}

static void take_file(Worker *worker, const RootWalk *walk, Str real, int folder, const char *name)
{
    Project *project = walk->pass->project;
    const Root *root = walk->root;
    Entry *entry = arena_new(&worker->kept, Entry);
    entry->file = (ProjectFile){roots_show(&worker->kept, &project->roots, root, real), str_copy(&worker->kept, real),
                                root->role, root->is_stdin};
    if (root->is_stdin) entry->text = project->options.standard_input;
    Source source;
    if (!read_entry(worker, project, entry, folder, name, &source)) return;
    if (walk->pass->visit) {
        walk->pass->visit(worker, walk->pass->context, &entry->file, &source);
    } else {
        entry_index(project, entry, &worker->kept, &worker->scratch, &source);
        keep_if_small(worker, project, entry, &source);
        vec_push(&worker->kept, &gathered_by(project, worker)->entries, entry);
    }
    count_done(project);
}

// Composer installs a package from a local folder as a link.
static void note_link(Worker *worker, const RootWalk *walk, const DirEntry *link)
{
    const Project *project = walk->pass->project;
    struct stat status;
    if (walk->root->role != FILE_SIGNATURES || fstatat(link->folder, link->name.bytes, &status, 0) != 0) return;
    if (!roots_takes(&project->roots, walk->root, link->path, link->name, S_ISDIR(status.st_mode))) return;
    Str target = path_real(&worker->kept, link->path.bytes);
    if (target.bytes) vec_push(&worker->kept, &gathered_by(project, worker)->link_targets, target);
}

static bool visit_walked(Worker *worker, void *context, const DirEntry *found)
{
    const RootWalk *walk = context;
    if (found->kind == ENTRY_LINK) note_link(worker, walk, found);
    if (found->kind != ENTRY_FILE && found->kind != ENTRY_FOLDER) return false;
    bool is_folder = found->kind == ENTRY_FOLDER;
    if (!roots_takes(&walk->pass->project->roots, walk->root, found->path, found->name, is_folder)) return false;
    if (!is_folder) take_file(worker, walk, found->path, found->folder, found->name.bytes);
    return true;
}

static void fail_walked(Worker *worker, void *context, const char *path, int error)
{
    const RootWalk *walk = context;
    const Project *project = walk->pass->project;
    const char *shown = roots_show(&worker->scratch, &project->roots, walk->root, str_of(path));
    note_failure(worker, project, walk->root->role, shown, error);
}

static void take_root(Worker *worker, void *context)
{
    RootWalk *walk = context;
    if (walk->root->is_folder) {
        dir_walk_task(worker, &walk->walk);
    } else {
        take_file(worker, walk, walk->root->real, AT_FDCWD, walk->root->real.bytes);
    }
}

static void start_pass(Worker *worker, void *context)
{
    const Pass *pass = context;
    const Roots *roots = &pass->project->roots;
    RootWalk *walk = NULL;
    for (uint32_t i = pass->first_root; i < roots->roots.count; i++) {
        const Root *root = roots->roots.items[i];
        if (pass->visit && root->role != FILE_REPORTED) continue;
        if (walk) pool_add(worker, take_root, walk);
        walk = arena_new(&worker->kept, RootWalk);
        *walk = (RootWalk){pass, root, {root->real.bytes, walk, visit_walked, fail_walked, roots_marker(root)}};
    }
    // The last is taken here, so that a lone file starts no further thread.
    if (walk) take_root(worker, walk);
}

static int compare_paths(const void *left, const void *right)
{
    return str_compare(*(const Str *)left, *(const Str *)right);
}

// Sorted, so that a folder comes before what it holds, whichever worker found it.
static void add_link_targets(Project *project)
{
    StrList targets = {0};
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (target, &project->gathered[i].link_targets) vec_push(&project->arena, &targets, *target);
        project->gathered[i].link_targets.count = 0;
    }
    vec_sort(&targets, compare_paths);
    vec_each (target, &targets) roots_add_link_target(&project->arena, &project->roots, *target);
}

void project_adopt(Project *project, Entry *entry)
{
    vec_push(&project->arena, &project->entries, entry);
    if (entry->text.bytes) map_put(&project->arena, &project->stand_ins, str_of(entry->file.path), entry);
    map_put(&project->arena, &project->by_real_path, entry->file.real_path, entry);
}

void project_unlink(Project *project)
{
    index_release(project->index);
    project->index = NULL;
    arena_reset(&project->index_arena);
}

void project_link(Project *project)
{
    const IndexedFile **files = arena_new_array(&project->index_arena, const IndexedFile *, project->entries.count + 1);
    for (uint32_t i = 0; i < project->entries.count; i++) files[i] = project->entries.items[i]->indexed;
    project->index =
        index_link(&project->index_arena, files, project->entries.count, project->options.settings->dialect.target);
}

static void adopt_gathered(Project *project, bool are_large)
{
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (entry, &project->gathered[i].entries) {
            if ((*entry)->is_large == are_large) project_adopt(project, *entry);
        }
    }
}

static void index_roots(Project *project)
{
    for (Pass pass = {.project = project}; pass.first_root < project->roots.roots.count;) {
        if (!pool_run(project->pool, start_pass, &pass)) arena_fail(&project->arena);
        pass.first_root = project->roots.roots.count;
        add_link_targets(project);
    }
    // Large files are visited first, so that the workers end together.
    adopt_gathered(project, true);
    adopt_gathered(project, false);
    project_link(project);
}

static void prepare(void *context)
{
    Project *project = context;
    project->gathered = arena_new_array(&project->arena, Gathered, pool_size(project->pool));
    project->roots = roots_open(&project->arena, &project->options, project->wants_index, &project->problems);
    if (project->wants_index) index_roots(project);
}

Project *project_open(const ProjectOptions *options)
{
    Project *project = calloc(1, sizeof *project);
    if (!project) return NULL;
    project->options = *options;
    project->index_arena.guardian = &project->arena;
    project->wants_index = (options->rules & rules_needing_project()) != 0;
    project->pool = pool_create(options->jobs);
    if (project->pool && arena_try(&project->arena, prepare, project)) return project;
    project_close(project);
    return NULL;
}

void project_close(Project *project)
{
    if (!project) return;
    index_release(project->index);
    vec_each (entry, &project->entries) arena_free(&(*entry)->own);
    arena_free(&project->index_arena);
    arena_free(&project->arena);
    pool_destroy(project->pool);
    free(project);
}

const ProjectOptions *project_options(const Project *project)
{
    return &project->options;
}

Pool *project_pool(const Project *project)
{
    return project->pool;
}

const Index *project_index(const Project *project)
{
    return project->index;
}

static bool is_visited(const Entry *entry)
{
    return entry->file.role == FILE_REPORTED && !entry->is_gone;
}

// Each file is parsed again, since the trees of a large project would not fit in memory.
static void visit_indexed(Worker *worker, void *context, size_t index)
{
    const Pass *pass = context;
    const Entry *entry = pass->project->entries.items[index];
    if (!is_visited(entry)) return;
    Source source;
    if (read_entry(worker, pass->project, entry, AT_FDCWD, entry->file.real_path.bytes, &source)) {
        pass->visit(worker, pass->context, &entry->file, &source);
    }
    count_done(pass->project);
}

static void link_staged(void *project)
{
    project_link(project);
}

bool project_visit(Project *project, FileVisitor visit, void *context)
{
    Pass pass = {.project = project, .visit = visit, .context = context};
    project->done = project->total = 0;
    if (!project->wants_index) return pool_run(project->pool, start_pass, &pass);
    if (!project->index && !arena_try(&project->arena, link_staged, project)) return false;
    vec_each (entry, &project->entries) project->total += is_visited(*entry);
    return pool_each(project->pool, project->entries.count, visit_indexed, &pass);
}

Problems project_problems(const Project *project, Arena *arena)
{
    Problems all = {0};
    vec_each (problem, &project->problems) vec_push(arena, &all, *problem);
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (problem, &project->gathered[i].problems) vec_push(arena, &all, *problem);
    }
    vec_each (problem, &all) {
        *problem =
            (Problem){str_copy(arena, str_of(problem->path)).bytes, str_copy(arena, str_of(problem->message)).bytes};
    }
    problems_sort(&all);
    return all;
}

bool project_reports_on(const Project *project, Str real_path)
{
    const Root *root = roots_root_of(&project->roots, real_path);
    return root && root->role == FILE_REPORTED;
}

static Check check_text(const Project *project, Arena *arena, const IndexedFile *indexed, const Source *source)
{
    const Settings *settings = project->options.settings;
    ParseOptions options = {.dialect = settings->dialect};
    Check check = {.arena = arena,
                   .tree = parse(arena, source, &options),
                   .index = indexed ? project->index : NULL,
                   .file = indexed,
                   .rules = project->options.rules,
                   .for_fixing = project->options.for_fixing};
    check_file(&check);
    vec_each (finding, &check.diagnostics) {
        if (settings->errors & rule_bit(finding->rule)) finding->severity = SEVERITY_ERROR;
        if (settings->warnings & rule_bit(finding->rule)) finding->severity = SEVERITY_WARNING;
    }
    return check;
}

Check project_check(const Project *project, Arena *arena, const ProjectFile *file, const Source *source)
{
    return check_text(project, arena, ((const Entry *)file)->indexed, source);
}

Check project_check_alone(const Project *project, Arena *arena, const Source *source)
{
    return check_text(project, arena, NULL, source);
}

int project_read(const Project *project, Arena *arena, const char *path, Source *source)
{
    const Entry *entry = map_get(&project->stand_ins, str_of(path));
    *source = (Source){path, entry ? entry->text : (Str){0}};
    return source->text.bytes ? 0 : file_read(arena, AT_FDCWD, path, source);
}
