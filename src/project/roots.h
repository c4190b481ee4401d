// Which files a project reads, and what for. A file belongs to the nearest root at or above it, so a walk from each
// root that stops at the others meets every file once.
#pragma once

#include "base/map.h"
#include "project/folder.h"

typedef struct {
    Str real;
    Str shown;     // as the user would write it; empty if each path is to be worked out from the current folder
    Folder folder; // the rules inside it, or for a file those around it
    bool is_folder, is_stdin;
    bool is_vendor; // Composer fills it
} Root;

typedef struct {
    const ProjectOptions *options;
    Str current_folder;
    bool shows_absolute; // the user named an absolute path, so those that we add are shown so too
    Vec(Root *) roots;
    Map by_real_path;
    Map folders; // of the Folder at each path on the way to a named one
} Roots;

// The paths of `options`, or else `whole`, and `with_context` all that holds declarations for them. What cannot be read
// goes into `problems`.
Roots roots_open(Arena *arena, const ProjectOptions *options, Str whole, bool with_context, Problems *problems);
// Adds where a link among signatures leads, unless that is read already or holds the project.
void roots_add_link_target(Arena *arena, Roots *roots, Str real);
// Adds a file that lies in `around`, under the same rules. Returns false if it is a root already, or is not there.
bool roots_add_file(Arena *arena, Roots *roots, const Root *around, Str real);
// Adds the code of a project that lies in this one or around it, for declarations that yield.
void roots_add_neighbour(Arena *arena, Roots *roots, const Settings *settings);
// Makes the copy that Composer installed of one of the project's own packages yield to the original.
void roots_add_installed_copy(Arena *arena, Roots *roots, Str package_name);

// The nearest root at or above a path, or NULL.
const Root *roots_nearest(const Roots *roots, Str real);
// The rules for a file that need not exist, with no regard to its ending; NULL if no walk would enter its folder.
const Folder *roots_folder_of(Arena *arena, const Roots *roots, Str real);
const char *roots_show(Arena *arena, const Roots *roots, const Root *root, Str real);
