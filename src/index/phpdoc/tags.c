#include "index/phpdoc/tags.h"

#include "base/buffer.h"
#include "base/scan.h"

#define WORD(text) text, sizeof(text) - 1

static const struct {
    char name[23];
    uint8_t length;
    TagKind kind;
} known_tags[] = {
    {WORD("param"), TAG_PARAM},
    {WORD("return"), TAG_RETURN},
    {WORD("var"), TAG_VAR},
    {WORD("param-out"), TAG_PARAM_OUT},
    {WORD("template"), TAG_TEMPLATE},
    {WORD("template-covariant"), TAG_TEMPLATE},
    {WORD("template-contravariant"), TAG_TEMPLATE},
    {WORD("assert"), TAG_ASSERT},
    {WORD("assert-if-true"), TAG_ASSERT_IF_TRUE},
    {WORD("assert-if-false"), TAG_ASSERT_IF_FALSE},
    {WORD("pure"), TAG_PURE},
    {WORD("mutation-free"), TAG_PURE},
    {WORD("impure"), TAG_IMPURE},
    {WORD("property"), TAG_PROPERTY},
    {WORD("property-read"), TAG_PROPERTY_READ},
    {WORD("property-write"), TAG_PROPERTY_WRITE},
    {WORD("method"), TAG_METHOD},
    {WORD("extends"), TAG_BASE},
    {WORD("implements"), TAG_BASE},
    {WORD("use"), TAG_BASE},
    {WORD("template-extends"), TAG_BASE},
    {WORD("template-implements"), TAG_BASE},
    {WORD("template-use"), TAG_BASE},
    {WORD("mixin"), TAG_MIXIN},
    {WORD("type"), TAG_TYPE},
    {WORD("import-type"), TAG_IMPORT_TYPE},
    {WORD("ignore-nullable-return"), TAG_IGNORE_NULL},
    {WORD("qmark-null-expected"), TAG_NULL_EXPECTED},
    {WORD("qmark-null-rare"), TAG_NULL_RARE},
    {WORD("null-throws"), TAG_NULL_THROWS},
    {WORD("null-deprecated"), TAG_NULL_DEPRECATED},
    {WORD("tentative"), TAG_TENTATIVE},
};

static const struct {
    char text[9];
    uint8_t length;
} prefixes[] = {{WORD("")}, {WORD("phan-")}, {WORD("psalm-")}, {WORD("phpstan-")}};

void doc_skip_lines(DocText *text)
{
    for (doc_skip_blanks(text); text->at < text->end && is_line_end(*text->at); doc_skip_blanks(text)) {
        text->at++;
        doc_skip_blanks(text);
        if (text->at < text->end && *text->at == '*') text->at++;
    }
}

// A comment ends before the source does, so a scan may run past `text` and be cut back.
Str doc_word(DocText *text)
{
    doc_skip_blanks(text);
    const char *start = text->at, *at = scan_past_word(start);
    while (at < text->end && (*at == '\\' || (*at == '-' && at > start && at + 1 < text->end && is_word_byte(at[1]))))
        at = scan_past_word(at + 1);
    text->at = at < text->end ? at : text->end;
    return (Str){start, (size_t)(text->at - start)};
}

bool doc_take_word(DocText *text, const char *word)
{
    DocText ahead = *text;
    doc_skip_blanks(&ahead);
    if (*ahead.at != *word || !str_is(doc_word(&ahead), word)) return false;
    *text = ahead;
    return true;
}

Str doc_variable(DocText *text)
{
    if (!doc_take(text, "$")) return STR("");
    const char *start = text->at;
    text->at = scan_past_word(start);
    if (text->at > text->end) text->at = text->end;
    return (Str){start, (size_t)(text->at - start)};
}

// Whether only the comment's own margin stands before `at` on its line.
static bool starts_line(const char *start, const char *at)
{
    while (at > start && (is_blank(at[-1]) || at[-1] == '*')) at--;
    return at == start || is_line_end(at[-1]);
}

static bool identify(const Reader *reader, Str name, Tag *tag)
{
    for (uint8_t rank = 1; name.length > 5 && name.bytes[0] == 'p' && rank < COUNT_OF(prefixes); rank++) {
        if (!str_starts_with(name, (Str){prefixes[rank].text, prefixes[rank].length})) continue;
        name = str_slice(name, prefixes[rank].length, name.length);
        tag->rank = rank;
        break;
    }
    for (size_t i = 0; i < COUNT_OF(known_tags); i++) {
        if (!str_equal(name, (Str){known_tags[i].name, known_tags[i].length})) continue;
        tag->kind = known_tags[i].kind;
        // A plain @type describes a key of an array in WordPress, and a plain @assert is a test for PHPUnit.
        if (tag->kind == TAG_TYPE || tag->kind == TAG_ASSERT) return tag->rank > 0;
        return tag->kind < TAG_NULL_THROWS || !reader->path;
    }
    return false;
}

static int compare_tags(const void *left, const void *right)
{
    const Tag *a = left, *b = right;
    return a->rank != b->rank ? a->rank - b->rank : (a->text.at > b->text.at) - (a->text.at < b->text.at);
}

Tags doc_tags(Reader *reader, const Node *doc)
{
    Tags tags = {0};
    if (!doc || doc->span.end - doc->span.start < sizeof "/***/") return tags;
    Str comment = tree_text(reader->tree, doc);
    const char *start = comment.bytes + 3, *end = comment.bytes + comment.length - 2;
    bool is_one_line = !memchr(start, '\n', (size_t)(end - start)), is_ranked = false;
    for (const char *at = start; (at = memchr(at, '@', (size_t)(end - at))); at++) {
        if (!(is_one_line && is_blank(at[-1])) && !starts_line(start, at)) continue;
        // A tag ends where the next starts, so no text is read twice.
        if (tags.count && vec_last(&tags).text.end == end) vec_last(&tags).text.end = at;
        Tag tag = {.text = {at + 1, end}};
        if (!identify(reader, doc_word(&tag.text), &tag)) continue;
        is_ranked |= tag.rank > 0;
        vec_push(reader->scratch, &tags, tag);
    }
    if (is_ranked) vec_sort(&tags, compare_tags);
    return tags;
}

bool doc_apply(Reader *reader, Declared *declared, DocType documented)
{
    if (!documented.type.kinds) return false;
    // A built-in's doc comment is qmark's own, and may leave out a null that its signature has.
    declared->type = reader->path ? type_refined(reader->arena, declared->native, documented.type) : documented.type;
    if (!declared->native.kinds || declared->native.kinds & TYPE_MIXED) declared->span = documented.span;
    return true;
}

// The words of a tag on one line, with no full stop.
static Str read_sentence(Reader *reader, DocText text)
{
    Buffer words = {.arena = reader->scratch};
    for (doc_skip_lines(&text); text.at < text.end; doc_skip_lines(&text)) {
        if (words.length) buffer_add_byte(&words, ' ');
        const char *start = text.at;
        while (text.at < text.end && !is_blank(*text.at) && !is_line_end(*text.at)) text.at++;
        buffer_add(&words, (Str){start, (size_t)(text.at - start)});
    }
    Str sentence = buffer_text(&words);
    sentence.length -= str_ends_with(sentence, STR("."));
    return str_copy(reader->arena, sentence);
}

const NullHint *doc_null_hint(Reader *reader, const Tags *tags)
{
    vec_each (tag, tags) {
        if (tag->kind != TAG_NULL_EXPECTED && tag->kind != TAG_NULL_RARE) continue;
        NullHint hint = {tag->kind == TAG_NULL_EXPECTED, .reason = read_sentence(reader, tag->text).bytes};
        if (!*hint.reason) {
            hint.reason = hint.is_expected ? "its doc comment says that null is an ordinary answer"
                                           : "its doc comment says that null is rare";
        }
        return reader_keep(reader, &hint, sizeof hint);
    }
    return NULL;
}

void doc_templates(const TypeContext *context, const Tags *tags, const Template **templates, uint16_t *count)
{
    uint32_t most = 0;
    vec_each (tag, tags) most += tag->kind == TAG_TEMPLATE && most < MOST_TEMPLATES;
    if (!most) return;
    Template *items = arena_new_array(context->reader->arena, Template, most);
    *templates = items;
    vec_each (tag, tags) {
        if (tag->kind != TAG_TEMPLATE) continue;
        DocText text = tag->text;
        Template item = {.name = reader_word(context->reader, doc_word(&text))};
        if (doc_take_word(&text, "of") || doc_take_word(&text, "as")) item.bound = doc_type(context, &text).type;
        if (doc_take(&text, "=")) item.fallback = doc_type(context, &text).type;
        uint16_t position = 0;
        while (position < *count && !str_equal(items[position].name, item.name)) position++;
        if (!item.name.length || position == most) continue;
        items[position] = item;
        if (position == *count) ++*count;
    }
}

DocType doc_var(const TypeContext *context, const Tags *tags, Str variable)
{
    DocType found = {0};
    for (uint32_t i = 0; i < tags->count && i < MOST_TAGS; i++) {
        if (tags->items[i].kind != TAG_VAR) continue;
        DocText text = tags->items[i].text;
        DocType type = doc_type(context, &text);
        Str name = doc_variable(&text);
        // An editor writes `@var null` from the initial value, which says nothing of the later ones.
        if (type.type.kinds & ~TYPE_NULL && (!name.length || str_equal(name, variable))) found = type;
    }
    return found;
}
