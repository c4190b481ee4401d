// Writes the files that qmark keeps in a project.
#pragma once

#include "cli/cli.h"

// Whole or not at all, keeping the mode of a file that is there. Prints its error and returns false.
bool cli_save(Cli *cli, Str real_path, Str text);
