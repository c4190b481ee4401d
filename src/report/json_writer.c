#include "report/json_writer.h"

#include "base/lanes.h"
#include "base/utf8.h"
#include "report/text.h"

static bool is_plain(const JsonWriter *json, char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && (byte != '<' || !json->is_in_html);
}

// The end of the bytes from `at` on that need no escape.
static size_t skip_plain(const JsonWriter *json, Str text, size_t at)
{
    uint8_t tag = json->is_in_html ? '<' : '"';
    while (text.length >= sizeof(Lanes) && at < text.length) {
        // The last load may overlap the one before.
        size_t from = at + sizeof(Lanes) <= text.length ? at : text.length - sizeof(Lanes);
        Lanes bytes = lanes_load(text.bytes + from);
        LaneMask found =
            lanes_mask(((Lanes)(bytes - ' ') > '~' - ' ') | (bytes == '"') | (bytes == '\\') | (bytes == tag));
        if (found && from < at) break;
        if (found) return at + lanes_first(found);
        at = from + sizeof(Lanes);
    }
    while (at < text.length && is_plain(json, text.bytes[at])) at++;
    return at;
}

static void add_character(Buffer *out, Str text, size_t *at)
{
    size_t start = *at;
    int32_t code = utf8_next(text, at);
    if (code == UTF8_INVALID) {
        buffer_add(out, STR(UTF8_REPLACEMENT));
    } else if (code == '"' || code == '\\' || code == '\n') {
        buffer_add_byte(out, '\\');
        buffer_add_byte(out, (char)(code == '\n' ? 'n' : code));
    } else if (code == '<' || (code <= 0xffff && text_is_hidden(code))) {
        buffer_format(out, "\\u%04x", (unsigned)code);
    } else {
        buffer_add(out, str_slice(text, start, *at));
    }
}

static void add_quoted(JsonWriter *json, Str text)
{
    Buffer *out = json->out;
    size_t at = skip_plain(json, text, 0);
    buffer_reserve(out, at + 2);
    out->bytes[out->length] = '"';
    if (at) memcpy(out->bytes + out->length + 1, text.bytes, at);
    out->length += at + 1;
    while (at < text.length) {
        add_character(out, text, &at);
        size_t start = at;
        at = skip_plain(json, text, at);
        buffer_add(out, str_slice(text, start, at));
    }
    buffer_add_byte(out, '"');
}

static void add_space(JsonWriter *json)
{
    if (json->space) buffer_add(json->out, str_of(json->space));
    json->space = NULL;
}

static void begin_value(JsonWriter *json, const char *key)
{
    if (json->needs_comma) buffer_add_byte(json->out, ',');
    if (json->needs_comma && !json->space) buffer_add_byte(json->out, ' ');
    add_space(json);
    json->needs_comma = true;
    if (!key) return;
    add_quoted(json, str_of(key));
    buffer_add(json->out, STR(": "));
}

static void open_bracket(JsonWriter *json, const char *key, char bracket)
{
    begin_value(json, key);
    buffer_add_byte(json->out, bracket);
    json->needs_comma = false;
}

// An empty object or array stays on one line.
static void close_bracket(JsonWriter *json, char bracket)
{
    if (!json->needs_comma) json->space = NULL;
    add_space(json);
    buffer_add_byte(json->out, bracket);
    json->needs_comma = true;
}

void json_begin_object(JsonWriter *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(JsonWriter *json)
{
    close_bracket(json, '}');
}

void json_begin_array(JsonWriter *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_array(JsonWriter *json)
{
    close_bracket(json, ']');
}

void json_put_text(JsonWriter *json, const char *key, Str text)
{
    begin_value(json, key);
    add_quoted(json, text);
}

void json_put_string(JsonWriter *json, const char *key, const char *text)
{
    if (text) json_put_text(json, key, str_of(text));
}

void json_put_number(JsonWriter *json, const char *key, int64_t number)
{
    begin_value(json, key);
    char digits[sizeof "-9223372036854775808"], *end = digits + sizeof digits, *at = end;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do {
        *--at = (char)('0' + rest % 10);
    } while (rest /= 10);
    if (number < 0) *--at = '-';
    buffer_add(json->out, (Str){at, (size_t)(end - at)});
}

void json_put_count(JsonWriter *json, const char *key, size_t count)
{
    json_put_number(json, key, (int64_t)count);
}

void json_put_bool(JsonWriter *json, const char *key, bool value)
{
    json_put_raw(json, key, value ? STR("true") : STR("false"));
}

void json_put_raw(JsonWriter *json, const char *key, Str value)
{
    begin_value(json, key);
    buffer_add(json->out, value);
}
