#include "cli/save.h"

#include "cli/interrupt.h"
#include "fs/atomic_file.h"
#include "fs/path.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static int save_in(int folder, const char *name, Str text)
{
    struct stat status;
    bool exists = fstatat(folder, name, &status, 0) == 0;
    if (exists && !S_ISREG(status.st_mode)) return NOT_A_FILE;
    AtomicFile atomic = {.folder = folder, .name = name, .keeps_mode = exists};
    interrupt_defer();
    int error = atomic_file_open(&atomic, exists ? status.st_mode & ATOMIC_FILE_PERMISSIONS : ATOMIC_FILE_USUAL_MODE);
    if (!error) {
        error = file_write_descriptor(atomic.file, text);
        error = atomic_file_finish(&atomic, error ? error : file_sync(atomic.file));
    }
    interrupt_resume();
    return error;
}

bool cli_save(Cli *cli, Str real_path, Str text)
{
    int folder = open(path_parent(cli->arena, real_path).bytes, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    int error = folder < 0 ? errno : save_in(folder, path_name(real_path).bytes, text);
    if (folder >= 0) close(folder);
    if (!error) return true;
    Problems problems = {0};
    problems_add(cli->arena, &problems, "write", cli_show_path(cli, real_path.bytes), error);
    cli_print_problems(cli, &problems);
    return false;
}
