// Which files a command reads, and what for. A scope is a set of roots, and a file belongs to the nearest root at or
// above it; so a walk from each root that stops at the others meets every file once.
#pragma once

#include "base/map.h"
#include "project/project.h"

typedef struct {
    Str real;
    Str shown; // as the user would write it; empty if each path is to be worked out from the current folder
    FileRole role;
    bool is_folder, is_stdin;
    bool is_excluded; // taken in spite of `exclude`, which then does not hold inside it
} Root;

typedef struct {
    const ProjectOptions *options;
    Str current_folder;
    bool shows_absolute; // the user named an absolute path, so those that we add are shown so too
    Vec(Root *) roots;
    Map by_real_path;
} Roots;

// The named paths, and `with_context` all that holds declarations for them. What cannot be read goes into `problems`.
Roots roots_open(Arena *arena, const ProjectOptions *options, bool with_context, Problems *problems);
// Adds where a link among signatures leads, unless that is covered already or holds the project.
void roots_add_link_target(Arena *arena, Roots *roots, Str real);

// Whether the walk from `root` takes an entry that it meets.
bool roots_takes(const Roots *roots, const Root *root, Str real, Str name, bool is_folder);
// The name of a file whose folder the walk from `root` passes over, or NULL.
const char *roots_marker(const Root *root);
// The root whose walk would meet a file, or NULL.
const Root *roots_root_of(const Roots *roots, Str real);
const char *roots_show(Arena *arena, const Roots *roots, const Root *root, Str real);
