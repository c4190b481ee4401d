#include "project/descent.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#if __has_include(<linux/openat2.h>)
#include <linux/openat2.h>
#include <sys/syscall.h>
#define HAS_OPENAT2
#endif

void descent_close(Descent *descent)
{
    if (descent->length) close(descent->folder);
    descent->length = 0;
}

static int current_folder(const Descent *descent)
{
    return descent->length ? descent->folder : descent->root;
}

static void move_to(Descent *descent, int folder, size_t length)
{
    descent_close(descent);
    descent->path[length - 1] = '/';
    descent->folder = folder;
    descent->length = length;
}

// Linux can go the whole way in one call. If that fails, for whatever reason, the steps tell why.
static void leap_down(Descent *descent, Str way)
{
#ifdef HAS_OPENAT2
    struct open_how how = {.flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC, .resolve = RESOLVE_NO_SYMLINKS};
    memcpy(descent->path, way.bytes, way.length);
    descent->path[way.length - 1] = '\0';
    int folder = (int)syscall(SYS_openat2, descent->root, descent->path, &how, sizeof how);
    if (folder >= 0) move_to(descent, folder, way.length);
#else
    (void)descent, (void)way;
#endif
}

// Goes down one folder along `way`, which ends with a slash.
static bool step_down(Descent *descent, Str way)
{
    size_t start = descent->length, length = strcspn(way.bytes + start, "/");
    char *name = memcpy(descent->path + start, way.bytes + start, length);
    name[length] = '\0';
    int folder = openat(current_folder(descent), name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder >= 0) move_to(descent, folder, start + length + 1);
    return folder >= 0;
}

int descent_to(Descent *descent, Str path, const char **name)
{
    Str way = path;
    while (way.length && way.bytes[way.length - 1] != '/') way.length--;
    *name = path.bytes + way.length;
    if (way.length > sizeof descent->path) {
        errno = ENAMETOOLONG;
        return -1;
    }
    if (!str_starts_with(way, (Str){descent->path, descent->length})) descent_close(descent);
    if (way.length && !descent->length) leap_down(descent, way);
    while (descent->length < way.length) {
        if (!step_down(descent, way)) return -1;
    }
    return current_folder(descent);
}
