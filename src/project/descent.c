#include "project/descent.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

void descent_close(Descent *descent)
{
    if (descent->length) close(descent->folder);
    descent->length = 0;
}

static int current_folder(const Descent *descent)
{
    return descent->length ? descent->folder : descent->root;
}

// Goes down one folder along `way`, which ends with a slash.
static bool step_down(Descent *descent, Str way)
{
    size_t start = descent->length, length = strcspn(way.bytes + start, "/");
    char *name = memcpy(descent->path + start, way.bytes + start, length);
    name[length] = '\0';
    int folder = openat(current_folder(descent), name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0) return false;
    descent_close(descent);
    name[length] = '/';
    descent->folder = folder;
    descent->length = start + length + 1;
    return true;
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
    while (descent->length < way.length) {
        if (!step_down(descent, way)) return -1;
    }
    return current_folder(descent);
}
