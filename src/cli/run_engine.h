// Finds the PHP that `qmark run` starts, and an extension that fits it. mk/ext.mk describes the folder of extensions.
#pragma once

#include "cli/cli.h"

typedef struct {
    const char *name; // as the user would type it
    Str php;          // its path
    Str extension;    // the one that fits it
    Str loader, ini_folder;
} Engine;

// Returns false, having said what to do, if there is no such pair.
bool engine_find(Cli *cli, Engine *engine);
