// The loader: one library that any PHP can load, and that loads the extension built for that PHP.
//
// `qmark run` names it in an ini file that every PHP process below it reads, whatever its version. An ordinary
// extension would make all but one version warn. A Zend extension may instead say that it accepts every engine, and
// PHP then tells it the engine's build id. So this file uses none of PHP's headers, and only what has stayed the same
// since PHP 7.0. Where no extension fits, it does nothing and says nothing.
#include <dlfcn.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

enum { PHP_SUCCESS = 0, PHP_FAILURE = -1, MODULE_PERSISTENT = 1, LONGEST_BUILD_ID = 64 };

// The layouts of PHP's zend_extension_version_info and zend_extension.
typedef struct {
    int api_number;
    const char *build_id;
} ZendVersionInfo;

typedef struct {
    const char *name, *version, *author, *url, *copyright;
    int (*startup)(void *extension);
    void (*other_handlers[10])(void);
    int (*check_api_number)(int api_number);
    int (*check_build_id)(const char *build_id);
    void *reserved[6], *handle;
    int resource_number;
} ZendExtension;

// The extension holds its build id in parentheses; see BUILT_FOR in module.c.
static bool is_built_for(const char *path, const char *build_id)
{
    FILE *file = fopen(path, "rbe");
    if (!file) return false;
    char mark[LONGEST_BUILD_ID + sizeof "()"], *text = NULL;
    snprintf(mark, sizeof mark, "(%s)", build_id);
    size_t capacity = 0;
    bool found = false;
    while (!found && getdelim(&text, &capacity, '\0', file) > 0) found = strstr(text, mark) != NULL;
    free(text);
    fclose(file);
    return found;
}

// For "API20220829,NTS", ext/API20220829-NTS/qmark.so beside the loader.
static bool find_own_extension(const char *build_id, char path[PATH_MAX])
{
    static const char address_in_loader;
    Dl_info loader;
    const char *slash = dladdr(&address_in_loader, &loader) ? strrchr(loader.dli_fname, '/') : NULL;
    if (!slash) return false;
    char folder[LONGEST_BUILD_ID];
    snprintf(folder, sizeof folder, "%s", build_id);
    for (char *comma = folder; (comma = strchr(comma, ','));) *comma = '-';
    int length =
        snprintf(path, PATH_MAX, "%.*s/ext/%s/qmark.so", (int)(slash - loader.dli_fname), loader.dli_fname, folder);
    return length < PATH_MAX && access(path, R_OK) == 0;
}

// One that phpize or PIE installed in this PHP's own folder.
static bool find_installed_extension(const char *build_id, char path[PATH_MAX])
{
    const char *(*ini_string)(const char *name, size_t length, int original) = dlsym(RTLD_DEFAULT, "zend_ini_string");
    const char *folder = ini_string ? ini_string("extension_dir", strlen("extension_dir"), false) : NULL;
    return folder && snprintf(path, PATH_MAX, "%s/qmark.so", folder) < PATH_MAX && is_built_for(path, build_id);
}

// The one that `qmark run` found for the PHP that it started.
static bool find_chosen_extension(const char *build_id, char path[PATH_MAX])
{
    const char *chosen = getenv("QMARK_RUN_EXTENSION");
    return chosen && snprintf(path, PATH_MAX, "%s", chosen) < PATH_MAX && is_built_for(path, build_id);
}

// PHP calls this while it loads the libraries that php.ini names, before it starts any module.
static int load_extension(const char *engine_build_id)
{
    // The engine's id has the major version of Zend before the date: API420220829,NTS.
    if (strlen(engine_build_id) <= strlen("API4")) return PHP_SUCCESS;
    char build_id[LONGEST_BUILD_ID], path[PATH_MAX];
    snprintf(build_id, sizeof build_id, "API%s", engine_build_id + strlen("API4"));
    int (*load)(const char *path, int type, int start_now) = dlsym(RTLD_DEFAULT, "php_load_extension");
    if (load && (find_own_extension(build_id, path) || find_chosen_extension(build_id, path) ||
                 find_installed_extension(build_id, path))) {
        load(path, MODULE_PERSISTENT, false);
    }
    return PHP_SUCCESS;
}

static int accept_any_api(int api_number)
{
    (void)api_number;
    return PHP_SUCCESS;
}

// PHP silently unloads a Zend extension that does not start, which keeps the loader out of `php -v` and `php -m`.
static int decline_to_start(void *extension)
{
    (void)extension;
    return PHP_FAILURE;
}

// These match no engine, so every engine calls both checks.
EXPORTED ZendVersionInfo extension_version_info = {0, "any"};

EXPORTED ZendExtension zend_extension_entry = {
    .name = "qmark loader",
    .version = QMARK_VERSION,
    .author = "",
    .url = "",
    .copyright = "",
    .startup = decline_to_start,
    .check_api_number = accept_any_api,
    .check_build_id = load_extension,
};
