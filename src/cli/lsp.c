#include "cli/commands.h"
#include "cli/progress.h"
#include "lsp/server.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

// The disk is looked at when the editor is quiet, and ever more seldom while it stays so.
enum {
    FIRST_PAUSE_MILLISECONDS = 1000,
    LONGEST_PAUSE_MILLISECONDS = 16000,
    PAUSE_PER_LOOK = 50,
    CLIENT_CHECK_MILLISECONDS = 1000,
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

static bool has_ended(pid_t process)
{
    return process && kill(process, 0) != 0 && errno == ESRCH;
}

// Returns false after a whole pause with no input, if the editor's process is still there.
static bool pause_is_cut_short(int milliseconds, pid_t client)
{
    if (!client) return has_input(milliseconds);
    for (; milliseconds > 0; milliseconds -= CLIENT_CHECK_MILLISECONDS) {
        if (has_input(CLIENT_CHECK_MILLISECONDS) || has_ended(client)) return true;
    }
    return false;
}

// Returns the milliseconds that it took.
static int look_at_disk(Server *server)
{
    double start = clock_seconds();
    server_look_at_disk(server);
    return (int)((clock_seconds() - start) * 1000);
}

// An edit waits for a look that is under way, so the slower a look is, the longer the pause before it.
static void work_until_input(Server *server, pid_t client, int *look_milliseconds)
{
    for (int pause = FIRST_PAUSE_MILLISECONDS; !has_input(0) && server_state(server) < SERVER_EXITED;) {
        if (server_work(server) || server_state(server) >= SERVER_EXITED) continue;
        int earned = *look_milliseconds * PAUSE_PER_LOOK;
        if (earned > LONGEST_PAUSE_MILLISECONDS) earned = LONGEST_PAUSE_MILLISECONDS;
        if (pause_is_cut_short(pause > earned ? pause : earned, client)) return;
        *look_milliseconds = look_at_disk(server);
        if (pause < LONGEST_PAUSE_MILLISECONDS) pause *= 2;
    }
}

// Until `exit`, or until the editor has gone.
static void serve(Cli *cli, Server *server, pid_t client)
{
    char input[INPUT_BYTES];
    int look_milliseconds = 0;
    while (server_state(server) < SERVER_EXITED && !cli->output_failed) {
        work_until_input(server, client, &look_milliseconds);
        if (server_state(server) >= SERVER_EXITED || has_ended(client)) break;
        ssize_t count = read(STDIN_FILENO, input, sizeof input);
        if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) break;
        if (count > 0) server_receive(server, (Str){input, (size_t)count});
    }
    while (!cli->output_failed && server_work(server)) continue;
}

static Status run_lsp(Cli *cli)
{
    if (cli->arguments.count) return cli_usage_error(cli, "lsp takes no paths: the editor names the files");
    if (!cli_apply_flags(cli, &(Settings){0})) return STATUS_TROUBLE;
    size_t client = 0;
    if (!cli_number_flag(cli, "clientProcessId", &client)) return STATUS_TROUBLE;
    if (isatty(STDIN_FILENO)) cli_say(cli, "qmark lsp is for an editor to start, and now waits for its messages.");
    Server *server = server_open(&(ServerOptions){send_bytes, lay_flags_over, cli, cli->jobs});
    if (!server) return cli_out_of_memory();
    // From inside a container the editor's process cannot be seen, and then only the end of the input counts.
    serve(cli, server, client <= INT_MAX && !has_ended((pid_t)client) ? (pid_t)client : 0);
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
                            {"clientProcessId", 0, "PID", "end when the editor's process has ended"},
                            {"stdio", 0, NULL, "accepted, since some editors add it"},
                            {0}},
    .shared = FLAGS_DIALECT | FLAGS_JOBS,
    .run = run_lsp,
};
