// Saves the source of a file that was read in the readers' form and then replaced behind PHP's back. It is not put
// back, since the change may as well be the user's own, or a checkout of another branch.
#include "php_qmark.h"

#include "exec.h"

#include <unistd.h>

// From paths to sources. It is in persistent memory, since a file may still be read after exec_rescue_finish.
ZEND_TLS HashTable *sources;

static void free_source(zval *entry)
{
    zend_string_release(Z_PTR_P(entry));
}

void exec_rescue_remember(const char *path, Str source)
{
    if (!sources) {
        sources = pemalloc(sizeof *sources, true);
        zend_hash_init(sources, 0, NULL, free_source, true);
    }
    zend_hash_str_update_ptr(sources, path, strlen(path), zend_string_init(source.bytes, source.length, true));
}

static void save(const char *path, const zend_string *source)
{
    const char *folder = getenv("TMPDIR");
    char copy[MAXPATHLEN];
    snprintf(copy, sizeof copy, "%s/qmark-source-XXXXXX", folder && *folder ? folder : "/tmp");
    int file = mkstemp(copy);
    bool is_saved = file >= 0 && exec_write_all(file, (Str){ZSTR_VAL(source), ZSTR_LEN(source)});
    fprintf(stderr, "qmark exec: %s lost its new syntax while a tool was reading it. ", path);
    if (is_saved) {
        fprintf(stderr, "If the tool did that, the source is in %s\n", copy);
    } else {
        fprintf(stderr, "The source could not be saved in %s: %s\n", copy, strerror(errno));
    }
    if (file >= 0) close(file);
}

void exec_rescue_finish(void)
{
    if (!sources) return;
    zend_string *path, *source;
    ZEND_HASH_FOREACH_STR_KEY_PTR(sources, path, source)
    {
        if (!exec_holds_new_syntax(ZSTR_VAL(path))) save(ZSTR_VAL(path), source);
    }
    ZEND_HASH_FOREACH_END();
    zend_hash_destroy(sources);
    pefree(sources, true);
    sources = NULL;
}
