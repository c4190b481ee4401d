#include "project/kept_check.h"

#include "project/census.h"
#include "project/internal.h"
#include "syntax/parse.h"

void kept_check_forget(KeptCheck *kept)
{
    kept->tree = NULL;
}

void kept_check_free(KeptCheck *kept)
{
    arena_free(&kept->tree_arena);
    parts_free(&kept->parts);
}

static FileSet changed_files(const KeptCheck *kept, const Project *project)
{
    return file_clock_since(&project->changes, kept->checked_at);
}

bool kept_check_is_stale(const KeptCheck *kept, const Project *project, const ProjectFile *file)
{
    FileSet rests_on = kept->parts.rests_on | ((const Entry *)file)->edit_bit;
    return !kept->tree || kept->parts.is_unfinished || changed_files(kept, project) & rests_on;
}

bool kept_check_update(KeptCheck *kept, Arena *scratch, const CheckRequest *request)
{
    Project *project = request->project;
    const Entry *entry = (const Entry *)request->file;
    FileSet changed = changed_files(kept, project);
    if (!kept->tree || changed & entry->edit_bit) parts_forget(&kept->parts);
    if (!kept->tree) {
        arena_reset(&kept->tree_arena);
        kept->tree_arena.guardian = scratch;
        kept->tree =
            parse(&kept->tree_arena, request->source, &(ParseOptions){.dialect = entry->file.settings->dialect});
    }
    // What the check allocates must not pile up behind the tree.
    Tree tree = *kept->tree;
    tree.arena = scratch;
    size_t most_work = request->may_pause ? parts_slice(&tree) : SIZE_MAX;
    Arena *arena = parts_start(&kept->parts, scratch, &project->meetings, changed, most_work);
    kept->checked_at = project->changes.now;
    Check check = project_check_tree(project, &entry->file, entry->indexed, &tree, request->rules, &kept->parts);
    kept->diagnostics = (Diagnostics){0};
    kept->notices = (Notices){0};
    if (kept->parts.is_unfinished) return false;
    diagnostics_append(arena, &kept->diagnostics, &check.diagnostics);
    notices_append(arena, &kept->notices, &check.notices);
    notices_sort(&kept->notices);
    project_keep_tallies(scratch, &entry->file, &check.tallies);
    return true;
}
