#include "cli/check_selection.h"

#include "report/origins.h"

// Takes the possible findings out of `findings`, and returns them. Both lists keep their order.
static Findings take_possible(Arena *arena, Findings *findings)
{
    Findings possible = {0};
    uint32_t left = 0;
    vec_each (finding, findings) {
        if (finding->confidence == CONFIDENCE_POSSIBLE) {
            vec_push(arena, &possible, *finding);
        } else {
            findings->items[left++] = *finding;
        }
    }
    findings->count = left;
    return possible;
}

static void keep_origin(Arena *arena, Findings *findings, const char *typed)
{
    uint32_t left = 0;
    vec_each (finding, findings) {
        if (origin_is_named(arena, &finding->origin, str_of(typed))) findings->items[left++] = *finding;
    }
    findings->count = left;
}

bool check_select(Cli *cli, CheckBaselines *baselines, const Project *project, CheckedProject *checked, Report *report)
{
    Findings *findings = &checked->findings, unreported = {0};
    if (project_options(project)->settings->only_likely) unreported = take_possible(cli->arena, findings);
    if (!check_baseline_apply(cli, baselines, project, checked, &unreported, report)) return false;
    name_unparsed_files(cli->arena, project, checked);
    const char *origin = cli_flag(cli, "origin");
    if (origin) {
        keep_origin(cli->arena, findings, origin);
        keep_origin(cli->arena, &unreported, origin);
    }
    report->below_confidence += unreported.count;
    return true;
}
