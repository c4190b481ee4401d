#include "fs/gitignore.h"

#include "base/utf8.h"
#include "fs/path.h"

#include <ctype.h>

// Spaces at the end count only after a backslash.
static Str trim(Str line)
{
    if (str_ends_with(line, STR("\r"))) line.length--;
    size_t end = 0;
    for (size_t at = 0; at < line.length; at++) {
        if (line.bytes[at] == ' ') continue;
        at += line.bytes[at] == '\\' && at + 1 < line.length;
        end = at + 1;
    }
    return str_slice(line, 0, end);
}

static bool take_prefix(Str *text, Str prefix)
{
    if (!str_starts_with(*text, prefix)) return false;
    *text = str_slice(*text, prefix.length, text->length);
    return true;
}

IgnorePatterns gitignore_parse(Arena *arena, Str text)
{
    IgnorePatterns patterns = {0};
    take_prefix(&text, STR(UTF8_MARK));
    while (text.length) {
        const char *end = memchr(text.bytes, '\n', text.length);
        size_t length = end ? (size_t)(end - text.bytes) : text.length;
        Str line = trim(str_slice(text, 0, length));
        text = str_slice(text, length + (end != NULL), text.length);
        if (str_starts_with(line, STR("#"))) continue;
        IgnorePattern pattern = {.is_negated = take_prefix(&line, STR("!"))};
        pattern.only_folder = str_ends_with(line, STR("/"));
        line.length -= pattern.only_folder;
        pattern.is_anchored = memchr(line.bytes, '/', line.length) != NULL;
        take_prefix(&line, STR("/"));
        pattern.text = line;
        if (line.length) vec_push(arena, &patterns, pattern);
    }
    return patterns;
}

// A matcher of one byte takes its part off the front of `pattern` if it matches. A malformed part matches nothing.

// `[:digit:]`, inside brackets. Returns false if `pattern` does not start with a class that is known.
static bool take_class(Str *pattern, unsigned char byte, bool *matches)
{
    static const struct {
        const char *name;
        int (*has)(int);
    } classes[] = {{"[:alnum:]", isalnum}, {"[:alpha:]", isalpha}, {"[:blank:]", isblank}, {"[:cntrl:]", iscntrl},
                   {"[:digit:]", isdigit}, {"[:graph:]", isgraph}, {"[:lower:]", islower}, {"[:print:]", isprint},
                   {"[:punct:]", ispunct}, {"[:space:]", isspace}, {"[:upper:]", isupper}, {"[:xdigit:]", isxdigit}};
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (!take_prefix(pattern, str_of(classes[i].name))) continue;
        *matches |= byte < 0x80 && classes[i].has(byte);
        return true;
    }
    return false;
}

// A byte, which may be escaped; -1 at the end.
static int take_literal(Str *pattern)
{
    take_prefix(pattern, STR("\\"));
    if (!pattern->length) return -1;
    unsigned char byte = (unsigned char)*pattern->bytes;
    *pattern = str_slice(*pattern, 1, pattern->length);
    return byte;
}

// What follows `[`.
static bool match_set(Str *pattern, unsigned char byte)
{
    bool is_negated = take_prefix(pattern, STR("!")) || take_prefix(pattern, STR("^")), matches = false;
    do {
        if (take_class(pattern, byte, &matches)) continue;
        int low = take_literal(pattern), high = low;
        if (!str_starts_with(*pattern, STR("-]")) && take_prefix(pattern, STR("-"))) high = take_literal(pattern);
        if (high < 0) return false;
        matches |= byte == low || (byte >= low && byte <= high);
    } while (!take_prefix(pattern, STR("]")));
    return matches != is_negated;
}

static bool match_byte(Str *pattern, unsigned char byte)
{
    if (take_prefix(pattern, STR("?"))) return byte != '/';
    if (take_prefix(pattern, STR("["))) return byte != '/' && match_set(pattern, byte);
    return take_literal(pattern) == byte;
}

// Where to go on from if what follows a wildcard does not match.
typedef struct {
    Str pattern; // after the wildcard; `bytes` is NULL if there has been none
    size_t at;
} Retry;

// A `*` takes one more byte of its name, or else a `**/` takes one more folder. Only the latest of each is ever tried
// again, so the time is bounded by the product of the two lengths and the depth.
static const Retry *retry(Retry *star, Retry *folders, Str path)
{
    if (star->pattern.bytes && star->at < path.length && path.bytes[star->at] != '/') {
        star->at++;
        return star;
    }
    star->pattern.bytes = NULL;
    const char *slash =
        folders->pattern.bytes ? memchr(path.bytes + folders->at, '/', path.length - folders->at) : NULL;
    if (!slash) return NULL;
    folders->at = (size_t)(slash - path.bytes) + 1;
    return folders;
}

static bool matches(Str whole, Str path)
{
    Retry star = {0}, folders = {0};
    Str pattern = whole;
    for (size_t at = 0; pattern.length || at < path.length;) {
        bool starts_name = pattern.bytes == whole.bytes || pattern.bytes[-1] == '/';
        size_t stars = 0;
        while (take_prefix(&pattern, STR("*"))) stars++;
        if (stars > 1 && starts_name && !pattern.length) return true;
        if (stars > 1 && starts_name && take_prefix(&pattern, STR("/"))) {
            folders = (Retry){pattern, at};
            star.pattern.bytes = NULL;
        } else if (stars) {
            star = (Retry){pattern, at};
        } else if (at < path.length && match_byte(&pattern, (unsigned char)path.bytes[at])) {
            at++;
        } else {
            const Retry *next = retry(&star, &folders, path);
            if (!next) return false;
            pattern = next->pattern;
            at = next->at;
        }
    }
    return true;
}

static bool is_plain(char byte)
{
    return byte != '*' && byte != '?' && byte != '[' && byte != ']' && byte != '\\';
}

// Nearly every pattern is ruled out by its first or last byte.
static bool may_match(Str pattern, Str path)
{
    char first = pattern.bytes[0], last = pattern.bytes[pattern.length - 1];
    return (first == path.bytes[0] || !is_plain(first)) && (last == path.bytes[path.length - 1] || !is_plain(last));
}

IgnoreVerdict gitignore_judge(const IgnorePatterns *patterns, Str path, bool is_folder)
{
    Str name = path_name(path);
    for (uint32_t i = name.length ? patterns->count : 0; i--;) {
        const IgnorePattern *pattern = &patterns->items[i];
        Str subject = pattern->is_anchored ? path : name;
        if ((is_folder || !pattern->only_folder) && may_match(pattern->text, subject) &&
            matches(pattern->text, subject))
            return pattern->is_negated ? IGNORE_NO : IGNORE_YES;
    }
    return IGNORE_UNSAID;
}
