// Any text serves as one of Composer's maps, whose paths must stay inside the vendor folder. As PHP, its skims must
// hold every name that a parse finds.
#include "fuzz.h"

#include "index/index.h"
#include "project/vendor/autoload_map.h"
#include "project/vendor/skim.h"

static void promise_tidy_paths(Arena *arena, Str text)
{
    AutoloadMap map;
    if (!autoload_map_parse(arena, text, &map)) return;
    vec_each (entry, &map) {
        Str path = str_format(arena, "/%.*s/", STR_ARG(entry->path));
        promise(path.length == entry->path.length + 2, "a path holds a NUL");
        promise(!str_find(path, STR("//")) && !str_find(path, STR("/./")) && !str_find(path, STR("/../")),
                "the path %s is not tidy", path.bytes);
    }
}

void fuzz_autoload(const Input *input)
{
    Arena *arena = input->arena;
    Str text = input->source.text;
    promise_tidy_paths(arena, text);
    NameHashes bases = skim_bases(arena, text), functions = skim_functions(arena, text);
    const Tree *tree = parse_as(input, &input->source);
    if (tree->diagnostics.count || memchr(text.bytes, 0, text.length)) return;
    const IndexedFile *file = index_file(arena, tree);
    for (uint32_t i = 0; i < file->function_count; i++) {
        Str name = file->functions[i]->name;
        promise(skim_has(&functions, skim_hash(name)), "the function %.*s was missed", STR_ARG(name));
    }
    for (uint32_t i = 0; i < file->class_count; i++) {
        const Class *item = file->classes[i];
        for (uint32_t j = 0; j < item->base_count && item->bases[j].kind != BASE_MIXIN; j++) {
            // PHP itself adds some interfaces, and those are no package's.
            Span span = item->bases[j].span;
            Str name = item->bases[j].part.name;
            if (span.start > item->span.end || item->is_anonymous)
                promise(skim_has(&bases, skim_hash(name)), "the base %.*s was missed", STR_ARG(name));
        }
    }
}
