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
    ProjectOptions options;
    const Format *format;
    size_t limit;
    Baseline baseline;
    Project *project;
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

static bool choose_rules(Cli *cli, RuleSet *rules)
{
    if (cli_flag(cli, "report-unused-ignores")) *rules |= rule_bit(RULE_UNUSED_IGNORE);
    if (!cli_flag(cli, "syntax-only")) return true;
    *rules &= ~rules_needing_project();
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (!(cli->named_rules & ~*rules & rule_bit(rule))) continue;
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

static void check_project(void *context)
{
    Checking *checking = context;
    Cli *cli = checking->cli;
    CheckedProject checked = check_all(cli->arena, checking->project);
    progress_stop(&checking->progress);
    Report report = {.project = checking->project,
                     .files = checked.files - checked.unchecked.count,
                     .unchecked = checked.unchecked,
                     .notices = checked.notices,
                     .problems = project_problems(checking->project, cli->arena),
                     .color = cli->color_out};
    checking->status = cli_print_problems(cli, &report.problems);
    print_unchecked(cli, &report.unchecked);
    cli_print_notices(cli, &report.notices);
    vec_each (path, &checked.unparsed) baseline_note_unparsed(&checking->baseline, *path);
    if (!check_select(cli, &checking->baseline, checking->project, &checked.findings, &report)) {
        checking->status = STATUS_TROUBLE;
        return;
    }
    bool folds = checking->format->folds && !cli_flag(cli, "max-findings") && !cli_flag(cli, "origin");
    report_take(cli->arena, &report, checked.findings, checking->limit, folds);
    // Fixing for a later target than the project's own would break it on the PHP that it runs on today.
    const Settings *settings = project_options(checking->project)->settings;
    if (settings->own_target && settings->own_target < settings->dialect.target)
        report.fix_later = cli_flag(cli, "target");
    report.fix_command = fix_command_for(cli, &report);
    report_write(&(Output){{.arena = cli->arena}, write_piece, cli}, checking->format, &report);
    if (checking->status == STATUS_CLEAN && report.total.errors) checking->status = STATUS_FOUND;
}

static Status run_check(Cli *cli)
{
    Checking checking = {.cli = cli};
    if (!choose_format(&checking)) return STATUS_TROUBLE;
    if (checking.format->wants_relative_paths) relate_paths(cli);
    if (!cli_project_options(cli, &checking.options) || !choose_rules(cli, &checking.options.rules) ||
        !check_baseline_open(cli, checking.options.settings, &checking.baseline)) {
        return STATUS_TROUBLE;
    }
    checking.options.keeps_small_files = true;
    progress_start(&checking.progress, &checking.options);
    checking.project = project_open(&checking.options);
    bool finished = checking.project && arena_try(cli->arena, check_project, &checking);
    progress_stop(&checking.progress);
    project_close(checking.project);
    return finished ? checking.status : cli_out_of_memory();
}

static const Flag flags[] = {
    {"format", 0, "FORMAT", "human, json, sarif, github, gitlab or checkstyle"},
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
