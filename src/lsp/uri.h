// Between paths and `file:` URIs. Results are followed by a NUL.
#pragma once

#include "base/str.h"

// `bytes` is NULL unless the URI names a file on this machine.
Str uri_to_path(Arena *arena, Str uri);
// `path` is absolute.
Str uri_from_path(Arena *arena, Str path);
