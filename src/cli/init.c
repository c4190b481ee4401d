// qmark init
#include "base/buffer.h"
#include "check/check.h"
#include "cli/commands.h"
#include "cli/save.h"
#include "fs/dir_walk.h"
#include "fs/path.h"
#include "project/folder.h"

#include <stdatomic.h>
#include <sys/stat.h>

typedef struct {
    const Settings *settings;
    atomic_bool is_used[OTHER_PHP_ENDING_COUNT];
} FindingCounts;

static bool count_entry(Worker *worker, void *context, const DirEntry *entry)
{
    (void)worker;
    FindingCounts *census = context;
    const char *dot = strrchr(entry->name.bytes, '.');
    for (size_t i = 0; dot && entry->kind == ENTRY_FILE && i < OTHER_PHP_ENDING_COUNT; i++) {
        if (strcmp(dot + 1, other_php_endings[i]) == 0) census->is_used[i] = true;
    }
    return !settings_skips_folder(entry->name) && !str_equal(entry->path, census->settings->vendor);
}

static void take_census(Arena *arena, FindingCounts *census)
{
    DirWalk walk = {.path = census->settings->root.bytes, .context = census, .visit = count_entry};
    Pool *pool = pool_create(0);
    bool finished = pool && pool_run(pool, dir_walk_task, &walk);
    pool_destroy(pool);
    if (!finished) arena_fail(arena);
}

static bool exists(Arena *arena, Str folder, const char *name)
{
    struct stat status;
    return lstat(path_join(arena, folder, str_of(name)).bytes, &status) == 0;
}

static void add_item(Buffer *out, const char *item)
{
    buffer_format(out, "%s\"%s\"", out->bytes[out->length - 1] == '[' ? "" : ", ", item);
}

static void add_lists(Buffer *out, const Settings *settings)
{
    FindingCounts census = {.settings = settings};
    take_census(out->arena, &census);
    buffer_add(out, STR("    \"extensions\": [\"php\""));
    for (size_t i = 0; i < OTHER_PHP_ENDING_COUNT; i++) {
        if (census.is_used[i]) add_item(out, other_php_endings[i]);
    }
    buffer_add(out, STR("],\n    \"exclude\": ["));
    for (size_t i = 0; framework_caches[i]; i++) {
        if (exists(out->arena, settings->root, framework_caches[i])) add_item(out, framework_caches[i]);
    }
    buffer_add(out, STR("],\n    \"signatures\": [],\n"));
}

static Str settings_text(Cli *cli, const Settings *settings, bool with_target)
{
    Buffer out = {.arena = cli->arena};
    buffer_add(&out, STR("{\n"));
    if (with_target) buffer_format(&out, "    \"target\": \"%s\",\n", php_version_name(settings->dialect.target));
    const char *ternary = cli_flag(cli, "ternary"), *settype_null = cli_flag(cli, "settype-null");
    if (ternary) buffer_format(&out, "    \"ternary\": \"%s\",\n", ternary);
    if (settype_null) buffer_format(&out, "    \"settype_null\": \"%s\",\n", settype_null);
    buffer_add(&out, STR("    \"confidence\": \"likely\",\n"));
    add_lists(&out, settings);
    buffer_add(&out, STR("    \"rules\": {"));
    // A rule that is set to "off" also loses its refactorings in an editor, so those are left out.
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (rules_on_by_default() & rule_bit(rule))
            buffer_format(&out, "%s\n        \"%s\": \"on\"", rule ? "," : "", rule_names[rule]);
    }
    buffer_add(&out, STR("\n    }\n}\n"));
    return buffer_text(&out);
}

static Status run_init(Cli *cli)
{
    if (cli->arguments.count > 1) return cli_usage_error(cli, "`init` takes one folder");
    const char *folder = cli->arguments.count ? cli->arguments.items[0] : ".";
    struct stat status;
    if (stat(folder, &status) != 0 || !S_ISDIR(status.st_mode)) return cli_error(cli, "%s is not a folder", folder);
    Settings settings;
    if (!cli_settings(cli, folder, &settings)) return STATUS_TROUBLE;
    Str path = path_join(cli->arena, settings.root, STR(SETTINGS_FILE));
    const char *shown = cli_show_path(cli, path.bytes);
    if (exists(cli->arena, settings.root, SETTINGS_FILE)) return cli_error(cli, "%s exists already", shown);

    // A target that composer.json gives is left to it, so that the two cannot drift apart.
    bool with_target = !settings.sets_target || cli_flag(cli, "target");
    if (!cli_save(cli, path, settings_text(cli, &settings, with_target))) return STATUS_TROUBLE;
    cli_say(cli, "Wrote %s. The target is PHP %s%s.", shown, php_version_name(settings.dialect.target),
            with_target ? "" : ", from " COMPOSER_FILE);
    cli_say(cli, "It asks for the likely findings only; `--confidence possible` shows the others too.");
    cli_say(
        cli,
        "Next, run `qmark check`. On an older code base, `qmark check --generate-baseline` accepts today's findings.");
    return STATUS_CLEAN;
}

const Command init_command = {
    .name = "init",
    .usage = "[FOLDER]",
    .summary = "write a qmark.json to start from",
    .description = "Writes a qmark.json for the project around the folder. It lists the rules, asks\n"
                   "for likely findings only, excludes the frameworks' caches that it finds, and\n"
                   "adds the endings of PHP files that are in use. It never overwrites one. No\n"
                   "command needs the file.\n",
    .examples = "qmark init\nqmark init --target 7.4\n",
    .shared = FLAGS_DIALECT,
    .run = run_init,
};
