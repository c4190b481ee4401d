#include "project/folder.h"

#include "fs/path.h"

const char *const framework_caches[] = {
    "bootstrap/cache", "generated/code", "runtime/cache",    "storage/framework", "temp/cache",
    "tmp/cache",       "var/cache",      "wp-content/cache", "writable/cache",    NULL,
};

const char *const other_php_endings[] = {"ctp",   "engine",  "inc",   "install", "module",
                                         "phtml", "profile", "theme", NULL};

Folder folder_at_top(Arena *arena, const Settings *settings, Str real_path, FileRole role)
{
    const Settings *outermost = settings;
    while (outermost->outer) outermost = outermost->outer;
    GitView around = git_view_around(arena, real_path, settings->is_project ? outermost->root : real_path);
    return (Folder){.settings = settings, .role = role, .git = git_view_enter(arena, around, real_path, true, true)};
}

// What Composer installed for a tool or a package inside the project is not the user's code, and declares many of
// the project's own dependencies again.
bool folder_passes_over(const Folder *around, Str real_path)
{
    if (settings_skips_folder(path_name(real_path))) return true;
    if (!around->takes_excluded && settings_excludes(around->settings, real_path)) return true;
    if (around->is_foreign) return around->is_linked && settings_is_installed_folder(real_path);
    return str_equal(real_path, around->settings->vendor) || settings_is_installed_folder(real_path);
}

static bool may_hold(const DirListing *listing, const char *name)
{
    return !listing || dir_listing_has(listing, name);
}

static bool may_hold_settings(const DirListing *listing)
{
    return !listing || getenv("COMPOSER") || dir_listing_has(listing, COMPOSER_FILE) ||
           dir_listing_has(listing, SETTINGS_FILE);
}

static bool is_cache(const Settings *settings, Str real_path)
{
    if (!path_is_within(real_path, settings->root)) return false;
    Str inside = path_inside(settings->root, real_path);
    for (const char *const *cache = framework_caches; *cache; cache++) {
        if (str_is(inside, *cache)) return true;
    }
    return false;
}

static bool enter_build_output(Arena *arena, Folder *folder, Str real_path)
{
    if (!path_holds(real_path, MANIFEST_FILE)) return false;
    Manifest *manifest = arena_new(arena, Manifest);
    *manifest = manifest_read(arena, real_path);
    folder->build_output = str_copy(arena, real_path);
    folder->built = manifest->source.length ? manifest : NULL;
    // A file that the list lacks may be the user's, or may be left from a build of another input.
    folder->yields = true;
    return true;
}

static bool enter_settings(Arena *arena, Folder *folder, Str real_path)
{
    const Settings *own = settings_of_folder(arena, folder->settings, real_path);
    if (own && own->fault && !folder->broken) folder->broken = own;
    if (own && !folder->broken) folder->settings = own;
    return own != NULL;
}

static bool enter_git(Arena *arena, Folder *folder, Str real_path, const DirListing *listing)
{
    GitView around = folder->git;
    folder->git = git_view_enter(arena, around, real_path, may_hold(listing, ".git"), may_hold(listing, ".gitignore"));
    return folder->git.is_ignored != around.is_ignored || folder->git.innermost != around.innermost ||
           folder->git.repository != around.repository;
}

const Folder *folder_enter(Arena *arena, const Folder *around, Str real_path, const DirListing *listing)
{
    if (around->is_foreign) return around;
    Folder folder = *around;
    folder.is_cache |= is_cache(around->settings, real_path);
    bool differs = enter_git(arena, &folder, real_path, listing) || folder.is_cache != around->is_cache;
    if (!folder.generated.length && (folder.is_cache || folder.git.is_ignored))
        folder.generated = str_copy(arena, real_path);
    if (may_hold(listing, MANIFEST_FILE)) differs |= enter_build_output(arena, &folder, real_path);
    // A build copies composer.json with the rest.
    if (!folder.build_output.length && may_hold_settings(listing)) differs |= enter_settings(arena, &folder, real_path);
    return differs ? memcpy(arena_alloc(arena, sizeof folder), &folder, sizeof folder) : around;
}

bool folder_is_other_project(const Folder *around, const Folder *folder)
{
    return folder->settings != around->settings && !folder->settings->is_module;
}

Standing folder_standing(const Folder *folder, Str real_path)
{
    if (!folder->takes_excluded && settings_excludes(folder->settings, real_path)) return STANDING_PASSED;
    if (folder->built && manifest_find(folder->built, path_inside(folder->build_output, real_path)))
        return STANDING_PASSED;
    bool is_template = settings_is_blade_template(real_path),
         is_unlisted = folder->build_output.length && !folder->built;
    if (!folder->takes_generated && (folder->is_cache || git_view_ignores_file(folder->git, real_path)))
        return is_template || is_unlisted ? STANDING_PASSED : STANDING_GENERATED;
    if (is_unlisted) return STANDING_UNACCOUNTED;
    if (is_template) return STANDING_TEMPLATE;
    return folder->broken ? STANDING_UNSETTLED : STANDING_READ;
}
