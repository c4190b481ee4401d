#include "project/stub_source.h"

#include "fs/path.h"

// The length of the blank or comment that starts `text`, or 0.
static size_t trivia_length(Str text)
{
    bool is_block = str_starts_with(text, STR("/*"));
    if (!is_block && !str_starts_with(text, STR("//"))) return text.length && (unsigned char)*text.bytes <= ' ';
    Str closer = is_block ? STR("*/") : STR("\n");
    const char *end = str_find(str_slice(text, 2, text.length), closer);
    return end ? (size_t)(end - text.bytes) + closer.length : 0;
}

static bool is_empty_body(Str body)
{
    if (body.length < 2) return false;
    Str rest = str_slice(body, 1, body.length - 1);
    for (size_t length; (length = trivia_length(rest));) rest = str_slice(rest, length, rest.length);
    return !rest.length;
}

static bool has_no_code(const Tree *tree)
{
    vec_each (function, &tree->sites[SITE_FUNCTION]) {
        const Node *body = (*function)->function.body;
        if (body && !is_empty_body(tree_text(tree, body))) return false;
    }
    return true;
}

static bool is_named_for_stubs(Str path)
{
    Str name = path_name(path);
    return str_find(name, STR("stub")) || str_find(name, STR("Stub"));
}

// Packages of stubs are called `php-stubs/wordpress-stubs`, `jetbrains/phpstorm-stubs` and the like.
static bool is_in_stub_package(const Settings *settings, Str real_path)
{
    if (!path_is_within(real_path, settings->vendor)) return str_find(real_path, STR("/php-stubs/"));
    return str_find(path_inside(settings->vendor, real_path), STR("-stubs/"));
}

StubSource stub_source_of(const Settings *settings, Str real_path, const Tree *tree)
{
    if (is_in_stub_package(settings, real_path)) return has_no_code(tree) ? STUB_COMMUNITY : STUB_NONE;
    vec_each (path, &settings->signatures) {
        if (path_is_within(real_path, *path) && (is_named_for_stubs(*path) || has_no_code(tree))) return STUB_USER;
    }
    return STUB_NONE;
}
