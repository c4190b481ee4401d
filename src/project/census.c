#include "project/census.h"

#include "check/rank.h"
#include "project/internal.h"

void project_keep_tallies(Arena *kept, const ProjectFile *file, const Tallies *tallies)
{
    Entry *entry = (Entry *)file;
    size_t size = tallies->count * sizeof(NullTally);
    entry->tallies =
        (Tallies){size ? memcpy(arena_alloc(kept, size), tallies->items, size) : NULL, tallies->count, tallies->count};
    entry->is_tallied = true;
}

static Census take_census(Arena *arena, const Project *project)
{
    Census census = {0};
    vec_each (entry, &project->entries) {
        if (!(*entry)->is_gone) census_add(arena, &census, (*entry)->file.path, &(*entry)->tallies);
    }
    return census;
}

void project_rank(Arena *arena, Project *project, Findings *findings)
{
    if (!findings->count) return;
    Census census = take_census(arena, project);
    vec_each (finding, findings) {
        if (!finding->evidence.source) continue;
        Rank rank = rank_of(arena, &finding->evidence, &census);
        finding->confidence = rank.confidence;
        finding->severity = rank.severity;
        finding->reason = rank.reason;
        if (!rank.caller_path) continue;
        vec_push(arena, &finding->notes,
                 (FindingNote){{.path = rank.caller_path, .span = rank.caller_span}, "this call passes null"});
        // The null's way starts there.
        FindingNote *notes = finding->notes.items, first = vec_last(&finding->notes);
        memmove(notes + 1, notes, (finding->notes.count - 1) * sizeof *notes);
        notes[0] = first;
    }
}
