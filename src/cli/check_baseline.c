#include "cli/check_baseline.h"

#include "cli/save.h"
#include "fs/path.h"
#include "report/baseline_text.h"

#include <unistd.h>

static bool exists(Str path)
{
    return access(path.bytes, F_OK) == 0;
}

// Without a project there is no fixed root, and `qmark check src` should share its baseline with `qmark check`.
static Str usual_path(Arena *arena, const Settings *settings)
{
    Str here = path_real(arena, ".");
    if (settings->is_project || exists(settings->baseline) || !here.bytes || !path_is_within(settings->root, here)) {
        return settings->baseline;
    }
    return path_join(arena, here, STR(BASELINE_FILE));
}

bool check_baseline_open(Cli *cli, const Settings *settings, Baseline *baseline)
{
    const char *named = cli_flag(cli, "baseline");
    bool generates = cli_flag(cli, "generate-baseline") != NULL;
    *baseline = (Baseline){.arena = cli->arena};
    if (cli_flag(cli, "no-baseline")) {
        if (!named && !generates) return true;
        cli_usage_error(cli, "`--no-baseline` does not go with `--%s`", named ? "baseline" : "generate-baseline");
        return false;
    }
    baseline->path = path_real_or_planned(cli->arena, named ? named : usual_path(cli->arena, settings).bytes);
    if (!exists(baseline->path) && (generates || !named)) return true;
    JsonError error;
    if (baseline_load(baseline, &error)) return true;
    cli_document_error(cli, &error);
    if (error.line) cli_say(cli, "To start afresh, remove that file and run `qmark check --generate-baseline`.");
    return false;
}

static bool generate(Cli *cli, Baseline *baseline, const Project *project, const Findings *findings,
                     const Findings *unreported, const Report *report)
{
    const char *shown = cli_show_path(cli, baseline->path.bytes);
    if (report->problems.count) {
        cli_error(cli, "%s was not written, since it would lack what could not be read", shown);
        return false;
    }
    baseline_renew(baseline, project, findings, unreported);
    if (!cli_save(cli, baseline->path, baseline_text(baseline))) return false;
    cli_say(cli, "Wrote %s. Commit it: only new findings will be reported.", shown);
    return true;
}

bool check_baseline_apply(Cli *cli, Baseline *baseline, const Project *project, Findings *findings,
                          Findings *unreported, Report *report)
{
    if (cli_flag(cli, "generate-baseline") && !generate(cli, baseline, project, findings, unreported, report))
        return false;
    report->baselined = baseline_hide(baseline, findings);
    baseline_hide(baseline, unreported);
    report->stale = baseline_stale(baseline, project);
    return true;
}
