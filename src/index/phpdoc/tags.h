// Reads doc comments: their tags, and the types in them. Private to the index.
#pragma once

#include "base/scan.h"
#include "index/collect/reader.h"

typedef enum __attribute__((packed)) {
    TAG_PARAM,
    TAG_RETURN,
    TAG_VAR,
    TAG_PARAM_OUT,
    TAG_TEMPLATE,
    TAG_ASSERT,
    TAG_ASSERT_IF_TRUE,
    TAG_ASSERT_IF_FALSE,
    TAG_PURE,
    TAG_IMPURE,
    TAG_PROPERTY,
    TAG_PROPERTY_READ,
    TAG_PROPERTY_WRITE,
    TAG_METHOD,
    TAG_BASE, // @extends, @implements, @use
    TAG_MIXIN,
    TAG_TYPE,
    TAG_IMPORT_TYPE,
    TAG_IGNORE_NULL, // @psalm-ignore-nullable-return
    TAG_NULL_EXPECTED,
    TAG_NULL_RARE,
    // The rest are in the table of built-ins only.
    TAG_NULL_THROWS,
    TAG_NULL_DEPRECATED,
    TAG_TENTATIVE,
} TagKind;

// What is left to read of a tag.
typedef struct {
    const char *at, *end;
} DocText;

typedef struct {
    TagKind kind;
    uint8_t rank; // plain, then @phan-, @psalm- and @phpstan-
    DocText text;
} Tag;

typedef Vec(Tag) Tags;

// The tags that qmark knows, by rank and then in order, so that a later one overrides. `doc` may be NULL.
Tags doc_tags(Reader *reader, const Node *doc);

static inline void doc_skip_blanks(DocText *text)
{
    const char *at = text->at;
    while (at < text->end && is_blank(*at)) at++;
    text->at = at;
}

// This and the next three first pass over blanks on the same line.
static ALWAYS_INLINE bool doc_take(DocText *text, const char *symbol)
{
    doc_skip_blanks(text);
    size_t length = strlen(symbol);
    bool is_there = (size_t)(text->end - text->at) >= length && memcmp(text->at, symbol, length) == 0;
    if (is_there) text->at += length;
    return is_there;
}

// Takes `word` only if it is whole.
bool doc_take_word(DocText *text, const char *word);
// Letters, digits, `_`, `\` and inner `-`; empty if there are none.
Str doc_word(DocText *text);
// The name in `$name`; empty if something else stands there.
Str doc_variable(DocText *text);
// Passes over blanks, line ends and the `*` that starts a line.
void doc_skip_lines(DocText *text);

// The kinds of a word that is a type only in doc comments, or 0.
unsigned doc_pseudo_kinds(Str word);
// A template or an alias that is in scope; no kinds if there is none of this name.
Type doc_local_type(const TypeContext *context, Str name);
// An alias that any doc comment in the file declares or imports; no kinds if there is none of this name.
Type doc_file_alias(Reader *reader, Str name);
// `Name [=] type`, or `Name from Class [as Alias]`. With `context` NULL, only the name is read.
TypeAlias doc_alias(Reader *reader, const TypeContext *context, Tag tag);
// Takes `non-empty-mixed`, `empty` or a synonym of either, which say only how a value tests.
bool doc_take_truthiness(DocText *text, bool *is_falsy);
// Prose (`@return the name`) and templates that nobody declared (`T`, `TValue`) look like classes.
bool doc_may_be_no_class(Str word);

typedef struct {
    Type type; // no kinds if it is malformed
    Span span;
} DocType;

DocType doc_type(const TypeContext *context, DocText *text);
// Lays a documented type over a declaration. False if it is malformed.
bool doc_apply(Reader *reader, Declared *declared, DocType documented);

// What @qmark-null-expected or @qmark-null-rare says among `tags`, or NULL.
const NullHint *doc_null_hint(Reader *reader, const Tags *tags);

// Reads the @template tags into `*templates`, which `context` must already see, since a bound may name an earlier one.
void doc_templates(const TypeContext *context, const Tags *tags, const Template **templates, uint16_t *count);
// The @var among `tags` that is for `variable`: it has that name, or none.
DocType doc_var(const TypeContext *context, const Tags *tags, Str variable);
// Adds to a function all that its doc comment says.
void doc_describe_function(const TypeContext *context, const Node *doc, Function *function, Parameter *parameters);
// Adds its assertions, once its parameters and result are described.
void doc_assertions(const TypeContext *context, const Tags *tags, Function *function);
// The templates and aliases of a class, which its other types may name.
void doc_declare_class_types(const TypeContext *context, const Tags *tags, Class *declaration);
// @method and @property.
void doc_declare_virtual_members(const TypeContext *context, const Tags *tags, Class *declaration);
