#include "build/overwrite_guard.h"

#include "fs/manifest.h"
#include "fs/path.h"
#include "lower/compile.h"
#include "lower/prescan/prescan.h"
#include "syntax/parse.h"

bool input_was_built_from(Arena *arena, Str input, Str output)
{
    for (Str folder = input, below = {0}; !str_equal(folder, below); folder = path_parent(arena, below = folder)) {
        Manifest manifest = manifest_read(arena, folder);
        if (!manifest.source.length) continue;
        Str source = path_join(arena, path_join(arena, folder, manifest.source), path_inside(folder, input));
        if (str_ends_with(source, STR("/"))) source = str_copy(arena, str_slice(source, 0, source.length - 1));
        if (str_equal(path_real(arena, source.bytes), output)) return true;
    }
    return false;
}

static bool has_syntax_to_lower(Arena *arena, const Source *source, const Dialect *dialect, Front front)
{
    Tree *tree = parse(arena, source, &(ParseOptions){.dialect = *dialect});
    // Work in progress often does not parse.
    if (tree->has_syntax_error) return prescan_may_need_lowering(source->text, dialect->ternary);
    // These two are still there once they are lowered.
    tree->sites[SITE_SETTYPE].count = tree->sites[SITE_HALT_OFFSET].count = 0;
    Lowered lowered = lower(tree, front);
    return lowered.edits.count || diagnostics_first_error(&lowered.diagnostics);
}

// A build for a later PHP keeps syntax that this one lowers.
static bool is_build_of(Arena *arena, const Source *present, const Source *input, Dialect dialect)
{
    for (const Choice *version = php_version_choices; version->name; version++) {
        ArenaMark mark = arena_mark(arena);
        dialect.target = (PhpVersion)version->value;
        bool is_equal = str_equal(compile(arena, input, &dialect, FRONT_BUILD).text, present->text);
        arena_rewind(arena, mark);
        if (is_equal) return true;
    }
    return false;
}

// Whether `input` came from `present` by a build for PHP 7, which lowers syntax that a later target keeps.
static bool is_older_build_of(Arena *arena, const Source *input, const Source *present, Dialect dialect)
{
    dialect.target = PHP_OLDEST;
    if (!has_syntax_to_lower(arena, present, &dialect, FRONT_BUILD)) return false;
    // The source may have been edited since.
    if (str_find(input->text, STR("$__qm")) && !str_find(present->text, STR("$__qm"))) return true;
    return is_build_of(arena, input, present, dialect);
}

bool output_is_source(Arena *arena, const Source *present, const Source *input, const Dialect *dialect, Front front)
{
    if (str_equal(present->text, input->text)) return false;
    if (!has_syntax_to_lower(arena, present, dialect, front)) return is_older_build_of(arena, input, present, *dialect);
    return !is_build_of(arena, present, input, *dialect);
}

Str refusal_as_built_from(Arena *arena, const char *input, const char *output)
{
    return str_format(arena, "%s was built from %s, and would overwrite it; are the input and the output swapped?",
                      input, output);
}

Str refusal_as_source(Arena *arena, const char *output_file)
{
    return str_format(arena,
                      "%s is source, since it has syntax that a build would have lowered, and would be overwritten; "
                      "name another output, or remove the file",
                      output_file);
}
