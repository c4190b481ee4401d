// `qmark exec`: any command, whose PHP processes get the extension and read PHP files in the readers' form. The
// extension does the work (ext/exec.h), when it finds QMARK_EXEC in its environment.
#include "base/buffer.h"
#include "cli/commands.h"
#include "cli/launch.h"
#include "cli/run_arguments.h"

#include <errno.h>
#include <unistd.h>

// The statuses that a shell and env(1) give, since 1 and 2 are the command's own.
enum { STATUS_CANNOT_START = 126, STATUS_NOT_FOUND = 127 };

// The variable holds the endings of PHP files, as in ".php/.phtml". No ending can hold a slash.
static void turn_on_readers_form(const Launch *launch)
{
    Buffer endings = {.arena = launch->cli->arena};
    buffer_add(&endings, STR(".php"));
    vec_each (ending, &launch->extensions) buffer_format(&endings, "/%.*s", STR_ARG(*ending));
    if (setenv("QMARK_EXEC", buffer_text(&endings).bytes, true) != 0) arena_fail(launch->cli->arena);
}

static Status become_command(const Launch *launch)
{
    const char *name = launch->words[0];
    execvp(name, (char *const *)launch->words);
    int error = errno;
    cli_error(launch->cli, "cannot start `%s`: %s", name, strerror(error));
    const char *in_vendor = str_format(launch->cli->arena, "vendor/bin/%s", name).bytes;
    if (access(in_vendor, X_OK) == 0) {
        cli_say(launch->cli, "help: try `qmark exec %s`", in_vendor);
    } else if (str_ends_with(str_of(name), STR(".php")) || str_ends_with(str_of(name), STR(".phar"))) {
        cli_say(launch->cli, "help: try `qmark exec php %s`", name);
    }
    return (Status)(error == ENOENT ? STATUS_NOT_FOUND : STATUS_CANNOT_START);
}

static Status run_exec(Cli *cli)
{
    Launch launch;
    if (!launch_begin(cli, &launch)) return STATUS_TROUBLE;
    if (launch.words[0] && strcmp(launch.words[0], "--") == 0) launch.words++;
    const char *name = launch.words[0];
    if (!name) return cli_usage_error(cli, "name a command, such as vendor/bin/phpstan");
    if (name[0] == '-') return cli_usage_error(cli, "`%s` is no flag of qmark's, and the command comes first", name);

    // The tool may be installed anywhere, and the project that it reads is the one around the current folder.
    if (!launch_prepare(&launch, NULL)) return STATUS_TROUBLE;
    turn_on_readers_form(&launch);
    if (strcmp(name, "php") != 0) return become_command(&launch);
    launch.words++;
    return launch_php(&launch, php_arguments_read(launch.words).ignores_ini);
}

const Command exec_command = {
    .name = "exec",
    .usage = "COMMAND [ARGUMENTS...]",
    .summary = "start a tool that reads PHP files, such as PHPStan",
    .description = "Starts a command so that its PHP processes run the new syntax, and read each\n"
                   "file that holds it as plain PHP, with the same lines and the same types. They\n"
                   "may not write, move or remove such a file. qmark's flags go before the command,\n"
                   "and the exit status is the command's.\n",
    .examples = "qmark exec vendor/bin/phpstan\n"
                "qmark exec vendor/bin/psalm\n"
                "qmark exec vendor/bin/phpunit --coverage-text\n",
    .flags = launch_flags,
    .passes_through = true,
    .run = run_exec,
};
