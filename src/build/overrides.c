// Compares each class of the input with its ancestors in other files, before any file is written. Only a target that
// refuses some overrides pays for this second parse.
#include "build/internal.h"

#include "syntax/parse.h"

#include <errno.h>

typedef struct {
    Str relative;
    FileHash content;
    ClassOutlines classes;
} OutlinedFile;

typedef Vec(OutlinedFile) OutlinedFiles;

typedef struct {
    const FolderBuild *job;
    OutlinedFiles *shares; // one for each worker
} Outlining;

// Whatever cannot be read or parsed is reported by the build itself.
static bool outline_entry(Worker *worker, void *context, const DirEntry *entry)
{
    const Outlining *outlining = context;
    const FolderBuild *job = outlining->job;
    const Settings *settings = &((const BuildSettings *)entry->state)->settings;
    if (*job->options->stop || build_passes_over(&worker->scratch, entry, &job->output_status)) return false;
    if (entry->kind != ENTRY_FILE || !settings_is_php(settings, entry->name)) return entry->kind == ENTRY_FOLDER;
    Source source = {.path = entry->path.bytes};
    int error = file_read(&worker->scratch, entry->folder, entry->name.bytes, &source);
    if (error == ENOMEM) arena_fail(&worker->scratch);
    if (error) return false;
    Tree *tree = parse(&worker->scratch, &source, &(ParseOptions){.dialect = settings->dialect});
    if (tree->has_syntax_error || tree->is_past_limit || !tree->sites[SITE_CLASS].count) return false;
    OutlinedFile file = {str_copy(&worker->kept, entry->relative), file_hash_of(0, source.text),
                         class_outlines_of(&worker->kept, tree)};
    vec_push(&worker->kept, &outlining->shares[worker->number], file);
    return false;
}

static const void *enter_to_outline(Worker *worker, void *context, const DirListing *listing, const void *state)
{
    const Outlining *outlining = context;
    return build_settings_enter(&worker->kept, outlining->job, listing, state, NULL);
}

void build_find_overrides(Arena *arena, Pool *pool, FolderBuild *job)
{
    PhpVersion target = job->options->settings->dialect.target;
    if (job->options->front != FRONT_BUILD || !target_limits_overrides(target)) return;
    Outlining outlining = {job, arena_new_array(arena, OutlinedFiles, pool_size(pool))};
    DirWalk walk = {.path = job->options->input,
                    .context = &outlining,
                    .visit = outline_entry,
                    .enter = enter_to_outline,
                    .state = &job->top};
    if (!pool_run(pool, dir_walk_task, &walk)) arena_fail(arena);
    Map classes = {.folded = true};
    for (unsigned i = 0; i < pool_size(pool); i++) {
        vec_each (file, &outlining.shares[i]) class_outlines_list(arena, &classes, &file->classes);
    }
    for (unsigned i = 0; i < pool_size(pool); i++) {
        vec_each (file, &outlining.shares[i]) {
            FeatureUses uses = find_too_new_overrides(arena, &file->classes, &classes, target);
            if (!uses.count) continue;
            TooNewOverrides *found = arena_new(arena, TooNewOverrides);
            *found = (TooNewOverrides){file->content, uses};
            map_put(arena, &job->too_new_overrides, file->relative, found);
        }
    }
}
