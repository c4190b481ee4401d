// Reads a command's flags.
#pragma once

#include "cli/cli.h"

typedef Vec(Flag) FlagList;

extern const Choice color_choices[];

// All that a command takes: its own flags, then the shared ones.
FlagList command_flags(Arena *arena, const Command *command);
// Sorts the words after `cli->command` into `cli->flags` and `cli->arguments`, and takes up --color, --jobs and --rule.
// `words[0]` is the command's name. Prints its error and returns false.
bool options_read(Cli *cli, int count, char **words);
// Decides on colour from --color, the environment and the terminal.
void options_choose_color(Cli *cli);
