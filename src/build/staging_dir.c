#include "build/staging_dir.h"

#include "fs/atomic_file.h"
#include "fs/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define STAGE_NAME ATOMIC_FILE_PREFIX "stage" ATOMIC_FILE_SUFFIX

enum { MOST_OPEN_FOLDERS = 16 };

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *location)
{
    (void)status, (void)kind, (void)location;
    return remove(path);
}

void staging_dir_clear(Arena *arena, const char *output_path)
{
    Str path = path_join(arena, str_of(output_path), STR(STAGE_NAME));
    (void)nftw(path.bytes, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

// Takes the descriptor, even if it fails.
static DIR *open_listing(int folder)
{
    DIR *listing = folder < 0 ? NULL : fdopendir(folder);
    if (!listing && folder >= 0) close(folder);
    return listing;
}

static const char *next_name(DIR *listing)
{
    const struct dirent *entry = readdir(listing);
    while (entry && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)) entry = readdir(listing);
    return entry ? entry->d_name : NULL;
}

static int open_folder(int parent, const char *name)
{
    return openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

int staging_dir_open(int output)
{
    DIR *listing = open_listing(open_folder(output, "."));
    if (!listing) return -1;
    bool is_empty = !next_name(listing);
    closedir(listing);
    return is_empty && mkdirat(output, STAGE_NAME, S_IRWXU) == 0 ? open_folder(output, STAGE_NAME) : -1;
}

// Some systems skip names in a listing whose folder is shrinking, so it is read until it is empty.
static int move_all(DIR *listing, int output)
{
    for (const char *name = next_name(listing); name; name = next_name(listing)) {
        for (; name; name = next_name(listing)) {
            if (renameat(dirfd(listing), name, output, name) != 0) return errno;
        }
        rewinddir(listing);
    }
    return 0;
}

int staging_dir_publish(int stage, int output)
{
    DIR *listing = open_listing(stage);
    if (!listing) return errno;
    int error = move_all(listing, output);
    closedir(listing);
    return error || unlinkat(output, STAGE_NAME, AT_REMOVEDIR) == 0 ? error : errno;
}
