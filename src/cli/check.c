// qmark check
#include "base/scan.h"
#include "cli/check_baseline.h"
#include "cli/check_selection.h"
#include "cli/commands.h"
#include "cli/progress.h"
#include "fs/path.h"
#include "project/check_all.h"
#include "report/report.h"

enum { MOST_PATHS_REPEATED = 3, MOST_UNCHECKED_NAMED = 10 };

typedef struct {
    Cli *cli;
    ProjectSet projects;
    const Format *format;
    size_t limit;
    CheckBaselines baselines;
    Findings findings; // of all projects
    Report report;
    Progress progress;
    Status status;
} Checking;

static bool choose_format(Checking *checking)
{
    Cli *cli = checking->cli;
    Vec(Choice) names = {0};
    for (int i = 0; formats[i]; i++) vec_push(cli->arena, &names, (Choice){formats[i]->name, i});
    vec_push(cli->arena, &names, (Choice){0});
    int chosen = 0;
    if (!cli_choice_flag(cli, "format", names.items, &chosen)) return false;
    checking->format = formats[chosen];
    checking->limit = checking->format->usual_limit;
    return cli_number_flag(cli, "max-findings", &checking->limit);
}

static void relate_paths(Cli *cli)
{
    vec_each (path, &cli->arguments) {
        const char *real = **path == '/' ? path_real(cli->arena, *path).bytes : NULL;
        if (real && strcmp(cli_show_path(cli, real), "-") != 0) *path = cli_show_path(cli, real);
    }
}

static RuleSet without_project_rules(RuleSet rules)
{
    return rules & ~rules_needing_project();
}

static bool choose_rules(Cli *cli, ProjectSet *projects)
{
    if (cli_flag(cli, "report-unused-ignores")) projects->added_rules = rule_bit(RULE_UNUSED_IGNORE);
    if (!cli_flag(cli, "syntax-only")) return true;
    projects->narrow_rules = without_project_rules;
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (!(cli->named_rules & rules_needing_project() & rule_bit(rule))) continue;
        cli_usage_error(cli, "`%s` needs the whole project, so it cannot run with `--syntax-only`", rule_names[rule]);
        return false;
    }
    return true;
}

static bool needs_no_quotes(const char *path)
{
    const char *at = path;
    while (*at && (unsigned char)*at < 0x80 && (is_word_byte(*at) || strchr("./-", *at))) at++;
    return !*at && path[0] != '-';
}

// With the flags and paths that decide what `fix` would do.
static const char *fix_command_for(const Cli *cli, const Report *report)
{
    Buffer command = {.arena = cli->arena};
    buffer_add(&command, STR("qmark fix"));
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (cli->named_rules && report->by_rule[rule].fixable) buffer_format(&command, " --rule %s", rule_names[rule]);
    }
    const char *target = cli_flag(cli, "target");
    if (target && !report->fix_later) buffer_format(&command, " --target %s", target);
    if (cli_flag(cli, "ternary")) buffer_format(&command, " --ternary %s", cli_flag(cli, "ternary"));
    bool are_plain = cli->arguments.count <= MOST_PATHS_REPEATED;
    vec_each (path, &cli->arguments) are_plain &= needs_no_quotes(*path);
    if (!are_plain) buffer_add(&command, STR(" PATH..."));
    for (uint32_t i = 0; are_plain && i < cli->arguments.count; i++)
        buffer_format(&command, " %s", cli->arguments.items[i]);
    return buffer_text(&command).bytes;
}

static void write_piece(void *cli, Str text)
{
    cli_write(cli, text);
}

static void print_unchecked(Cli *cli, const Problems *unchecked)
{
    uint32_t named = unchecked->count < MOST_UNCHECKED_NAMED ? unchecked->count : MOST_UNCHECKED_NAMED;
    for (uint32_t i = 0; i < named; i++) cli_say(cli, "%s.", unchecked->items[i].message);
    if (named < unchecked->count) cli_say(cli, "`--format json` names the other %u.", unchecked->count - named);
}

// Adds one project's part to the report. Returns false if its baseline cannot be read or written.
static bool check_project(Checking *checking, Project *project)
{
    Cli *cli = checking->cli;
    Arena *arena = cli->arena;
    Report *report = &checking->report;
    CheckedProject checked = check_all(arena, project);
    progress_stop(&checking->progress);
    Problems problems = project_problems(project, arena);
    if (cli_print_problems(cli, &problems) != STATUS_CLEAN) checking->status = STATUS_TROUBLE;
    vec_each (problem, &problems) vec_push(arena, &report->problems, *problem);
    if (!check_select(cli, &checking->baselines, project, &checked, report)) return false;
    report->files += checked.files - checked.unchecked.count;
    vec_each (finding, &checked.findings) vec_push(arena, &checking->findings, *finding);
    vec_each (problem, &checked.unchecked) vec_push(arena, &report->unchecked, *problem);
    vec_each (notice, &checked.notices) vec_push(arena, &report->notices, *notice);
    // Fixing for a later target than the project's own would break it on the PHP that it runs on today.
    const Settings *settings = project_options(project)->settings;
    if (settings->own_target && settings->own_target < settings->dialect.target)
        report->fix_later = cli_flag(cli, "target");
    return true;
}

static void write_report(Checking *checking)
{
    Cli *cli = checking->cli;
    Report *report = &checking->report;
    report->project = project_set_reader(&checking->projects);
    if (checking->projects.opened.count > 1) findings_sort(&checking->findings);
    problems_sort(&report->problems);
    problems_sort(&report->unchecked);
    notices_sort(&report->notices);
    cli_mention_silent_rules(cli, &checking->projects);
    print_unchecked(cli, &report->unchecked);
    cli_print_notices(cli, &report->notices);
    const char *origin = cli_flag(cli, "origin");
    if (origin && !checking->findings.count && !report->below_confidence)
        cli_say(cli, "No finding has the origin `%s`.", origin);
    bool folds = checking->format->folds && !cli_flag(cli, "max-findings") && !origin;
    report->named_rules = cli->named_rules;
    report_take(cli->arena, report, checking->findings, checking->limit, folds);
    report->fix_command = fix_command_for(cli, report);
    report_write(&(Output){{.arena = cli->arena}, write_piece, cli}, checking->format, report);
    if (checking->status == STATUS_CLEAN && report->total.errors) checking->status = STATUS_FOUND;
}

static void check_projects(void *context)
{
    Checking *checking = context;
    for (Project *project; (project = project_set_next(&checking->projects));) {
        if (check_project(checking, project)) continue;
        checking->status = STATUS_TROUBLE;
        return;
    }
    write_report(checking);
}

static Status run_check(Cli *cli)
{
    Checking checking = {.cli = cli, .report.color = cli->color_out};
    if (!choose_format(&checking)) return STATUS_TROUBLE;
    if (checking.format->wants_relative_paths) relate_paths(cli);
    if (!cli_plan_projects(cli, &checking.projects) || !choose_rules(cli, &checking.projects) ||
        !check_baseline_flags_agree(cli)) {
        return STATUS_TROUBLE;
    }
    checking.projects.options.reads_once = true;
    progress_start(&checking.progress, &checking.projects.options);
    bool finished = arena_try(cli->arena, check_projects, &checking);
    progress_stop(&checking.progress);
    return cli_close_projects(&checking.projects, finished, checking.status);
}

static const Flag flags[] = {
    {"format", 0, "FORMAT", "human, html, json, sarif, github, gitlab, checkstyle"},
    {"confidence", 0, "LEVEL", "likely, or possible too (the default)"},
    {"origin", 0, "NAME", "report only the null that starts there: `Cart::find`"},
    {"syntax-only", 0, NULL, "keep to the rules that need just the one file"},
    {"report-unused-ignores", 0, NULL, "list each @qmark-ignore that silences nothing"},
    {"generate-baseline", 0, NULL, "accept today's findings; only new ones will fail"},
    {"baseline", 0, "FILE", "the baseline (default: qmark-baseline.json)"},
    {"no-baseline", 0, NULL, "also report what the baseline holds"},
    {"max-findings", 0, "N", "show at most N; 0 for all (default: 1000 if human)"},
    {0},
};

const Command check_command = {
    .name = "check",
    .usage = "[PATH...]",
    .summary = "find where null can arrive and is not allowed",
    .description = "Reports null faults and syntax errors, without running the code. With no path it\n"
                   "checks the whole project around the current folder. With paths it reports on\n"
                   "just those, and still reads the rest of the project for signatures. `-` is\n"
                   "standard input.\n",
    .examples = "qmark check\n"
                "qmark check src/Cart.php tests --format json\n"
                "qmark check --syntax-only --target 7.4\n"
                "qmark check --generate-baseline\n",
    .flags = flags,
    .shared = FLAGS_DIALECT | FLAGS_JOBS | FLAGS_RULES,
    .run = run_check,
};
