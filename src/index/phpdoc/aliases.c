// Type aliases. A class's own belong to it. Psalm also lets any doc comment declare one for the whole file.
#include "index/phpdoc/tags.h"

// An alias that is declared somewhere in the file. It is read when it is first named.
typedef struct {
    Tag tag;
    Type type; // no kinds until then
} FileAlias;

// One alias may name the next, and each is read inside the reading of the last.
enum { MOST_NESTED_ALIASES = 8 };

TypeAlias doc_alias(Reader *reader, const TypeContext *context, Tag tag)
{
    TypeAlias alias = {.name = reader_word(reader, doc_word(&tag.text))};
    if (tag.kind == TAG_TYPE) {
        doc_take(&tag.text, "=");
        doc_skip_lines(&tag.text);
        if (context) alias.type = doc_type(context, &tag.text).type;
        return alias;
    }
    Str from = doc_take_word(&tag.text, "from") ? doc_word(&tag.text) : STR("");
    if (context && from.length) {
        Type owner = read_class_name(context, from, NULL);
        alias.type = type_of_part(reader->arena, TYPE_OPEN, (TypePart){PART_ALIAS, 0, 1, alias.name, &owner, {NULL}});
    }
    if (doc_take_word(&tag.text, "as")) alias.name = reader_word(reader, doc_word(&tag.text));
    return alias;
}

// The tree keeps only the doc comments that stand on something, so the text itself is searched.
static void find_file_aliases(Reader *reader)
{
    Str source = reader->tree->source->text;
    if (!source_holds(reader->tree->source, STR("-type"))) return;
    const char *end = source.bytes + source.length;
    for (const char *at = memchr(source.bytes, '@', source.length), *next; at; at = next) {
        next = memchr(at + 1, '@', (size_t)(end - at - 1));
        if (end - at < 3 || at[1] != 'p' || (at[2] != 'h' && at[2] != 's')) continue;
        Tag tag = {.text = {at + 1, next ? next : end}};
        Str name = doc_word(&tag.text);
        if (!str_ends_with(name, STR("-type"))) continue;
        tag.kind = str_ends_with(name, STR("-import-type")) ? TAG_IMPORT_TYPE : TAG_TYPE;
        const char *closer = str_find((Str){tag.text.at, (size_t)(tag.text.end - tag.text.at)}, STR("*/"));
        if (closer) tag.text.end = closer;
        FileAlias *alias = arena_new(reader->scratch, FileAlias);
        alias->tag = tag;
        map_put(reader->scratch, &reader->aliases, doc_alias(reader, NULL, tag).name, alias);
    }
}

Type doc_file_alias(Reader *reader, Str name)
{
    if (!reader->knows_aliases) find_file_aliases(reader);
    reader->knows_aliases = true;
    FileAlias *alias = reader->aliases.count ? map_get(&reader->aliases, name) : NULL;
    if (!alias || alias->type.kinds) return alias ? alias->type : (Type){0};
    // An alias that names itself finds this.
    alias->type = type_of(TYPE_MIXED);
    if (reader->alias_depth == MOST_NESTED_ALIASES) return alias->type;
    uint32_t offset = (uint32_t)(alias->tag.text.at - reader->tree->source->text.bytes);
    reader->alias_depth++;
    Type type = doc_alias(reader, &(TypeContext){.reader = reader, .offset = offset}, alias->tag).type;
    reader->alias_depth--;
    if (type.kinds && type_weight(type, MOST_TAGS) < MOST_TAGS) alias->type = type;
    return alias->type;
}
