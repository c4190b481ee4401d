// Walks the roots of a project, and reads what is to be read.
#include "project/internal.h"

#include "check/ignores.h"
#include "fs/dir_walk.h"
#include "fs/path.h"
#include "project/stub_source.h"
#include "syntax/parse.h"

#include <errno.h>
#include <sys/stat.h>

enum { LARGE_FILE_BYTES = 48 * 1024 };

// Texts and trees share their room with the workers, each of which takes about so much. Where those are many, parsing a
// file again is soon done.
enum { SHARED_MEBIBYTES = 158, MEBIBYTES_PER_WORKER = 17 };

// One pass over the roots. With no index to make, it is the only one, and visits each file as it finds it.
typedef struct {
    Project *project;
    uint32_t first_root;
    bool is_for_signatures; // it takes just the roots that are read for those, or else just the others
    FileVisitor visit;      // NULL while indexing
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

// What is only read for its declarations may fail in silence, and so may a file that has gone since it was listed.
static void note_failure(Worker *worker, const Project *project, FileRole role, const char *path, int error)
{
    if (error == ENOMEM) arena_fail(&worker->scratch);
    if (role != FILE_REPORTED || error == ENOENT) return;
    problems_add(&worker->kept, &gathered_by(project, worker)->problems, "read", path, error);
}

bool entry_read(Worker *worker, const Project *project, const Entry *entry, int folder, const char *name,
                Source *source)
{
    *source = (Source){entry->file.path, entry->text};
    int error = entry->text.bytes ? 0 : file_read(&worker->scratch, folder, name, source);
    if (error) note_failure(worker, project, entry->file.role, entry->file.path, error);
    return !error;
}

static bool may_keep(const Project *project, const Entry *entry, const Source *source)
{
    size_t taken =
        project->kept_bytes + source->text.length + ((size_t)pool_size(project->pool) * MEBIBYTES_PER_WORKER << 20);
    return project->options.reads_once && entry->file.role == FILE_REPORTED && taken <= (size_t)SHARED_MEBIBYTES << 20;
}

// Reading and parsing a file again, for its check and for its summaries, takes longer than finding memory for it.
static void keep_file(Project *project, Entry *entry, IndexedFile *indexed, Arena *kept, const Tree *tree)
{
    entry->text = source_copy(kept, NULL, tree->source->text).text;
    indexed->text = entry->text.bytes;
    indexed->text_length = entry->text.length;
    indexed->tree = tree_pack(kept, tree);
    project->kept_bytes += entry->text.length + (indexed->tree ? packed_tree_size(indexed->tree) : 0);
}

IndexedFile *entry_index(Project *project, Entry *entry, Arena *kept, Arena *scratch, const Source *source)
{
    const ProjectFile *file = &entry->file;
    bool is_foreign = file->role == FILE_SIGNATURES, is_kept = may_keep(project, entry, source);
    bool is_large = entry->is_large = source->text.length > LARGE_FILE_BYTES;
    ParseOptions options = {.dialect = file->settings->dialect,
                            .declarations_only = is_foreign,
                            .skips_data = true,
                            .side_by_side = is_kept || (!is_foreign && !is_large)};
    const Tree *tree = parse(scratch, source, &options);
    IndexedFile *indexed =
        index_unhashed_file(kept, tree, is_foreign ? stub_source_of(file->settings, file->real_path, tree) : STUB_NONE);
    indexed->yields = entry->yields;
    if (is_foreign) indexed->package = vendors_package_of(&project->vendors, file->real_path);
    entry->indexed = indexed;
    entry->is_data =
        project->options.reads_once && !is_foreign && tree->is_skipped_data && !ignores_read(scratch, tree);
    entry->is_broken_stub = indexed->stub_source == STUB_USER && tree->has_syntax_error;
    entry->is_tallied = tree->is_skipped_data;
    if (is_kept && !entry->is_data) keep_file(project, entry, indexed, kept, tree);
    if (!indexed->text && !entry->is_data) indexed->text_hash = hash_bytes(source->text);
    return indexed;
}

static void take_entry(Worker *worker, const Pass *pass, Entry *entry, int descriptor, const char *name)
{
    Project *project = pass->project;
    Source source;
    if (!entry_read(worker, project, entry, descriptor, name, &source)) return;
    if (pass->visit) {
        pass->visit(worker, pass->context, &entry->file, &source);
    } else {
        entry_index(project, entry, &worker->kept, &worker->scratch, &source);
        note_plugin_header(worker, project, entry, &source);
        if (entry->is_broken_stub) {
            notices_add(
                &worker->kept, &gathered_by(project, worker)->notices, "broken-stub", entry->file.path, 0,
                "this stub has a syntax error, so a part of it may not apply. Name it to `qmark check` to see where");
        }
        vec_push(&worker->kept, &gathered_by(project, worker)->entries, entry);
    }
    project_count_done(project);
}

static void take_file(Worker *worker, const RootWalk *walk, const Folder *folder, Str real, int descriptor,
                      const char *name)
{
    Project *project = walk->pass->project;
    const Root *root = walk->root;
    Standing standing = folder_standing(folder, real);
    bool is_demoted = standing != STANDING_READ && standing_is_indexed(standing);
    if (standing != STANDING_READ && folder->role == FILE_REPORTED)
        note_standing(worker, project, root, folder, real, standing);
    if (standing != STANDING_READ && (!is_demoted || walk->pass->visit)) return;
    Entry *entry = arena_new(&worker->kept, Entry);
    entry->file = (ProjectFile){roots_show(&worker->kept, &project->roots, root, real), str_copy(&worker->kept, real),
                                is_demoted ? FILE_SIGNATURES : folder->role, root->is_stdin, folder->settings};
    entry->yields = folder->yields || is_demoted;
    if (root->is_stdin) entry->text = project->options.standard_input;
    project_hold_file(project, worker, &entry->file);
    take_entry(worker, walk->pass, entry, descriptor, name);
    project_hold_file(project, worker, NULL);
}

// Composer installs a package from a local folder as a link.
static void note_link(Worker *worker, const Project *project, const DirEntry *link)
{
    const Folder *folder = link->state;
    struct stat status;
    if (!folder->is_foreign || folder->yields || fstatat(link->folder, link->name.bytes, &status, 0) != 0) return;
    bool is_taken = S_ISDIR(status.st_mode) ? !folder_passes_over(folder, link->path)
                                            : settings_is_php(folder->settings, link->name) &&
                                                  folder_standing(folder, link->path) == STANDING_READ;
    Str target = is_taken ? path_real(&worker->kept, link->path.bytes) : (Str){0};
    if (target.bytes) vec_push(&worker->kept, &gathered_by(project, worker)->link_targets, target);
}

static bool visit_walked(Worker *worker, void *context, const DirEntry *found)
{
    const RootWalk *walk = context;
    const Project *project = walk->pass->project;
    const Folder *folder = found->state;
    if (found->kind == ENTRY_LINK) note_link(worker, project, found);
    if (found->kind != ENTRY_FILE && found->kind != ENTRY_FOLDER) return false;
    if (map_get(&project->roots.by_real_path, found->path)) return false;
    if (walk->root->is_vendor && vendors_defer(&project->vendors, found->path)) return false;
    if (found->kind == ENTRY_FOLDER) return !folder_passes_over(folder, found->path);
    if (settings_is_php(folder->settings, found->name)) {
        take_file(worker, walk, folder, found->path, found->folder, found->name.bytes);
    } else if (folder->role == FILE_REPORTED) {
        note_other_ending(worker, project, walk->root, found);
    }
    return false;
}

static const void *enter_walked(Worker *worker, void *context, const DirListing *listing, const void *state)
{
    const RootWalk *walk = context;
    const Project *project = walk->pass->project;
    const Folder *around = state;
    if (!listing->relative.length) return around;
    const Folder *folder = folder_enter(&worker->kept, around, listing->path, listing);
    if (folder->settings == around->settings) return folder;
    bool is_other = folder_is_other_project(around, folder);
    if (around->role == FILE_SIGNATURES) return is_other ? NULL : folder;
    InnerFolder inner = {.settings = folder->settings};
    if (around->role == FILE_REPORTED && is_other && folder->generated.length && !folder->takes_generated) {
        note_standing(worker, project, walk->root, folder, listing->path, STANDING_GENERATED);
    } else if (around->role == FILE_REPORTED) {
        inner.path = roots_show(&worker->kept, &project->roots, walk->root, folder->settings->root);
    }
    vec_push(&worker->kept, &gathered_by(project, worker)->inner_folders, inner);
    return is_other ? NULL : folder;
}

static void fail_walked(Worker *worker, void *context, const char *path, int error)
{
    const RootWalk *walk = context;
    const Project *project = walk->pass->project;
    const char *shown = roots_show(&worker->scratch, &project->roots, walk->root, str_of(path));
    note_failure(worker, project, walk->root->folder.role, shown, error);
}

static void take_root(Worker *worker, void *context)
{
    RootWalk *walk = context;
    if (walk->root->is_folder) {
        dir_walk_task(worker, &walk->walk);
    } else {
        take_file(worker, walk, &walk->root->folder, walk->root->real, AT_FDCWD, walk->root->real.bytes);
    }
}

static void start_pass(Worker *worker, void *context)
{
    const Pass *pass = context;
    const Roots *roots = &pass->project->roots;
    RootWalk *walk = NULL;
    for (uint32_t i = pass->first_root; i < roots->roots.count; i++) {
        const Root *root = roots->roots.items[i];
        FileRole role = root->folder.role;
        if (pass->visit ? role != FILE_REPORTED : (role == FILE_SIGNATURES) != pass->is_for_signatures) continue;
        if (walk) pool_add(worker, take_root, walk);
        walk = arena_new(&worker->kept, RootWalk);
        *walk =
            (RootWalk){pass, root, {root->real.bytes, walk, visit_walked, fail_walked, enter_walked, &root->folder}};
    }
    // The last is taken here, so that a lone file starts no further thread.
    if (walk) take_root(worker, walk);
}

bool project_walk(Project *project, FileVisitor visit, void *context)
{
    Pass pass = {.project = project, .visit = visit, .context = context};
    return pool_run(project->pool, start_pass, &pass);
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

static void adopt_gathered(Project *project, bool are_large)
{
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (entry, &project->gathered[i].entries) {
            if ((*entry)->is_large == are_large) project_adopt(project, *entry);
        }
    }
}

static bool has_reported_file(const Project *project)
{
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (entry, &project->gathered[i].entries) {
            if ((*entry)->file.role == FILE_REPORTED) return true;
        }
    }
    return false;
}

static void read_signatures(Project *project)
{
    Arena *arena = &project->arena;
    Roots *roots = &project->roots;
    InnerFolders inner_folders = project_inner_folders(project, arena);
    roots_add_installed_copy(arena, roots, project->options.settings->package.name);
    vec_each (inner, &inner_folders) {
        if (inner->settings->is_module) {
            roots_add_installed_copy(arena, roots, inner->settings->package.name);
        } else {
            roots_add_neighbour(arena, roots, inner->settings);
        }
    }
    for (uint32_t i = 0; i < roots->roots.count; i++) {
        if (roots->roots.items[i]->is_vendor) vendors_add(arena, &project->vendors, project, roots->roots.items[i]);
    }
    for (Pass pass = {.project = project, .is_for_signatures = true}; pass.first_root < roots->roots.count;) {
        if (!pool_run(project->pool, start_pass, &pass)) arena_fail(arena);
        pass.first_root = roots->roots.count;
        add_link_targets(project);
    }
}

// The project's own code comes first, since it decides what else is read.
void project_read_all(Project *project)
{
    Pass pass = {.project = project};
    if (!pool_run(project->pool, start_pass, &pass)) arena_fail(&project->arena);
    if (project->options.stays_open || has_reported_file(project)) read_signatures(project);
    size_t count = 0;
    for (unsigned i = 0; i < pool_size(project->pool); i++) count += project->gathered[i].entries.count;
    map_reserve(&project->arena, &project->by_path, count);
    map_reserve(&project->arena, &project->by_real_path, count);
    // Large files are visited first, so that the workers end together.
    adopt_gathered(project, true);
    adopt_gathered(project, false);
    project_link(project);
}
