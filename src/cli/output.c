#include "cli/cli.h"

#include "base/map.h"
#include "report/report.h"
#include "report/style.h"
#include "report/text.h"

#include <errno.h>
#include <unistd.h>

// If standard error cannot be written, there is nowhere left to say so.
static void write_errors(Str text)
{
    (void)file_write_descriptor(STDERR_FILENO, text);
}

bool cli_write(Cli *cli, Str text)
{
    if (cli->output_failed) return false;
    int error = file_write_descriptor(STDOUT_FILENO, text);
    cli->output_failed = error != 0;
    // A reader such as `head` closes the pipe on purpose.
    if (error && error != EPIPE) cli_error(cli, "cannot write to standard output: %s", strerror(error));
    return !error;
}

static PRINTF_LIKE(3, 0) void say(Cli *cli, bool is_error, const char *format, va_list arguments)
{
    Str message = str_vformat(cli->arena, format, arguments);
    Buffer line = {.arena = cli->arena};
    if (is_error) {
        style_add(&line, cli->color_errors, STYLE_ERROR, "error");
        buffer_add(&line, STR(": "));
    }
    text_add_visible(&line, message);
    buffer_add_byte(&line, '\n');
    write_errors(buffer_text(&line));
}

void cli_say(Cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(cli, false, format, arguments);
    va_end(arguments);
}

Status cli_error(Cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(cli, true, format, arguments);
    va_end(arguments);
    return STATUS_TROUBLE;
}

Status cli_usage_error(Cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(cli, true, format, arguments);
    va_end(arguments);
    cli_say(cli, "See `qmark%s%s --help`.", cli->command ? " " : "", cli->command ? cli->command->name : "");
    return STATUS_TROUBLE;
}

Status cli_out_of_memory(void)
{
    write_errors(STR("error: out of memory\n"));
    return STATUS_TROUBLE;
}

// Nothing is allocated here, so a byte that a terminal could act on is simply replaced.
Status cli_out_of_memory_in(const char *path)
{
    if (!path) return cli_out_of_memory();
    write_errors(STR("error: out of memory in "));
    for (; *path; path++) write_errors((unsigned char)*path < ' ' || *path == '\x7f' ? STR("?") : (Str){path, 1});
    write_errors(STR("\n"));
    return STATUS_TROUBLE;
}

Status cli_print_problems(Cli *cli, const Problems *problems)
{
    vec_each (problem, problems) cli_error(cli, "%s", problem->message);
    return problems->count ? STATUS_TROUBLE : STATUS_CLEAN;
}

Status cli_fail(Cli *cli, const char *verb, const char *path, int error)
{
    Problems problems = {0};
    problems_add(cli->arena, &problems, verb, path, error);
    return cli_print_problems(cli, &problems);
}

void cli_print_notices(Cli *cli, const Notices *notices)
{
    enum { MOST_OF_A_KIND = 10 };
    Map counts = {0};
    size_t hidden = 0;
    vec_each (notice, notices) {
        size_t **count = (size_t **)map_slot(cli->arena, &counts, str_of(notice->kind));
        if (!*count) *count = arena_new(cli->arena, size_t);
        if (++**count > MOST_OF_A_KIND) {
            hidden++;
        } else {
            cli_say(cli, "note: %s.", notice_text(cli->arena, notice).bytes);
        }
    }
    bool has_json = strcmp(cli->command->name, "build") != 0;
    if (hidden)
        cli_say(cli, "note: and %zu more like these%s.", hidden,
                has_json ? "; `qmark check --format json` lists them" : "");
}

void cli_print_findings(Cli *cli, const Findings *findings)
{
    Buffer out = {.arena = cli->arena};
    size_t shown = findings->count < human_format.usual_limit ? findings->count : human_format.usual_limit;
    for (size_t i = 0; i < shown; i++) human_finding(&out, &findings->items[i], cli->color_errors);
    if (shown < findings->count) buffer_format(&out, "%zu more are not shown.\n", findings->count - shown);
    write_errors(buffer_text(&out));
}
