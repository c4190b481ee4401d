// A project that stays open, and follows what happens to its files on disk.
#pragma once

#include "base/map.h"
#include "fs/file_hash.h"
#include "project/tally_pass.h"

typedef struct Workspace {
    struct Workspace *next;
    Arena arena;
    Settings settings;
    RuleSet shown; // the rules that are on; the project also runs those that only have a fix to offer
    bool is_loose; // it serves one document that belongs to no project and to no open folder
    unsigned jobs;
    const char *paths[1];
    Project *project;
    StrList other_sources; // outside the folders that the settings name: linked packages, and an enclosing project

    // The tallying of the files that are not open; see ranking.c.
    OriginWords words;
    TallyPass pass;
    bool is_tallying, has_stale_tallies;

    // The files that notes have pointed to since the project was last linked; see notes.c.
    Arena noted_arena;
    Map noted;
    uint64_t noted_link;

    // How the disk looked last time.
    Arena stamps_arena;
    Map stamps; // of FileStamp, by real path
} Workspace;

// Call it once `settings`, `is_loose` and `jobs` are set. Unwinds `scratch` if memory runs out.
void workspace_start(Workspace *workspace, Arena *scratch);
void workspace_free(Workspace *workspace);
// The real paths of the source and settings files that were made, changed or removed since the last look.
StrList workspace_look_at_disk(Workspace *workspace, Arena *scratch);

bool is_settings_file(Str path);
