// `qmark build` of one file, or of standard input.
#include "cli/build.h"

#include "build/overwrite_guard.h"
#include "build/source_file.h"
#include "cli/interrupt.h"
#include "fs/atomic_file.h"
#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

typedef struct {
    Source source;
    struct stat status;
    bool is_stdin;
} Input;

// A pipe that is named, as by `<(command)`, is waited for.
static int read_input(Arena *arena, const char *path, Input *input)
{
    input->is_stdin = strcmp(path, "-") == 0;
    input->source.path = input->is_stdin ? STDIN_PATH : path;
    int file = input->is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    if (file < 0) return errno;
    int error = fstat(file, &input->status) == 0 ? file_read_descriptor(arena, file, &input->source) : errno;
    if (!input->is_stdin) close(file);
    return error;
}

// As with `cp`, a folder stands for the file of the same name in it.
static Str destination(const BuildJob *job, const Input *input)
{
    Str output = str_of(job->output);
    struct stat status;
    bool is_folder = str_ends_with(output, STR("/")) || (stat(job->output, &status) == 0 && S_ISDIR(status.st_mode));
    return is_folder && !input->is_stdin ? path_join(job->cli->arena, output, path_name(str_of(job->input))) : output;
}

static bool is_source(const BuildJob *job, const Input *input, const char *path)
{
    Arena *arena = job->cli->arena;
    Source present = {.path = path};
    int error = file_read(arena, AT_FDCWD, path, &present);
    if (error == ENOMEM) arena_fail(arena);
    return !error && output_is_source(arena, &present, &input->source, &job->settings.dialect, job->front);
}

// It is judged as it will be once its folders are made.
static bool may_replace(BuildJob *job, const Input *input, const char *path)
{
    Arena *arena = job->cli->arena;
    Str folder = path_real_or_planned(arena, path_parent(arena, str_of(path)).bytes);
    const char *planned = path_join(arena, folder, path_name(str_of(path))).bytes;
    struct stat status;
    bool exists = stat(planned, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) return true;
    if (exists && status.st_dev == input->status.st_dev && status.st_ino == input->status.st_ino) {
        cli_error(job->cli, "the output %s would overwrite the input; name another", path);
    } else if (lstat(planned, &status) == 0 && S_ISLNK(status.st_mode)) {
        cli_error(job->cli, "cannot write %s: it is a link, and qmark does not write through links", path);
    } else if (exists && !input->is_stdin &&
               input_was_built_from(arena, path_real_or_planned(arena, job->input), str_of(planned))) {
        cli_error(job->cli, "%s", refusal_as_built_from(arena, job->input, path).bytes);
    } else if (exists && is_source(job, input, planned)) {
        cli_error(job->cli, "%s", refusal_as_source(arena, path).bytes);
    } else {
        return true;
    }
    job->was_refused = true;
    return false;
}

// Such as /dev/null, which must not be replaced by a file.
static int write_to_device(const char *path, Str text)
{
    int file = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    if (file < 0) return errno;
    int error = file_write_descriptor(file, text);
    close(file);
    return error;
}

static int write_whole(Arena *arena, const Input *input, Str path, Str text)
{
    struct stat old = {0};
    if (stat(path.bytes, &old) == 0 && !S_ISREG(old.st_mode)) return write_to_device(path.bytes, text);
    // A pipe has no mode to hand on, so the output keeps its own.
    bool has_mode = !input->is_stdin && S_ISREG(input->status.st_mode);
    mode_t mode = (has_mode ? input->status.st_mode : old.st_mode) & ATOMIC_FILE_PERMISSIONS;
    Source present = {0};
    int error = old.st_mode == (S_IFREG | mode) ? file_read(arena, AT_FDCWD, path.bytes, &present) : ENOENT;
    if (error == ENOMEM || (!error && str_equal(present.text, text))) return error;
    AtomicFile atomic = {.folder = open(path_parent(arena, path).bytes, O_RDONLY | O_DIRECTORY | O_CLOEXEC),
                         .name = path_name(path).bytes,
                         .keeps_mode = has_mode || old.st_mode};
    if (atomic.folder < 0) return errno;
    interrupt_defer();
    error = atomic_file_write_whole(&atomic, atomic.keeps_mode ? mode : ATOMIC_FILE_USUAL_MODE, text);
    interrupt_resume();
    close(atomic.folder);
    return error;
}

Status build_file(BuildJob *job)
{
    Cli *cli = job->cli;
    Input input = {0};
    int error = read_input(cli->arena, job->input, &input);
    if (error) return cli_fail(cli, "read", input.source.path, error);
    Str path = job->output ? destination(job, &input) : (Str){0};
    if (path.bytes && !may_replace(job, &input, path.bytes)) return STATUS_TROUBLE;

    Notices notices = {0};
    Compiled compiled = compile_to_build(cli->arena, &input.source, &job->settings, job->front, &notices);
    Findings findings = {0};
    findings_add(cli->arena, cli->arena, &findings, &input.source, &compiled.diagnostics);
    cli_print_findings(cli, &findings);
    cli_print_notices(cli, &notices);
    if (compiled.has_error) return STATUS_FOUND;

    if (!path.bytes) return cli_write(cli, compiled.text) ? STATUS_CLEAN : STATUS_TROUBLE;
    if (!build_make_folders(cli, path_parent(cli->arena, path))) return STATUS_TROUBLE;
    error = write_whole(cli->arena, &input, path, compiled.text);
    if (error) return cli_fail(cli, "write", path.bytes, error);
    if (job->is_watching)
        cli_say(cli, "Built %s for PHP %s.", path.bytes, php_version_name(job->settings.dialect.target));
    return STATUS_CLEAN;
}
