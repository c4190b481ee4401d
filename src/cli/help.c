#include "cli/help.h"

#include "cli/commands.h"
#include "cli/options.h"
#include "report/style.h"

enum { FLAG_COLUMN = 28 };

static void add_heading(Buffer *out, bool color, const char *heading)
{
    buffer_add_byte(out, '\n');
    style_add(out, color, STYLE_BOLD, heading);
    buffer_add_byte(out, '\n');
}

Str help_overview(Arena *arena, bool color)
{
    Buffer out = {.arena = arena};
    buffer_add(&out, STR("qmark: null safety for PHP\n\n"));
    style_add(&out, color, STYLE_BOLD, "Usage:");
    buffer_add(&out, STR(" qmark COMMAND [FLAGS] [ARGUMENTS]\n"));
    add_heading(&out, color, "Commands:");
    for (const Command *const *command = commands; *command; command++) {
        style_add(&out, color, STYLE_HELP, str_format(arena, "  %-9s", (*command)->name).bytes);
        buffer_format(&out, "%s\n", (*command)->summary);
    }
    add_heading(&out, color, "Exit status:");
    buffer_add(&out, STR("  0  clean, or only warnings\n"
                         "  1  an error was found in the code\n"
                         "  2  wrong usage, or a file could not be read or written\n\n"
                         "`qmark COMMAND --help` shows a command's flags, and `qmark --version` the version.\n"));
    return buffer_text(&out);
}

static void add_flag(Buffer *out, bool color, const Flag *flag)
{
    const char *letter = flag->letter ? str_format(out->arena, "-%c, ", flag->letter).bytes : "";
    Str form = str_format(out->arena, "  %s--%s%s%s", letter, flag->name, flag->value ? " " : "",
                          flag->value ? flag->value : "");
    style_add(out, color, STYLE_HELP, form.bytes);
    int gap = FLAG_COLUMN - (int)form.length;
    buffer_format(out, "%*s%s\n", gap > 2 ? gap : 2, "", flag->help);
}

Str help_for_command(Arena *arena, const Command *command, bool color)
{
    Buffer out = {.arena = arena};
    FlagList flags = command_flags(arena, command);
    style_add(&out, color, STYLE_BOLD, "Usage:");
    buffer_format(&out, " qmark %s%s%s%s\n\n%s", command->name, flags.count ? " [FLAGS]" : "",
                  command->usage[0] ? " " : "", command->usage, command->description);
    if (flags.count) add_heading(&out, color, "Flags:");
    vec_each (flag, &flags) add_flag(&out, color, flag);
    if (command->examples) add_heading(&out, color, "Examples:");
    for (const char *line = command->examples; line && *line; line += strcspn(line, "\n") + 1) {
        buffer_format(&out, "  %.*s\n", (int)strcspn(line, "\n"), line);
    }
    return buffer_text(&out);
}
