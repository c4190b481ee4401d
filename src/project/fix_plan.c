// A parameter that is made nullable obliges the overrides in other files to follow, and withdraws what its type proved.
// So passes over the project repeat until the signatures have settled, and only then may a fix rest on a type.
#include "project/fix_plan.h"

#include "base/map.h"

typedef struct {
    Project *project;
    RuleSet rules;
    bool visits_all;
    Map by_path;    // of the earlier passes' PlannedFix
    FixPlan *added; // in this pass, by each worker
} Pass;

typedef struct {
    const Project *project;
    const ProjectFile *file;
} Subject;

RuleSet rules_for_fixing(RuleSet wanted)
{
    RuleSet rules = 0;
    for (RuleId id = 0; id < RULE_COUNT; id++) rules |= rule_of(id)->fix ? rule_bit(id) & wanted : 0;
    // A declaration with an invalid type gets no other finding, and so no fix.
    if (rules & (rule_bit(RULE_NULL_VARIANCE) | rule_bit(RULE_IMPLICIT_NULLABLE)))
        rules |= wanted & rule_bit(RULE_NULLABLE_TYPE);
    return rules | rule_bit(RULE_SYNTAX);
}

static Check check_subject(void *context, Arena *arena, const Source *source)
{
    const Subject *subject = context;
    return project_check(subject->project, arena, subject->file, source);
}

static void keep_what_is_left(Worker *worker, PlannedFix *plan, const Diagnostics *left)
{
    Diagnostics shown = {0};
    plan->has_waiting_fixes = false;
    if (plan->outcome == FIX_UNPARSED) {
        const Diagnostic *cause = diagnostics_first_error(left);
        for (uint32_t i = left->count; i--;) cause = left->items[i].rule == RULE_SYNTAX ? &left->items[i] : cause;
        if (cause) vec_push(&worker->scratch, &shown, *cause);
    } else if (plan->outcome == FIX_SETTLED) {
        vec_each (finding, left) {
            plan->has_waiting_fixes |= finding->fix.count != 0;
            if (!finding->fix.count && rule_of(finding->rule)->fix) vec_push(&worker->scratch, &shown, *finding);
        }
    }
    plan->left = (Findings){0};
    if (shown.count) findings_add(&worker->kept, &worker->scratch, &plan->left, &plan->fixed.source, &shown);
}

static void advance(Worker *worker, const Pass *pass, PlannedFix *plan)
{
    Subject subject = {pass->project, plan->file};
    Rounds rounds = {&worker->scratch, &worker->kept, pass->rules, check_subject, &subject};
    uint32_t signatures_fixed = plan->fixed.counts[RULE_NULL_VARIANCE];
    Diagnostics left;
    plan->outcome = rounds_run(&rounds, &plan->fixed, &left);
    plan->has_new_signatures =
        plan->outcome == FIX_SETTLED && plan->fixed.counts[RULE_NULL_VARIANCE] > signatures_fixed;
    keep_what_is_left(worker, plan, &left);
}

static void visit_file(Worker *worker, void *context, const ProjectFile *file, const Source *source)
{
    const Pass *pass = context;
    PlannedFix *known = map_get(&pass->by_path, str_of(file->path));
    if (known) {
        if (known->outcome == FIX_SETTLED && (pass->visits_all || known->has_waiting_fixes))
            advance(worker, pass, known);
        return;
    }
    if (!pass->visits_all) return;
    PlannedFix plan = {.file = file, .fixed.source = {file->path, source->text}};
    advance(worker, pass, &plan);
    bool is_touched = plan.fixed.source.text.bytes != source->text.bytes;
    if (!is_touched && plan.outcome == FIX_SETTLED && !plan.left.count && !plan.has_waiting_fixes) return;
    plan.before = source_copy(&worker->kept, NULL, source->text).text;
    if (!is_touched) plan.fixed.source.text = plan.before;
    PlannedFix *kept = arena_new(&worker->kept, PlannedFix);
    *kept = plan;
    vec_push(&worker->kept, &pass->added[worker->number], kept);
}

static void run_pass(Arena *arena, Pass *pass, FixPlan *all)
{
    unsigned workers = pool_size(project_pool(pass->project));
    pass->added = arena_new_array(arena, FixPlan, workers);
    if (!project_visit(pass->project, visit_file, pass)) arena_fail(arena);
    for (unsigned i = 0; i < workers; i++) {
        vec_each (plan, &pass->added[i]) {
            vec_push(arena, all, *plan);
            map_put(arena, &pass->by_path, str_of((*plan)->file->path), *plan);
        }
    }
}

// Returns whether there were any.
static bool index_new_signatures(Arena *arena, Project *project, const FixPlan *all)
{
    bool any = false;
    vec_each (item, all) {
        PlannedFix *plan = *item;
        if (!plan->has_new_signatures) continue;
        if (!project_stage(project, plan->file->real_path, plan->fixed.source.text)) arena_fail(arena);
        plan->has_new_signatures = false;
        any = true;
    }
    return any;
}

static bool has_waiting_fixes(const FixPlan *all)
{
    vec_each (plan, all) {
        if ((*plan)->has_waiting_fixes) return true;
    }
    return false;
}

static int compare_paths(const void *left, const void *right)
{
    return strcmp((*(PlannedFix *const *)left)->file->path, (*(PlannedFix *const *)right)->file->path);
}

FixPlan fix_plan(Arena *arena, Project *project)
{
    FixPlan all = {0};
    Pass pass = {
        .project = project, .rules = ~rules_needing_project() | rule_bit(RULE_NULL_VARIANCE), .visits_all = true};
    // Each pass makes some parameter nullable that was not, so this ends.
    do {
        run_pass(arena, &pass, &all);
    } while (index_new_signatures(arena, project, &all));
    pass.rules = ~(RuleSet)0;
    pass.visits_all = false;
    if (has_waiting_fixes(&all)) run_pass(arena, &pass, &all);
    vec_sort(&all, compare_paths);
    return all;
}
