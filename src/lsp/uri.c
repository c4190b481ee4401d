#include "lsp/uri.h"

#include "base/buffer.h"
#include "base/scan.h"

static bool skip_prefix(Str *text, Str prefix)
{
    if (text->length < prefix.length || !str_equal_folded(str_slice(*text, 0, prefix.length), prefix)) return false;
    *text = str_slice(*text, prefix.length, text->length);
    return true;
}

// Negative if there is no hexadecimal digit at `at`.
static int digit_at(Str text, size_t at)
{
    int digit = at < text.length ? fold_letter(text.bytes[at]) : 0;
    if (is_digit((char)digit)) return digit - '0';
    return digit >= 'a' && digit <= 'f' ? digit - 'a' + 10 : -1;
}

Str uri_to_path(Arena *arena, Str uri)
{
    if (!skip_prefix(&uri, STR("file:"))) return (Str){0};
    if (skip_prefix(&uri, STR("//"))) skip_prefix(&uri, STR("localhost"));
    if (!str_starts_with(uri, STR("/"))) return (Str){0};
    Buffer path = {.arena = arena};
    for (size_t i = 0; i < uri.length; i++) {
        char byte = uri.bytes[i];
        if (byte == '%' && digit_at(uri, i + 1) >= 0 && digit_at(uri, i + 2) >= 0) {
            byte = (char)(digit_at(uri, i + 1) * 16 + digit_at(uri, i + 2));
            i += 2;
        }
        if (!byte) return (Str){0};
        buffer_add_byte(&path, byte);
    }
    return buffer_text(&path);
}

Str uri_from_path(Arena *arena, Str path)
{
    Buffer uri = {.arena = arena};
    buffer_add(&uri, STR("file://"));
    for (size_t i = 0; i < path.length; i++) {
        char byte = path.bytes[i];
        if (((unsigned char)byte < 0x80 && is_word_byte(byte)) || strchr("/-.~", byte)) {
            buffer_add_byte(&uri, byte);
        } else {
            buffer_format(&uri, "%%%02X", (unsigned char)byte);
        }
    }
    return buffer_text(&uri);
}
