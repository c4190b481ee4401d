// Names the PHP that lies in what is reported on, and that no rule saw.
#include "project/internal.h"

#include "base/buffer.h"
#include "fs/path.h"

#include <errno.h>

enum { MOST_PLACES_NAMED = 5 };

static bool opens_php(Str text)
{
    return str_find(text, STR("<?php")) || str_find(text, STR("<?="));
}

static bool holds_php(Arena *scratch, int folder, const char *name)
{
    Source source = {0};
    int error = file_read(scratch, folder, name, &source);
    if (error == ENOMEM) arena_fail(scratch);
    return !error && opens_php(source.text);
}

static bool has_ending(Str path, const char *ending)
{
    const char *dot = strrchr(path.bytes, '.');
    return dot && strcmp(dot + 1, ending) == 0;
}

void note_other_ending(Worker *worker, const Project *project, const Root *root, const DirEntry *file)
{
    const char *const *ending = other_php_endings;
    while (*ending && !has_ending(file->name, *ending)) ending++;
    if (!*ending || folder_standing(file->state, file->path) != STANDING_READ) return;
    if (!holds_php(&worker->scratch, file->folder, file->name.bytes)) return;
    Str shown = str_of(roots_show(&worker->kept, &project->roots, root, file->path));
    vec_push(&worker->kept, &project->gathered[worker->number].unread, shown);
}

// The path of a file, or of a folder around it, which may be one around the root too.
static const char *show(Arena *arena, const Project *project, const Root *root, Str real_path)
{
    Str inside = path_is_within(real_path, root->real) ? real_path : root->real;
    return roots_show(arena, &project->roots, root, inside);
}

static void add_once(Arena *arena, StrList *list, const char *path)
{
    if (!list->count || !str_is(vec_last(list), path)) vec_push(arena, list, str_copy(arena, str_of(path)));
}

void note_standing(Worker *worker, const Project *project, const Root *root, const Folder *folder, Str real_path,
                   Standing standing)
{
    Arena *kept = &worker->kept, *scratch = &worker->scratch;
    Gathered *gathered = &project->gathered[worker->number];
    if (standing == STANDING_GENERATED) {
        add_once(kept, &gathered->generated,
                 show(scratch, project, root, folder->generated.length ? folder->generated : real_path));
    } else if (standing == STANDING_UNSETTLED) {
        SettingsError fault = *folder->broken->fault;
        fault.path = path_name(str_of(fault.path)).bytes;
        notices_add(kept, &gathered->notices, "broken-settings", show(scratch, project, root, folder->broken->root), 0,
                    "the PHP in this folder was passed over, since its settings are unknown: %s",
                    json_file_error_text(scratch, &fault));
    } else if (standing == STANDING_UNACCOUNTED) {
        notices_add(kept, &gathered->notices, "build-output", show(scratch, project, root, folder->build_output), 0,
                    "the PHP in this folder was passed over, since its " MANIFEST_FILE
                    " does not tell what `qmark build` wrote; build again");
    } else if (standing == STANDING_TEMPLATE && (root->is_stdin ? opens_php(project->options.standard_input)
                                                                : holds_php(scratch, AT_FDCWD, real_path.bytes))) {
        add_once(kept, &gathered->templates, show(scratch, project, root, real_path));
    }
}

static int compare_paths(const void *left, const void *right)
{
    return str_compare(*(const Str *)left, *(const Str *)right);
}

static void sort_and_drop_repeats(StrList *paths)
{
    vec_sort(paths, compare_paths);
    uint32_t kept = 0;
    vec_each (path, paths) {
        if (!kept || !str_equal(paths->items[kept - 1], *path)) paths->items[kept++] = *path;
    }
    paths->count = kept;
}

static const char *listed(Arena *arena, const StrList *paths)
{
    Buffer text = {.arena = arena};
    for (uint32_t i = 0; i < paths->count && i < MOST_PLACES_NAMED; i++)
        buffer_format(&text, "%s%s", i ? ", " : "", paths->items[i].bytes);
    if (paths->count > MOST_PLACES_NAMED) buffer_format(&text, " and %u more", paths->count - MOST_PLACES_NAMED);
    return buffer_text(&text).bytes;
}

static void add_unread_notices(Arena *arena, const StrList *unread, Notices *notices)
{
    for (const char *const *ending = other_php_endings; *ending; ending++) {
        StrList paths = {0};
        vec_each (path, unread) {
            if (has_ending(*path, *ending)) vec_push(arena, &paths, *path);
        }
        if (!paths.count) continue;
        notices_add(arena, notices, "unread-ending", NULL, 0,
                    "the PHP in %s was not read; add \"%s\" to `extensions` in " SETTINGS_FILE, listed(arena, &paths),
                    *ending);
    }
}

Notices project_passed_over(const Project *project, Arena *arena)
{
    Notices notices = {0};
    StrList generated = {0}, templates = {0}, unread = {0};
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        const Gathered *gathered = &project->gathered[i];
        notices_append(arena, &notices, &gathered->notices);
        vec_each (path, &gathered->generated) vec_push(arena, &generated, *path);
        vec_each (path, &gathered->templates) vec_push(arena, &templates, *path);
        vec_each (path, &gathered->unread) vec_push(arena, &unread, *path);
    }
    sort_and_drop_repeats(&generated);
    sort_and_drop_repeats(&unread);
    add_unread_notices(arena, &unread, &notices);
    sort_and_drop_repeats(&templates);
    if (templates.count) {
        notices_add(arena, &notices, "template", NULL, 0, "passed over the PHP in Blade templates: %s",
                    listed(arena, &templates));
    }
    if (!generated.count) return notices;
    notices_add(arena, &notices, "generated", NULL, 0,
                "passed over what git ignores or a framework generates, and `exclude` does not list: %s",
                listed(arena, &generated));
    return notices;
}
