// What `qmark run` and `qmark exec` share. Each becomes the program that it starts, so the exit status, signals and
// standard streams are that program's own.
//
// The extension and the settings travel in the environment, where child processes find them too: PHP_INI_SCAN_DIR
// gains a folder for each, whose one ini line takes its value from a variable. A child may be another version of PHP,
// so that line names the loader (ext/loader), which picks the extension in each process.
#pragma once

#include "cli/run_engine.h"

typedef enum { HANDOVER_EXTENSION, HANDOVER_TERNARY, HANDOVER_SETTYPE_NULL, HANDOVER_COUNT } Handover;

typedef struct {
    Cli *cli;
    const char *const *words; // what follows qmark's own flags; ends with NULL

    // Set by launch_prepare.
    Engine engine;
    const char *values[HANDOVER_COUNT]; // NULL: php.ini decides
    StrList extensions;                 // the setting of that name
    bool has_ini_files;                 // PHP will find them
} Launch;

extern const Flag launch_flags[];

// Each of these returns only having printed its error, or with true.

// Takes qmark's flags from the front of the arguments.
bool launch_begin(Cli *cli, Launch *launch);
// Sets the environment, from the settings of the project around `script`, which may be NULL.
bool launch_prepare(Launch *launch, const char *script);
// Becomes PHP, with `words` for its arguments. `ignores_ini` tells that they hold -n.
Status launch_php(const Launch *launch, bool ignores_ini);
