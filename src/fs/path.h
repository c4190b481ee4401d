// Paths as text, and what they lead to. Each result is followed by a NUL. A "real" path is absolute, with no links,
// dots or doubled slashes.
#pragma once

#include "base/str.h"

// `name` inside `folder`. An absolute name stands alone, and so does any name in the folder "." or "".
Str path_join(Arena *arena, Str folder, Str name);
// The folder that holds `path`: "." for a bare name, and "/" for "/".
Str path_parent(Arena *arena, Str path);
// The last name in `path`, without the slashes after it. It is a part of `path`, not a copy.
Str path_name(Str path);
// The real path of something that exists; otherwise `bytes` is NULL and errno says why.
Str path_real(Arena *arena, const char *path);
// The same for something that need not exist: what is missing is appended to its nearest real ancestor.
Str path_real_or_planned(Arena *arena, const char *path);

// These follow links.
bool path_is_file(const char *path);
bool path_is_folder(const char *path);
// This one does not.
bool path_is_link(const char *path);
// Whether anything exists at `relative` in `folder`.
bool path_holds(Str folder, const char *relative);

// These take real paths. A folder is within itself.
bool path_is_within(Str path, Str folder);
// What `path` adds to a folder that it is within; empty for the folder itself.
Str path_inside(Str folder, Str path);
// The folder or file one step from `folder` on the way to `path`, which is below it. It is a part of `path`.
Str path_step_towards(Str folder, Str path);
// The way from `folder` to `path`, with ".." as needed; "." if they are one.
Str path_relative(Arena *arena, Str folder, Str path);
