// The hooks of `qmark exec` in PHP's wrapper for plain files.
#include "php_qmark.h"

#include "exec.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define REFUSAL                                                                                                        \
    "`qmark exec` will not change %s, which holds new syntax: the tool has read it as plain PHP, and would save that " \
    "over the source. Run tools that write files without `qmark exec`"

static const php_stream_wrapper_ops *engine_operations;
static php_stream_wrapper_ops operations;
static zend_result (*engine_open_script)(zend_file_handle *file);
static zif_handler engine_copy;

// Above zero while PHP opens a script or copies a file, which must get the bytes on disk. A script's own stream wrapper
// opens the file with a plain fopen(), so the options of that call do not tell.
ZEND_TLS unsigned verbatim_depth;

bool exec_write_all(int file, Str text)
{
    while (text.length) {
        ssize_t written = write(file, text.bytes, text.length);
        if (written < 0 && errno != EINTR) return false;
        text = str_slice(text, (size_t)MAX(written, 0), text.length);
    }
    return true;
}

// Links and `..` are left to the system. Each thread has a current folder of its own.
static bool absolute_path(const char *url, char path[MAXPATHLEN])
{
    if (strncasecmp(url, "file://", strlen("file://")) == 0) url += strlen("file://");
    char folder[MAXPATHLEN] = "";
    if (url[0] != '/' && !VCWD_GETCWD(folder, sizeof folder)) return false;
    return url[0] && snprintf(path, MAXPATHLEN, "%s%s%s", folder, folder[0] ? "/" : "", url) < MAXPATHLEN;
}

// Reading.

// A file with no name, or -1.
static int open_anonymous_file(void)
{
#ifdef MFD_CLOEXEC
    int in_memory = memfd_create("qmark", MFD_CLOEXEC);
    if (in_memory >= 0) return in_memory;
#endif
    FILE *temporary = tmpfile();
    if (!temporary) return -1;
    int file = dup(fileno(temporary));
    fclose(temporary);
    return file;
}

// Puts a file that holds `text` behind the descriptor. The stream stays a plain file's, which can be sought, locked,
// mapped and handed to a child process.
static bool replace_descriptor(int descriptor, Str text)
{
    struct stat status;
    int flags = fcntl(descriptor, F_GETFD), file = open_anonymous_file();
    if (file < 0) return false;
    bool is_done = fstat(descriptor, &status) == 0 && exec_write_all(file, text) && lseek(file, 0, SEEK_SET) == 0 &&
                   fchmod(file, status.st_mode & ACCESSPERMS) == 0 &&
                   futimens(file, (struct timespec[]){{.tv_sec = status.st_atime}, {.tv_sec = status.st_mtime}}) == 0 &&
                   dup2(file, descriptor) >= 0 && fcntl(descriptor, F_SETFD, flags) == 0;
    int error = errno;
    close(file);
    errno = error;
    return is_done;
}

static php_stream *in_readers_form(php_stream *stream, const char *path)
{
    ExecView view = exec_view_of(path);
    int descriptor, error = 0;
    if (view.lowered.bytes && php_stream_cast(stream, PHP_STREAM_AS_FD, (void **)&descriptor, false) == SUCCESS) {
        error = replace_descriptor(descriptor, view.lowered) ? 0 : errno;
        exec_rescue_remember(path, view.source);
    }
    exec_view_release();
    if (!error) return stream;
    php_stream_close(stream);
    errno = error;
    return NULL;
}

// A tool may read filesize() bytes.
static int stat_file(php_stream_wrapper *wrapper, const char *url, int flags, php_stream_statbuf *status,
                     php_stream_context *context)
{
    int result = engine_operations->url_stat(wrapper, url, flags, status, context);
    char path[MAXPATHLEN];
    if (result != 0 || !S_ISREG(status->sb.st_mode) || verbatim_depth || !absolute_path(url, path)) return result;
    ExecView view = exec_view_of(path);
    if (view.lowered.bytes) status->sb.st_size = (off_t)view.lowered.length;
    exec_view_release();
    return result;
}

static zend_result open_script(zend_file_handle *file)
{
    verbatim_depth++;
    zend_result result = engine_open_script(file);
    verbatim_depth--;
    return result;
}

static ZEND_NAMED_FUNCTION(copy_verbatim)
{
    verbatim_depth++;
    engine_copy(INTERNAL_FUNCTION_PARAM_PASSTHRU);
    verbatim_depth--;
}

// Writing.

// A tool may silence the warning, or keep it to itself, and the user must still learn why nothing was saved.
static void report_refusal(const char *path)
{
    if (!(EG(error_reporting) & E_WARNING) || !Z_ISUNDEF(EG(user_error_handler))) fprintf(stderr, REFUSAL ".\n", path);
    php_error_docref(NULL, E_WARNING, REFUSAL, path);
}

// If `path` is a folder, looks at all below it, and leaves in `path` the first file that holds new syntax.
static bool find_new_syntax(char path[MAXPATHLEN])
{
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISDIR(status.st_mode)) return exec_holds_new_syntax(path);
    DIR *folder = opendir(path);
    if (!folder) return false;
    size_t length = strlen(path);
    bool found = false;
    for (const struct dirent *entry; !found && (entry = readdir(folder));) {
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;
        size_t room = MAXPATHLEN - length;
        found = (size_t)snprintf(path + length, room, "/%s", entry->d_name) < room && find_new_syntax(path);
    }
    closedir(folder);
    return found;
}

// Whether the file or folder must stay where it is; the warning has then been raised. Moving a file away is refused
// like replacing it, since a tool would write the readers' form in its place.
static bool refuses_to_displace(const char *url)
{
    char path[MAXPATHLEN];
    if (!absolute_path(url, path) || !find_new_syntax(path)) return false;
    report_refusal(path);
    return true;
}

static int rename_file(php_stream_wrapper *wrapper, const char *from, const char *to, int options,
                       php_stream_context *context)
{
    if (refuses_to_displace(to) || refuses_to_displace(from)) return false;
    return engine_operations->rename(wrapper, from, to, options, context);
}

static int unlink_file(php_stream_wrapper *wrapper, const char *url, int options, php_stream_context *context)
{
    return !refuses_to_displace(url) && engine_operations->unlink(wrapper, url, options, context);
}

// The functions that write a file without the wrapper, and which of their arguments names it.
static struct {
    const char *name;
    uint32_t position;
    zif_handler engine_handler;
} direct_writers[] = {
    {.name = "move_uploaded_file", .position = 2},
    {.name = "readline_write_history", .position = 1},
    {.name = "bzopen", .position = 1},
    {.name = "dba_open", .position = 1},
    {.name = "dba_popen", .position = 1},
    {.name = "openssl_csr_export_to_file", .position = 2},
    {.name = "openssl_pkcs12_export_to_file", .position = 2},
    {.name = "openssl_pkey_export_to_file", .position = 2},
    {.name = "openssl_x509_export_to_file", .position = 2},
};

static ZEND_NAMED_FUNCTION(write_directly)
{
    size_t i = 0;
    while (strcmp(direct_writers[i].name, ZSTR_VAL(EX(func)->common.function_name)) != 0) i++;
    uint32_t position = direct_writers[i].position;
    const zval *path = position <= ZEND_NUM_ARGS() ? ZEND_CALL_ARG(execute_data, position) : NULL;
    if (path && Z_TYPE_P(path) == IS_STRING && refuses_to_displace(Z_STRVAL_P(path))) RETURN_FALSE;
    direct_writers[i].engine_handler(INTERNAL_FUNCTION_PARAM_PASSTHRU);
}

// PHP's own "Failed to open stream" follows, unless another wrapper is in between. It is the one that tools quote.
static php_stream *refuse_to_open(const php_stream_wrapper *wrapper, int options, const char *path)
{
    report_refusal(path);
#if PHP_VERSION_ID < 80600
    php_stream_wrapper_log_error(wrapper, options, "`qmark exec` does not let tools change a file with new syntax");
#endif
    errno = EACCES;
    return NULL;
}

static php_stream *open_file(php_stream_wrapper *wrapper, const char *name, const char *mode, int options,
                             zend_string **opened_path, php_stream_context *context STREAMS_DC)
{
    char path[MAXPATHLEN]; // as the wrapper resolves it to open a file
    bool is_known = expand_filepath(name, path) != NULL, writes = mode[0] != 'r' || strchr(mode, '+');
    if (is_known && writes && exec_holds_new_syntax(path)) return refuse_to_open(wrapper, options, path);
    php_stream *stream =
        engine_operations->stream_opener(wrapper, name, mode, options, opened_path, context STREAMS_REL_CC);
    bool is_verbatim = writes || verbatim_depth || options & STREAM_OPEN_FOR_INCLUDE;
    return stream && is_known && !is_verbatim ? in_readers_form(stream, path) : stream;
}

// Returns the function's own handler, or NULL if this PHP lacks the function.
static zif_handler replace_handler(const char *name, zif_handler handler)
{
    zend_function *function = zend_hash_str_find_ptr(CG(function_table), name, strlen(name));
    if (!function) return NULL;
    zif_handler own = function->internal_function.handler;
    function->internal_function.handler = handler;
    return own;
}

void exec_hooks_install(void)
{
    if (!exec_view_configure()) return;
    engine_operations = php_plain_files_wrapper.wops;
    operations = *engine_operations;
    operations.stream_opener = open_file;
    operations.url_stat = stat_file;
    operations.rename = rename_file;
    operations.unlink = unlink_file;
    php_plain_files_wrapper.wops = &operations;
    engine_open_script = zend_stream_open_function;
    zend_stream_open_function = open_script;
    engine_copy = replace_handler("copy", copy_verbatim);
    for (size_t i = 0; i < COUNT_OF(direct_writers); i++) {
        direct_writers[i].engine_handler = replace_handler(direct_writers[i].name, write_directly);
    }
}

// A hook that was laid over ours is for its owner to take off.
void exec_hooks_remove(void)
{
    if (php_plain_files_wrapper.wops == &operations) php_plain_files_wrapper.wops = engine_operations;
    if (zend_stream_open_function == open_script) zend_stream_open_function = engine_open_script;
}

void exec_end_request(void)
{
    verbatim_depth = 0; // a fatal error leaves it raised
    exec_rescue_finish();
}
