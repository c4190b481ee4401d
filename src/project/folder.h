// What becomes of the files in one folder. The rules for a folder follow from those of the folder around it and from
// what it holds. A walk and a question about one path take the same steps, so they cannot disagree.
#pragma once

#include "fs/dir_walk.h"
#include "fs/git_view.h"
#include "fs/manifest.h"
#include "project/project.h"

typedef struct {
    const Settings *settings;
    FileRole role;
    bool yields; // a declaration here counts only if no other file makes it
    // It holds others' code, which is all read: neither settings nor git's or a build's files are looked for.
    bool is_foreign;
    bool is_linked; // a package that is being developed, so its own vendor folder is not the project's

    // The user named it, or a folder above it, so these rules are lifted.
    bool takes_excluded, takes_generated;

    GitView git;
    Str generated; // the outermost folder around it that git ignores or that is a cache; or empty
    bool is_cache;
    Str build_output;       // the folder around it that `qmark build` wrote, or empty
    const Manifest *built;  // what was written there; NULL if the list cannot be read
    const Settings *broken; // settings around it that cannot be read, or NULL
} Folder;

typedef enum {
    STANDING_READ,        // in the folder's role
    STANDING_GENERATED,   // git ignores it, or a framework wrote it: only its declarations are read
    STANDING_UNSETTLED,   // its settings are broken: likewise
    STANDING_TEMPLATE,    // Blade's
    STANDING_UNACCOUNTED, // in a build's output whose list cannot be read
    STANDING_PASSED,      // excluded, or written by a build
} Standing;

enum { OTHER_PHP_ENDING_COUNT = 8 };

// Both lists end with NULL.
// Where frameworks put the PHP that they generate, from a project's folder.
extern const char *const framework_caches[];
// The endings besides `php` that frameworks give to PHP files.
extern const char *const other_php_endings[OTHER_PHP_ENDING_COUNT + 1];

// The rules at the top of a project, or of a folder that belongs to none.
Folder folder_at_top(Arena *arena, const Settings *settings, Str real_path, FileRole role);
// Whether a folder that stands in `around` is not even listed.
bool folder_passes_over(const Folder *around, Str real_path);
// `around` itself if nothing differs. `listing` may be NULL. If the folder is another project, the result's `settings`
// are that project's, and folder_is_other_project says so.
const Folder *folder_enter(Arena *arena, const Folder *around, Str real_path, const DirListing *listing);
bool folder_is_other_project(const Folder *around, const Folder *folder);
// For a file in the folder, whatever its ending.
Standing folder_standing(const Folder *folder, Str real_path);

static inline bool standing_is_indexed(Standing standing)
{
    return standing <= STANDING_UNSETTLED;
}
