#include "cli/build.h"

#include "cli/commands.h"
#include "fs/path.h"

#include <errno.h>

bool build_make_folders(Cli *cli, Str path)
{
    char *way = memcpy(arena_alloc(cli->arena, path.length + 1), path.bytes, path.length + 1);
    for (size_t end = 1; end <= path.length; end++) {
        if (end < path.length && way[end] != '/') continue;
        way[end] = '\0';
        struct stat status;
        int error = mkdir(way, S_IRWXU | S_IRWXG | S_IRWXO) == 0 ? 0 : errno;
        if (error && !(stat(way, &status) == 0 && S_ISDIR(status.st_mode))) {
            cli_fail(cli, "make the folder", way, error);
            return false;
        }
        way[end] = path.bytes[end];
    }
    return true;
}

static Status build_input(BuildJob *job)
{
    struct stat status = {0};
    if (strcmp(job->input, "-") != 0 && stat(job->input, &status) != 0)
        return cli_fail(job->cli, "read", job->input, errno);
    if (!cli_settings(job->cli, job->input, &job->settings)) return STATUS_TROUBLE;
    return S_ISDIR(status.st_mode) ? build_folder(job) : build_file(job);
}

typedef struct {
    BuildJob *job;
    Status status;
} Attempt;

static void attempt_build(void *context)
{
    Attempt *attempt = context;
    attempt->status = build_input(attempt->job);
}

Status build_once(BuildJob *job)
{
    Attempt attempt = {.job = job};
    return arena_try(job->cli->arena, attempt_build, &attempt)
               ? attempt.status
               : cli_out_of_memory_in(path_is_file(job->input) ? job->input : NULL);
}

static Status run_build(Cli *cli)
{
    if (cli->arguments.count != 1)
        return cli_usage_error(cli, "name one file or folder to build, or - for standard input");
    BuildJob job = {.cli = cli, .input = cli->arguments.items[0], .output = cli_flag(cli, "output")};
    job.front = cli_flag(cli, "for-analysis") ? FRONT_READER : FRONT_BUILD;
    if (job.output && !*job.output) return cli_usage_error(cli, "`--output` needs a path");
    if (job.output && strcmp(job.output, "-") == 0) job.output = NULL;
    bool polls = cli_flag(cli, "poll") != NULL;
    if (polls && !cli_flag(cli, "watch")) return cli_usage_error(cli, "`--poll` goes with `--watch`");
    if (!cli_flag(cli, "watch")) {
        Status status = build_once(&job);
        built_folder_release(&job.built);
        return status;
    }
    if (!job.output || strcmp(job.input, "-") == 0)
        return cli_usage_error(cli, "`--watch` needs a file or folder to read, and `--output`");
    return build_watch(&job, polls);
}

const Command build_command = {
    .name = "build",
    .usage = "SRC [-o OUT]",
    .summary = "compile to plain PHP for the target version",
    .description = "Compiles a file, a folder, or standard input (-) to plain PHP that needs nothing\n"
                   "of qmark. Line numbers stay as they are.\n"
                   "\n"
                   "A file goes to standard output unless -o is given. A folder is mirrored into\n"
                   "OUT with its other files, modes and links. A second build writes only what has\n"
                   "changed, and removes what it made from sources that are gone.\n",
    .examples = "qmark build src -o dist --target 7.4\n"
                "qmark build src -o dist --watch\n"
                "qmark build Cart.php\n",
    .flags = (const Flag[]){{"output", 'o', "OUT", "the file or folder to write"},
                            {"watch", 'w', NULL, "build again after each change"},
                            {"poll", 0, NULL, "watch by looking, for network and container mounts"},
                            {"for-analysis", 0, NULL, "write the form for analysers to read, not to run"},
                            {0}},
    .shared = FLAGS_DIALECT | FLAGS_JOBS,
    .run = run_build,
};
