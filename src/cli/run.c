// `qmark run`: PHP, with the extension.
#include "cli/commands.h"
#include "cli/launch.h"
#include "cli/run_arguments.h"

static Status run_php(Cli *cli)
{
    Launch launch;
    if (!launch_begin(cli, &launch)) return STATUS_TROUBLE;
    PhpArguments arguments = php_arguments_read(launch.words);
    return launch_prepare(&launch, arguments.script) ? launch_php(&launch, arguments.ignores_ini) : STATUS_TROUBLE;
}

const Command run_command = {
    .name = "run",
    .usage = "[PHP ARGUMENTS...]",
    .summary = "start PHP with qmark's extension loaded",
    .description = "Starts `php`, or the program in QMARK_PHP, with qmark's extension loaded. The\n"
                   "arguments are php's own (`qmark run -h` lists them), and qmark's flags go before\n"
                   "them. The exit status is PHP's. PHP processes that it starts get the extension\n"
                   "too, and the settings of qmark.json.\n",
    .examples = "qmark run app.php\n"
                "qmark run vendor/bin/phpunit\n"
                "qmark run -S localhost:8000 -t public\n",
    .flags = launch_flags,
    .passes_through = true,
    .run = run_php,
};
