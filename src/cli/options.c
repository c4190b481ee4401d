#include "cli/options.h"

#include "base/buffer.h"
#include "base/spelling.h"
#include "cli/commands.h"

#include <errno.h>
#include <getopt.h>
#include <unistd.h>

// What getopt_long returns for a word that is no flag, and for the first flag in its table.
enum { NOT_A_FLAG = 1, FIRST_FLAG = 256 };

enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER };
const Choice color_choices[] = {{"auto", COLOR_AUTO}, {"always", COLOR_ALWAYS}, {"never", COLOR_NEVER}, {0}};

static const struct {
    SharedFlags group; // 0: every command takes it
    Flag flag;
} shared_flags[] = {
    {FLAGS_RULES, {"rule", 0, "NAME", "run just this rule, even one that is off; repeatable"}},
    {FLAGS_RULES, {"stdin-path", 0, "PATH", "the file that `-`, standard input, stands in for"}},
    {FLAGS_RULES, {"force-exclude", 0, NULL, "pass over excluded and vendor paths even when named"}},
    {FLAGS_DIALECT, {"target", 0, "VERSION", "the PHP that the code must run on, 7.0 to 8.6"}},
    {FLAGS_DIALECT, {"ternary", 0, "MODE", "nested ternaries: error, deprecated, left or right"}},
    {FLAGS_DIALECT, {"settype-null", 0, "MODE", "settype's '?null': allow, notice, reject or invalid"}},
    {FLAGS_JOBS, {"jobs", 'j', "N", "threads to use (default: one for each processor)"}},
    {0, {"color", 0, "WHEN", "auto (default), always or never; alone, always"}},
    {0, {"help", 'h', NULL, "show this help"}},
    {0, {"version", 'V', NULL, "show qmark's version"}},
};

FlagList command_flags(Arena *arena, const Command *command)
{
    FlagList flags = {0};
    for (const Flag *flag = command->flags; flag && flag->name; flag++) vec_push(arena, &flags, *flag);
    if (command->passes_through) return flags;
    for (size_t i = 0; i < COUNT_OF(shared_flags); i++) {
        SharedFlags group = shared_flags[i].group;
        if (!group || (command->shared & group)) vec_push(arena, &flags, shared_flags[i].flag);
    }
    return flags;
}

const char *cli_flag(const Cli *cli, const char *name)
{
    for (uint32_t i = cli->flags.count; i-- > 0;) {
        if (strcmp(cli->flags.items[i].name, name) == 0) return cli->flags.items[i].value;
    }
    return NULL;
}

bool cli_number_flag(Cli *cli, const char *name, size_t *number)
{
    const char *text = cli_flag(cli, name);
    if (!text) return true;
    errno = 0;
    *number = strtoul(text, NULL, 10);
    if (!errno && text[0] && !text[strspn(text, "0123456789")]) return true;
    cli_usage_error(cli, "`--%s` must be a whole number, not `%s`", name, text);
    return false;
}

bool cli_choice_flag(Cli *cli, const char *name, const Choice *choices, int *value)
{
    const char *text = cli_flag(cli, name);
    if (!text || choice_from_name(choices, str_of(text), value)) return true;
    const char *flag = str_format(cli->arena, "--%s", name).bytes;
    cli_usage_error(cli, "%s", settings_bad_choice(cli->arena, flag, choices, str_of(text)));
    return false;
}

static bool is_color(const Flag *flag)
{
    return strcmp(flag->name, "color") == 0;
}

// "--name=value" without the dashes and the value.
static Str typed_name(const char *word)
{
    word += strspn(word, "-");
    return (Str){word, strcspn(word, "=")};
}

static const Flag *find_flag(const FlagList *flags, Str name)
{
    vec_each (flag, flags) {
        if (str_is(name, flag->name)) return flag;
    }
    return NULL;
}

static const char *unknown_flag_hint(Cli *cli, const FlagList *flags, Str name)
{
    for (const Command *const *other = commands; *other; other++) {
        FlagList theirs = command_flags(cli->arena, *other);
        if (*other != cli->command && !find_flag(flags, name) && find_flag(&theirs, name)) {
            return str_format(cli->arena, "; it belongs to `qmark %s`", (*other)->name).bytes;
        }
    }
    if (str_starts_with(name, STR("no-colo"))) return "; did you mean `--color=never`?";
    Speller speller = {.typed = name};
    vec_each (flag, flags) speller_offer(&speller, flag->name);
    return speller_hint(cli->arena, &speller, "--");
}

static bool refuse(Cli *cli, const FlagList *flags, const char *word, bool lacks_value)
{
    Str name = typed_name(word);
    bool is_long = word[1] == '-';
    const Flag *flag = is_long ? find_flag(flags, name) : NULL;
    if (lacks_value && (flag || !is_long)) {
        cli_usage_error(cli, "`%s` needs a value", word);
    } else if (flag) {
        cli_usage_error(cli, "`--%s` takes no value", flag->name);
    } else {
        cli_usage_error(cli, "unknown flag `%.*s`%s", (int)strcspn(word, "="), word,
                        unknown_flag_hint(cli, flags, name));
    }
    return false;
}

typedef struct {
    struct option *table;
    Buffer letters;
} GetoptTables;

static GetoptTables getopt_tables(Arena *arena, const FlagList *flags)
{
    GetoptTables tables = {arena_new_array(arena, struct option, flags->count + 1), {.arena = arena}};
    // Words stay in their order, and a missing value is told from an unknown flag.
    buffer_add(&tables.letters, STR("-:"));
    for (uint32_t i = 0; i < flags->count; i++) {
        const Flag *flag = &flags->items[i];
        int takes = flag->value ? required_argument : no_argument;
        tables.table[i] =
            (struct option){flag->name, is_color(flag) ? optional_argument : takes, NULL, FIRST_FLAG + (int)i};
        if (flag->letter) buffer_format(&tables.letters, "%c%s", flag->letter, flag->value ? ":" : "");
    }
    return tables;
}

// getopt_long takes abbreviations too, but each flag added later would break some of those.
static const Flag *flag_for(const FlagList *flags, int code, const char *word)
{
    if (code >= FIRST_FLAG) return find_flag(flags, typed_name(word));
    vec_each (flag, flags) {
        if (flag->letter == code) return flag;
    }
    return NULL;
}

// --color may stand alone, so the next word is its value only if it can be one.
static const char *take_color_word(int count, char **words)
{
    int when;
    bool follows = optind < count && choice_from_name(color_choices, str_of(words[optind]), &when);
    return follows ? words[optind++] : "always";
}

static bool sort_words(Cli *cli, int count, char **words)
{
    FlagList flags = command_flags(cli->arena, cli->command);
    GetoptTables tables = getopt_tables(cli->arena, &flags);
    const char *letters = buffer_text(&tables.letters).bytes;
    for (int at = optind, code; (code = getopt_long(count, words, letters, tables.table, NULL)) != -1; at = optind) {
        if (code == NOT_A_FLAG) {
            vec_push(cli->arena, &cli->arguments, optarg);
            continue;
        }
        const Flag *flag = flag_for(&flags, code, words[at]);
        if (!flag) return refuse(cli, &flags, words[at], code == ':');
        GivenFlag given = {flag->name, flag->value ? optarg : ""};
        if (!given.value) given.value = take_color_word(count, words);
        vec_push(cli->arena, &cli->flags, given);
    }
    for (int i = optind; i < count; i++) vec_push(cli->arena, &cli->arguments, words[i]);
    return true;
}

// `--rule a --rule b` and `--rule a,b` mean the same.
static bool add_rules(Cli *cli, const char *list)
{
    Str name = {list, strcspn(list, ",")};
    RuleId rule;
    if (!rule_from_name(name, &rule)) {
        cli_error(cli, "%s", settings_bad_rule(cli->arena, name));
        return false;
    }
    cli->named_rules |= rule_bit(rule);
    return !list[name.length] || add_rules(cli, list + name.length + 1);
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && value[0];
}

bool cli_is_terminal(int descriptor)
{
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}

void options_choose_color(Cli *cli)
{
    int when = COLOR_AUTO;
    const char *given = cli_flag(cli, "color");
    if (given) choice_from_name(color_choices, str_of(given), &when);
    if (when == COLOR_AUTO && is_set("NO_COLOR")) when = COLOR_NEVER;
    cli->color_out = when == COLOR_AUTO ? cli_is_terminal(STDOUT_FILENO) : when == COLOR_ALWAYS;
    cli->color_errors = when == COLOR_AUTO ? cli_is_terminal(STDERR_FILENO) : when == COLOR_ALWAYS;
}

bool options_read(Cli *cli, int count, char **words)
{
    int when;
    size_t jobs = 0;
    if (!sort_words(cli, count, words) || !cli_choice_flag(cli, "color", color_choices, &when)) return false;
    options_choose_color(cli);
    if (!cli_number_flag(cli, "jobs", &jobs)) return false;
    if (!jobs && cli_flag(cli, "jobs")) {
        cli_usage_error(cli, "`--jobs` must be 1 or more");
        return false;
    }
    cli->jobs = jobs < POOL_MOST_WORKERS ? (unsigned)jobs : POOL_MOST_WORKERS;
    vec_each (given, &cli->flags) {
        if (strcmp(given->name, "rule") == 0 && !add_rules(cli, given->value)) return false;
    }
    return true;
}
