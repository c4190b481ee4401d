#include "cli/run_engine.h"

#include "fs/path.h"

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
    bool has_extension = access(path_join(cli->arena, folder, STR("qmark.so")).bytes, F_OK) == 0;
    return !has_extension && access(installed.bytes, F_OK) == 0 ? installed : folder;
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

// Asking PHP would cost as much as starting it twice, and a PHP that fits has the id among its strings.
static bool names_build_id(Arena *arena, const char *php, Str build_id)
{
    Str with_end = {str_copy(arena, build_id).bytes, build_id.length + 1};
    return str_find(map_file(php), with_end) != NULL;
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
    Str text = php_information(arena, php);
    return (PhpBuild){text_between(text, STR("\nPHP Version => "), STR("\n")),
                      text_between(text, STR("\nPHP Extension Build => "), STR("\n")),
                      text_between(text, STR("\nextension_dir => "), STR(" => "))};
}

static bool is_too_old(Str version)
{
    return version.length > 2 && version.bytes[1] == '.' && str_compare(str_slice(version, 0, 3), STR("8.2")) < 0;
}

static void explain_misfit(Cli *cli, const Engine *engine, const PhpBuild *ours, const PhpBuild *theirs)
{
    if (ours->build_id.length) {
        cli_error(cli, "%s is PHP %.*s (%.*s), but %s was built for PHP %.*s (%.*s)", engine->php.bytes,
                  STR_ARG(theirs->version), STR_ARG(theirs->build_id), engine->extension.bytes, STR_ARG(ours->version),
                  STR_ARG(ours->build_id));
        cli_say(cli, "help: to start another PHP, set QMARK_PHP, as in `QMARK_PHP=php%.*s qmark run ...`",
                STR_ARG(ours->version));
    } else {
        cli_error(cli, "`qmark run` needs qmark's PHP extension, and %s is missing or unreadable",
                  engine->extension.bytes);
    }
    if (is_too_old(theirs->version)) {
        cli_say(cli, "help: the extension needs PHP 8.2 or later; for this PHP, use `qmark build --target %.3s`",
                theirs->version.bytes);
    } else {
        cli_say(cli, "help: to build the extension for this PHP, install its headers (php-dev on Debian) and run "
                     "`make` again in qmark's source; PHP_CONFIG=... chooses among several");
    }
}

// One that phpize or PIE installed for this very PHP serves where our own does not.
static bool choose_extension(Cli *cli, Engine *engine)
{
    PhpBuild ours = build_of_extension(engine->extension.bytes);
    if (ours.build_id.length && names_build_id(cli->arena, engine->php.bytes, ours.build_id)) return true;
    PhpBuild theirs = build_of_php(cli->arena, engine->php.bytes);
    if (ours.build_id.length && (!theirs.build_id.length || str_equal(ours.build_id, theirs.build_id))) return true;
    Str installed = path_join(cli->arena, theirs.extension_folder, STR("qmark.so"));
    if (theirs.extension_folder.length && access(installed.bytes, R_OK) == 0) {
        engine->extension = installed;
        return true;
    }
    explain_misfit(cli, engine, &ours, &theirs);
    return false;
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
    engine->extension = path_join(cli->arena, folder, STR("qmark.so"));
    engine->ini_folder = path_join(cli->arena, folder, STR("ini"));
    return choose_extension(cli, engine);
}
