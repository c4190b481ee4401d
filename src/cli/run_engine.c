#include "cli/run_engine.h"

#include "base/buffer.h"
#include "fs/path.h"

#include <dirent.h>
#include <errno.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

// An extension loads only into a PHP with its build id, such as "API20220829,NTS". What is not known is empty.
typedef struct {
    Str version, build_id, extension_folder;
} PhpBuild;

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

// As a shell looks for it. `bytes` is NULL if there is none.
static Str find_program(Arena *arena, const char *name)
{
    if (strchr(name, '/')) return is_program(name) ? str_of(name) : (Str){0};
    const char *folders = getenv("PATH");
    for (const char *at = folders ? folders : "/usr/local/bin:/usr/bin:/bin";; at++) {
        Str folder = {at, strcspn(at, ":")}, path = path_join(arena, folder, str_of(name));
        if (is_program(path.bytes)) return path;
        at += folder.length;
        if (!*at) return (Str){0};
    }
}

// The build folder, or lib/qmark beside the bin folder, so that an installed tree may be moved.
static Str find_own_folder(Cli *cli)
{
    Str self = path_real(cli->arena, "/proc/self/exe");
    if (!self.bytes) self = find_program(cli->arena, cli->program);
    Str folder = path_parent(cli->arena, path_real_or_planned(cli->arena, self.bytes ? self.bytes : cli->program));
    Str installed = path_join(cli->arena, path_parent(cli->arena, folder), STR("lib/qmark"));
    bool has_loader = access(path_join(cli->arena, folder, STR("loader.so")).bytes, F_OK) == 0;
    return !has_loader && access(installed.bytes, F_OK) == 0 ? installed : folder;
}

// The mapping lasts as long as the process, which is about to be replaced. Empty if the file cannot be read.
static Str map_file(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) return STR("");
    struct stat status;
    size_t size = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    close(descriptor);
    return bytes == MAP_FAILED ? STR("") : (Str){bytes, size};
}

// What follows the first `label`, up to `stop`.
static Str text_between(Str text, Str label, Str stop)
{
    const char *found = str_find(text, label);
    if (!found) return STR("");
    Str rest = str_slice(text, (size_t)(found - text.bytes) + label.length, text.length);
    const char *end = str_find(rest, stop);
    return (Str){rest.bytes, end ? (size_t)(end - rest.bytes) : 0};
}

// From the line that the extension keeps for phpinfo().
static PhpBuild build_of_extension(const char *path)
{
    Str line = text_between(map_file(path), STR("qmark for PHP"), STR("\0"));
    return (PhpBuild){text_between(line, STR(" "), STR(" ")), text_between(line, STR("("), STR(")")), STR("")};
}

// Asking PHP would cost as much as starting it twice, and its program has the id among its strings. Empty for a
// script that starts PHP.
static Str build_id_in_program(const char *php)
{
    // The engine's own id, which stands there too, starts with API4.
    Str rest = map_file(php), start = STR("API20");
    for (const char *found; (found = str_find(rest, start)); rest = str_slice(rest, 1, rest.length)) {
        rest = str_slice(rest, (size_t)(found - rest.bytes), rest.length);
        Str id = {found, strnlen(found, rest.length)};
        if (id.length > strlen("API20220829") && id.bytes[strlen("API20220829")] == ',') return id;
    }
    return STR("");
}

// What `php -n -i` prints; empty if it cannot be started.
static Str php_information(Arena *arena, const char *php)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0 || pipe(ends) != 0) return STR("");
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    char *const words[] = {(char *)php, "-n", "-i", NULL};
    bool started = posix_spawn(&child, php, &actions, NULL, words, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    Source output = {0};
    bool was_read = file_read_descriptor(arena, ends[0], &output) == 0;
    close(ends[0]);
    while (started && waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
    return was_read ? output.text : STR("");
}

static PhpBuild build_of_php(Arena *arena, const char *php)
{
    Str text = php_information(arena, php), folder = text_between(text, STR("\nextension_dir => "), STR(" => "));
    // conda-forge moves PHP by overwriting the paths in its program, and pads them with NUL bytes.
    folder.length = strnlen(folder.bytes, folder.length);
    return (PhpBuild){text_between(text, STR("\nPHP Version => "), STR("\n")),
                      text_between(text, STR("\nPHP Extension Build => "), STR("\n")), folder};
}

static bool is_too_old(Str version)
{
    return version.length > 2 && version.bytes[1] == '.' && str_compare(str_slice(version, 0, 3), STR("8.2")) < 0;
}

static Str own_extension(Arena *arena, Str folder, Str build_id)
{
    Str path = str_format(arena, "%s/%.*s/qmark.so", folder.bytes, STR_ARG(build_id));
    for (char *comma = (char *)path.bytes + folder.length; (comma = strchr(comma, ','));) *comma = '-';
    return path;
}

typedef Vec(PhpBuild) PhpBuilds;

// The builds of PHP that `folder` has an extension for, oldest first.
static PhpBuilds builds_in(Arena *arena, Str folder)
{
    PhpBuilds builds = {0};
    struct dirent **entries = NULL;
    int count = scandir(folder.bytes, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        PhpBuild build = build_of_extension(own_extension(arena, folder, str_of(name)).bytes);
        if (name[0] != '.' && build.build_id.length) vec_push(arena, &builds, build);
        free(entries[i]);
    }
    free((void *)entries);
    return builds;
}

static void explain_misfit(Cli *cli, const Engine *engine, Str folder, const PhpBuild *theirs)
{
    PhpBuilds ours = builds_in(cli->arena, folder);
    if (ours.count) {
        Buffer list = {.arena = cli->arena};
        vec_each (build, &ours) {
            buffer_format(&list, "%s%.*s (%.*s)", build == ours.items ? "" : " and ", STR_ARG(build->version),
                          STR_ARG(build->build_id));
        }
        cli_error(cli, "%s is PHP %.*s (%.*s), but the extension in %s was built for PHP %s", engine->php.bytes,
                  STR_ARG(theirs->version), STR_ARG(theirs->build_id), folder.bytes, buffer_text(&list).bytes);
        cli_say(cli, "help: to start another PHP, set QMARK_PHP, as in `QMARK_PHP=php%.*s qmark run ...`",
                STR_ARG(ours.items[ours.count - 1].version));
    } else {
        cli_error(cli, "`qmark run` needs qmark's PHP extension, and %s is missing or unreadable",
                  own_extension(cli->arena, folder, theirs->build_id).bytes);
    }
    if (is_too_old(theirs->version)) {
        cli_say(cli, "help: the extension needs PHP 8.2 or later; for this PHP, use `qmark build --target %.3s`",
                theirs->version.bytes);
    } else {
        cli_say(cli, "help: to add an extension for this PHP, install its headers (php-dev on Debian) and run "
                     "`make` again in qmark's source; PHP_CONFIG=... chooses among several");
        if (strstr(folder.bytes, "/qmark/cli/")) {
            cli_say(cli, "help: for this Composer package, run `make dist PHP_CONFIGS=...` there, and reinstall it");
        }
    }
}

static bool take_own_extension(Arena *arena, Engine *engine, Str folder, Str build_id)
{
    engine->extension = own_extension(arena, folder, build_id);
    return build_id.length && access(engine->extension.bytes, R_OK) == 0;
}

// One that phpize or PIE installed for this very PHP serves where none of our own does.
static bool take_installed_extension(Arena *arena, Engine *engine, const PhpBuild *theirs)
{
    engine->extension = path_join(arena, theirs->extension_folder, STR("qmark.so"));
    return theirs->extension_folder.length &&
           str_equal(build_of_extension(engine->extension.bytes).build_id, theirs->build_id);
}

// A program that does not describe itself may still be a script that starts PHP, so it gets our newest extension.
static bool take_any_extension(Arena *arena, Engine *engine, Str folder)
{
    PhpBuilds ours = builds_in(arena, folder);
    return ours.count && take_own_extension(arena, engine, folder, ours.items[ours.count - 1].build_id);
}

static bool choose_extension(Cli *cli, Engine *engine, Str folder)
{
    Arena *arena = cli->arena;
    if (take_own_extension(arena, engine, folder, build_id_in_program(engine->php.bytes))) return true;
    PhpBuild theirs = build_of_php(arena, engine->php.bytes);
    bool found = !theirs.build_id.length ? take_any_extension(arena, engine, folder)
                                         : take_own_extension(arena, engine, folder, theirs.build_id) ||
                                               take_installed_extension(arena, engine, &theirs);
    if (!found) explain_misfit(cli, engine, folder, &theirs);
    return found;
}

bool engine_find(Cli *cli, Engine *engine)
{
    const char *chosen = getenv("QMARK_PHP");
    engine->name = chosen && *chosen ? chosen : "php";
    engine->php = find_program(cli->arena, engine->name);
    if (!engine->php.bytes) {
        cli_error(cli, "cannot find the program `%s`; install PHP 8.2 or later, or name it in QMARK_PHP", engine->name);
        return false;
    }
    Str folder = find_own_folder(cli);
    engine->loader = path_join(cli->arena, folder, STR("loader.so"));
    engine->ini_folder = path_join(cli->arena, folder, STR("ini"));
    return choose_extension(cli, engine, path_join(cli->arena, folder, STR("ext")));
}
