// Completions for bash, zsh and fish.
#include "describe.h"

#include "cli/commands.h"
#include "cli/options.h"
#include "report/report.h"

// What may stand in one place: a file, or one of some words, or (with neither) whatever the user types.
typedef struct {
    bool is_path;
    const char *words; // each after a space
} Offer;

static const char *choice_words(Arena *arena, const Choice *choices)
{
    Buffer words = {.arena = arena};
    for (; choices->name; choices++) buffer_format(&words, " %s", choices->name);
    return buffer_text(&words).bytes;
}

static const char *rule_words(Arena *arena)
{
    Buffer words = {.arena = arena};
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) buffer_format(&words, " %s", rule_names[rule]);
    return buffer_text(&words).bytes;
}

static const char *format_words(Arena *arena)
{
    Buffer words = {.arena = arena};
    for (const Format *const *format = formats; *format; format++) buffer_format(&words, " %s", (*format)->name);
    return buffer_text(&words).bytes;
}

static Offer offer_for_flag(Arena *arena, const Flag *flag)
{
    Str name = str_of(flag->name);
    if (str_is(name, "target")) return (Offer){.words = choice_words(arena, php_version_choices)};
    if (str_is(name, "ternary")) return (Offer){.words = choice_words(arena, ternary_choices)};
    if (str_is(name, "settype-null")) return (Offer){.words = choice_words(arena, settype_null_choices)};
    if (str_is(name, "confidence")) return (Offer){.words = choice_words(arena, confidence_choices)};
    if (str_is(name, "color")) return (Offer){.words = choice_words(arena, color_choices)};
    if (str_is(name, "rule")) return (Offer){.words = rule_words(arena)};
    if (str_is(name, "format")) return (Offer){.words = format_words(arena)};
    return (Offer){.is_path = strcmp(flag->value, "N") != 0};
}

static Offer offer_for_arguments(Arena *arena, const Command *command)
{
    if (strstr(command->usage, "RULE")) return (Offer){.words = rule_words(arena)};
    return (Offer){.is_path = command->usage[0] != '\0'};
}

// An empty reply makes bash offer files, as `complete -o default` asks.
static void add_bash_offer(Buffer *out, Offer offer)
{
    if (offer.words) buffer_format(out, "words='%s'", offer.words + 1);
    if (!offer.words) buffer_add(out, offer.is_path ? STR("return") : STR("words="));
    buffer_add(out, STR(" ;;\n"));
}

static void add_bash_command(Buffer *out, const Command *command)
{
    FlagList flags = command_flags(out->arena, command);
    vec_each (flag, &flags) {
        if (!flag->value) continue;
        buffer_format(out, "    '%s --%s '*", command->name, flag->name);
        if (flag->letter) buffer_format(out, " | '%s -%c '*", command->name, flag->letter);
        buffer_add(out, STR(") "));
        add_bash_offer(out, offer_for_flag(out->arena, flag));
    }
    buffer_format(out, "    '%s '*' -') words='", command->name);
    vec_each (flag, &flags) buffer_format(out, " --%s", flag->name);
    buffer_format(out, "' ;;\n    '%s '*) ", command->name);
    add_bash_offer(out, offer_for_arguments(out->arena, command));
}

void describe_bash(Buffer *out)
{
    buffer_add(out, STR("_qmark() {\n"
                        "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words\n"
                        "    # bash makes three words of --flag=value.\n"
                        "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
                        "    [[ $word == = ]] && word=\n"
                        "    local command=${COMP_WORDS[1]}\n"
                        "    ((COMP_CWORD == 1)) && command=help\n"
                        "    case \"$command $before ${word:0:1}\" in\n"
                        "    'help '*' -') words='--help --version' ;;\n"
                        "    'help '*) words='"));
    for (const Command *const *at = commands; *at; at++) buffer_format(out, " %s", (*at)->name);
    buffer_add(out, STR("' ;;\n"));
    for (const Command *const *at = commands; *at; at++) add_bash_command(out, *at);
    buffer_add(out, STR("    esac\n"
                        "    read -r -d '' -a COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                        "    compopt +o default 2> /dev/null\n"
                        "    return 0\n"
                        "}\n"
                        "complete -o default -F _qmark qmark\n"));
}

static void add_zsh_offer(Buffer *out, const char *label, Offer offer)
{
    if (offer.words) buffer_format(out, ":%s:(%s)", label, offer.words + 1);
    if (!offer.words) buffer_format(out, ":%s:%s", label, offer.is_path ? "_files" : " ");
}

// `form` ends as zsh marks where the value may stand.
static void add_zsh_flag(Buffer *out, const Flag *flag, Str form)
{
    buffer_format(out, " \\\n            \"*%s[", form.bytes);
    add_escaped(out, str_of(flag->help), "\"`$[]");
    buffer_add_byte(out, ']');
    if (flag->value) add_zsh_offer(out, flag->value, offer_for_flag(out->arena, flag));
    buffer_add_byte(out, '"');
}

static void add_zsh_command(Buffer *out, const Command *command)
{
    Arena *arena = out->arena;
    buffer_format(out, "    %s)\n        _arguments -S", command->name);
    FlagList flags = command_flags(arena, command);
    vec_each (flag, &flags) {
        add_zsh_flag(out, flag, str_format(arena, "--%s%s", flag->name, flag->value ? "=" : ""));
        if (flag->letter) add_zsh_flag(out, flag, str_format(arena, "-%c%s", flag->letter, flag->value ? "+" : ""));
    }
    buffer_add(out, STR(" \\\n            \"*"));
    add_zsh_offer(out, "argument", offer_for_arguments(arena, command));
    buffer_add(out, STR("\"\n        ;;\n"));
}

void describe_zsh(Buffer *out)
{
    buffer_add(out,
               STR("#compdef qmark\n\nif ((CURRENT == 2)) || [[ $words[2] == help ]]; then\n    local -a names=(\n"));
    for (const Command *const *at = commands; *at; at++) {
        buffer_format(out, "        \"%s:", (*at)->name);
        add_escaped(out, str_of((*at)->summary), "\"`$");
        buffer_add(out, STR("\"\n"));
    }
    buffer_add(out, STR("    )\n    _describe command names\nelse\n    shift words\n    ((CURRENT--))\n"
                        "    case $words[1] in\n"));
    for (const Command *const *at = commands; *at; at++) add_zsh_command(out, *at);
    buffer_add(out, STR("    esac\nfi\n"));
}

static void add_fish_line(Buffer *out, const char *condition, Str options, Offer offer, const char *help)
{
    buffer_format(out, "complete -c qmark -n '%s'%s%s", condition, options.bytes, offer.is_path ? " -F" : " -f");
    if (offer.words) buffer_format(out, " -a '%s'", offer.words + 1);
    buffer_add(out, STR(" -d '"));
    add_escaped(out, str_of(help), "'\\");
    buffer_add(out, STR("'\n"));
}

void describe_fish(Buffer *out)
{
    Arena *arena = out->arena;
    for (const Command *const *at = commands; *at; at++) {
        Offer itself = {.words = str_format(arena, " %s", (*at)->name).bytes};
        add_fish_line(out, "__fish_use_subcommand", STR(""), itself, (*at)->summary);
        const char *chosen = str_format(arena, "contains -- %s (commandline -opc)[2]", (*at)->name).bytes;
        add_fish_line(out, chosen, STR(""), offer_for_arguments(arena, *at), "");
        FlagList flags = command_flags(arena, *at);
        vec_each (flag, &flags) {
            const char *letter = flag->letter ? str_format(arena, " -s %c", flag->letter).bytes : "";
            Str options = str_format(arena, "%s -l %s%s", letter, flag->name, flag->value ? " -r" : "");
            add_fish_line(out, chosen, options, flag->value ? offer_for_flag(arena, flag) : (Offer){0}, flag->help);
        }
    }
}
