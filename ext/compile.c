// The compile hooks. Each hands PHP's compiler the lowered text under the original's name, or the original itself.
#include "php_qmark.h"

#include "encoding.h"
#include "hooks.h"
#include "lower/prescan/prescan.h"
#include "stack.h"
#include "translate.h"

#include <Zend/zend_exceptions.h>

_Static_assert(ZEND_MMAP_AHEAD >= PRESCAN_PADDING, "the prescan reads a file in PHP's own buffer");

static zend_op_array *(*engine_compile_file)(zend_file_handle *file, int type);
static zend_op_array *(*engine_compile_string)(zend_string *code, const char *name, zend_compile_position position);

typedef enum { SCRIPT_FILE, SCRIPT_STRING, SCRIPT_EVAL_CODE } ScriptKind;

// A Translation, moved into the request's memory: an error handler may compile more code, which reuses the arena.
typedef struct {
    zend_string *text; // NULL: the original
    size_t halt_offset;
    uint32_t message_count;
    struct Notice {
        int type; // E_DEPRECATED, or for the last E_PARSE or E_COMPILE_ERROR
        uint32_t line;
        zend_string *text;
    } * messages;
} CompileOutcome;

static Dialect engine_dialect(void)
{
    int version = MIN(PHP_MAJOR_VERSION * 10 + PHP_MINOR_VERSION, PHP_NEWEST);
    return (Dialect){.target = (PhpVersion)version, .ternary = QMARK_G(ternary), .short_open_tag = CG(short_tags)};
}

static void keep_message(CompileOutcome *outcome, int type, const Message *message)
{
    zend_string *text = zend_string_init(message->message, strlen(message->message), false);
    outcome->messages[outcome->message_count++] = (struct Notice){type, message->line, text};
}

static void keep_messages(CompileOutcome *outcome, const Translation *translation)
{
    const Message *error = translation->error;
    if (!error && !translation->deprecations.count) return;
    outcome->messages = safe_emalloc(translation->deprecations.count + 1, sizeof(struct Notice), 0);
    vec_each (deprecation, &translation->deprecations) keep_message(outcome, E_DEPRECATED, deprecation);
    if (error) keep_message(outcome, error->is_parse_error ? E_PARSE : E_COMPILE_ERROR, error);
}

static CompileOutcome translate_text(Str text, ScriptKind kind)
{
    CompileOutcome outcome = {0};
    TranslationInput input = {
        text, kind == SCRIPT_EVAL_CODE, {engine_dialect(), .nesting_limit = stack_nesting_limit()}};
    if (text.length > SOURCE_MAX_BYTES || !input.options.nesting_limit) return outcome;

    Translation translation;
    if (!translate(&QMARK_G(arena), &input, &translation)) {
        arena_free(&QMARK_G(arena));
        zend_error_noreturn(E_ERROR, "qmark ran out of memory while compiling %zu bytes of code", text.length);
    }
    if (translation.text.bytes) outcome.text = zend_string_init(translation.text.bytes, translation.text.length, false);
    outcome.halt_offset = translation.halt_offset;
    keep_messages(&outcome, &translation);
    arena_reset(&QMARK_G(arena));
    return outcome;
}

// A zend_string has no padding, so the prescan gets a copy.
static bool string_may_need_lowering(Str text)
{
    char *padded = safe_emalloc(1, text.length, PRESCAN_PADDING);
    memcpy(padded, text.bytes, text.length);
    memset(padded + text.length, 0, PRESCAN_PADDING);
    bool may = prescan_may_need_lowering((Str){padded, text.length}, QMARK_G(ternary));
    efree(padded);
    return may;
}

static Str text_of(const zend_string *string)
{
    return (Str){ZSTR_VAL(string), ZSTR_LEN(string)};
}

static CompileOutcome translate_encoded(Str script, ScriptKind kind, ScriptEncoding encoding)
{
    CompileOutcome outcome = {0};
    zend_string *decoded = encoding_decode(encoding, script);
    if (!decoded) return outcome;
    if (string_may_need_lowering(text_of(decoded))) outcome = translate_text(text_of(decoded), kind);
    zend_string *lowered = outcome.text;
    if (lowered) {
        outcome.text = encoding_encode(encoding, script, text_of(lowered));
        zend_string_release(lowered);
    }
    zend_string_release(decoded);
    return outcome;
}

static CompileOutcome translate_script(Str script, ScriptKind kind)
{
    ScriptEncoding encoding = encoding_of_script(script, kind == SCRIPT_FILE);
    if (encoding.encoding) return translate_encoded(script, kind, encoding);
    bool may =
        kind == SCRIPT_FILE ? prescan_may_need_lowering(script, QMARK_G(ternary)) : string_may_need_lowering(script);
    return may ? translate_text(script, kind) : (CompileOutcome){0};
}

static void throw_parse_error(zend_string *path, const struct Notice *message)
{
    zend_object *error = zend_throw_exception(zend_ce_parse_error, ZSTR_VAL(message->text), 0);
    zend_update_property_str(zend_ce_error, error, ZEND_STRL("file"), path);
    zend_update_property_long(zend_ce_error, error, ZEND_STRL("line"), message->line);
}

// Returns false, having let go of the text too, if an exception ends the compile.
static bool raise_messages(CompileOutcome *outcome, zend_string *path)
{
    if (!outcome->messages) return true;
    for (const struct Notice *at = outcome->messages; at < outcome->messages + outcome->message_count; at++) {
        if (!EG(exception) && at->type == E_PARSE) throw_parse_error(path, at);
        if (!EG(exception)) zend_error_zstr_at(at->type, path, at->line, at->text);
        zend_string_release(at->text);
    }
    efree(outcome->messages);
    if (EG(exception) && outcome->text) zend_string_release(outcome->text);
    return !EG(exception);
}

// Lowering replaces the constant where the file names it; this serves constant('__COMPILER_HALT_OFFSET__').
static void correct_halt_constant(const zend_string *path, size_t offset)
{
    zend_string *name =
        zend_mangle_property_name(ZEND_STRL("__COMPILER_HALT_OFFSET__"), ZSTR_VAL(path), ZSTR_LEN(path), false);
    zend_constant *constant = zend_hash_find_ptr(EG(zend_constants), name);
    if (constant) ZVAL_LONG(&constant->value, (zend_long)offset);
    zend_string_release(name);
}

// The handle owns its buffer, and PHP frees it on every path, a bailout included.
static void replace_contents(zend_file_handle *file, zend_string *text)
{
    file->buf = safe_erealloc(file->buf, 1, ZSTR_LEN(text), ZEND_MMAP_AHEAD);
    file->len = ZSTR_LEN(text);
    memcpy(file->buf, ZSTR_VAL(text), file->len);
    memset(file->buf + file->len, 0, ZEND_MMAP_AHEAD);
    zend_string_release(text);
}

// What PHP's compiler does with such a file. Calling it would try the file again, and warn twice.
static zend_op_array *fail_to_open(const zend_file_handle *file, int type)
{
    zend_long message = type == ZEND_REQUIRE ? ZMSG_FAILED_REQUIRE_FOPEN : ZMSG_FAILED_INCLUDE_FOPEN;
    if (!EG(exception)) zend_message_dispatcher(message, ZSTR_VAL(file->filename));
    return NULL;
}

static zend_op_array *compile_lowered_file(zend_file_handle *file, int type)
{
    char *bytes;
    size_t length;
    if (zend_stream_fixup(file, &bytes, &length) == FAILURE) return fail_to_open(file, type);
    CompileOutcome outcome = translate_script((Str){bytes, length}, SCRIPT_FILE);
    zend_string *path = file->opened_path ? file->opened_path : file->filename;
    if (!raise_messages(&outcome, path)) return NULL;
    if (outcome.text) replace_contents(file, outcome.text);
    zend_op_array *compiled = engine_compile_file(file, type);
    if (compiled && outcome.halt_offset) correct_halt_constant(path, outcome.halt_offset);
    return compiled;
}

static zend_op_array *compile_lowered_string(zend_string *code, const char *name, zend_compile_position position)
{
    bool is_eval_code = position == ZEND_COMPILE_POSITION_AFTER_OPEN_TAG;
    CompileOutcome outcome = translate_script(text_of(code), is_eval_code ? SCRIPT_EVAL_CODE : SCRIPT_STRING);
    if (!outcome.text && !outcome.messages) return engine_compile_string(code, name, position);

    zend_string *path = zend_string_init(name, strlen(name), false);
    zend_op_array *compiled = NULL;
    if (raise_messages(&outcome, path)) {
        compiled = engine_compile_string(outcome.text ? outcome.text : code, name, position);
        if (compiled && outcome.halt_offset) correct_halt_constant(path, outcome.halt_offset);
        if (outcome.text) zend_string_release(outcome.text);
    }
    zend_string_release(path);
    return compiled;
}

void compile_hooks_install(void)
{
    engine_compile_file = zend_compile_file;
    zend_compile_file = compile_lowered_file;
    engine_compile_string = zend_compile_string;
    zend_compile_string = compile_lowered_string;
}

// A hook that was laid over ours is for its owner to take off.
void compile_hooks_remove(void)
{
    if (zend_compile_file == compile_lowered_file) zend_compile_file = engine_compile_file;
    if (zend_compile_string == compile_lowered_string) zend_compile_string = engine_compile_string;
}
