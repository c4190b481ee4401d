// What git ignores in one folder: what the .gitignore files, .git/info/exclude and the user's own file of patterns
// match, less what is tracked anyway. git is never run. All paths are real.
#pragma once

#include "base/str.h"

typedef struct GitRepository GitRepository;
typedef struct GitIgnoreFile GitIgnoreFile;

// A zeroed one ignores nothing, and is the view from outside any repository.
typedef struct {
    const GitRepository *repository; // or NULL
    const GitIgnoreFile *innermost;  // or NULL
    bool is_ignored;                 // the whole folder is, so no pattern can take anything in it back
} GitView;

// The view around a project's folder, from which that folder is never ignored. Outside a repository, as in an exported
// copy, the .gitignore files count from `top` down, which is that folder or one above it.
GitView git_view_around(Arena *arena, Str folder, Str top);
// The view inside a folder, from that around it. The flags are false if it is known not to hold `.git` or `.gitignore`.
GitView git_view_enter(Arena *arena, GitView around, Str folder, bool may_hold_git, bool may_hold_gitignore);
// `view` is that inside the file's folder.
bool git_view_ignores_file(GitView view, Str file);
// The same for a file of no project, as its repository sees it.
bool git_ignores_file(Arena *arena, Str file);
