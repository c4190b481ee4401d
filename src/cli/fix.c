#include "cli/commands.h"
#include "cli/fix_baseline.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "fix/plan.h"
#include "fs/overwrite.h"
#include "fs/path.h"
#include "project/check_all.h"
#include "report/patch.h"
#include "report/text.h"

#include <unistd.h>

typedef struct {
    Cli *cli;
    ProjectSet projects;
    Progress progress;
    FixPlan plan; // of all projects
    FixPlan written;
    bool only_shows; // --diff

    Status status;
    size_t counts[RULE_COUNT], fixes, files; // of what was written or shown
    size_t unfixable, left_alone;
} FixJob;

static void raise_status(FixJob *job, Status status)
{
    if (status > job->status) job->status = status;
}

static void count_in(FixJob *job, const PlannedFix *plan)
{
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        job->counts[id] += plan->fixed.counts[id];
        job->fixes += plan->fixed.counts[id];
    }
    job->files++;
}

static void print_findings_left(FixJob *job)
{
    Findings all = {0};
    vec_each (plan, &job->plan) {
        vec_each (finding, &(*plan)->left) vec_push(job->cli->arena, &all, *finding);
    }
    cli_print_findings(job->cli, &all);
}

static void report_outcome(FixJob *job, const PlannedFix *plan)
{
    const char *path = plan->file->path;
    if (plan->outcome == FIX_SETTLED) {
        job->unfixable += plan->left.count;
        return;
    }
    job->left_alone++;
    if (plan->outcome == FIX_UNPARSED) {
        cli_say(job->cli, "%s does not parse, and was left alone.", path);
        raise_status(job, STATUS_FOUND);
    } else if (plan->outcome == FIX_UNREAD_CODE) {
        cli_say(job->cli,
                "%s was left alone, since it has a bare `<?`; set `short_open_tag` in " SETTINGS_FILE
                " to true if that opens code, or else to false.",
                path);
    } else if (plan->outcome == FIX_PAST_LIMIT) {
        cli_say(job->cli, "%s was left alone: the fix for %s would make it too large or too deeply nested.", path,
                rule_names[plan->fixed.last_rule]);
        raise_status(job, STATUS_FOUND);
    } else {
        raise_status(job, cli_error(job->cli, "%s was left alone: the fix for %s %s; this is a bug in qmark", path,
                                    rule_names[plan->fixed.last_rule],
                                    plan->outcome == FIX_BROKE_SYNTAX ? "would not parse" : "never ends"));
    }
}

// Standard input always comes back, fixed or not, because an editor puts the output in its place.
static void filter_standard_input(FixJob *job)
{
    Str text = job->projects.options.standard_input;
    vec_each (plan, &job->plan) {
        if (!(*plan)->file->is_stdin || !planned_fix_changes_file(*plan)) continue;
        text = (*plan)->fixed.source.text;
        count_in(job, *plan);
    }
    cli_write(job->cli, text);
}

static void write_file(FixJob *job, PlannedFix *plan)
{
    Cli *cli = job->cli;
    ArenaMark mark = arena_mark(cli->arena);
    int error = overwrite_file(cli->arena, plan->file->real_path, plan->before, plan->fixed.source.text);
    arena_rewind(cli->arena, mark);
    job->left_alone += error != 0;
    if (!error) {
        count_in(job, plan);
        vec_push(cli->arena, &job->written, plan);
    } else if (error == OVERWRITE_CHANGED_ON_DISK) {
        raise_status(job, cli_error(cli, "%s changed on disk meanwhile, and was left alone", plan->file->path));
    } else {
        raise_status(job, cli_fail(cli, "write", plan->file->path, error));
    }
}

static void write_files(FixJob *job)
{
    if (job->projects.options.standard_input.bytes) filter_standard_input(job);
    const atomic_int *stop = interrupt_defer();
    vec_each (plan, &job->plan) {
        if (!*stop && !(*plan)->file->is_stdin && planned_fix_changes_file(*plan)) write_file(job, *plan);
    }
    if (!fix_update_baselines(job->cli, &job->written)) raise_status(job, STATUS_TROUBLE);
    interrupt_resume();
}

// git refuses a path with ".." in it, so the patch is for the nearest folder that holds this one and every file.
static Str patch_folder(FixJob *job)
{
    Arena *arena = job->cli->arena;
    Str here = path_real_or_planned(arena, "."), folder = here;
    vec_each (plan, &job->plan) {
        if ((*plan)->file->is_stdin || !planned_fix_changes_file(*plan)) continue;
        while (folder.length > 1 && !path_is_within((*plan)->file->real_path, folder))
            folder = path_parent(arena, folder);
    }
    if (!str_equal(folder, here)) cli_say(job->cli, "The paths in this patch start from %s.", folder.bytes);
    return folder;
}

static void show_patch(FixJob *job)
{
    Arena *arena = job->cli->arena;
    Str folder = patch_folder(job);
    bool is_for_people = job->cli->color_out || isatty(STDOUT_FILENO);
    vec_each (item, &job->plan) {
        const PlannedFix *plan = *item;
        if (!planned_fix_changes_file(plan)) continue;
        ArenaMark mark = arena_mark(arena);
        Buffer patch = {.arena = arena};
        const char *path = path_is_within(plan->file->real_path, folder)
                               ? path_relative(arena, folder, plan->file->real_path).bytes
                               : plan->file->path;
        patch_add(&patch, path, plan->before, plan->fixed.source.text, &plan->fixed.changes);
        Buffer readable = {.arena = arena};
        if (is_for_people) patch_add_readable(&readable, buffer_text(&patch), job->cli->color_out);
        if (!cli_write(job->cli, buffer_text(is_for_people ? &readable : &patch))) return;
        arena_rewind(arena, mark);
        count_in(job, plan);
        raise_status(job, STATUS_FOUND);
    }
}

static const char *counted(const FixJob *job, size_t count, const char *noun)
{
    Buffer text = {.arena = job->cli->arena};
    text_add_count(&text, count, noun);
    return buffer_text(&text).bytes;
}

static void print_summary(const FixJob *job)
{
    Cli *cli = job->cli;
    if (job->files) {
        cli_say(cli, "%s %s in %s:", job->only_shows ? "Would fix" : "Fixed", counted(job, job->fixes, "finding"),
                counted(job, job->files, "file"));
    } else if (job->status == STATUS_CLEAN && !job->unfixable) {
        cli_say(cli, "Nothing to fix.");
    }
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        if (job->counts[id]) cli_say(cli, "%7zu  %s", job->counts[id], rule_names[id]);
    }
    if (job->unfixable) cli_say(cli, "No safe fix for %s, shown above.", counted(job, job->unfixable, "finding"));
    if (job->left_alone) cli_say(cli, "Left %s alone, named above.", counted(job, job->left_alone, "file"));
}

static void plan_project(FixJob *job, Project *project)
{
    Arena *arena = job->cli->arena;
    FixPlan plan = fix_plan(arena, project);
    Findings left = {0};
    vec_each (file, &plan) {
        vec_push(arena, &job->plan, *file);
        vec_each (finding, &(*file)->left) vec_push(arena, &left, *finding);
    }
    // The copies share their notes with the plan's findings.
    locate_notes(arena, project, &left);
}

// What the checker could not see does not matter to a fix, which goes by proof.
static void print_omissions(FixJob *job)
{
    Arena *arena = job->cli->arena;
    Notices all = {0};
    vec_each (project, &job->projects.opened) {
        Problems problems = project_problems(*project, arena);
        raise_status(job, cli_print_problems(job->cli, &problems));
        Notices notices = project_passed_over(*project, arena);
        notices_append(arena, &all, &notices);
    }
    notices_sort(&all);
    cli_print_notices(job->cli, &all);
}

static void fix_projects(void *context)
{
    FixJob *job = context;
    for (Project *project; (project = project_set_next(&job->projects));) plan_project(job, project);
    fix_plan_sort(&job->plan);
    progress_stop(&job->progress);
    cli_mention_silent_rules(job->cli, &job->projects);
    (job->only_shows ? show_patch : write_files)(job);
    if (job->cli->output_failed) return;
    print_findings_left(job);
    vec_each (plan, &job->plan) report_outcome(job, *plan);
    print_omissions(job);
    print_summary(job);
}

static RuleSet rules_for_plain_fix(RuleSet wanted)
{
    return rules_for_fixing(wanted & ~rules_fixed_on_request());
}

static Status run_fix(Cli *cli)
{
    FixJob job = {.cli = cli, .only_shows = cli_flag(cli, "diff") != NULL};
    if (!cli_plan_projects(cli, &job.projects)) return STATUS_TROUBLE;
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        if ((cli->named_rules & rule_bit(id)) && !rule_of(id)->fix)
            cli_say(cli, "The rule %s has no fix.", rule_names[id]);
    }
    job.projects.narrow_rules = cli->named_rules ? rules_for_fixing : rules_for_plain_fix;
    job.projects.options.for_fixing = true;
    progress_start(&job.progress, &job.projects.options);
    bool finished = arena_try(cli->arena, fix_projects, &job);
    progress_stop(&job.progress);
    return cli_close_projects(&job.projects, finished, job.status);
}

const Command fix_command = {
    .name = "fix",
    .usage = "[PATH...]",
    .summary = "rewrite what can be mended without changing its meaning",
    .description = "Applies the fixes of the rules that are on, in place, and changes no other byte.\n"
                   "With no path, it takes the whole project. With -, it reads standard input and\n"
                   "writes the result to standard output.\n",
    .examples = "qmark fix --diff\n"
                "qmark fix src --rule implicit-nullable\n"
                "qmark fix --rule nested-ternary --ternary right\n",
    .flags = (const Flag[]){{"diff", 0, NULL, "print a patch, and write nothing"}, {0}},
    .shared = FLAGS_DIALECT | FLAGS_JOBS | FLAGS_RULES,
    .run = run_fix,
};
