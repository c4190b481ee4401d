#include "build/source_file.h"

#include "lower/prescan/prescan.h"
#include "source/lines.h"
#include "syntax/parse.h"
#include "syntax/short_tags.h"

// Scripts such as bin/console have no extension, and start with "#!/usr/bin/env php".
bool is_php_to_build(const Settings *settings, Str name, Str start)
{
    if (settings_is_php(settings, name)) return true;
    if (memchr(name.bytes, '.', name.length) || !str_starts_with(start, STR("#!"))) return false;
    const char *end = memchr(start.bytes, '\n', start.length);
    Str line = {start.bytes, end ? (size_t)(end - start.bytes) : start.length};
    return str_find(line, STR("/php")) || str_find(line, STR(" php"));
}

static void note_short_tag(Arena *arena, const Source *source, const Settings *settings, Notices *notices)
{
    Span tag;
    if (settings->sets_short_open_tag || !short_tag_may_be_in(source->text)) return;
    if (!short_tag_find(parse(arena, source, &(ParseOptions){.dialect = settings->dialect}), &tag)) return;
    Lines lines = lines_of(arena, source);
    notices_add(arena, notices, NOTICE_SHORT_TAG, source->path, lines_number_at(&lines, tag.start), "%s",
                SHORT_TAG_ADVICE);
}

static bool may_hide_new_syntax(Str text, const Dialect *dialect)
{
    return (dialect->target < PHP_8_0 && str_find(text, STR("?->"))) ||
           prescan_may_need_lowering(text, dialect->ternary);
}

Compiled compile_to_build(Arena *arena, const Source *source, const Settings *settings, Front front, Notices *notices)
{
    Compiled compiled = compile(arena, source, &settings->dialect, front);
    if (!settings_is_blade_template(str_of(source->path))) {
        note_short_tag(arena, source, settings, notices);
        return compiled;
    }
    if (!compiled.has_error) return compiled;
    if (may_hide_new_syntax(source->text, &settings->dialect)) {
        notices_add(arena, notices, "template", source->path, 0,
                    "this Blade template was copied as it is, and may hold syntax that PHP %s lacks",
                    php_version_name(settings->dialect.target));
    }
    return (Compiled){.text = source->text};
}
