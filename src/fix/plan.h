// Works out, in memory, what `fix` makes of each file of a project.
//
// A fix is a list of edits that a rule attaches to its finding. rounds.h applies them to one text and checks it again
// until none is left. The plan does that for every file, and repeats it while a fix changes a signature that other
// files depend on. changes.h folds all the rounds into one list of differences, for `--diff`. Nothing here writes a
// file.
#pragma once

#include "fix/rounds.h"
#include "project/finding.h"
#include "project/project.h"

typedef struct {
    const ProjectFile *file;
    Str before;
    Fixed fixed;
    FixOutcome outcome;
    Findings left; // why the file does not parse, or else what has no safe fix

    // For the next pass.
    bool is_edited; // since it was indexed
    bool has_new_signatures, has_waiting_fixes;
} PlannedFix;

// Sorted by path. A file with nothing to fix and nothing to say is left out.
typedef Vec(PlannedFix *) FixPlan;

// Of `wanted`, the rules that have fixes, along with those that they depend on.
RuleSet rules_for_fixing(RuleSet wanted);
// The plan points into the project. Unwinds `arena` if memory runs out.
FixPlan fix_plan(Arena *arena, Project *project);
void fix_plan_sort(FixPlan *plan);

static inline bool planned_fix_changes_file(const PlannedFix *plan)
{
    return plan->outcome == FIX_SETTLED && !str_equal(plan->before, plan->fixed.source.text);
}
