#include "project/check_all.h"

#include "base/map.h"
#include "base/scan.h"
#include "base/utf8.h"
#include "project/census.h"

#include <errno.h>

typedef struct {
    const Project *project;
    CheckedProject *parts; // one for each worker
} CheckRun;

static bool is_unparsed(const Tree *tree)
{
    return tree->has_syntax_error || tree->is_past_limit;
}

static bool starts_with_short_tag(Str text)
{
    const char *at = scan_past_space(text.bytes + utf8_mark_length(text));
    return at[0] == '<' && at[1] == '?' && is_space(at[2]);
}

static void add_unchecked(Arena *arena, CheckedProject *checked, const ProjectFile *file, const char *reason)
{
    Problem problem = {file->path, str_format(arena, "%s was not checked: %s", file->path, reason).bytes};
    vec_push(arena, &checked->unchecked, problem);
}

static void note_omissions(Arena *arena, CheckedProject *part, const ProjectFile *file, const Check *check)
{
    const Tree *tree = check->tree;
    if (is_unparsed(tree)) vec_push(arena, &part->unparsed, file);
    if (!is_unparsed(tree) && !tree->dialect.short_open_tag && starts_with_short_tag(tree->source->text)) {
        add_unchecked(arena, part, file, "its `<?` opens PHP code only with `\"short_open_tag\": true` in qmark.json");
    } else {
        notices_append(arena, &part->notices, &check->notices);
    }
}

static void check_one(Worker *worker, void *context, const ProjectFile *file, const Source *source)
{
    const CheckRun *run = context;
    CheckedProject *part = &run->parts[worker->number];
    Check check = project_check(run->project, &worker->scratch, file, source);
    uint32_t first = part->findings.count;
    findings_add(&worker->kept, &worker->scratch, &part->findings, source, &check.diagnostics);
    for (uint32_t i = first; i < part->findings.count; i++) part->findings.items[i].real_path = file->real_path;
    note_omissions(&worker->kept, part, file, &check);
    project_keep_tallies(&worker->scratch, file, &check.tallies);
    part->files++;
}

static void add_part(Arena *arena, CheckedProject *whole, const CheckedProject *part)
{
    whole->files += part->files;
    vec_each (finding, &part->findings) vec_push(arena, &whole->findings, *finding);
    vec_each (problem, &part->unchecked) vec_push(arena, &whole->unchecked, *problem);
    vec_each (notice, &part->notices) vec_push(arena, &whole->notices, *notice);
    vec_each (file, &part->unparsed) vec_push(arena, &whole->unparsed, *file);
}

CheckedProject check_all(Arena *arena, Project *project)
{
    unsigned workers = pool_size(project_pool(project));
    CheckRun run = {project, arena_new_array(arena, CheckedProject, workers)};
    if (!project_visit(project, check_one, &run)) arena_fail(arena);
    CheckedProject whole = run.parts[0];
    whole.files += project_data_files(project);
    for (unsigned i = 1; i < workers; i++) add_part(arena, &whole, &run.parts[i]);
    add_part(arena, &whole, &(CheckedProject){.notices = project_passed_over(project, arena)});
    add_part(arena, &whole, &(CheckedProject){.notices = project_partial_view(project, arena)});
    problems_sort(&whole.unchecked);
    notices_sort(&whole.notices);
    findings_sort(&whole.findings);
    project_rank(arena, project, &whole.findings);
    return whole;
}

void name_unparsed_files(Arena *arena, const Project *project, CheckedProject *checked)
{
    if (!checked->unparsed.count) return;
    Map with_findings = {0};
    vec_each (finding, &checked->findings) {
        if (rules_despite_syntax_error() & rule_bit(finding->rule))
            map_put(arena, &with_findings, finding->real_path, finding);
    }
    const char *reason = project_options(project)->rules & rule_bit(RULE_SYNTAX)
                             ? "it does not parse, and the baseline or a comment hides the error"
                             : "it does not parse, and `--rule syntax` shows why";
    vec_each (file, &checked->unparsed) {
        if (!map_get(&with_findings, (*file)->real_path)) add_unchecked(arena, checked, *file, reason);
    }
    problems_sort(&checked->unchecked);
}

typedef Vec(Location *) Locations;

typedef struct {
    const Project *project;
    Vec(Locations *) files;
    Map by_path;
} Locating;

static void locate_in_file(Worker *worker, void *context, size_t index)
{
    const Locating *locating = context;
    const Locations *places = locating->files.items[index];
    Source source;
    int error = project_read(locating->project, &worker->scratch, places->items[0]->path, &source);
    if (error == ENOMEM) arena_fail(&worker->scratch);
    if (error) return;
    Locator *locator = locator_open(&worker->scratch, &source);
    vec_each (location, places) locator_fill(locator, &worker->kept, *location);
}

static void add_if_unlocated(Arena *arena, Locating *locating, Location *location)
{
    if (location->line) return;
    void **slot = map_slot(arena, &locating->by_path, str_of(location->path));
    if (!*slot) {
        *slot = arena_new(arena, Locations);
        vec_push(arena, &locating->files, *slot);
    }
    vec_push(arena, (Locations *)*slot, location);
}

void locate_notes(Arena *arena, Project *project, const Findings *findings)
{
    Locating locating = {.project = project};
    vec_each (finding, findings) {
        vec_each (note, &finding->notes) add_if_unlocated(arena, &locating, &note->location);
        if (finding->origin.name) add_if_unlocated(arena, &locating, &finding->origin.location);
    }
    if (!locating.files.count) return;
    if (!pool_each(project_pool(project), locating.files.count, locate_in_file, &locating)) arena_fail(arena);
}
