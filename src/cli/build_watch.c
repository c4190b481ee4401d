// `qmark build --watch`.
#include "cli/build.h"

#include "build/watch.h"

#include <errno.h>
#include <unistd.h>

// One build, with memory of its own. It lasts until the next has ended, which uses its manifest.
typedef struct {
    Arena arena;
    Cli cli;
    BuildJob job;
} Round;

static void end_round(Round *round)
{
    built_folder_release(&round->job.built);
    arena_free(&round->arena);
}

static void run_round(Round *round, const BuildJob *job, Round *last)
{
    *round = (Round){.cli = *job->cli, .job = *job};
    round->cli.arena = &round->arena;
    round->job.cli = &round->cli;
    round->job.is_watching = true;
    round->job.earlier = &last->job.built.manifest;
    build_once(&round->job);
    end_round(last);
}

static Status follow_changes(const BuildJob *job, Watch *watch)
{
    Round rounds[2] = {0}, *current = &rounds[0];
    run_round(current, job, &rounds[1]);
    bool was_refused = current->job.was_refused;
    if (!was_refused)
        cli_say(job->cli, "Watching %s%s. Press Ctrl-C to stop.", job->input, watch->polls ? " by polling" : "");
    while (!was_refused && watch_wait(watch)) {
        Round *last = current;
        current = &rounds[current == &rounds[0]];
        run_round(current, job, last);
    }
    end_round(current);
    return was_refused ? STATUS_TROUBLE : cli_out_of_memory();
}

Status build_watch(const BuildJob *job, bool polls)
{
    Settings settings;
    if (access(job->input, R_OK) != 0) return cli_fail(job->cli, "read", job->input, errno);
    if (!cli_settings(job->cli, job->input, &settings)) return STATUS_TROUBLE;
    // The watch opens before the first build, so that no change falls between the two.
    Watch watch = {.input = job->input, .output = job->output, .project = settings.root.bytes, .polls = polls};
    Status status = watch_open(&watch) ? follow_changes(job, &watch) : cli_out_of_memory();
    watch_close(&watch);
    return status;
}
