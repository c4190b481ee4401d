#include "build/dir_cursor.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#if __has_include(<linux/openat2.h>)
#include <linux/openat2.h>
#include <sys/syscall.h>
#define HAS_OPENAT2
#endif

void dir_cursor_close(DirCursor *cursor)
{
    if (cursor->length) close(cursor->folder);
    cursor->length = 0;
}

static int current_folder(const DirCursor *cursor)
{
    return cursor->length ? cursor->folder : cursor->root;
}

static void move_to(DirCursor *cursor, int folder, size_t length)
{
    dir_cursor_close(cursor);
    cursor->path[length - 1] = '/';
    cursor->folder = folder;
    cursor->length = length;
}

// Linux can go the whole way in one call. If that fails, for whatever reason, the steps tell why.
static void leap_down(DirCursor *cursor, Str way)
{
#ifdef HAS_OPENAT2
    struct open_how how = {.flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC, .resolve = RESOLVE_NO_SYMLINKS};
    memcpy(cursor->path, way.bytes, way.length);
    cursor->path[way.length - 1] = '\0';
    int folder = (int)syscall(SYS_openat2, cursor->root, cursor->path, &how, sizeof how);
    if (folder >= 0) move_to(cursor, folder, way.length);
#else
    (void)cursor, (void)way;
#endif
}

// Goes down one folder along `way`, which ends with a slash.
static bool step_down(DirCursor *cursor, Str way)
{
    size_t start = cursor->length, length = strcspn(way.bytes + start, "/");
    char *name = memcpy(cursor->path + start, way.bytes + start, length);
    name[length] = '\0';
    int folder = openat(current_folder(cursor), name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder >= 0) move_to(cursor, folder, start + length + 1);
    return folder >= 0;
}

int dir_cursor_to(DirCursor *cursor, Str path, const char **name)
{
    Str way = path;
    while (way.length && way.bytes[way.length - 1] != '/') way.length--;
    *name = path.bytes + way.length;
    if (way.length > sizeof cursor->path) {
        errno = ENAMETOOLONG;
        return -1;
    }
    if (!str_starts_with(way, (Str){cursor->path, cursor->length})) dir_cursor_close(cursor);
    if (way.length && !cursor->length) leap_down(cursor, way);
    while (cursor->length < way.length) {
        if (!step_down(cursor, way)) return -1;
    }
    return current_folder(cursor);
}
