// qmark build manifest 1
// ../src
// f 9f86d081884c7d65 2c26b46b68ffc68f lib/Cart.php
//
// The format's version, the input, and then a line for each entry: kind, recipe, content and path. In a path, a line
// feed is written \n and a backslash \\.
#include "fs/manifest.h"

#include "base/buffer.h"
#include "base/scan.h"
#include "fs/file.h"
#include "fs/path.h"

#include <errno.h>

#define HEADING "qmark build manifest 1"

enum { DIGITS = 16, RECIPE_AT = 2, CONTENT_AT = RECIPE_AT + DIGITS + 1, PATH_AT = CONTENT_AT + DIGITS + 1 };

static int compare_made(const void *left, const void *right)
{
    return str_compare(((const Made *)left)->path, ((const Made *)right)->path);
}

Made *manifest_find(const Manifest *manifest, Str path)
{
    if (!manifest->made.count) return NULL;
    return bsearch(&(Made){.path = path}, manifest->made.items, manifest->made.count, sizeof(Made), compare_made);
}

static void add_path_line(Buffer *out, Str path)
{
    for (const char *at = path.bytes;; at++) {
        size_t plain = strcspn(at, "\n\\");
        buffer_add(out, (Str){at, plain});
        at += plain;
        if (!*at) break;
        buffer_add(out, *at == '\n' ? STR("\\n") : STR("\\\\"));
    }
    buffer_add_byte(out, '\n');
}

static void write_digest(char *digits, FileHash hash)
{
    for (int i = DIGITS; i--; hash >>= 4) digits[i] = "0123456789abcdef"[hash & 15];
    digits[DIGITS] = ' ';
}

Str manifest_format(Arena *arena, Manifest *manifest)
{
    vec_sort(&manifest->made, compare_made);
    Buffer out = {.arena = arena};
    buffer_add(&out, STR(HEADING "\n"));
    add_path_line(&out, manifest->source);
    vec_each (made, &manifest->made) {
        char fields[PATH_AT] = {(char)made->kind, ' '};
        write_digest(fields + RECIPE_AT, made->recipe);
        write_digest(fields + CONTENT_AT, made->content);
        buffer_add(&out, (Str){fields, PATH_AT});
        add_path_line(&out, made->path);
    }
    return buffer_text(&out);
}

static bool take_line(Str *text, Str *line)
{
    const char *end = text->length ? memchr(text->bytes, '\n', text->length) : NULL;
    if (!end) return false;
    *line = (Str){text->bytes, (size_t)(end - text->bytes)};
    *text = str_slice(*text, line->length + 1, text->length);
    return true;
}

static Str read_path(Arena *arena, Str written)
{
    char *path = arena_alloc(arena, written.length + 1);
    size_t length = 0;
    for (size_t i = 0; i < written.length; i++) {
        char byte = written.bytes[i];
        if (byte == '\\' && i + 1 < written.length) byte = written.bytes[++i] == 'n' ? '\n' : '\\';
        path[length++] = byte;
    }
    path[length] = '\0';
    return str_of(path);
}

// A damaged digest needs no check of its own: it matches no file.
static FileHash read_digest(const char *digits)
{
    FileHash hash = 0;
    for (int i = 0; i < DIGITS; i++)
        hash = hash << 4 | (FileHash)(is_digit(digits[i]) ? digits[i] - '0' : digits[i] - 'a' + 10);
    return hash;
}

// Paths from here are removed, so none may lead out of the folder.
static bool stays_inside(const char *path)
{
    for (;; path++) {
        Str name = {path, strcspn(path, "/")};
        if (!name.length || str_is(name, ".") || str_is(name, "..")) return false;
        path += name.length;
        if (!*path) return true;
    }
}

static bool read_entry(Arena *arena, Str line, MadeList *list)
{
    if (line.length <= PATH_AT) return false;
    Made made = {.path = read_path(arena, str_slice(line, PATH_AT, line.length)),
                 .kind = (MadeKind)line.bytes[0],
                 .recipe = read_digest(line.bytes + RECIPE_AT),
                 .content = read_digest(line.bytes + CONTENT_AT)};
    if (made.kind != MADE_FILE && made.kind != MADE_FOLDER && made.kind != MADE_LINK) return false;
    if (!stays_inside(made.path.bytes) || (list->count && compare_made(&vec_last(list), &made) >= 0)) return false;
    vec_push(arena, list, made);
    return true;
}

Manifest manifest_parse(Arena *arena, Str text)
{
    Str line;
    if (!take_line(&text, &line) || !str_is(line, HEADING) || !take_line(&text, &line)) return (Manifest){0};
    Manifest manifest = {.source = read_path(arena, line)};
    while (take_line(&text, &line)) {
        if (!read_entry(arena, line, &manifest.made)) return (Manifest){0};
    }
    return manifest;
}

Manifest manifest_read(Arena *arena, Str folder)
{
    Source source = {0};
    if (file_read(arena, AT_FDCWD, path_join(arena, folder, STR(MANIFEST_FILE)).bytes, &source) == ENOMEM)
        arena_fail(arena);
    return manifest_parse(arena, source.text);
}
