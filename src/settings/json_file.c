#include "settings/json_file.h"

#include "base/scan.h"
#include "base/utf8.h"
#include "fs/file.h"
#include "source/lines.h"

#include <errno.h>

enum { LENIENT = JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL };

static bool refuse_at(JsonFile *json, size_t offset, const char *message)
{
    Lines lines = lines_of(json->arena, &json->source);
    uint32_t line = lines_number_at(&lines, (uint32_t)offset);
    size_t column = 1 + utf8_count(str_slice(json->source.text, lines_span(&lines, line).start, offset));
    *json->error = (JsonError){json->source.path, line, (uint32_t)column, message};
    return false;
}

// Jansson keeps no places, so a fault's is found by reading the text again. These take and give the start of a token.

static size_t next_token(Str text, size_t at)
{
    while (at < text.length && (is_space(text.bytes[at]) || text.bytes[at] == ',' || text.bytes[at] == ':')) at++;
    return at;
}

// If `key` is given, `*is_key` says whether the value was that string.
static size_t skip_value(Str text, size_t at, const char *key, bool *is_key)
{
    json_error_t end;
    json_t *value =
        json_loadb(text.bytes + at, text.length - at, LENIENT | JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &end);
    if (key) *is_key = json_is_string(value) && strcmp(json_string_value(value), key) == 0;
    size_t after = value ? next_token(text, at + (size_t)end.position) : text.length;
    json_decref(value);
    return after;
}

static size_t find_field(Str text, const Field *field, bool at_key)
{
    if (!field->parent) return next_token(text, 0);
    size_t found = find_field(text, field->parent, false);
    if (!field->value || found == text.length) return found;
    size_t at = next_token(text, found + 1);
    if (!field->key) {
        for (size_t i = 0; i < field->index; i++) at = skip_value(text, at, NULL, NULL);
        return at;
    }
    // Of a key that is given twice, the last counts.
    while (at < text.length && text.bytes[at] == '"') {
        bool is_key = false;
        size_t value = skip_value(text, at, field->key, &is_key);
        if (is_key) found = at_key ? at : value;
        at = skip_value(text, value, NULL, NULL);
    }
    return found;
}

bool json_file_refuse(JsonFile *json, const Field *field, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Str message = str_vformat(json->arena, format, arguments);
    va_end(arguments);
    return refuse_at(json, find_field(json->source.text, field, false), message.bytes);
}

bool json_file_refuse_key(JsonFile *json, const Field *field, const char *message)
{
    return refuse_at(json, find_field(json->source.text, field, true), message);
}

const char *json_file_error_text(Arena *arena, const JsonError *error)
{
    if (!error->line) return str_format(arena, "cannot read %s: %s", error->path, error->message).bytes;
    return str_format(arena, "%s:%u:%u: %s", error->path, error->line, error->column, error->message).bytes;
}

Field field_member(const Field *object, const char *key)
{
    return (Field){json_object_get(object->value, key), object, key, 0};
}

Field field_item(const Field *array, size_t index)
{
    return (Field){json_array_get(array->value, index), array, NULL, index};
}

Str field_text(const Field *field)
{
    return (Str){json_string_value(field->value), json_string_length(field->value)};
}

// What Jansson's own words leave unclear. `at` is the last byte that it read.
static const char *likely_cause(Str text, size_t at)
{
    if (next_token(text, 0) == text.length) return "the file is empty; the least that it can hold is `{}`";
    if (str_starts_with(text, STR("\xff\xfe")) || str_starts_with(text, STR("\xfe\xff")) ||
        memchr(text.bytes, 0, 2) != NULL)
        return "the file is in UTF-16; save it as UTF-8";
    if (str_find(text, STR("\n<<<<<<<")) || str_find(text, STR("\n>>>>>>>")))
        return "the file has an unresolved merge conflict";
    if (text.bytes[at] == '/' || text.bytes[at] == '#') return "JSON has no comments";
    if (text.bytes[at] != '}' && text.bytes[at] != ']') return NULL;
    while (at && is_space(text.bytes[at - 1])) at--;
    return at && text.bytes[at - 1] == ',' ? "JSON allows no comma after the last item" : NULL;
}

static bool refuse_syntax(JsonFile *json, const json_error_t *fault)
{
    Str text = json->source.text;
    size_t at = fault->position > 0 ? (size_t)fault->position - 1 : 0;
    const char *cause = likely_cause(text, at);
    if (!cause && json_error_code(fault) == json_error_invalid_utf8)
        cause = "the file is not in UTF-8; save it as UTF-8";
    return refuse_at(json, at, str_format(json->arena, "invalid JSON: %s", cause ? cause : fault->text).bytes);
}

typedef struct {
    JsonFile json;
    Field top;
    JsonReader read;
    void *context;
    bool is_good;
} JsonReading;

static void run_reader(void *context)
{
    JsonReading *reading = context;
    reading->is_good = json_is_object(reading->top.value)
                           ? reading->read(&reading->json, &reading->top, reading->context)
                           : json_file_refuse(&reading->json, &reading->top, "expected an object, `{...}`");
}

bool json_file_read(Arena *arena, const char *path, size_t flags, JsonReader read, void *context, JsonError *error)
{
    JsonReading reading = {.json = {arena, {.path = path}, error}, .read = read, .context = context};
    Source *source = &reading.json.source;
    int failure = file_read(arena, AT_FDCWD, path, source);
    if (failure == ENOMEM) arena_fail(arena);
    if (failure) {
        *error = (JsonError){.path = path, .message = problem_reason(arena, "read", failure).bytes};
        return false;
    }
    source->text = str_slice(source->text, utf8_mark_length(source->text), source->text.length);
    json_error_t fault;
    reading.top.value =
        json_loadb(source->text.bytes, source->text.length, flags | JSON_DECODE_INT_AS_REAL | JSON_DECODE_ANY, &fault);
    if (!reading.top.value) return refuse_syntax(&reading.json, &fault);
    bool finished = arena_try(arena, run_reader, &reading);
    json_decref(reading.top.value);
    if (!finished) arena_fail(arena);
    return reading.is_good;
}
