#include "fs/glob.h"

#include <fnmatch.h>
#include <limits.h>

static Str take_name(Str *path)
{
    const char *slash = memchr(path->bytes, '/', path->length);
    Str name = str_slice(*path, 0, slash ? (size_t)(slash - path->bytes) : path->length);
    *path = str_slice(*path, name.length + (slash != NULL), path->length);
    return name;
}

static bool name_matches(Str pattern, Str name)
{
    // A name that is written out matches itself, brackets and all.
    if (str_equal(pattern, name)) return true;
    char pattern_text[PATH_MAX], name_text[PATH_MAX];
    if (pattern.length >= PATH_MAX || name.length >= PATH_MAX) return false;
    memcpy(pattern_text, pattern.bytes, pattern.length);
    memcpy(name_text, name.bytes, name.length);
    pattern_text[pattern.length] = name_text[name.length] = '\0';
    return fnmatch(pattern_text, name_text, 0) == 0;
}

bool glob_covers(Str pattern, Str path)
{
    // Only the latest `**` is ever tried again, one folder longer.
    Str retry_pattern = {0}, retry_path = {0};
    while (pattern.length) {
        Str wanted = take_name(&pattern);
        if (str_is(wanted, "**")) {
            retry_pattern = pattern;
            retry_path = path;
        } else if (!path.length || !name_matches(wanted, take_name(&path))) {
            if (!retry_path.length) return false;
            take_name(&retry_path);
            pattern = retry_pattern;
            path = retry_path;
        }
    }
    return true;
}
