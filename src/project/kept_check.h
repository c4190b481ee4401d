// The check of a file that an editor has open. It keeps the file's tree and the results of each part (check/parts.h),
// so a change elsewhere costs only the parts that rest on it.
#pragma once

#include "check/parts.h"
#include "project/project.h"

// Zeroed, it is stale.
typedef struct {
    Arena tree_arena;
    const Tree *tree; // NULL until this text is checked
    Parts parts;
    uint64_t checked_at; // by the project's clock of changes
    // These hold while it is not stale. The findings have no fixes, and are still to be ranked by the project.
    Diagnostics diagnostics;
    Notices notices;
} KeptCheck;

// Call it whenever the file is put into a project, as after each edit.
void kept_check_forget(KeptCheck *kept);
void kept_check_free(KeptCheck *kept);

// Whether something that it rests on has changed since it was made.
bool kept_check_is_stale(const KeptCheck *kept, const Project *project, const ProjectFile *file);

typedef struct {
    Project *project;
    const ProjectFile *file;
    const Source *source; // the text that was indexed; it must last until kept_check_forget
    RuleSet rules;        // the same each time
    bool may_pause;       // after a few milliseconds
} CheckRequest;

// Brings it up to date, and the file's tallies too. Returns false if it has paused. Unwinds `scratch` if memory runs
// out.
bool kept_check_update(KeptCheck *kept, Arena *scratch, const CheckRequest *request);
