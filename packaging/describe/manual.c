// The manual page, up to its last sections, which are in manual-end.1.
#include "describe.h"

#include "check/rule.h"
#include "cli/commands.h"
#include "cli/options.h"

// Each line of `text`, with what stands between backticks in bold.
static void add_lines(Buffer *out, const char *text)
{
    bool is_bold = false, starts_line = true;
    for (const char *at = text; *at; starts_line = *at++ == '\n') {
        if (starts_line && (*at == '.' || *at == '\'')) buffer_add(out, STR("\\&"));
        if (*at == '`') {
            is_bold = !is_bold;
            buffer_add(out, is_bold ? STR("\\fB") : STR("\\fR"));
        } else if (*at == '\\') {
            buffer_add(out, STR("\\e"));
        } else {
            add_escaped(out, (Str){at, 1}, "-");
        }
    }
    if (!starts_line) buffer_add_byte(out, '\n');
}

static void add_entry(Buffer *out, Str term, const char *meaning)
{
    buffer_add(out, STR(".TP\n"));
    add_lines(out, term.bytes);
    add_lines(out, meaning);
}

static void add_command(Buffer *out, const Command *command)
{
    Arena *arena = out->arena;
    buffer_format(out, ".SS qmark %s\n", command->name);
    add_lines(out, command->description);
    FlagList flags = command_flags(arena, command);
    vec_each (flag, &flags) {
        const char *letter = flag->letter ? str_format(arena, "`-%c`, ", flag->letter).bytes : "";
        const char *value = flag->value ? str_format(arena, " %s", flag->value).bytes : "";
        add_entry(out, str_format(arena, "%s`--%s`%s", letter, flag->name, value), flag->help);
    }
    if (!command->examples) return;
    buffer_add(out, STR(".PP\nExamples:\n.RS\n.nf\n"));
    add_lines(out, command->examples);
    buffer_add(out, STR(".fi\n.RE\n"));
}

void describe_manual(Buffer *out)
{
    buffer_add(out, STR(".TH QMARK 1 \"\" \"qmark " QMARK_VERSION "\"\n"
                        ".SH NAME\nqmark \\- null safety for PHP\n.SH SYNOPSIS\n.nf\n"));
    for (const Command *const *at = commands; *at; at++) {
        add_lines(out, str_format(out->arena, "`qmark %s` [FLAGS] %s", (*at)->name, (*at)->usage).bytes);
    }
    buffer_add(out, STR(".fi\n.SH DESCRIPTION\n"));
    add_lines(out, "qmark runs nullsafe writes, nullable casts and the rest of the `?` family on PHP's\n"
                   "own engine, compiles them to plain PHP, and finds and fixes code that\n"
                   "mishandles null.");
    buffer_add(out, STR(".SH COMMANDS\n"));
    for (const Command *const *at = commands; *at; at++) add_command(out, *at);
    buffer_add(out, STR(".SH RULES\n"));
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        const char *state = rule_of(rule)->off_by_default ? " (off by default)" : "";
        add_entry(out, str_format(out->arena, "`%s`%s", rule_names[rule], state), rule_of(rule)->summary);
    }
}
