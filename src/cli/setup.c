#include "cli/cli.h"

#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

bool cli_apply_flags(Cli *cli, Settings *settings)
{
    int target = 0, ternary = 0, settype_null = 0, confidence = 0;
    if (!cli_choice_flag(cli, "target", php_version_choices, &target) ||
        !cli_choice_flag(cli, "confidence", confidence_choices, &confidence) ||
        !cli_choice_flag(cli, "ternary", ternary_choices, &ternary) ||
        !cli_choice_flag(cli, "settype-null", settype_null_choices, &settype_null)) {
        return false;
    }
    Settings flags = {.by_flag = {cli_flag(cli, "target") != NULL, cli_flag(cli, "ternary") != NULL,
                                  cli_flag(cli, "settype-null") != NULL, cli_flag(cli, "confidence") != NULL},
                      .dialect = {.target = (PhpVersion)target,
                                  .ternary = (TernaryMode)ternary,
                                  .settype_null = (SettypeNull)settype_null},
                      .only_likely = confidence == CONFIDENCE_LIKELY};
    settings_take_flags(settings, &flags);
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

bool cli_plan_projects(Cli *cli, ProjectSet *set)
{
    Settings *flags = arena_new(cli->arena, Settings);
    *set = (ProjectSet){.arena = cli->arena,
                        .options = {.settings = flags,
                                    .paths = cli->arguments.items,
                                    .path_count = cli->arguments.count,
                                    .stdin_path = cli_flag(cli, "stdin-path"),
                                    .force_exclude = cli_flag(cli, "force-exclude") != NULL,
                                    .jobs = cli->jobs},
                        .named_rules = cli->named_rules};
    if (!cli_apply_flags(cli, flags)) return false;
    const SettingsError *error = project_set_plan(set);
    if (error) cli_document_error(cli, error);
    return !error && read_standard_input(cli, &set->options);
}

void cli_mention_silent_rules(Cli *cli, const ProjectSet *set)
{
    bool is_silent = false;
    vec_each (project, &set->opened) is_silent |= project_options(*project)->settings->dialect.target < PHP_8_0;
    if (is_silent && (cli->named_rules & rule_bit(RULE_PREFER_NULLSAFE)))
        cli_say(cli, "The rule prefer-nullsafe is silent below target 8.0, which lacks `?->`.");
}

Status cli_close_projects(ProjectSet *set, bool finished, Status status)
{
    if (!finished) status = cli_out_of_memory_in(project_set_file_in_hand(set));
    project_set_close(set);
    return status;
}
