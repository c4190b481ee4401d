#include "project/roots.h"

#include "fs/path.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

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
    root.is_excluded = settings_excludes(roots->options->settings, root.real);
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

static bool is_withheld(const Roots *roots, Str real)
{
    const Settings *settings = roots->options->settings;
    return roots->options->force_exclude && (settings_excludes(settings, real) || settings_is_foreign(settings, real));
}

static void add_standard_input(Arena *arena, Roots *roots)
{
    const char *path = roots->options->stdin_path;
    Root root = {.real = STR(STDIN_PATH), .shown = STR(STDIN_PATH), .is_stdin = true};
    if (path) root = (Root){path_real_or_planned(arena, path), tidy(arena, str_of(path)), .is_stdin = true};
    if (!is_withheld(roots, root.real)) add_root(arena, roots, root);
}

static void add_named(Arena *arena, Roots *roots, const char *path, Problems *problems)
{
    Root root = {.real = path_real(arena, path)};
    int error = errno;
    struct stat status;
    if (root.real.bytes) {
        root.shown = tidy(arena, str_of(path));
        error = is_withheld(roots, root.real) ? 0 : add_existing_root(arena, roots, root);
    } else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
        // A shell's pipe has a name, but no real path.
        error = NOT_A_FILE;
    }
    if (error) problems_add(arena, problems, "read", path, error);
}

static int add_implied(Arena *arena, Roots *roots, Str real, FileRole role)
{
    return add_existing_root(arena, roots, (Root){real, roots->shows_absolute ? real : STR(""), .role = role});
}

Roots roots_open(Arena *arena, const ProjectOptions *options, bool with_context, Problems *problems)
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
    if (!options->path_count) {
        // The root is relative only if the current folder has been removed.
        int error = settings->root.bytes[0] == '/' ? add_implied(arena, &roots, settings->root, FILE_REPORTED) : ENOENT;
        if (error) problems_add(arena, problems, "read", settings->root.bytes, error);
    }
    if (settings->is_project) add_implied(arena, &roots, settings->root, FILE_CONTEXT);
    if (settings->is_project || map_get(&roots.by_real_path, settings->root)) {
        add_implied(arena, &roots, settings->vendor, FILE_SIGNATURES);
    }
    vec_each (path, &settings->signatures) {
        int error = add_implied(arena, &roots, *path, FILE_SIGNATURES);
        if (error && with_context) problems_add(arena, problems, "read the signatures in", path->bytes, error);
    }
    return roots;
}

static const Root *nearest_root(const Roots *roots, Str real)
{
    for (;;) {
        const Root *root = map_get(&roots->by_real_path, real);
        if (root || real.length <= 1) return root;
        do real.length--;
        while (real.length > 1 && real.bytes[real.length] != '/');
    }
}

void roots_add_link_target(Arena *arena, Roots *roots, Str real)
{
    if (nearest_root(roots, real) || path_is_within(roots->options->settings->root, real)) return;
    add_implied(arena, roots, real, FILE_SIGNATURES);
}

static bool holds(Str folder, const char *relative)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%.*s/%s", STR_ARG(folder), relative) < PATH_MAX && access(path, F_OK) == 0;
}

// What Composer installed for a tool or a package inside the project is not the user's code, and declares many of
// the project's own dependencies again.
static bool is_other_vendor(const Root *root, Str real, Str name)
{
    return root->role != FILE_SIGNATURES && str_is(name, "vendor") && holds(real, "composer/installed.json");
}

bool roots_takes(const Roots *roots, const Root *root, Str real, Str name, bool is_folder)
{
    const Settings *settings = roots->options->settings;
    if (is_folder ? settings_skips_folder(name) : !settings_is_php(settings, name)) {
        return false;
    }
    if (is_folder && is_other_vendor(root, real, name)) return false;
    return !map_get(&roots->by_real_path, real) && (root->is_excluded || !settings_excludes(settings, real));
}

// What `qmark build` wrote declares each of the project's classes again. In vendor, a built package is the only copy.
const char *roots_marker(const Root *root)
{
    return root->role == FILE_SIGNATURES ? NULL : MANIFEST_FILE;
}

static bool is_marked(const Root *root, Str folder)
{
    const char *marker = roots_marker(root);
    return marker && holds(folder, marker);
}

const Root *roots_root_of(const Roots *roots, Str real)
{
    const Root *root = nearest_root(roots, real);
    if (!root || root->real.length == real.length) return root;
    for (size_t start = real.length - path_inside(root->real, real).length; start < real.length;) {
        size_t end = start;
        while (end < real.length && real.bytes[end] != '/') end++;
        if (!roots_takes(roots, root, str_slice(real, 0, end), str_slice(real, start, end), end < real.length)) {
            return NULL;
        }
        if (end < real.length && is_marked(root, str_slice(real, 0, end))) return NULL;
        start = end + 1;
    }
    return root;
}

const char *roots_show(Arena *arena, const Roots *roots, const Root *root, Str real)
{
    if (!root->shown.length) return path_relative(arena, roots->current_folder, real).bytes;
    Str inside = path_inside(root->real, real);
    return inside.length ? path_join(arena, root->shown, inside).bytes : root->shown.bytes;
}
