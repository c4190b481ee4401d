// Checks a whole project, and gathers what is found.
#pragma once

#include "project/finding.h"
#include "project/project.h"

// What the findings point to lasts as long as the project.
typedef struct {
    Findings findings; // sorted
    size_t files;
    Problems unchecked;                // files whose code no rule saw, where no finding says so; sorted
    Notices notices;                   // sorted
    Vec(const ProjectFile *) unparsed; // all files that do not parse
} CheckedProject;

// These unwind through `arena` if memory runs out.

CheckedProject check_all(Arena *arena, Project *project);
// Once findings have been taken out, adds to `unchecked` each file that does not parse and has none left to say so.
void name_unparsed_files(Arena *arena, const Project *project, CheckedProject *checked);
// Gives lines and excerpts to notes and origins in other files. Those whose file cannot be read stay without.
void locate_notes(Arena *arena, Project *project, const Findings *findings);
