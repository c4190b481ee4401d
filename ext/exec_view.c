// Which files hold new syntax, and what a reader sees of them.
#include "php_qmark.h"

#include "exec.h"
#include "lower/lower.h"
#include "lower/prescan/prescan.h"
#include "lower/prescan/uses_new_syntax.h"
#include "stack.h"
#include "syntax/parse.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

_Static_assert((int)SOURCE_PADDING >= (int)PRESCAN_PADDING, "one buffer serves the prescan and the parser");

enum { SHEBANG_BYTES = 128 };

// As in ".php/.phtml". It is copied, since a script may change the environment.
static char php_endings[1024];

bool exec_view_configure(void)
{
    const char *endings = getenv("QMARK_EXEC");
    if (endings) snprintf(php_endings, sizeof php_endings, "%s", endings);
    return php_endings[0] != '\0';
}

static bool has_php_ending(Str path)
{
    for (const char *at = php_endings; *at; at += *at == '/') {
        Str ending = {at, strcspn(at, "/")};
        if (path.length >= ending.length &&
            str_equal_folded(str_slice(path, path.length - ending.length, path.length), ending))
            return true;
        at += ending.length;
    }
    return false;
}

// Scripts such as bin/console have no ending, and start with "#!/usr/bin/env php".
static bool is_php_script(int file)
{
    char start[SHEBANG_BYTES] = "";
    if (pread(file, start, sizeof start - 1, 0) < 0) return false;
    Str line = {start, strcspn(start, "\n")};
    return str_starts_with(line, STR("#!")) && (str_find(line, STR("/php")) || str_find(line, STR(" php")));
}

// A link may give a PHP file another name. The other names of a hard link cannot be found, so its content decides.
static bool is_named_php(const char *path, const struct stat *status)
{
    if (has_php_ending(str_of(path)) || status->st_nlink > 1) return true;
    char real[MAXPATHLEN];
    struct stat own;
    return lstat(path, &own) == 0 && S_ISLNK(own.st_mode) && realpath(path, real) && has_php_ending(str_of(real));
}

typedef struct {
    int file;
    size_t size;
    ExecView view;
} ViewJob;

static Str read_padded(Arena *arena, int file, size_t size)
{
    char *bytes = arena_alloc(arena, size + SOURCE_PADDING);
    size_t length = 0;
    for (ssize_t got = 1; length < size && (got > 0 || (got < 0 && errno == EINTR)); length += MAX(got, 0)) {
        got = pread(file, bytes + length, size - length, (off_t)length);
    }
    memset(bytes + length, 0, SOURCE_PADDING);
    return (Str){bytes, length};
}

static void make_view(void *context)
{
    ViewJob *job = context;
    Arena *arena = &QMARK_G(arena);
    Source source = {"", read_padded(arena, job->file, job->size)};
    job->view.source = source.text;
    if (!prescan_may_need_lowering(source.text, QMARK_G(ternary)) && !str_find(source.text, STR("settype"))) return;

    // A tool may read code for a later PHP than the one that it runs on.
    Dialect dialect = {.target = PHP_NEWEST, .ternary = QMARK_G(ternary), .short_open_tag = CG(short_tags)};
    const Tree *tree = parse(arena, &source, &(ParseOptions){dialect, .nesting_limit = MAX(stack_nesting_limit(), 1)});
    job->view.holds_new_syntax = uses_new_syntax(tree);
    // A program finds its data after __halt_compiler() by an offset into the file on disk.
    if (tree->halt_compiler || !(job->view.holds_new_syntax || tree->sites[SITE_SETTYPE].count)) return;
    Lowered lowered = lower(tree, FRONT_READER);
    if (diagnostics_first_error(&lowered.diagnostics) || !lowered.edits.count) return;
    job->view.holds_new_syntax = true;
    job->view.lowered = edits_apply(arena, &source, &lowered.edits).text;
}

ExecView exec_view_of(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > SOURCE_MAX_BYTES) return (ExecView){0};
    bool is_named = is_named_php(path, &status);
    if (!status.st_size || (!is_named && strchr(strrchr(path, '/'), '.'))) return (ExecView){0};
    ViewJob job = {.file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), .size = (size_t)status.st_size};
    if (job.file < 0) return job.view;
    bool has_memory = !(is_named || is_php_script(job.file)) || arena_try(&QMARK_G(arena), make_view, &job);
    close(job.file);
    if (!has_memory) {
        arena_free(&QMARK_G(arena));
        zend_error_noreturn(E_ERROR, "qmark ran out of memory while reading %s", path);
    }
    return job.view;
}

void exec_view_release(void)
{
    arena_reset(&QMARK_G(arena));
}

bool exec_holds_new_syntax(const char *path)
{
    bool holds = exec_view_of(path).holds_new_syntax;
    exec_view_release();
    return holds;
}
