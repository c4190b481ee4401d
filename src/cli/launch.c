#include "cli/launch.h"

#include "base/buffer.h"
#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

// These agree with the files in packaging/ini. A setting's folder has the name of its flag. The definition serves where
// PHP reads no ini files.
static const struct {
    const char *folder, *variable, *definition;
} handovers[HANDOVER_COUNT] = {
    {"extension", "QMARK_RUN_EXTENSION", "extension=\"${QMARK_RUN_EXTENSION}\""},
    {"ternary", "QMARK_RUN_TERNARY", "qmark.ternary=\"${QMARK_RUN_TERNARY}\""},
    {"settype-null", "QMARK_RUN_SETTYPE_NULL", "qmark.settype_null=\"${QMARK_RUN_SETTYPE_NULL}\""},
};

// php has neither flag, so taking them from the front of its arguments hides nothing.
static bool take_own_flags(Cli *cli, const char *const **words)
{
    for (const char *const *at = *words; *at; *words = at) {
        Str flag = {*at, strcspn(*at, "=")};
        if (!str_is(flag, "--ternary") && !str_is(flag, "--settype-null")) break;
        const char *value = flag.bytes[flag.length] ? flag.bytes + flag.length + 1 : *++at;
        if (!value) {
            cli_usage_error(cli, "`%s` needs a value", flag.bytes);
            return false;
        }
        at++;
        vec_push(cli->arena, &cli->flags, (GivenFlag){str_copy(cli->arena, flag).bytes + strlen("--"), value});
    }
    return true;
}

// Whether the project around `near` has a qmark.json. One with a broken composer.json alone must still run Composer.
static bool has_settings_file(Arena *arena, const char *near)
{
    return settings_near(arena, &(Map){0}, near)->has_qmark_json;
}

static bool take_flag_value(Launch *launch, Handover handover, const Choice *choices)
{
    const char *name = handovers[handover].folder;
    int choice;
    launch->values[handover] = cli_flag(launch->cli, name);
    return cli_choice_flag(launch->cli, name, choices, &choice);
}

// A tool such as PHPUnit may be installed elsewhere than the project that it runs, so the current folder comes second.
static bool choose_settings(Launch *launch, const char *script)
{
    Cli *cli = launch->cli;
    if (!take_flag_value(launch, HANDOVER_TERNARY, ternary_choices)) return false;
    if (!take_flag_value(launch, HANDOVER_SETTYPE_NULL, settype_null_choices)) return false;
    if (!script || !has_settings_file(cli->arena, script)) {
        script = ".";
        if (!has_settings_file(cli->arena, script)) return true;
    }
    Settings settings;
    if (!cli_settings(cli, script, &settings)) return false;
    launch->extensions = settings.extensions;
    const Dialect *dialect = &settings.dialect;
    if (dialect->ternary) launch->values[HANDOVER_TERNARY] = choice_name(ternary_choices, (int)dialect->ternary);
    if (settings.sets_settype_null) {
        launch->values[HANDOVER_SETTYPE_NULL] = choice_name(settype_null_choices, (int)dialect->settype_null);
    }
    return true;
}

// The folders that PHP would scan, each after a colon, less those of an outer `qmark run`. An empty one is PHP's
// default.
static void add_inherited_folders(Buffer *list, Str ini_folder)
{
    const char *inherited = getenv("PHP_INI_SCAN_DIR");
    if (!inherited) buffer_add_byte(list, ':');
    for (const char *at = inherited && *inherited ? inherited : NULL; at;) {
        Str folder = {at, strcspn(at, ":")};
        if (!folder.length || !path_is_within(folder, ini_folder)) buffer_format(list, ":%.*s", STR_ARG(folder));
        at = at[folder.length] ? at + folder.length + 1 : NULL;
    }
}

// The extension comes first, so that it wins over an installed copy, and the settings last, so that they win too.
static const char *scan_path(const Launch *launch)
{
    Str ini_folder = launch->engine.ini_folder;
    Buffer list = {.arena = launch->cli->arena};
    buffer_format(&list, "%s/%s", ini_folder.bytes, handovers[HANDOVER_EXTENSION].folder);
    add_inherited_folders(&list, ini_folder);
    for (Handover setting = HANDOVER_EXTENSION + 1; setting < HANDOVER_COUNT; setting++) {
        if (launch->values[setting]) buffer_format(&list, ":%s/%s", ini_folder.bytes, handovers[setting].folder);
    }
    return buffer_text(&list).bytes;
}

static void set_variable(Arena *arena, const char *name, const char *value)
{
    if (value ? setenv(name, value, true) : unsetenv(name)) arena_fail(arena);
}

// Returns whether PHP will find the ini files.
static bool set_environment(const Launch *launch)
{
    Cli *cli = launch->cli;
    for (Handover at = 0; at < HANDOVER_COUNT; at++)
        set_variable(cli->arena, handovers[at].variable, launch->values[at]);
    Str folder = launch->engine.ini_folder, loader = launch->engine.loader;
    bool has_colon = strchr(folder.bytes, ':') != NULL;
    bool lacks_ini = access(path_join(cli->arena, folder, STR("extension/qmark.ini")).bytes, R_OK) != 0;
    if (has_colon || lacks_ini || access(loader.bytes, R_OK) != 0) {
        cli_say(cli, "warning: child processes will not get the extension, because %s %s",
                has_colon || lacks_ini ? folder.bytes : loader.bytes,
                has_colon ? "has a colon in its path" : "is missing");
        return false;
    }
    set_variable(cli->arena, "QMARK_RUN_LOADER", loader.bytes);
    set_variable(cli->arena, "PHP_INI_SCAN_DIR", scan_path(launch));
    return true;
}

bool launch_begin(Cli *cli, Launch *launch)
{
    vec_push(cli->arena, &cli->arguments, NULL);
    *launch = (Launch){.cli = cli, .words = cli->arguments.items};
    return take_own_flags(cli, &launch->words);
}

bool launch_prepare(Launch *launch, const char *script)
{
    if (!choose_settings(launch, script) || !engine_find(launch->cli, &launch->engine)) return false;
    launch->values[HANDOVER_EXTENSION] = launch->engine.extension.bytes;
    launch->has_ini_files = set_environment(launch);
    return true;
}

Status launch_php(const Launch *launch, bool ignores_ini)
{
    bool reads_ini_files = launch->has_ini_files && !ignores_ini;
    Arena *arena = launch->cli->arena;
    Vec(const char *) words = {0};
    vec_push(arena, &words, launch->engine.name);
    for (Handover at = 0; at < HANDOVER_COUNT && !reads_ini_files; at++) {
        if (!launch->values[at]) continue;
        vec_push(arena, &words, "-d");
        vec_push(arena, &words, handovers[at].definition);
    }
    for (const char *const *word = launch->words; *word; word++) vec_push(arena, &words, *word);
    vec_push(arena, &words, NULL);
    execv(launch->engine.php.bytes, (char *const *)words.items);
    return cli_error(launch->cli, "cannot start %s: %s", launch->engine.php.bytes, strerror(errno));
}

const Flag launch_flags[] = {
    {"ternary", 0, "MODE", "nested ternaries: error, deprecated, left or right"},
    {"settype-null", 0, "MODE", "settype's '?null': allow, notice, reject or invalid"},
    {0},
};
