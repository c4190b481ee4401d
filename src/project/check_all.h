// Checks a whole project, and gathers what is found.
#pragma once

#include "project/finding.h"
#include "project/project.h"

// What the findings point to lasts as long as the project.
typedef struct {
    Findings findings; // sorted
    size_t files;
    Problems unchecked; // files whose code no rule saw, where no finding says so; sorted
    Notices notices;    // sorted
    Vec(Str) unparsed;  // the real paths of all files that do not parse
} CheckedProject;

// These unwind through `arena` if memory runs out.

CheckedProject check_all(Arena *arena, Project *project);
// Gives lines and excerpts to notes and origins in other files. Those whose file cannot be read stay without.
void locate_notes(Arena *arena, Project *project, const Findings *findings);
