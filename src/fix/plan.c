// A rule that needs the index is right only about the text that was indexed. So an edited file is indexed and checked
// again in another pass, until no file changes.
//
// A parameter that is made nullable obliges the overrides in other files to follow, and withdraws what its type proved.
// So the signatures settle first, and only then may a fix rest on a type.
#include "fix/plan.h"

#include "base/map.h"

typedef struct {
    Arena *arena;
    Project *project;
    RuleSet rules;
    FixPlan all;
    Map by_path;    // the same
    FixPlan *added; // by each worker, in a pass over every file
    FixPlan due;    // for a pass over just these
} Planner;

typedef struct {
    const Project *project;
    const PlannedFix *plan;
    uint32_t indexed_rounds;
} FixSubject;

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
    const FixSubject *subject = context;
    if (subject->plan->fixed.rounds > subject->indexed_rounds)
        return project_check_alone(subject->project, arena, subject->plan->file, source);
    return project_check(subject->project, arena, subject->plan->file, source);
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

static void advance(Worker *worker, const Planner *planner, PlannedFix *plan)
{
    if (plan->outcome != FIX_SETTLED) return;
    FixSubject subject = {planner->project, plan, plan->fixed.rounds};
    Rounds rounds = {&worker->scratch, &worker->kept, planner->rules, check_subject, &subject};
    uint32_t signatures_fixed = plan->fixed.counts[RULE_NULL_VARIANCE];
    Diagnostics left;
    plan->outcome = rounds_run(&rounds, &plan->fixed, &left);
    plan->is_edited = plan->outcome == FIX_SETTLED && plan->fixed.rounds > subject.indexed_rounds;
    plan->has_new_signatures = plan->fixed.counts[RULE_NULL_VARIANCE] > signatures_fixed;
    keep_what_is_left(worker, plan, &left);
}

static void visit_file(Worker *worker, void *context, const ProjectFile *file, const Source *source)
{
    const Planner *planner = context;
    PlannedFix *known = map_get(&planner->by_path, str_of(file->path));
    PlannedFix plan = {.file = file, .fixed.source = {file->path, source->text}};
    advance(worker, planner, known ? known : &plan);
    if (!plan.fixed.rounds && plan.outcome == FIX_SETTLED && !plan.left.count && !plan.has_waiting_fixes) return;
    plan.before = source_copy(&worker->kept, NULL, source->text).text;
    if (!plan.fixed.rounds) plan.fixed.source.text = plan.before;
    PlannedFix *kept = arena_new(&worker->kept, PlannedFix);
    *kept = plan;
    vec_push(&worker->kept, &planner->added[worker->number], kept);
}

static void pass_over_every_file(Planner *planner)
{
    Arena *arena = planner->arena;
    unsigned workers = pool_size(project_pool(planner->project));
    planner->added = arena_new_array(arena, FixPlan, workers);
    if (!project_visit(planner->project, visit_file, planner)) arena_fail(arena);
    for (unsigned i = 0; i < workers; i++) {
        vec_each (plan, &planner->added[i]) {
            vec_push(arena, &planner->all, *plan);
            map_put(arena, &planner->by_path, str_of((*plan)->file->path), *plan);
        }
    }
}

static void visit_due(Worker *worker, void *context, size_t index)
{
    const Planner *planner = context;
    project_hold_file(planner->project, worker, planner->due.items[index]->file);
    advance(worker, planner, planner->due.items[index]);
    project_hold_file(planner->project, worker, NULL);
}

static void pass_over_due_files(Planner *planner)
{
    if (!pool_each(project_pool(planner->project), planner->due.count, visit_due, planner)) arena_fail(planner->arena);
}

// Makes the edited files the due ones, and indexes them. Returns whether other files can tell.
static bool index_edited_files(Planner *planner)
{
    bool has_new_signatures = false;
    planner->due.count = 0;
    vec_each (plan, &planner->all) {
        if ((*plan)->is_edited) vec_push(planner->arena, &planner->due, *plan);
    }
    vec_each (plan, &planner->due) {
        Str path = (*plan)->file->real_path, text = (*plan)->fixed.source.text;
        bool is_last = plan == &vec_last(&planner->due);
        if (is_last ? !project_replace(planner->project, path, text)
                    : !project_replace_deferred(planner->project, path, text))
            arena_fail(planner->arena);
        has_new_signatures |= (*plan)->has_new_signatures;
    }
    return has_new_signatures;
}

// It ends, because each file has only so many rounds.
static void settle(Planner *planner)
{
    do {
        (index_edited_files(planner) ? pass_over_every_file : pass_over_due_files)(planner);
    } while (planner->due.count);
}

static void apply_waiting_fixes(Planner *planner)
{
    planner->rules = ~(RuleSet)0;
    vec_each (plan, &planner->all) {
        if ((*plan)->has_waiting_fixes) vec_push(planner->arena, &planner->due, *plan);
    }
    pass_over_due_files(planner);
}

static int compare_paths(const void *left, const void *right)
{
    return strcmp((*(PlannedFix *const *)left)->file->path, (*(PlannedFix *const *)right)->file->path);
}

void fix_plan_sort(FixPlan *plan)
{
    vec_sort(plan, compare_paths);
}

FixPlan fix_plan(Arena *arena, Project *project)
{
    Planner planner = {
        .arena = arena, .project = project, .rules = ~rules_needing_project() | rule_bit(RULE_NULL_VARIANCE)};
    pass_over_every_file(&planner);
    if (project_index(project)) {
        settle(&planner);
        apply_waiting_fixes(&planner);
        settle(&planner);
    }
    fix_plan_sort(&planner.all);
    return planner.all;
}
