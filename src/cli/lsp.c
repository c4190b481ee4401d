#include "cli/commands.h"
#include "cli/progress.h"
#include "lsp/server.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

// The disk is looked at when the editor is quiet, and ever more seldom while it stays so.
enum {
    FIRST_PAUSE_MILLISECONDS = 1000,
    LONGEST_PAUSE_MILLISECONDS = 16000,
    PAUSE_PER_LOOK = 50,
    INPUT_BYTES = 64 * 1024
};

static void send_bytes(void *context, Str bytes)
{
    cli_write(context, bytes);
}

static void lay_flags_over(void *context, Settings *settings)
{
    cli_apply_flags(context, settings);
}

static bool has_input(int milliseconds)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return poll(&input, 1, milliseconds) > 0;
}

// Returns the milliseconds that it took.
static int look_at_disk(Server *server)
{
    double start = clock_seconds();
    server_look_at_disk(server);
    return (int)((clock_seconds() - start) * 1000);
}

// An edit waits for a look that is under way, so the slower a look is, the longer the pause before it.
static void work_until_input(Server *server, int *look_milliseconds)
{
    for (int pause = FIRST_PAUSE_MILLISECONDS; !has_input(0) && server_state(server) < SERVER_EXITED;) {
        if (server_work(server) || server_state(server) >= SERVER_EXITED) continue;
        int earned = *look_milliseconds * PAUSE_PER_LOOK;
        if (earned > LONGEST_PAUSE_MILLISECONDS) earned = LONGEST_PAUSE_MILLISECONDS;
        if (has_input(pause > earned ? pause : earned)) return;
        *look_milliseconds = look_at_disk(server);
        if (pause < LONGEST_PAUSE_MILLISECONDS) pause *= 2;
    }
}

// Until `exit`, or until the editor has gone.
static void serve(Cli *cli, Server *server)
{
    char input[INPUT_BYTES];
    int look_milliseconds = 0;
    while (server_state(server) < SERVER_EXITED && !cli->output_failed) {
        ssize_t count = read(STDIN_FILENO, input, sizeof input);
        if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) break;
        if (count > 0) server_receive(server, (Str){input, (size_t)count});
        work_until_input(server, &look_milliseconds);
    }
    while (!cli->output_failed && server_work(server)) continue;
}

static Status run_lsp(Cli *cli)
{
    if (cli->arguments.count) return cli_usage_error(cli, "lsp takes no paths: the editor names the files");
    if (!cli_apply_flags(cli, &(Settings){0})) return STATUS_TROUBLE;
    if (isatty(STDIN_FILENO)) cli_say(cli, "qmark lsp is for an editor to start, and now waits for its messages.");
    Server *server = server_open(&(ServerOptions){send_bytes, lay_flags_over, cli, cli->jobs});
    if (!server) return cli_out_of_memory();
    serve(cli, server);
    ServerState state = server_state(server);
    server_close(server);
    if (state == SERVER_OUT_OF_MEMORY) return cli_out_of_memory();
    // The protocol asks for 1 when there was no `shutdown`.
    return state == SERVER_EXITED || state == SERVER_SHUT_DOWN ? STATUS_CLEAN : STATUS_FOUND;
}

const Command lsp_command = {
    .name = "lsp",
    .usage = "",
    .summary = "serve an editor, by the Language Server Protocol",
    .description = "Speaks the Language Server Protocol on standard input and output: findings as\n"
                   "you type, fixes as code actions, and on hover whether a value may be null.\n",
    .flags = (const Flag[]){{"confidence", 0, "LEVEL", "likely, or possible too (the default)"},
                            {"stdio", 0, NULL, "accepted, since some editors add it"},
                            {0}},
    .shared = FLAGS_DIALECT | FLAGS_JOBS,
    .run = run_lsp,
};
