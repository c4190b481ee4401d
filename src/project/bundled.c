// Tells by its folder the code that a project has copied from others. Only the rank of a finding rests on this.
#include "project/internal.h"

#include "check/rank.h"
#include "fs/path.h"

// Case counts, as `Vendor` and `Libraries` are mostly the project's own namespaces.
static const char *const copies[] = {
    "vendor", "vendor-prefixed", "vendor_prefixed", "third-party", "third_party", "3rdparty", NULL};
// These may hold the project's own code, so a null that comes on ordinary input still counts.
static const char *const libraries[] = {"libs", "library", "libraries", NULL};

static const char *const licences[] = {"LICENSE", "LICENSE.txt", "LICENSE.md", "license.txt", "COPYING", NULL};

static bool has_licence(Str folder)
{
    for (const char *const *name = licences; *name; name++) {
        if (path_holds(folder, *name)) return true;
    }
    return false;
}

// `lib` mostly holds the project's own code, which goes under the project's licence.
static bool is_in_licensed_library(const ProjectFile *file)
{
    Str path = file->real_path, folder = file->settings->root;
    if (!folder.length || !path_is_within(path, folder)) return false;
    for (bool is_in_lib = false; folder.length < path.length; is_in_lib = str_is(path_name(folder), "lib")) {
        folder = path_step_towards(folder, path);
        if (is_in_lib && has_licence(folder)) return true;
    }
    return false;
}

// Folders above the project's own say nothing of its code.
static bool is_in_folder(const ProjectFile *file, const char *const *names)
{
    Str path = file->real_path, folder = file->settings->root;
    if (!folder.length || !path_is_within(path, folder)) return false;
    while (folder.length < path.length) {
        folder = path_step_towards(folder, path);
        for (const char *const *name = names; *name; name++) {
            if (str_is(path_name(folder), *name)) return true;
        }
    }
    return false;
}

void rank_bundled(Check *check, const ProjectFile *file)
{
    if (!check->diagnostics.count) return;
    bool is_copy = is_in_folder(file, copies) || is_in_licensed_library(file);
    if (!is_copy && !is_in_folder(file, libraries)) return;
    vec_each (finding, &check->diagnostics) {
        Evidence *evidence = &finding->evidence;
        if (!evidence->source || (!is_copy && evidence->flags & EVIDENCE_EXPECTED)) continue;
        evidence->flags |= EVIDENCE_BUNDLED;
        // No tally outweighs this.
        rank_diagnostics(check->arena, &(Diagnostics){.items = finding, .count = 1}, &(Census){0});
    }
}
