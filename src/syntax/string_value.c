// Resolves the escapes of a quoted string.
#include "base/buffer.h"
#include "base/scan.h"
#include "syntax/tree.h"

static int digit_value(char byte)
{
    if (is_digit(byte)) return byte - '0';
    char letter = fold_letter(byte);
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 16;
}

// Reads up to `most` digits, and moves `at` past them.
static unsigned read_number(const char **at, int base, size_t most)
{
    unsigned value = 0;
    for (; most && digit_value(**at) < base; most--) value = value * (unsigned)base + (unsigned)digit_value(*(*at)++);
    return value;
}

static void add_utf8(Buffer *value, unsigned code)
{
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    buffer_add_byte(value, (char)(leads[trailing] | code >> 6 * trailing));
    while (trailing--) buffer_add_byte(value, (char)(0x80 | (code >> 6 * trailing & 0x3F)));
}

// `at` is just past a backslash in double quotes. Returns the position after the escape.
static const char *add_escape(Buffer *value, const char *at)
{
    static const char letters[] = "nrtvef\\$\"", meanings[] = "\n\r\t\v\033\f\\$\"";
    const char *letter = memchr(letters, *at, sizeof letters - 1);
    if (letter) {
        buffer_add_byte(value, meanings[letter - letters]);
        return at + 1;
    }
    if (digit_value(*at) < 8) {
        buffer_add_byte(value, (char)read_number(&at, 8, 3));
    } else if (fold_letter(*at) == 'x' && digit_value(at[1]) < 16) {
        at++;
        buffer_add_byte(value, (char)read_number(&at, 16, 2));
    } else if (at[0] == 'u' && at[1] == '{') {
        at += 2;
        add_utf8(value, read_number(&at, 16, SIZE_MAX));
        at += *at == '}';
    } else {
        buffer_add_byte(value, '\\');
    }
    return at;
}

Str tree_string_value(const Tree *tree, const Node *string)
{
    Str text = tree_text(tree, string);
    if (string->op == TOKEN_IDENTIFIER) return text;
    char quote = text.bytes[text.length - 1];
    text = str_slice(text, *text.bytes == quote ? 1 : 2, text.length - 1);
    if (!memchr(text.bytes, '\\', text.length)) return text;
    Buffer value = {.arena = tree->arena};
    for (const char *at = text.bytes; at < text.bytes + text.length;) {
        if (*at == '\\' && quote == '"') {
            at = add_escape(&value, at + 1);
        } else {
            at += *at == '\\' && (at[1] == '\\' || at[1] == '\'');
            buffer_add_byte(&value, *at++);
        }
    }
    return buffer_text(&value);
}
