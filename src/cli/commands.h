// Every command, once, in the order of --help.
#pragma once

#include "cli/cli.h"

// clang-format off
#define COMMANDS(X) \
    X(run)          \
    X(exec)         \
    X(build)        \
    X(check)        \
    X(init)         \
    X(fix)          \
    X(lsp)          \
    X(explain)
// clang-format on

#define DECLARE_COMMAND(name) extern const Command name##_command;
COMMANDS(DECLARE_COMMAND)
#undef DECLARE_COMMAND

// Ends with NULL.
extern const Command *const commands[];
