#include "cli/save.h"

#include "cli/interrupt.h"
#include "project/draft.h"
#include "project/path.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static int save_in(int folder, const char *name, Str text)
{
    struct stat status;
    bool exists = fstatat(folder, name, &status, 0) == 0;
    if (exists && !S_ISREG(status.st_mode)) return NOT_A_FILE;
    Draft draft = {.folder = folder, .name = name, .keeps_mode = exists};
    interrupt_defer();
    int error = draft_write_whole(&draft, exists ? status.st_mode & DRAFT_PERMISSIONS : DRAFT_USUAL_MODE, text);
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
