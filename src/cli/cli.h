// What every command gets. A command lives in one file, as `const Command <name>_command`, and has one line in
// commands.h. It runs under an arena_try on `cli->arena`.
//
// main.c finds the command and reads its flags (options.h). The command loads the settings (setup.c), calls the layer
// that does the work, prints the result, and returns the exit status.
#pragma once

#include "project/finding.h"
#include "project/project_set.h"

typedef enum {
    STATUS_CLEAN = 0,
    STATUS_FOUND = 1,   // an error in the code
    STATUS_TROUBLE = 2, // wrong usage, or a file that could not be read or written
} Status;

typedef struct {
    const char *name;  // without the dashes
    char letter;       // or 0
    const char *value; // what --help calls its value, or NULL if it takes none
    const char *help;  // one line, lower case, no full stop
} Flag;

// The shared flags that a command takes, besides --color, --help and --version.
typedef enum {
    FLAGS_DIALECT = 1, // --target, --ternary, --settype-null
    FLAGS_JOBS = 2,
    FLAGS_RULES = 4, // --rule, --stdin-path, --force-exclude
} SharedFlags;

typedef struct {
    const char *name, *value;
} GivenFlag;

typedef struct Command Command;

typedef struct {
    Arena *arena;
    const Command *command;
    const char *program;          // argv[0]
    Vec(const char *) arguments;  // what is not a flag
    Vec(GivenFlag) flags;         // in the order given
    unsigned jobs;                // 0: every processor
    RuleSet named_rules;          // by --rule
    bool color_out, color_errors; // for standard output and standard error
    bool output_failed;
} Cli;

struct Command {
    const char *name;
    const char *usage;       // what follows the name: "[PATH...]"
    const char *summary;     // one line, lower case, for the list of commands
    const char *description; // for its own --help; lines of at most 80 columns, each ended
    const char *examples;    // likewise, or NULL
    const Flag *flags;       // its own, ending with a NULL name; or NULL
    SharedFlags shared;
    // Every word goes into `arguments` untouched, and signals stay as they were inherited. Otherwise SIGPIPE and
    // SIGXFSZ are ignored, so that a write fails instead.
    bool passes_through;
    Status (*run)(Cli *cli);
};

// Flags (options.c).

// The last value given for a flag: "" for one that takes none, NULL if it was not given.
const char *cli_flag(const Cli *cli, const char *name);
// These leave the result alone if the flag was not given. They print an error and return false if its value is wrong.
bool cli_number_flag(Cli *cli, const char *name, size_t *number);
bool cli_choice_flag(Cli *cli, const char *name, const Choice *choices, int *value);
// Whether a descriptor leads to a terminal that understands escapes.
bool cli_is_terminal(int descriptor);

// Settings (setup.c). Each of these prints its error and returns false; the status is then STATUS_TROUBLE.

// The settings of the project around `near`, with the flags laid over them. NULL and "-" mean ".".
bool cli_settings(Cli *cli, const char *near, Settings *settings);
// Just the flags.
bool cli_apply_flags(Cli *cli, Settings *settings);
// For `check` and `fix`: divides the arguments among their projects, and reads standard input if one is "-".
bool cli_plan_projects(Cli *cli, ProjectSet *set);
// Once the projects are open, says which rule of `--rule` can find nothing in one of them.
void cli_mention_silent_rules(Cli *cli, const ProjectSet *set);
// Returns `status` if the work was `finished`, and otherwise says that memory ran out.
Status cli_close_projects(ProjectSet *set, bool finished, Status status);
// A real path for a message: from the current folder, if it is inside that.
const char *cli_show_path(Cli *cli, const char *real_path);
// Prints what is wrong with a JSON file. Returns STATUS_TROUBLE.
Status cli_document_error(Cli *cli, const JsonError *error);

// Output (output.c), unbuffered, from the main thread.

// To standard output. A failure is reported once, returns false, and makes the exit status STATUS_TROUBLE.
bool cli_write(Cli *cli, Str text);
// One line on standard error, with control characters made visible.
void cli_say(Cli *cli, const char *format, ...) PRINTF_LIKE(2, 3);
// The same after "error: ". Returns STATUS_TROUBLE.
Status cli_error(Cli *cli, const char *format, ...) PRINTF_LIKE(2, 3);
// The same, and points to the command's --help.
Status cli_usage_error(Cli *cli, const char *format, ...) PRINTF_LIKE(2, 3);
Status cli_out_of_memory(void);
// The same, while working on a file. `path` may be NULL.
Status cli_out_of_memory_in(const char *path);
// Each as an error. Returns STATUS_TROUBLE if there is any.
Status cli_print_problems(Cli *cli, const Problems *problems);
// One problem, worded as by problems_add.
Status cli_fail(Cli *cli, const char *verb, const char *path, int error);
// For people, on standard error. Only the first few of each kind are shown.
void cli_print_notices(Cli *cli, const Notices *notices);
// For people, on standard error.
void cli_print_findings(Cli *cli, const Findings *findings);
