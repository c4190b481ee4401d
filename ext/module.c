// The module's life cycle and settings.
#include "php_qmark.h"

#include "exec.h"
#include "hooks.h"

#include <Zend/zend_system_id.h>
#include <ext/standard/info.h>
#include <main/php_main.h>

ZEND_DECLARE_MODULE_GLOBALS(qmark)

#ifdef ZTS
ZEND_TSRMLS_CACHE_DEFINE()
#endif

// An empty value leaves `*choice` as it is.
static bool read_choice(const zend_ini_entry *entry, const zend_string *value, const Choice *choices, int *choice,
                        int stage)
{
    if (!value || !ZSTR_LEN(value)) return true;
    if (choice_from_name(choices, (Str){ZSTR_VAL(value), ZSTR_LEN(value)}, choice)) return true;
    zend_error(stage == ZEND_INI_STAGE_STARTUP ? E_CORE_WARNING : E_WARNING, "%s must be %s, not \"%s\"",
               ZSTR_VAL(entry->name), choice_list(&QMARK_G(arena), choices), ZSTR_VAL(value));
    arena_reset(&QMARK_G(arena));
    return false;
}

// The pools of one FPM master share compiled code, so none of them may give it a meaning of its own.
static ZEND_INI_MH(on_ternary)
{
    int mode = TERNARY_ERROR;
    if (!read_choice(entry, new_value, ternary_choices, &mode, stage)) return FAILURE;
    if (stage != ZEND_INI_STAGE_STARTUP && mode != (int)QMARK_G(ternary)) return FAILURE;
    QMARK_G(ternary) = (TernaryMode)mode;
    return SUCCESS;
}

static ZEND_INI_MH(on_settype_null)
{
    int mode = SETTYPE_NULL_NOTICE;
    if (!read_choice(entry, new_value, settype_null_choices, &mode, stage)) return FAILURE;
    QMARK_G(settype_null) = (SettypeNull)mode;
    return SUCCESS;
}

// clang-format off
PHP_INI_BEGIN()
    PHP_INI_ENTRY("qmark.ternary", "error", PHP_INI_SYSTEM, on_ternary)
    PHP_INI_ENTRY("qmark.settype_null", "notice", PHP_INI_ALL, on_settype_null)
PHP_INI_END()

static const zend_module_dep dependencies[] = {
    ZEND_MOD_REQUIRED("standard")
    ZEND_MOD_END
};
// clang-format on

static PHP_GINIT_FUNCTION(qmark)
{
#ifdef ZTS
    ZEND_TSRMLS_CACHE_UPDATE();
#endif
    *qmark_globals = (zend_qmark_globals){.ternary = TERNARY_ERROR};
}

static PHP_GSHUTDOWN_FUNCTION(qmark)
{
    arena_free(&qmark_globals->arena);
}

// OPcache keeps its file cache apart for each system id.
static void add_to_system_id(void)
{
    char identity[128];
    int length = snprintf(identity, sizeof identity, "%s %s %s", QMARK_VERSION,
                          choice_name(ternary_choices, (int)QMARK_G(ternary)),
                          choice_name(settype_null_choices, (int)QMARK_G(settype_null)));
    zend_add_system_entropy("qmark", "zend_compile_file", identity, (size_t)length);
}

static PHP_MINIT_FUNCTION(qmark)
{
    if (php_get_module_initialized()) {
        zend_error(E_CORE_WARNING, "qmark must be loaded by php.ini or `qmark run`, and not by dl() or an FPM pool");
        return FAILURE;
    }
    REGISTER_INI_ENTRIES();
    add_to_system_id();
    settype_hook_install();
    constant_casts_install();
    exec_hooks_install();
    return SUCCESS;
}

static PHP_MSHUTDOWN_FUNCTION(qmark)
{
    if (type == MODULE_TEMPORARY) return SUCCESS;
    compile_hooks_remove();
    exec_hooks_remove();
    UNREGISTER_INI_ENTRIES();
    return SUCCESS;
}

static PHP_RSHUTDOWN_FUNCTION(qmark)
{
    exec_end_request();
    return SUCCESS;
}

// An idle worker keeps no memory of ours.
static ZEND_MODULE_POST_ZEND_DEACTIVATE_D(qmark)
{
    ZVAL_UNDEF(&QMARK_G(held)); // what it pointed to goes with the request's memory
    arena_free(&QMARK_G(arena));
    return SUCCESS;
}

// `qmark run` finds this text in the file, to tell whether the extension fits a PHP without loading it.
#define BUILT_FOR \
    "qmark for PHP " ZEND_TOSTR(PHP_MAJOR_VERSION) "." ZEND_TOSTR(PHP_MINOR_VERSION) " (" ZEND_MODULE_BUILD_ID ")"

static PHP_MINFO_FUNCTION(qmark)
{
    php_info_print_table_start();
    php_info_print_table_row(2, "qmark support", "enabled");
    php_info_print_table_row(2, "Version", QMARK_VERSION);
    php_info_print_table_row(2, "Build", BUILT_FOR);
    php_info_print_table_end();
    DISPLAY_INI_ENTRIES();
}

static zend_module_entry qmark_module_entry = {
    STANDARD_MODULE_HEADER_EX,
    NULL,
    dependencies,
    "qmark",
    NULL,
    PHP_MINIT(qmark),
    PHP_MSHUTDOWN(qmark),
    NULL,
    PHP_RSHUTDOWN(qmark),
    PHP_MINFO(qmark),
    QMARK_VERSION,
    PHP_MODULE_GLOBALS(qmark),
    PHP_GINIT(qmark),
    PHP_GSHUTDOWN(qmark),
    ZEND_MODULE_POST_ZEND_DEACTIVATE_N(qmark),
    STANDARD_MODULE_PROPERTIES_EX,
};

static const zend_module_entry *registered_module(Str name)
{
    return zend_hash_str_find_ptr(&module_registry, name.bytes, name.length);
}

// PHP makes the same test once get_module has returned, and unloads the library if it fails.
static bool fits_this_engine(void)
{
    const zend_module_entry *core = registered_module(STR("core"));
    return core && core->zend_api == ZEND_MODULE_API_NO && strcmp(core->build_id, ZEND_MODULE_BUILD_ID) == 0;
}

static void (*engine_error_callback)(int type, zend_string *filename, uint32_t line, zend_string *message);

// PHP refuses a second copy with a warning. `qmark run` cannot know which of the processes below it load an installed
// copy as well, so that one warning is dropped, unless the copies differ.
static void on_second_copy_refused(int type, zend_string *filename, uint32_t line, zend_string *message)
{
    zend_error_cb = engine_error_callback;
    const char *loaded = registered_module(STR("qmark"))->version;
    if (!strstr(ZSTR_VAL(message), "already loaded")) {
        zend_error_cb(type, filename, line, message);
    } else if (strcmp(loaded, QMARK_VERSION) != 0) {
        message = zend_strpprintf(0, "qmark %s is already loaded, so qmark " QMARK_VERSION " is not used", loaded);
        zend_error_cb(type, filename, line, message);
        zend_string_release(message);
    }
}

ZEND_DLEXPORT zend_module_entry *get_module(void);

// PHP loads every library before it starts any module. Hooking the compiler now therefore puts qmark beneath Phar,
// which hands down the unpacked stub of an archive, and beneath OPcache, whatever the order in php.ini.
ZEND_DLEXPORT zend_module_entry *get_module(void)
{
    if (!fits_this_engine() || php_get_module_initialized()) return &qmark_module_entry;
    if (registered_module(STR("qmark"))) {
        engine_error_callback = zend_error_cb;
        zend_error_cb = on_second_copy_refused;
    } else {
        compile_hooks_install();
    }
    return &qmark_module_entry;
}
