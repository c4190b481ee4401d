#include "base/spelling.h"
#include "cli/commands.h"
#include "cli/help.h"
#include "cli/options.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

typedef struct {
    Cli cli;
    int count;
    char **words;
    Status status;
} Invocation;

static bool is_one_of(const char *word, const char *flag, const char *letter, const char *command)
{
    return strcmp(word, flag) == 0 || strcmp(word, letter) == 0 || strcmp(word, command) == 0;
}

static const Command *find_command(const char *name)
{
    const Command *const *command = commands;
    while (*command && strcmp((*command)->name, name) != 0) command++;
    return *command;
}

static Status refuse_command(Cli *cli, const char *word)
{
    Speller speller = {.typed = str_of(word + strspn(word, "-"))};
    if (word[0] == '-') {
        speller_offer(&speller, "help");
        speller_offer(&speller, "version");
        if (!speller.nearest) return cli_usage_error(cli, "a command must come before `%s`", word);
        return cli_usage_error(cli, "unknown flag `%s`%s", word, speller_hint(cli->arena, &speller, "--"));
    }
    if (str_ends_with(speller.typed, STR(".php"))) {
        return cli_usage_error(cli, "`%s` needs a command: `qmark run %s` or `qmark check %s`", word, word, word);
    }
    for (const Command *const *command = commands; *command; command++) speller_offer(&speller, (*command)->name);
    // What other tools call it.
    if (is_one_of(word, "lint", "analyse", "analyze")) speller.nearest = "check";
    return cli_usage_error(cli, "unknown command `%s`%s", word, speller_hint(cli->arena, &speller, ""));
}

static Status show(Cli *cli, Str text)
{
    return cli_write(cli, text) ? STATUS_CLEAN : STATUS_TROUBLE;
}

static Status show_version(Cli *cli)
{
    return show(cli, STR("qmark " QMARK_VERSION "\n"));
}

static Status show_help(Cli *cli, const char *name)
{
    if (!name) return show(cli, help_overview(cli->arena, cli->color_out));
    const Command *command = find_command(name);
    return command ? show(cli, help_for_command(cli->arena, command, cli->color_out)) : refuse_command(cli, name);
}

// A write then fails with an error that can be reported, instead of ending the process halfway.
static void ignore_write_signals(void)
{
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

// Were one of these closed, the next file opened would take its number, and a message could land in that file.
// Opened the wrong way round, it keeps the number and still fails.
static void occupy_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

// `words[0]` is the command's name.
static Status run_command_line(Cli *cli, int count, char **words)
{
    const Command *command = cli->command;
    if (command->passes_through) {
        if (count > 1 && strcmp(words[1], "--help") == 0) return show_help(cli, command->name);
        for (int i = 1; i < count; i++) vec_push(cli->arena, &cli->arguments, words[i]);
        return command->run(cli);
    }
    ignore_write_signals();
    occupy_standard_descriptors();
    if (!options_read(cli, count, words)) return STATUS_TROUBLE;
    if (cli_flag(cli, "help")) return show_help(cli, command->name);
    return cli_flag(cli, "version") ? show_version(cli) : command->run(cli);
}

static Status dispatch(Cli *cli, int count, char **words)
{
    options_choose_color(cli);
    if (count < 2) {
        (void)file_write_descriptor(STDERR_FILENO, help_overview(cli->arena, cli->color_errors));
        return STATUS_TROUBLE;
    }
    if (is_one_of(words[1], "--help", "-h", "help")) return show_help(cli, words[2]);
    if (is_one_of(words[1], "--version", "-V", "version")) return show_version(cli);
    cli->command = find_command(words[1]);
    return cli->command ? run_command_line(cli, count - 1, words + 1) : refuse_command(cli, words[1]);
}

// Jansson takes a failed allocation for a syntax error, or drops a byte and carries on.
static void *allocate_for_json(size_t size)
{
    void *memory = malloc(size);
    if (!memory) _exit((int)cli_out_of_memory());
    return memory;
}

static void invoke(void *context)
{
    Invocation *invocation = context;
    invocation->status = dispatch(&invocation->cli, invocation->count, invocation->words);
}

int main(int count, char **words)
{
    json_set_alloc_funcs(allocate_for_json, free);
    Arena arena = {0};
    Invocation invocation = {.cli = {.arena = &arena, .program = words[0]}, .count = count, .words = words};
    if (!arena_try(&arena, invoke, &invocation)) invocation.status = cli_out_of_memory();
    arena_free(&arena);
    return invocation.cli.output_failed ? STATUS_TROUBLE : (int)invocation.status;
}
