#include "project/check_all.h"

#include "base/map.h"
#include "base/scan.h"
#include "base/utf8.h"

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
    const char *at = scan_past_space(text.bytes + (str_starts_with(text, STR(UTF8_MARK)) ? STR(UTF8_MARK).length : 0));
    return at[0] == '<' && at[1] == '?' && is_space(at[2]);
}

// NULL if the file was checked, or if its findings show that it was not.
static const char *why_unchecked(const Check *check, const Source *source)
{
    if (is_unparsed(check->tree)) {
        return check_wants(check, RULE_SYNTAX) ? NULL : "it does not parse, and `--rule syntax` shows why";
    }
    if (check->tree->dialect.short_open_tag || !starts_with_short_tag(source->text)) return NULL;
    return "its `<?` opens PHP code only with `\"short_open_tag\": true` in qmark.json";
}

static void note_if_unchecked(Arena *arena, CheckedProject *part, const ProjectFile *file, const Check *check,
                              const Source *source)
{
    if (is_unparsed(check->tree)) vec_push(arena, &part->unparsed, file->real_path);
    const char *reason = why_unchecked(check, source);
    if (!reason) return;
    Problem problem = {file->path, str_format(arena, "%s was not checked: %s", file->path, reason).bytes};
    vec_push(arena, &part->unchecked, problem);
}

static void check_one(Worker *worker, void *context, const ProjectFile *file, const Source *source)
{
    const CheckRun *run = context;
    CheckedProject *part = &run->parts[worker->number];
    Check check = project_check(run->project, &worker->scratch, file, source);
    uint32_t first = part->findings.count;
    findings_add(&worker->kept, &worker->scratch, &part->findings, source, &check.diagnostics);
    for (uint32_t i = first; i < part->findings.count; i++) part->findings.items[i].real_path = file->real_path;
    note_if_unchecked(&worker->kept, part, file, &check, source);
    notices_append(&worker->kept, &part->notices, &check.notices);
    part->files++;
}

static void add_part(Arena *arena, CheckedProject *whole, const CheckedProject *part)
{
    whole->files += part->files;
    vec_each (finding, &part->findings) vec_push(arena, &whole->findings, *finding);
    vec_each (problem, &part->unchecked) vec_push(arena, &whole->unchecked, *problem);
    vec_each (notice, &part->notices) vec_push(arena, &whole->notices, *notice);
    vec_each (path, &part->unparsed) vec_push(arena, &whole->unparsed, *path);
}

CheckedProject check_all(Arena *arena, Project *project)
{
    unsigned workers = pool_size(project_pool(project));
    CheckRun run = {project, arena_new_array(arena, CheckedProject, workers)};
    if (!project_visit(project, check_one, &run)) arena_fail(arena);
    CheckedProject whole = run.parts[0];
    for (unsigned i = 1; i < workers; i++) add_part(arena, &whole, &run.parts[i]);
    problems_sort(&whole.unchecked);
    notices_sort(&whole.notices);
    findings_sort(&whole.findings);
    return whole;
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
    if (!pool_each(project_pool(project), locating.files.count, locate_in_file, &locating)) arena_fail(arena);
}
