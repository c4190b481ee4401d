#include "lsp/message.h"

#include "base/buffer.h"
#include "base/utf8.h"

enum { ESCAPE_LENGTH = sizeof "\\ud800" - 1 };

// `seconds` holds the second digits of the half in question.
static bool is_surrogate(Str text, size_t at, const char *seconds)
{
    if (text.length - at < ESCAPE_LENGTH) return false;
    const char *escape = text.bytes + at;
    return escape[0] == '\\' && escape[1] == 'u' && fold_letter(escape[2]) == 'd' && escape[3] &&
           strchr(seconds, fold_letter(escape[3]));
}

// Steps over one character or escape, and says whether it is Unicode.
static bool step_over(Str text, size_t *at)
{
    if (is_surrogate(text, *at, "89abcdef")) {
        bool is_pair = is_surrogate(text, *at, "89ab") && is_surrogate(text, *at + ESCAPE_LENGTH, "cdef");
        *at += is_pair ? 2 * ESCAPE_LENGTH : ESCAPE_LENGTH;
        return is_pair;
    }
    if (text.bytes[*at] == '\\' && *at + 1 < text.length) ++*at;
    return utf8_next(text, at) != UTF8_INVALID;
}

static json_t *load(Arena *scratch, Str text)
{
    json_error_t error;
    json_t *value = json_loadb(text.bytes, text.length, JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
    if (!value && json_error_code(&error) == json_error_out_of_memory) arena_fail(scratch);
    return value;
}

json_t *message_parse(Arena *scratch, Str text)
{
    json_t *value = load(scratch, text);
    if (value) return value;
    Buffer mended = {.arena = scratch};
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        bool is_unicode = step_over(text, &at);
        buffer_add(&mended, is_unicode ? str_slice(text, start, at) : STR(UTF8_REPLACEMENT));
    }
    return load(scratch, buffer_text(&mended));
}

json_t *message_get(const json_t *object, const char *path)
{
    for (;;) {
        char key[64] = "";
        size_t length = strcspn(path, ".");
        json_t *value = length < sizeof key ? json_object_get(object, memcpy(key, path, length)) : NULL;
        if (!path[length]) return value;
        object = value;
        path += length + 1;
    }
}

Str message_string(const json_t *object, const char *path)
{
    const json_t *value = message_get(object, path);
    return (Str){json_string_value(value), json_string_length(value)};
}

Str message_text(Arena *scratch, const json_t *object)
{
    size_t length = json_dumpb(object, NULL, 0, JSON_COMPACT);
    char *bytes = arena_new_array(scratch, char, length + 1);
    if (!length || json_dumpb(object, bytes, length, JSON_COMPACT) != length) arena_fail(scratch);
    return (Str){bytes, length};
}
