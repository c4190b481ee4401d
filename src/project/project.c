#include "project/internal.h"

#include "check/summary/store.h"
#include "fs/path.h"
#include "syntax/parse.h"
#include "syntax/short_tags.h"

typedef struct {
    Project *project;
    FileVisitor visit;
    void *context;
} Visiting;

void project_count_done(Project *project)
{
    const ProjectOptions *options = &project->options;
    if (options->progress) options->progress(options->progress_context, ++project->done, project->total);
}

void project_hold_file(const Project *project, const Worker *worker, const ProjectFile *file)
{
    if (project->options.files_in_hand) project->options.files_in_hand[worker->number] = file ? file->path : NULL;
}

void project_adopt(Project *project, Entry *entry)
{
    vec_push(&project->arena, &project->entries, entry);
    map_put(&project->arena, &project->by_path, str_of(entry->file.path), entry);
    map_put(&project->arena, &project->by_real_path, entry->file.real_path, entry);
}

void project_unlink(Project *project)
{
    summaries_close(project->summaries);
    project->summaries = NULL;
    index_release(project->index);
    project->index = NULL;
    arena_reset(&project->index_arena);
}

static int read_for_summary(const void *project, Arena *arena, const char *path, Source *source)
{
    return project_read(project, arena, path, source);
}

void project_link(Project *project)
{
    const IndexedFile **files = arena_new_array(&project->index_arena, const IndexedFile *, project->entries.count + 1);
    for (uint32_t i = 0; i < project->entries.count; i++) files[i] = project->entries.items[i]->indexed;
    project->index =
        index_link(&project->index_arena, files, project->entries.count, project->options.settings->dialect.target);
    index_add_packages(project->index, vendors_source(&project->vendors));
    project->summaries = summaries_open(project->index, read_for_summary, project);
    if (!project->summaries) arena_fail(&project->index_arena);
}

static void prepare(void *context)
{
    Project *project = context;
    project->gathered = arena_new_array(&project->arena, Gathered, pool_size(project->pool));
    project->whole = project->options.settings->root;
    if (project->options.settings->is_module)
        project->options.settings = settings_of_project(&project->arena, project->options.settings);
    project->roots =
        roots_open(&project->arena, &project->options, project->whole, project->wants_index, &project->problems);
    if (project->wants_index) project_read_all(project);
}

Project *project_open(const ProjectOptions *options)
{
    Project *project = calloc(1, sizeof *project);
    if (!project) return NULL;
    project->options = *options;
    project->index_arena.guardian = &project->arena;
    project->wants_index = (options->rules & rules_needing_project()) != 0;
    project->pool = options->pool ? options->pool : pool_create(options->jobs);
    if (project->pool && arena_try(&project->arena, prepare, project)) return project;
    project_close(project);
    return NULL;
}

void project_close(Project *project)
{
    if (!project) return;
    summaries_close(project->summaries);
    index_release(project->index);
    vendors_close(&project->vendors);
    vec_each (entry, &project->entries) {
        arena_free(&(*entry)->own);
        arena_free(&(*entry)->linked);
        free((*entry)->tallies.items);
    }
    arena_free(&project->index_arena);
    arena_free(&project->spare);
    arena_free(&project->arena);
    if (!project->options.pool) pool_destroy(project->pool);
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
    return entry->file.role == FILE_REPORTED && !entry->is_gone && !entry->is_data;
}

size_t project_data_files(const Project *project)
{
    size_t count = 0;
    vec_each (entry, &project->entries) count += (*entry)->is_data;
    return count;
}

static void visit_indexed(Worker *worker, void *context, size_t index)
{
    const Visiting *visiting = context;
    Project *project = visiting->project;
    const Entry *entry = project->entries.items[index];
    if (!is_visited(entry)) return;
    Source source;
    project_hold_file(project, worker, &entry->file);
    if (entry_read(worker, project, entry, AT_FDCWD, entry->file.real_path.bytes, &source))
        visiting->visit(worker, visiting->context, &entry->file, &source);
    project_hold_file(project, worker, NULL);
    project_count_done(project);
}

static void link_staged(void *project)
{
    project_link(project);
}

bool project_visit(Project *project, FileVisitor visit, void *context)
{
    Visiting visiting = {project, visit, context};
    project->done = project->total = 0;
    if (!project->wants_index) return project_walk(project, visit, context);
    if (!project->index && !arena_try(&project->arena, link_staged, project)) return false;
    vec_each (entry, &project->entries) project->total += is_visited(*entry);
    return pool_each(project->pool, project->entries.count, visit_indexed, &visiting);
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

static int compare_inner_folders(const void *left, const void *right)
{
    return str_compare(((const InnerFolder *)left)->settings->root, ((const InnerFolder *)right)->settings->root);
}

InnerFolders project_inner_folders(const Project *project, Arena *arena)
{
    InnerFolders all = {0};
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (folder, &project->gathered[i].inner_folders) vec_push(arena, &all, *folder);
    }
    // A walk does not meet the modules that it starts in.
    vec_each (root, &project->roots.roots) {
        const Settings *settings = (*root)->folder.settings;
        bool is_known = all.count && vec_last(&all).settings == settings;
        if (settings->is_module && !is_known) vec_push(arena, &all, (InnerFolder){settings, NULL});
    }
    vec_sort(&all, compare_inner_folders);
    return all;
}

StrList project_sources(const Project *project, Arena *arena)
{
    StrList paths = {0};
    vec_each (root, &project->roots.roots) {
        if (!(*root)->is_stdin) vec_push(arena, &paths, (*root)->real);
    }
    return paths;
}

static bool is_in_nested_project(const Project *project, Str real_path)
{
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (folder, &project->gathered[i].inner_folders) {
            if (folder->path && !folder->settings->is_module && path_is_within(real_path, folder->settings->root))
                return true;
        }
    }
    return false;
}

bool project_answers_for(const Project *project, Arena *scratch, Str real_path)
{
    // A run over the whole project also answers for the files that it has come to exclude.
    if (!project->options.path_count)
        return path_is_within(real_path, project->whole) && !is_in_nested_project(project, real_path);
    const Root *root = roots_nearest(&project->roots, real_path);
    if (!root || root->folder.role != FILE_REPORTED) return false;
    if (!root->is_folder) return true;
    const Folder *folder = roots_folder_of(scratch, &project->roots, real_path);
    return folder && settings_is_php(folder->settings, real_path) &&
           folder_standing(folder, real_path) == STANDING_READ;
}

// Whether PHP runs such a block depends on php.ini, so a fix could break code that qmark takes for text.
static void note_short_tag(Check *check, const Settings *settings)
{
    Span tag;
    if (settings->sets_short_open_tag || !short_tag_find(check->tree, &tag)) return;
    check->has_unread_code = true;
    vec_each (finding, &check->diagnostics) finding->fix = (Edits){0};
    check_notice(check, NOTICE_SHORT_TAG, tag, "%s", SHORT_TAG_ADVICE);
}

const ProjectFile *project_file_shown_as(const Project *project, const char *path)
{
    const Entry *entry = map_get(&project->by_path, str_of(path));
    return entry ? &entry->file : NULL;
}

static bool is_foreign(const void *project, const char *path)
{
    const ProjectFile *file = project_file_shown_as(project, path);
    return !file || file->role == FILE_SIGNATURES;
}

Check project_check_tree(const Project *project, const ProjectFile *file, const IndexedFile *indexed, const Tree *tree,
                         RuleSet rules, Parts *parts)
{
    const Settings *settings = file->settings;
    Check check = {.arena = tree->arena,
                   .tree = tree,
                   .index = indexed ? project->index : NULL,
                   .file = indexed,
                   .summaries = indexed ? project->summaries : NULL,
                   .is_foreign = is_foreign,
                   .foreign_context = project,
                   .rules = rules,
                   .parts = parts,
                   .for_fixing = project->options.for_fixing};
    check_file(&check);
    note_short_tag(&check, settings);
    rank_bundled(&check, file);
    vec_each (finding, &check.diagnostics) {
        if (!((settings->errors | settings->warnings) & rule_bit(finding->rule))) continue;
        finding->severity = settings->warnings & rule_bit(finding->rule) ? SEVERITY_WARNING : SEVERITY_ERROR;
        finding->evidence.severity = (uint8_t)finding->severity;
        finding->evidence.flags &= (uint32_t)~EVIDENCE_INFERRED;
    }
    return check;
}

static Check check_text(const Project *project, Arena *arena, const ProjectFile *file, const IndexedFile *indexed,
                        const Source *source)
{
    const PackedTree *packed = indexed_file_tree(indexed, source);
    const Tree *tree = packed ? tree_unpack(arena, packed, source)
                              : parse(arena, source, &(ParseOptions){.dialect = file->settings->dialect});
    return project_check_tree(project, file, indexed, tree, project->options.rules, NULL);
}

Check project_check(const Project *project, Arena *arena, const ProjectFile *file, const Source *source)
{
    return check_text(project, arena, file, ((const Entry *)file)->indexed, source);
}

Check project_check_alone(const Project *project, Arena *arena, const ProjectFile *file, const Source *source)
{
    return check_text(project, arena, file, NULL, source);
}

int project_read(const Project *project, Arena *arena, const char *path, Source *source)
{
    const Entry *entry = map_get(&project->by_path, str_of(path));
    *source = (Source){path, entry ? entry->text : (Str){0}};
    return source->text.bytes ? 0 : file_read(arena, AT_FDCWD, path, source);
}
