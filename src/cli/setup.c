#include "cli/cli.h"

#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

bool cli_apply_flags(Cli *cli, Settings *settings)
{
    Dialect *dialect = &settings->dialect;
    int target = (int)dialect->target, ternary = (int)dialect->ternary, settype_null = (int)dialect->settype_null;
    int confidence = settings->only_likely ? CONFIDENCE_LIKELY : CONFIDENCE_POSSIBLE;
    if (!cli_choice_flag(cli, "target", php_version_choices, &target) ||
        !cli_choice_flag(cli, "confidence", confidence_choices, &confidence) ||
        !cli_choice_flag(cli, "ternary", ternary_choices, &ternary) ||
        !cli_choice_flag(cli, "settype-null", settype_null_choices, &settype_null)) {
        return false;
    }
    if (settings->sets_target && target != (int)dialect->target) settings->own_target = dialect->target;
    dialect->target = (PhpVersion)target;
    dialect->ternary = (TernaryMode)ternary;
    dialect->settype_null = (SettypeNull)settype_null;
    if (cli_flag(cli, "target")) dialect->newest = 0; // the flag outranks composer.json
    settings->only_likely = confidence == CONFIDENCE_LIKELY;
    settings->sets_target |= cli_flag(cli, "target") != NULL;
    settings->sets_settype_null |= cli_flag(cli, "settype-null") != NULL;
    return true;
}

const char *cli_show_path(Cli *cli, const char *real_path)
{
    Str here = path_real(cli->arena, ".");
    if (!here.bytes || !path_is_within(str_of(real_path), here)) return real_path;
    return path_relative(cli->arena, here, str_of(real_path)).bytes;
}

Status cli_document_error(Cli *cli, const JsonError *error)
{
    JsonError shown = *error;
    shown.path = cli_show_path(cli, error->path);
    return cli_error(cli, "%s", json_file_error_text(cli->arena, &shown));
}

bool cli_settings(Cli *cli, const char *near, Settings *settings)
{
    SettingsError error;
    if (settings_load(cli->arena, near && strcmp(near, "-") != 0 ? near : ".", settings, &error)) {
        return cli_apply_flags(cli, settings);
    }
    cli_document_error(cli, &error);
    return false;
}

static bool read_standard_input(Cli *cli, ProjectOptions *options)
{
    bool is_named = false;
    vec_each (path, &cli->arguments) is_named |= strcmp(*path, "-") == 0;
    if (!is_named) {
        if (options->stdin_path) cli_usage_error(cli, "`--stdin-path` needs `-` among the paths");
        return !options->stdin_path;
    }
    Source source = {0};
    Problems problems = {0};
    int error = file_read_descriptor(cli->arena, STDIN_FILENO, &source);
    if (error == ENOMEM) arena_fail(cli->arena);
    if (error) problems_add(cli->arena, &problems, "read", "standard input", error);
    options->standard_input = source.text;
    return cli_print_problems(cli, &problems) == STATUS_CLEAN;
}

// `fix` would otherwise write for the wrong target without a word.
static void mention_other_project(Cli *cli, const Settings *settings)
{
    for (uint32_t i = 1; i < cli->arguments.count; i++) {
        const char *path = cli->arguments.items[i];
        if (strcmp(path, "-") == 0 || path_is_within(path_real_or_planned(cli->arena, path), settings->root)) continue;
        Settings other;
        SettingsError error;
        if (!settings_load(cli->arena, path, &other, &error) || !other.is_project) continue;
        cli_say(cli, "%s lies in another project, whose settings are not used: the first path decides.", path);
        return;
    }
}

bool cli_project_options(Cli *cli, ProjectOptions *options)
{
    Settings *settings = arena_new(cli->arena, Settings);
    *options = (ProjectOptions){.settings = settings,
                                .paths = cli->arguments.items,
                                .path_count = cli->arguments.count,
                                .stdin_path = cli_flag(cli, "stdin-path"),
                                .force_exclude = cli_flag(cli, "force-exclude") != NULL,
                                .jobs = cli->jobs};
    const char *near = options->path_count ? options->paths[0] : NULL;
    if (near && strcmp(near, "-") == 0) near = options->stdin_path;
    if (!cli_settings(cli, near, settings)) return false;
    mention_other_project(cli, settings);
    options->rules = cli->named_rules ? cli->named_rules : settings_rules(settings);
    if ((cli->named_rules & rule_bit(RULE_PREFER_NULLSAFE)) && settings->dialect.target < PHP_8_0) {
        cli_say(cli, "The rule prefer-nullsafe is silent below target 8.0, which lacks `?->`.");
    }
    return read_standard_input(cli, options);
}
