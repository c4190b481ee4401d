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

bool check_baseline_flags_agree(Cli *cli)
{
    const char *other = cli_flag(cli, "baseline") ? "baseline" : "generate-baseline";
    if (!cli_flag(cli, "no-baseline") || !cli_flag(cli, other)) return true;
    cli_usage_error(cli, "`--no-baseline` does not go with `--%s`", other);
    return false;
}

static bool load(Cli *cli, Baseline *baseline)
{
    JsonError error;
    if (baseline_load(baseline, &error)) return true;
    cli_document_error(cli, &error);
    if (error.line) cli_say(cli, "To start afresh, remove that file and run `qmark check --generate-baseline`.");
    return false;
}

// Returns false if the list has it already.
static bool add_path(Arena *arena, StrList *paths, Str path)
{
    vec_each (known, paths) {
        if (str_equal(*known, path)) return false;
    }
    vec_push(arena, paths, path);
    return true;
}

static void add_paths_around(Arena *arena, StrList *paths, const Settings *settings)
{
    for (; settings; settings = settings->outer) {
        Str beside = path_join(arena, settings->root, STR(BASELINE_FILE));
        if (exists(settings->baseline)) add_path(arena, paths, path_real_or_planned(arena, settings->baseline.bytes));
        if (settings->is_module && exists(beside)) add_path(arena, paths, beside);
    }
}

// A finding stays accepted whichever folder the baseline was generated from.
static bool hide_by_others(Cli *cli, const CheckBaselines *baselines, const Project *project, Str own,
                           Findings *findings, Report *report)
{
    Arena *arena = cli->arena;
    StrList paths = {0};
    vec_each (path, &baselines->paths) vec_push(arena, &paths, *path);
    add_paths_around(arena, &paths, project_options(project)->settings);
    InnerFolders inner_folders = project_inner_folders(project, arena);
    vec_each (inner, &inner_folders) {
        if (inner->settings->is_module) add_paths_around(arena, &paths, inner->settings);
    }
    vec_each (path, &paths) {
        Baseline other = {.arena = arena, .path = *path};
        if (!findings->count || str_equal(*path, own) || !exists(*path)) continue;
        if (!load(cli, &other)) return false;
        report->baselined += baseline_hide(&other, findings);
    }
    return true;
}

static bool generate(Cli *cli, CheckBaselines *baselines, Baseline *baseline, const Project *project,
                     const Findings *findings, const Findings *unreported, const Report *report)
{
    const char *shown = cli_show_path(cli, baseline->path.bytes);
    if (report->problems.count) {
        cli_error(cli, "%s was not written, since it would lack what could not be read", shown);
        return false;
    }
    // Of several projects, those with nothing to accept get no file.
    if (baselines->paths.count && !findings->count && !exists(baseline->path)) return true;
    baseline_renew(baseline, project, findings, unreported);
    if (!cli_save(cli, baseline->path, baseline_text(baseline))) return false;
    if (add_path(cli->arena, &baselines->paths, baseline->path))
        cli_say(cli, "Wrote %s. Commit it: only new findings will be reported.", shown);
    return true;
}

bool check_baseline_apply(Cli *cli, CheckBaselines *baselines, const Project *project, CheckedProject *checked,
                          Findings *unreported, Report *report)
{
    if (cli_flag(cli, "no-baseline")) return true;
    const char *named = cli_flag(cli, "baseline");
    bool generates = cli_flag(cli, "generate-baseline") != NULL;
    const char *path = named ? named : usual_path(cli->arena, project_options(project)->settings).bytes;
    Baseline baseline = {.arena = cli->arena, .path = path_real_or_planned(cli->arena, path)};
    if ((exists(baseline.path) || (named && !generates)) && !load(cli, &baseline)) return false;
    vec_each (file, &checked->unparsed) baseline_note_unparsed(&baseline, (*file)->real_path);
    if (generates && !generate(cli, baselines, &baseline, project, &checked->findings, unreported, report))
        return false;
    add_path(cli->arena, &baselines->paths, baseline.path);
    report->baselined += baseline_hide(&baseline, &checked->findings);
    baseline_hide(&baseline, unreported);
    report->stale += baseline_stale(&baseline, project);
    return named || hide_by_others(cli, baselines, project, baseline.path, &checked->findings, report);
}
