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

// One step down on the way to the file; empty once that is reached.
static Str next_folder(const ProjectFile *file, Str folder)
{
    return folder.length < file->real_path.length ? path_step_towards(folder, file->real_path) : (Str){0};
}

// The project's own folder, and those above it, say nothing of its code.
static Str first_folder(const ProjectFile *file)
{
    Str root = file->settings->root;
    return root.length && path_is_within(file->real_path, root) ? next_folder(file, root) : (Str){0};
}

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
    for (Str folder = first_folder(file); folder.length; folder = next_folder(file, folder)) {
        Str inner = str_is(path_name(folder), "lib") ? next_folder(file, folder) : (Str){0};
        if (inner.length && has_licence(inner)) return true;
    }
    return false;
}

static bool is_in_folder(const ProjectFile *file, const char *const *names)
{
    for (Str folder = first_folder(file); folder.length; folder = next_folder(file, folder)) {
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
