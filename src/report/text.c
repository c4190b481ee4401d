#include "report/text.h"

#include "base/utf8.h"

#include <utf8proc.h>

bool text_is_hidden(int32_t code)
{
    // These two join or part letters and emoji in ordinary text.
    if (code == 0x200c || code == 0x200d) return false;
    utf8proc_category_t category = utf8proc_category(code);
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP || (code & 0xfffe) == 0xfffe;
}

// The length of the printable ASCII at `at`.
static size_t plain_run(Str text, size_t at)
{
    size_t end = at;
    for (; end < text.length; end++) {
        char byte = text.bytes[end];
        if (byte < ' ' || byte > '~') break;
    }
    return end - at;
}

static size_t add_visible_character(Buffer *out, Str text, size_t *at)
{
    size_t start = *at, before = out->length;
    int32_t code = utf8_next(text, at);
    if (code == '\t') {
        buffer_add(out, STR("    "));
    } else if (code == '\n' || code == '\r') {
        buffer_add(out, code == '\n' ? STR("\\n") : STR("\\r"));
    } else if (code < 0x80) {
        buffer_format(out, "\\x%02x", (unsigned char)text.bytes[start]);
    } else if (text_is_hidden(code)) {
        buffer_format(out, "\\u{%x}", (unsigned)code);
    } else {
        buffer_add(out, str_slice(text, start, *at));
        return (size_t)utf8proc_charwidth(code);
    }
    return out->length - before;
}

size_t text_add_visible(Buffer *out, Str text)
{
    size_t width = 0;
    for (size_t at = 0; at < text.length;) {
        size_t plain = plain_run(text, at);
        buffer_add(out, str_slice(text, at, at + plain));
        at += plain;
        width += plain;
        if (at < text.length) width += add_visible_character(out, text, &at);
    }
    return width;
}

void text_add_escaped(Buffer *out, Str text, const Escape *escapes)
{
    for (size_t at = 0; at < text.length;) {
        const Escape *escape = escapes;
        while (escape->text && escape->byte != text.bytes[at]) escape++;
        if (escape->text) {
            buffer_add(out, str_of(escape->text));
            at++;
        } else if (plain_run(str_slice(text, at, at + 1), 0)) {
            buffer_add_byte(out, text.bytes[at++]);
        } else {
            add_visible_character(out, text, &at);
        }
    }
}

void text_add_count(Buffer *out, size_t count, const char *noun)
{
    buffer_format(out, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}
