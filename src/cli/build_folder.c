// `qmark build` of a folder.
#include "cli/build.h"

#include "build/overwrite_guard.h"
#include "cli/interrupt.h"
#include "fs/path.h"
#include "report/text.h"

static bool may_mirror(const BuildJob *job)
{
    Cli *cli = job->cli;
    if (!job->output) {
        cli_usage_error(cli, "%s is a folder, so name the folder to build it into: -o dist", job->input);
        return false;
    }
    Str input = path_real_or_planned(cli->arena, job->input), output = path_real_or_planned(cli->arena, job->output);
    if (!path_is_within(input, output)) {
        if (!input_was_built_from(cli->arena, input, output)) return true;
        cli_error(cli, "%s", refusal_as_built_from(cli->arena, job->input, job->output).bytes);
        return false;
    }
    cli_error(cli, "the output %s %s the input %s, and would overwrite it; name another folder", job->output,
              str_equal(input, output) ? "is" : "holds", job->input);
    return false;
}

// A new output folder is no more open to others than the input is.
static bool make_output(const BuildJob *job)
{
    struct stat status;
    bool is_new = stat(job->output, &status) != 0;
    if (!build_make_folders(job->cli, str_of(job->output))) return false;
    if (is_new && stat(job->input, &status) == 0) (void)chmod(job->output, status.st_mode | S_IRWXU);
    return true;
}

static void print_summary(const BuildJob *job, bool is_partial)
{
    const BuildCounts *counts = &job->built.counts;
    Buffer line = {.arena = job->cli->arena};
    buffer_format(&line, "%s %s for %sPHP %s: ", is_partial ? "Built part of" : "Built", job->output,
                  job->front == FRONT_READER ? "analysis as " : "", php_version_name(job->settings.dialect.target));
    text_add_count(&line, counts->written, "file");
    buffer_add(&line, STR(" written"));
    if (counts->unchanged) buffer_format(&line, ", %zu unchanged", counts->unchanged);
    if (counts->removed) buffer_format(&line, ", %zu removed", counts->removed);
    if (counts->failed) buffer_format(&line, ", %zu not built because of errors", counts->failed);
    cli_say(job->cli, "%s.", buffer_text(&line).bytes);
}

Status build_folder(BuildJob *job)
{
    Cli *cli = job->cli;
    job->was_refused = !may_mirror(job) || !make_output(job);
    if (job->was_refused) return STATUS_TROUBLE;
    BuildOptions options = {job->input,        job->output,  &job->settings, cli->jobs,
                            interrupt_defer(), job->earlier, job->front};
    const BuiltFolder *built = &job->built;
    mode_t usual_mask = umask(0);
    build_tree(cli->arena, &options, &job->built);
    umask(usual_mask);
    interrupt_resume();

    cli_print_findings(cli, &built->findings);
    cli_print_notices(cli, &built->notices);
    Status status = cli_print_problems(cli, &built->problems);
    if (built->ran_out_of_memory) return cli_out_of_memory();
    job->was_refused = built->was_refused;
    if (job->was_refused) {
        cli_say(cli, "Nothing was written.");
        return status;
    }
    print_summary(job, status != STATUS_CLEAN);
    return status == STATUS_CLEAN && built->counts.failed ? STATUS_FOUND : status;
}
