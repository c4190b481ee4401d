// The text of --help.
#pragma once

#include "cli/cli.h"

Str help_overview(Arena *arena, bool color);
Str help_for_command(Arena *arena, const Command *command, bool color);
