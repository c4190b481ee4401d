#include "project/survey.h"

#include "base/map.h"

#include <errno.h>

typedef struct {
    const Project *project;
    Survey *parts; // one for each worker
} Surveying;

static void check_one(Worker *worker, void *context, const ProjectFile *file, const Source *source)
{
    const Surveying *surveying = context;
    Survey *part = &surveying->parts[worker->number];
    Check check = project_check(surveying->project, &worker->scratch, file, source);
    uint32_t first = part->findings.count;
    findings_add(&worker->kept, &worker->scratch, &part->findings, source, &check.diagnostics);
    for (uint32_t i = first; i < part->findings.count; i++) part->findings.items[i].real_path = file->real_path;
    part->files++;
}

Survey survey_project(Arena *arena, Project *project)
{
    unsigned workers = pool_size(project_pool(project));
    Surveying surveying = {project, arena_new_array(arena, Survey, workers)};
    if (!project_visit(project, check_one, &surveying)) arena_fail(arena);
    Survey whole = surveying.parts[0];
    for (unsigned i = 1; i < workers; i++) {
        whole.files += surveying.parts[i].files;
        vec_each (finding, &surveying.parts[i].findings) vec_push(arena, &whole.findings, *finding);
    }
    findings_sort(&whole.findings);
    return whole;
}

typedef Vec(Place *) Places;

typedef struct {
    const Project *project;
    Vec(Places *) files;
} Locating;

static void locate_in_file(Worker *worker, void *context, size_t index)
{
    const Locating *locating = context;
    const Places *places = locating->files.items[index];
    Source source;
    int error = project_read(locating->project, &worker->scratch, places->items[0]->path, &source);
    if (error == ENOMEM) arena_fail(&worker->scratch);
    if (error) return;
    Locator *locator = locator_open(&worker->scratch, &source);
    vec_each (place, places) locator_fill(locator, &worker->kept, *place);
}

void survey_locate_notes(Arena *arena, Project *project, const Findings *findings)
{
    Locating locating = {.project = project};
    Map by_path = {0};
    vec_each (finding, findings) {
        vec_each (note, &finding->notes) {
            if (note->place.line) continue;
            void **slot = map_slot(arena, &by_path, str_of(note->place.path));
            if (!*slot) {
                *slot = arena_new(arena, Places);
                vec_push(arena, &locating.files, *slot);
            }
            vec_push(arena, (Places *)*slot, &note->place);
        }
    }
    if (!pool_each(project_pool(project), locating.files.count, locate_in_file, &locating)) arena_fail(arena);
}
