// The format is that of git-config(1).
#include "fs/git_config.h"

#include "base/buffer.h"
#include "base/scan.h"
#include "base/utf8.h"
#include "fs/file.h"
#include "fs/path.h"

#include <errno.h>
#include <stdlib.h>

// This counts included files too, since they may include each other.
enum { MOST_FILES = 64 };

typedef struct {
    Arena *arena;
    Str excludes_file; // the last value so far; `bytes` is NULL if there has been none
    unsigned files_left;
} GitConfig;

static Str in_home(Arena *arena, const char *relative)
{
    const char *home = getenv("HOME");
    return home && *home ? str_format(arena, "%s/%s", home, relative) : STR("");
}

static Str in_config_home(Arena *arena, const char *name)
{
    const char *folder = getenv("XDG_CONFIG_HOME");
    if (folder && *folder) return str_format(arena, "%s/git/%s", folder, name);
    return in_home(arena, str_format(arena, ".config/git/%s", name).bytes);
}

static Str as_path(Arena *arena, Str folder, Str value)
{
    if (str_starts_with(value, STR("~/"))) return in_home(arena, value.bytes + 2);
    return value.length ? path_join(arena, folder, value) : value;
}

// Takes the rest of a line, which a backslash continues.
static Str take_value(Arena *arena, const char **cursor)
{
    Buffer value = {.arena = arena};
    size_t length = 0; // without the blanks at its end
    bool is_quoted = false;
    const char *at = *cursor + strspn(*cursor, " \t");
    for (; *at && *at != '\n' && (is_quoted || (*at != '#' && *at != ';')); at++) {
        if (*at == '"') {
            is_quoted = !is_quoted;
            continue;
        }
        bool is_escaped = *at == '\\' && at[1];
        at += is_escaped + (is_escaped && at[1] == '\r' && at[2] == '\n');
        if (*at == '\n') continue;
        buffer_add(&value, is_escaped && *at == 't' ? STR("\t") : (Str){at, 1});
        if (is_quoted || !is_space(*at)) length = value.length;
    }
    *cursor = at + strcspn(at, "\n");
    return length ? str_copy(arena, str_slice(buffer_text(&value), 0, length)) : STR("");
}

static void read_config(GitConfig *config, Str path)
{
    if (!path.length || !config->files_left) return;
    config->files_left--;
    Arena *arena = config->arena;
    Source source = {0};
    int error = file_read(arena, AT_FDCWD, path.bytes, &source);
    if (error == ENOMEM) arena_fail(arena);
    if (error) return;
    Str section = {0};
    const char *at = source.text.bytes + utf8_mark_length(source.text);
    for (at += strspn(at, " \t\r\n"); *at; at += strspn(at, " \t\r\n")) {
        if (*at == '[') {
            section = (Str){at + 1, strcspn(at + 1, "]\n")};
            at += 1 + section.length;
            at += *at == ']';
            continue;
        }
        Str key = {at, strcspn(at, " \t=#;\n")};
        at += key.length;
        at += strspn(at, " \t");
        at += *at == '=';
        Str value = take_value(arena, &at);
        if (str_is_folded(section, "core") && str_is_folded(key, "excludesFile")) config->excludes_file = value;
        if (str_is_folded(section, "include") && str_is_folded(key, "path"))
            read_config(config, as_path(arena, path_parent(arena, path), value));
    }
}

static bool is_switched_on(const char *variable)
{
    const char *text = getenv(variable);
    Str value = str_of(text ? text : "");
    return value.length && !str_is(value, "0") && !str_is_folded(value, "false") && !str_is_folded(value, "no") &&
           !str_is_folded(value, "off");
}

Str git_config_excludes_file(Arena *arena, Str top, Str git_folder)
{
    GitConfig config = {arena, .files_left = MOST_FILES};
    const char *system = getenv("GIT_CONFIG_SYSTEM"), *global = getenv("GIT_CONFIG_GLOBAL");
    if (!is_switched_on("GIT_CONFIG_NOSYSTEM")) read_config(&config, str_of(system ? system : "/etc/gitconfig"));
    if (global) {
        read_config(&config, str_of(global));
    } else {
        read_config(&config, in_config_home(arena, "config"));
        read_config(&config, in_home(arena, ".gitconfig"));
    }
    read_config(&config, path_join(arena, git_folder, STR("config")));
    return config.excludes_file.bytes ? as_path(arena, top, config.excludes_file) : in_config_home(arena, "ignore");
}
