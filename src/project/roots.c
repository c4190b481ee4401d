#include "project/roots.h"

#include "fs/path.h"

#include <errno.h>
#include <sys/stat.h>

// The first root at a path stands.
static void add_root(Arena *arena, Roots *roots, Root root)
{
    void **slot = map_slot(arena, &roots->by_real_path, root.real);
    if (*slot) return;
    Root *kept = arena_new(arena, Root);
    *kept = root;
    *slot = kept;
    vec_push(arena, &roots->roots, kept);
}

// Returns 0 or an errno.
static int add_existing_root(Arena *arena, Roots *roots, Root root)
{
    struct stat status;
    if (stat(root.real.bytes, &status) != 0) return errno;
    root.is_folder = S_ISDIR(status.st_mode);
    root.folder.takes_excluded = settings_excludes(root.folder.settings, root.real);
    if (!root.is_folder && !S_ISREG(status.st_mode)) return NOT_A_FILE;
    add_root(arena, roots, root);
    return 0;
}

// Without the "./" and the last slash that shells add.
static Str tidy(Arena *arena, Str path)
{
    while (str_starts_with(path, STR("./")) && path.length > 2 && !strchr("/-", path.bytes[2])) {
        path = str_slice(path, 2, path.length);
    }
    while (path.length > 1 && str_ends_with(path, STR("/"))) path.length--;
    return str_copy(arena, path);
}

// For the project's own folder, or one in it.
static const Folder *folder_at(Arena *arena, Roots *roots, Str real)
{
    const Settings *settings = roots->options->settings;
    const Folder *folder = map_get(&roots->folders, real);
    if (folder) return folder;
    if (real.length > settings->root.length) {
        folder = folder_enter(arena, folder_at(arena, roots, path_parent(arena, real)), real, NULL);
    } else {
        Folder *top = arena_new(arena, Folder);
        *top = folder_at_top(arena, settings, real, FILE_CONTEXT);
        folder = top;
    }
    map_put(arena, &roots->folders, real, (void *)folder);
    return folder;
}

// The rules that a named path would meet if it were not named.
static Folder usual_rules(Arena *arena, Roots *roots, Str real, bool is_folder)
{
    const Settings *settings = roots->options->settings;
    if (settings->is_project && path_is_within(real, settings->root))
        return *folder_at(arena, roots, is_folder ? real : path_parent(arena, real));
    return is_folder ? folder_at_top(arena, settings, real, FILE_CONTEXT) : (Folder){.settings = settings};
}

static bool is_among_packages(Arena *arena, const Settings *settings, Str real)
{
    if (settings_is_foreign(settings, real)) return true;
    if (!settings->is_project || !path_is_within(real, settings->root)) return false;
    for (Str at = settings->root; at.length < real.length;) {
        at = path_step_towards(at, real);
        if (settings_is_installed_folder(str_copy(arena, at))) return true;
    }
    return false;
}

// Returns false if `--force-exclude` withholds the path.
static bool make_reported(Arena *arena, Roots *roots, Root *root)
{
    bool is_folder = !root->is_stdin && path_is_folder(root->real.bytes);
    Folder *folder = &root->folder;
    *folder = usual_rules(arena, roots, root->real, is_folder);
    Standing standing = is_folder ? STANDING_READ : folder_standing(folder, root->real);
    bool is_generated = is_folder ? folder->generated.length != 0 : standing == STANDING_GENERATED;
    if (roots->options->force_exclude && !is_folder && !folder->settings->is_project && root->real.length)
        is_generated |= git_ignores_file(arena, root->real);
    if (roots->options->force_exclude &&
        (is_generated || standing == STANDING_PASSED || standing == STANDING_UNACCOUNTED ||
         settings_excludes(folder->settings, root->real) || is_among_packages(arena, folder->settings, root->real))) {
        return false;
    }
    folder->role = FILE_REPORTED;
    folder->yields |= is_generated;
    folder->takes_generated = is_generated || !is_folder;
    folder->takes_excluded = !is_folder;
    folder->build_output = (Str){0};
    folder->built = NULL;
    return true;
}

static void add_standard_input(Arena *arena, Roots *roots)
{
    const char *path = roots->options->stdin_path;
    Root root = {.real = STR(STDIN_PATH), .shown = STR(STDIN_PATH), .is_stdin = true};
    if (path) root = (Root){path_real_or_planned(arena, path), tidy(arena, str_of(path)), .is_stdin = true};
    if (!make_reported(arena, roots, &root)) return;
    // A text with no name is read as one in the current folder would be.
    if (!path && roots->current_folder.bytes && roots->options->settings->is_project)
        root.folder.settings = usual_rules(arena, roots, roots->current_folder, true).settings;
    add_root(arena, roots, root);
}

static void add_named(Arena *arena, Roots *roots, const char *path, Problems *problems)
{
    Root root = {.real = path_real(arena, path)};
    int error = errno;
    struct stat status;
    if (root.real.bytes) {
        root.shown = tidy(arena, str_of(path));
        error = make_reported(arena, roots, &root) ? add_existing_root(arena, roots, root) : 0;
    } else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
        // A shell's pipe has a name, but no real path.
        error = NOT_A_FILE;
    }
    if (error) problems_add(arena, problems, "read", path, error);
}

static Root implied(const Roots *roots, Str real, Folder folder)
{
    return (Root){.real = real, .shown = roots->shows_absolute ? real : STR(""), .folder = folder};
}

static void add_whole(Arena *arena, Roots *roots, Str real, Problems *problems)
{
    Root root = implied(roots, real, (Folder){0});
    // The path is relative only if the current folder has been removed.
    int error = real.bytes[0] != '/'                 ? ENOENT
                : make_reported(arena, roots, &root) ? add_existing_root(arena, roots, root)
                                                     : 0;
    if (error) problems_add(arena, problems, "read", real.bytes, error);
}

static Folder foreign(const Settings *settings, bool yields)
{
    return (Folder){.settings = settings, .role = FILE_SIGNATURES, .yields = yields, .is_foreign = true};
}

// It may be made while the project is open.
static void add_vendor(Arena *arena, Roots *roots, const Settings *settings, bool yields)
{
    Root root = implied(roots, settings->vendor, foreign(settings, yields));
    root.is_folder = root.is_vendor = true;
    root.folder.takes_excluded = settings_excludes(settings, root.real);
    add_root(arena, roots, root);
}

// A nested project may be a plugin of the one around it.
static void add_enclosing_project(Arena *arena, Roots *roots)
{
    const Settings *outer = roots->options->settings->outer;
    if (!outer || outer->fault) return;
    outer = settings_of_project(arena, outer);
    roots_add_neighbour(arena, roots, outer);
    add_vendor(arena, roots, outer, true);
    vec_each (path, &outer->signatures) add_existing_root(arena, roots, implied(roots, *path, foreign(outer, true)));
}

Roots roots_open(Arena *arena, const ProjectOptions *options, Str whole, bool with_context, Problems *problems)
{
    const Settings *settings = options->settings;
    Roots roots = {.options = options, .current_folder = path_real(arena, ".")};
    roots.shows_absolute = !roots.current_folder.bytes || (options->path_count && options->paths[0][0] == '/');
    // Standard input goes first, since it stands in for a file that may be named too.
    for (size_t i = 0; i < options->path_count; i++) {
        if (strcmp(options->paths[i], "-") == 0) add_standard_input(arena, &roots);
    }
    for (size_t i = 0; i < options->path_count; i++) {
        if (strcmp(options->paths[i], "-") != 0) add_named(arena, &roots, options->paths[i], problems);
    }
    if (!options->path_count) add_whole(arena, &roots, whole, problems);
    if (settings->is_project && with_context)
        add_existing_root(arena, &roots, implied(&roots, settings->root, *folder_at(arena, &roots, settings->root)));
    if (settings->is_project || map_get(&roots.by_real_path, settings->root))
        add_vendor(arena, &roots, settings, false);
    vec_each (path, &settings->signatures) {
        int error = add_existing_root(arena, &roots, implied(&roots, *path, foreign(settings, false)));
        if (error && with_context) problems_add(arena, problems, "read the signatures in", path->bytes, error);
    }
    add_enclosing_project(arena, &roots);
    return roots;
}

bool roots_add_file(Arena *arena, Roots *roots, const Root *around, Str real)
{
    if (roots_nearest(roots, real) != around || folder_standing(&around->folder, real) != STANDING_READ) return false;
    return add_existing_root(arena, roots, implied(roots, real, around->folder)) == 0;
}

void roots_add_neighbour(Arena *arena, Roots *roots, const Settings *settings)
{
    Folder folder = {.settings = settings, .role = FILE_SIGNATURES, .yields = true, .takes_generated = true};
    add_existing_root(arena, roots, implied(roots, settings->root, folder));
}

void roots_add_installed_copy(Arena *arena, Roots *roots, Str package_name)
{
    const Settings *settings = roots->options->settings;
    if (!package_name.length || !map_get(&roots->by_real_path, settings->vendor)) return;
    Str path = path_join(arena, settings->vendor, package_name);
    if (str_equal(path_real(arena, path.bytes), path))
        add_existing_root(arena, roots, implied(roots, path, foreign(settings, true)));
}

const Root *roots_nearest(const Roots *roots, Str real)
{
    for (;;) {
        const Root *root = map_get(&roots->by_real_path, real);
        if (root || real.length <= 1) return root;
        do real.length--;
        while (real.length > 1 && real.bytes[real.length] != '/');
    }
}

// The rules inside the folder `real`, which is `root` or lies in it.
static const Folder *descend(Arena *arena, const Root *root, Str real)
{
    const Folder *folder = &root->folder;
    for (Str at = root->real; at.length < real.length;) {
        at = str_copy(arena, path_step_towards(at, real));
        if (folder_passes_over(folder, at)) return NULL;
        const Folder *inner = folder_enter(arena, folder, at, NULL);
        if (folder_is_other_project(folder, inner)) return NULL;
        folder = inner;
    }
    return folder;
}

const Folder *roots_folder_of(Arena *arena, const Roots *roots, Str real)
{
    const Root *root = roots_nearest(roots, real);
    return root ? descend(arena, root, path_parent(arena, real)) : NULL;
}

void roots_add_link_target(Arena *arena, Roots *roots, Str real)
{
    const Settings *settings = roots->options->settings;
    if (path_is_within(settings->root, real)) return;
    const Root *root = roots_nearest(roots, real);
    if (root && descend(arena, root, real)) return;
    Folder folder = foreign(settings, false);
    folder.is_linked = true;
    add_existing_root(arena, roots, implied(roots, real, folder));
}

const char *roots_show(Arena *arena, const Roots *roots, const Root *root, Str real)
{
    if (!root->shown.length) return path_relative(arena, roots->current_folder, real).bytes;
    Str inside = path_inside(root->real, real);
    return inside.length ? path_join(arena, root->shown, inside).bytes : root->shown.bytes;
}
