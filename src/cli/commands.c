#include "cli/commands.h"

#define COMMAND_ADDRESS(name) &name##_command,
const Command *const commands[] = {COMMANDS(COMMAND_ADDRESS) NULL};
