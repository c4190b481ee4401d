#include "fs/git_view.h"

#include "fs/file.h"
#include "fs/git_config.h"
#include "fs/git_index.h"
#include "fs/gitignore.h"
#include "fs/path.h"

#include <errno.h>

struct GitRepository {
    Str top;
    TrackedPaths tracked;
    bool is_understood; // if not, any file may be tracked, so none counts as ignored
};

struct GitIgnoreFile {
    const GitIgnoreFile *outer;
    Str folder;
    IgnorePatterns patterns;
};

// Returns 0 or an errno.
static int read_in(Arena *arena, Str folder, const char *name, Str *text)
{
    Source source = {0};
    int error = file_read(arena, AT_FDCWD, path_join(arena, folder, str_of(name)).bytes, &source);
    if (error == ENOMEM) arena_fail(arena);
    *text = source.text;
    return error;
}

static const GitIgnoreFile *add_file(Arena *arena, const GitIgnoreFile *outer, Str folder, Str text)
{
    GitIgnoreFile *file = arena_new(arena, GitIgnoreFile);
    *file = (GitIgnoreFile){outer, str_copy(arena, folder), gitignore_parse(arena, text)};
    return file;
}

// In a submodule or a linked work tree, a file of one line names the folder that git means.
static Str follow(Arena *arena, Str folder, const char *name, Str prefix, Str otherwise)
{
    Str text;
    if (read_in(arena, folder, name, &text) != 0 || !str_starts_with(text, prefix)) return otherwise;
    return path_join(arena, folder, str_slice(text, prefix.length, strcspn(text.bytes, "\r\n")));
}

static GitView open_repository(Arena *arena, Str top)
{
    GitRepository *repository = arena_new(arena, GitRepository);
    repository->top = str_copy(arena, top);
    Str own = follow(arena, top, ".git", STR("gitdir: "), path_join(arena, top, STR(".git"))), text;
    int error = read_in(arena, own, "index", &text);
    repository->is_understood = error ? error == ENOENT : git_index_parse(arena, text, &repository->tracked);
    GitView view = {.repository = repository};
    Str common = follow(arena, own, "commondir", STR(""), own);
    if (!repository->is_understood) return view;
    Str global = git_config_excludes_file(arena, top, common);
    if (global.length && read_in(arena, top, global.bytes, &text) == 0)
        view.innermost = add_file(arena, NULL, top, text);
    if (read_in(arena, common, "info/exclude", &text) == 0) view.innermost = add_file(arena, view.innermost, top, text);
    return view;
}

static bool is_matched(GitView view, Str path, bool is_folder)
{
    for (const GitIgnoreFile *file = view.innermost; file && !view.is_ignored; file = file->outer) {
        IgnoreVerdict verdict = gitignore_judge(&file->patterns, path_inside(file->folder, path), is_folder);
        if (verdict != IGNORE_UNSAID) return verdict == IGNORE_YES;
    }
    return view.is_ignored;
}

GitView git_view_enter(Arena *arena, GitView around, Str folder, bool may_hold_git, bool may_hold_gitignore)
{
    GitView view = around;
    view.is_ignored = is_matched(around, folder, true);
    if (view.is_ignored) return view;
    if (may_hold_git && path_holds(folder, ".git")) view = open_repository(arena, folder);
    Str text;
    if (may_hold_gitignore && (!view.repository || view.repository->is_understood) &&
        read_in(arena, folder, ".gitignore", &text) == 0)
        view.innermost = add_file(arena, view.innermost, folder, text);
    return view;
}

// The view inside the folder that holds `path`, from the repository's top or else from `top`.
static GitView view_above(Arena *arena, Str path, Str top)
{
    for (Str above = path, below = {0}; !str_equal(above, below); above = path_parent(arena, below = above)) {
        if (!path_holds(above, ".git")) continue;
        top = above;
        break;
    }
    GitView view = {0};
    for (Str at = top; at.length < path.length; at = path_step_towards(at, path))
        view = git_view_enter(arena, view, at, true, true);
    return view;
}

GitView git_view_around(Arena *arena, Str folder, Str top)
{
    GitView view = view_above(arena, folder, top);
    return is_matched(view, folder, true) ? (GitView){0} : view;
}

bool git_view_ignores_file(GitView view, Str file)
{
    const GitRepository *repository = view.repository;
    return is_matched(view, file, false) &&
           !(repository && git_index_has(&repository->tracked, path_inside(repository->top, file)));
}

bool git_ignores_file(Arena *arena, Str file)
{
    ArenaMark mark = arena_mark(arena);
    bool is_ignored = git_view_ignores_file(view_above(arena, file, file), file);
    arena_rewind(arena, mark);
    return is_ignored;
}
