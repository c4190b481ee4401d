// Tallies the files that an editor does not have open (census.h), a few milliseconds at a time, so that no edit waits
// long.
#pragma once

#include "check/parts.h"
#include "project/census.h"

// It starts zeroed.
typedef struct {
    uint32_t next; // of the project's files
    bool has_changed_any;

    // The file in hand, which may take several slices.
    Arena arena;
    Check check; // it has no tree between files
    Parts parts;
    uint64_t checked_at; // by the project's clock of changes
} TallyPass;

void tally_pass_restart(TallyPass *pass);
void tally_pass_free(TallyPass *pass);

// Does a slice of the pass, and returns whether any of it is left. Without `may_pause`, a slice ends only between
// files. Unwinds `scratch` if memory runs out.
bool tally_pass_go_on(TallyPass *pass, Arena *scratch, Project *project, const OriginWords *words, bool may_pause);
// Whether one slice with no pause may be all of a pass.
bool tally_pass_is_short(const Project *project);
