#include "fs/path.h"

#include "base/buffer.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

Str path_join(Arena *arena, Str folder, Str name)
{
    if (!folder.length || str_is(folder, ".") || str_starts_with(name, STR("/"))) return str_copy(arena, name);
    if (str_ends_with(folder, STR("/"))) folder.length--;
    size_t length = folder.length + 1 + name.length;
    char *bytes = arena_alloc(arena, length + 1);
    memcpy(bytes, folder.bytes, folder.length);
    bytes[folder.length] = '/';
    memcpy(bytes + folder.length + 1, name.bytes, name.length);
    bytes[length] = '\0';
    return (Str){bytes, length};
}

Str path_name(Str path)
{
    size_t end = path.length;
    while (end && path.bytes[end - 1] == '/') end--;
    size_t start = end;
    while (start && path.bytes[start - 1] != '/') start--;
    return str_slice(path, start, end);
}

Str path_parent(Arena *arena, Str path)
{
    size_t end = (size_t)(path_name(path).bytes - path.bytes);
    while (end && path.bytes[end - 1] == '/') end--;
    if (!end) return str_starts_with(path, STR("/")) ? STR("/") : STR(".");
    return str_copy(arena, str_slice(path, 0, end));
}

Str path_real(Arena *arena, const char *path)
{
    char real[PATH_MAX];
    return realpath(path, real) ? str_copy(arena, str_of(real)) : (Str){0};
}

Str path_real_or_planned(Arena *arena, const char *path)
{
    Str real = path_real(arena, path), text = str_of(path);
    if (real.bytes) return real;
    Str parent = path_parent(arena, text), name = path_name(text);
    if (text.length >= PATH_MAX || str_equal(parent, text)) return str_copy(arena, text);
    parent = path_real_or_planned(arena, parent.bytes);
    if (str_is(name, "..")) return path_parent(arena, parent);
    if (!name.length || str_is(name, ".")) return parent;
    // "missing/../link" leads back to something that exists.
    Str planned = path_join(arena, parent, name);
    real = path_real(arena, planned.bytes);
    return real.bytes ? real : planned;
}

bool path_is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool path_holds(Str folder, const char *relative)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%.*s/%s", STR_ARG(folder), relative) < PATH_MAX && access(path, F_OK) == 0;
}

bool path_is_within(Str path, Str folder)
{
    if (!str_starts_with(path, folder)) return false;
    return path.length == folder.length || path.bytes[folder.length] == '/' || str_is(folder, "/");
}

Str path_inside(Str folder, Str path)
{
    bool has_slash = path.length > folder.length && path.bytes[folder.length] == '/';
    return str_slice(path, folder.length + has_slash, path.length);
}

Str path_step_towards(Str folder, Str path)
{
    size_t end = folder.length + 1;
    while (end < path.length && path.bytes[end] != '/') end++;
    return str_slice(path, 0, end);
}

Str path_relative(Arena *arena, Str folder, Str path)
{
    Buffer way = {.arena = arena};
    for (; folder.length > 1 && !path_is_within(path, folder); folder = path_parent(arena, folder))
        buffer_add(&way, way.length ? STR("/..") : STR(".."));
    if (path.length > folder.length) {
        if (way.length) buffer_add_byte(&way, '/');
        buffer_add(&way, path_inside(folder, path));
    }
    return way.length ? buffer_text(&way) : STR(".");
}
