// What the parts of `qmark build` share.
#pragma once

#include "build/folder.h"
#include "cli/cli.h"

typedef struct {
    Cli *cli;
    const char *input;
    const char *output; // NULL for standard output
    Settings settings;
    Front front;
    bool is_watching;
    bool was_refused;        // for a reason that no edit to the input mends
    const Manifest *earlier; // see BuildOptions
    BuiltFolder built;
} BuildJob;

// Loads the settings, and builds a file or a folder. Release `job->mirrored` afterwards.
Status build_once(BuildJob *job);
Status build_file(BuildJob *job);
Status build_folder(BuildJob *job);
// Builds again after each change, until a signal ends the process.
Status build_watch(const BuildJob *job, bool polls);

// Makes a folder and those above it. Prints its error and returns false if it cannot.
bool build_make_folders(Cli *cli, Str path);
