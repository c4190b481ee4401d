// The rank pass over a whole project: how all of its functions treat a null bears on each finding about it.
#pragma once

#include "project/finding.h"
#include "project/project.h"

// Remembers a file's tallies. `kept` must last as long as the project does, or until the file is replaced.
void project_keep_tallies(Arena *kept, const ProjectFile *file, const Tallies *tallies);
// Ranks the findings about null by the tallies of all of the project's own files, reported on or not.
void project_rank(Arena *arena, Project *project, Findings *findings);
