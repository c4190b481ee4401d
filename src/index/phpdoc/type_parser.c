// The types of doc comments, as PHPStan, Psalm and phpDocumentor write them. A form that is well made but means nothing
// to qmark is TYPE_MIXED; a malformed one spoils the whole type.
#include "index/phpdoc/tags.h"

enum { MOST_DEPTH = 24, MOST_ARGUMENTS = 8 };

typedef struct {
    const TypeContext *context;
    Arena *arena;
    DocText text;
    unsigned depth;    // of recursion
    unsigned brackets; // inside any, a type may go on to the next line
    bool has_failed;
    bool saw_mixed; // the word itself, in the union being read
} TypeParser;

static Type parse_union(TypeParser *parser);
static Type parse_postfix(TypeParser *parser);
static Type parse_conditional(TypeParser *parser);

static Type fail(TypeParser *parser)
{
    parser->has_failed = true;
    parser->text.at = parser->text.end;
    return type_of(TYPE_MIXED);
}

static DocText *spaced(TypeParser *parser)
{
    if (parser->brackets) doc_skip_lines(&parser->text);
    return &parser->text;
}

static ALWAYS_INLINE bool take(TypeParser *parser, const char *symbol)
{
    DocText before = parser->text;
    if (doc_take(spaced(parser), symbol)) return true;
    parser->text = before;
    return false;
}

static char next_byte(const TypeParser *parser)
{
    if (parser->text.at == parser->text.end) return '\0';
    return *parser->text.at;
}

// An opening bracket counts only if it touches what stands before it: `array (sorted)` is a type and a remark.
static bool open_bracket(TypeParser *parser, char bracket)
{
    if (next_byte(parser) != bracket) return false;
    parser->text.at++;
    parser->brackets++;
    return true;
}

static void close_bracket(TypeParser *parser, const char *bracket)
{
    if (!take(parser, bracket)) fail(parser);
    parser->brackets--;
}

// Whether another item follows in a list that `closer` ends; a trailing comma is allowed.
static bool has_item(TypeParser *parser, bool is_first, const char *closer)
{
    if (parser->has_failed || (!is_first && !take(parser, ","))) return false;
    DocText ahead = *spaced(parser);
    return !doc_take(&ahead, closer);
}

static Type literal(unsigned kinds)
{
    return (Type){.kinds = (uint16_t)kinds, .flags = TYPE_REFINED | TYPE_ONE_LITERAL};
}

// 'text' or "text"; gives what is between the quotes.
static bool take_quoted(TypeParser *parser, Str *inside)
{
    if (!take(parser, "'") && !take(parser, "\"")) return false;
    DocText *text = &parser->text;
    const char *start = text->at, *end = memchr(start, start[-1], (size_t)(text->end - start));
    *inside = (Str){start, end ? (size_t)(end - start) : 0};
    if (end) {
        text->at = end + 1;
    } else {
        fail(parser);
    }
    return true;
}

// arguments: '<' [variance] (type | '*') {',' ...} '>'
static uint32_t parse_arguments(TypeParser *parser, Type arguments[MOST_ARGUMENTS])
{
    uint32_t count = 0;
    if (!open_bracket(parser, '<')) return 0;
    while (has_item(parser, !count, ">")) {
        if (!doc_take_word(&parser->text, "covariant")) doc_take_word(&parser->text, "contravariant");
        Type argument = take(parser, "*") ? type_of(TYPE_MIXED) : parse_conditional(parser);
        if (count < MOST_ARGUMENTS) arguments[count++] = argument;
    }
    close_bracket(parser, ">");
    return count;
}

static bool take_shape_key(TypeParser *parser, ShapeKey *key)
{
    DocText before = parser->text;
    if (!take_quoted(parser, &key->name)) key->name = doc_word(&parser->text);
    key->is_optional = take(parser, "?");
    if (!take(parser, "::") && take(parser, ":")) return true;
    if (!parser->has_failed) parser->text = before;
    return false;
}

// shape: '{' [key ['?'] ':'] type {',' ...} [',' '...' [arguments]] '}'
static Type parse_shape(TypeParser *parser)
{
    Reader *reader = parser->context->reader;
    Vec(ShapeKey) keys = {0};
    Vec(Type) values = {0};
    uint32_t position = 0;
    for (bool is_first = true; has_item(parser, is_first, "}"); is_first = false) {
        if (take(parser, "...")) {
            Type rest[MOST_ARGUMENTS];
            parse_arguments(parser, rest);
            continue;
        }
        ShapeKey key = {0};
        if (!take_shape_key(parser, &key)) key = (ShapeKey){str_format(reader->scratch, "%u", position++), false};
        key.name = reader_word(reader, key.name);
        Type value = parse_conditional(parser);
        if (keys.count == MOST_TAGS) continue;
        vec_push(reader->scratch, &keys, key);
        vec_push(reader->scratch, &values, value);
    }
    close_bracket(parser, "}");
    return type_of_shape(parser->arena, reader_keep_vec(reader, &keys), values.items, values.count);
}

// signature: '(' type ['&'] ['...'] [variable] ['='] {',' ...} ')' [':' postfix]
static Type parse_signature(TypeParser *parser, Type callable)
{
    Type types[1 + MOST_ARGUMENTS] = {{0}};
    uint32_t count = 1;
    for (bool is_first = true; has_item(parser, is_first, ")"); is_first = false) {
        bool is_untyped = next_byte(parser) && strchr("$&.", next_byte(parser));
        Type parameter = is_untyped ? type_of(TYPE_MIXED) : parse_union(parser);
        take(parser, "&");
        take(parser, "...");
        doc_variable(&parser->text);
        take(parser, "=");
        if (count < COUNT_OF(types)) types[count++] = parameter;
    }
    close_bracket(parser, ")");
    bool saw_mixed = parser->saw_mixed;
    if (take(parser, ":")) types[0] = parse_postfix(parser);
    parser->saw_mixed = saw_mixed;
    TypePart part = {.form = PART_CALLABLE, .argument_count = count, .arguments = types};
    return type_union(parser->arena, callable, type_of_part(parser->arena, callable.kinds, part));
}

static Type parse_collection(TypeParser *parser, unsigned kinds, Str word)
{
    if (open_bracket(parser, '{')) return parse_shape(parser);
    Type arguments[MOST_ARGUMENTS];
    uint32_t count = parse_arguments(parser, arguments);
    Type type = type_of(kinds);
    if (count) {
        Type key = type_of(str_ends_with(word, STR("list")) ? TYPE_INT : TYPE_MIXED);
        type = type_of_array(parser->arena, count > 1 ? arguments[0] : key, arguments[count > 1]);
        type.kinds = (uint16_t)kinds;
    }
    return type;
}

static Type parse_keyword(TypeParser *parser, unsigned kinds, Str word)
{
    if (kinds == TYPE_ARRAY || kinds == TYPE_ITERABLE) return parse_collection(parser, kinds, word);
    if (kinds == TYPE_OBJECT && open_bracket(parser, '{')) parse_shape(parser);
    if (kinds == TYPE_CALLABLE && open_bracket(parser, '(')) return parse_signature(parser, type_of(kinds));
    parser->saw_mixed |= kinds == TYPE_MIXED && word.length == sizeof "mixed" - 1;
    Type arguments[MOST_ARGUMENTS];
    uint32_t count = parse_arguments(parser, arguments);
    if (count && kinds == TYPE_STRING) return type_of_class_string(parser->arena, arguments[0]);
    return (Type){.kinds = (uint16_t)kinds, .flags = count ? TYPE_REFINED : 0};
}

static Type parse_class(TypeParser *parser, Str word)
{
    bool is_bare;
    Type type = read_class_name(parser->context, word, &is_bare);
    if (str_is_folded(type_short_name(word), "Closure") && open_bracket(parser, '(')) {
        return parse_signature(parser, type_of_class(parser->arena, STR("Closure")));
    }
    if (open_bracket(parser, '{')) parse_shape(parser);
    Type arguments[MOST_ARGUMENTS];
    uint32_t count = parse_arguments(parser, arguments);
    bool is_doubtful = is_bare && doc_may_be_no_class(word);
    if (!type.part_count || (!count && !is_doubtful)) return type;
    TypePart part = type.parts[0];
    part.argument_count = count;
    part.arguments = arguments;
    if (is_doubtful) part.form = PART_DOUBTFUL;
    return type_of_part(parser->arena, TYPE_OBJECT, part);
}

// `Order::PAID` or `Order::STATE_*`, after the `::`. A constant may be anything.
static Type parse_class_constant(TypeParser *parser)
{
    bool is_class = doc_take_word(&parser->text, "class");
    if (is_class) return literal(TYPE_STRING);
    Type type = {.kinds = TYPE_MIXED, .flags = TYPE_ONE_LITERAL};
    while (next_byte(parser) > ' ') {
        if (doc_word(&parser->text).length) continue;
        if (!take(parser, "*")) break;
        type.flags = TYPE_LITERALS;
    }
    return type;
}

static Type parse_named(TypeParser *parser, Str word)
{
    if (word.bytes[0] >= '0' && word.bytes[0] <= '9') {
        if (next_byte(parser) != '.' || !take(parser, ".")) return literal(TYPE_INT);
        if (next_byte(parser) > ' ') doc_word(&parser->text);
        return literal(TYPE_FLOAT);
    }
    if (next_byte(parser) == ':' && take(parser, "::")) return parse_class_constant(parser);
    unsigned kinds = reserved_type_kinds(word);
    if (kinds) return parse_keyword(parser, kinds, word);
    Type type = doc_local_type(parser->context, word);
    if (type.kinds) {
        Type ignored[MOST_ARGUMENTS];
        parse_arguments(parser, ignored);
        return type;
    }
    kinds = doc_pseudo_kinds(word);
    if (!kinds) type = doc_file_alias(parser->context->reader, word);
    if (type.kinds) return type;
    if (!kinds) return memchr(word.bytes, '-', word.length) ? fail(parser) : parse_class(parser, word);
    type = parse_keyword(parser, kinds, word);
    if (kinds == TYPE_ARRAY && str_starts_with(word, STR("non-empty-"))) type.flags |= TYPE_NON_EMPTY;
    bool is_synonym = kinds == TYPE_NEVER ||
                      (!memchr(word.bytes, '-', word.length) && !str_is(word, "list") && !str_is(word, "numeric"));
    if (!is_synonym && !type_part(type, PART_CLASS_STRING)) type.flags |= TYPE_REFINED;
    return type;
}

// atom: '(' conditional ')' | '$this' | '[]' | string | ['-'] number | name ...
static Type parse_atom(TypeParser *parser)
{
    Str word;
    if (is_word_start(next_byte(parser)) || next_byte(parser) == '\\')
        return parse_named(parser, doc_word(&parser->text));
    if (take(parser, "(")) {
        parser->brackets++;
        Type type = parse_conditional(parser);
        close_bracket(parser, ")");
        return type;
    }
    if (take_quoted(parser, &word)) return literal(TYPE_STRING);
    if (take(parser, "[]")) return literal(TYPE_ARRAY);
    if (take(parser, "$")) {
        return doc_take_word(&parser->text, "this") ? read_class_name(parser->context, STR("static"), NULL)
                                                    : fail(parser);
    }
    bool is_negative = take(parser, "-");
    word = doc_word(spaced(parser));
    if (!word.length || (is_negative && word.bytes[0] > '9')) return fail(parser);
    return parse_named(parser, word);
}

// postfix: ['?'] atom {'[' [type] ']'}
static Type parse_postfix(TypeParser *parser)
{
    if (parser->depth >= MOST_DEPTH) return fail(parser);
    unsigned depth = parser->depth++;
    bool is_nullable = take(parser, "?"), saw_mixed = parser->saw_mixed;
    Type type = parse_atom(parser);
    while (open_bracket(parser, '[')) {
        if (++parser->depth > MOST_DEPTH) return fail(parser);
        if (next_byte(parser) == ']') {
            type = type_of_array(parser->arena, type_of(TYPE_MIXED), type);
            parser->saw_mixed = saw_mixed;
        } else {
            parse_union(parser);
            type = type_of(TYPE_MIXED);
        }
        close_bracket(parser, "]");
    }
    parser->depth = depth;
    return is_nullable && !(parser->saw_mixed && type.kinds == TYPE_MIXED) ? type_with_null(type) : type;
}

// Takes the `&` of an intersection, and not that of `&$reference`.
static bool take_ampersand(TypeParser *parser)
{
    DocText before = parser->text;
    if (!take(parser, "&")) return false;
    DocText after = parser->text;
    bool is_reference = take(parser, "$") || take(parser, "...") || take(parser, ",") || take(parser, ")");
    parser->text = is_reference ? before : after;
    return !is_reference;
}

// intersection: postfix {'&' postfix}
static Type parse_intersection(TypeParser *parser)
{
    Type type = parse_postfix(parser);
    while (take_ampersand(parser)) {
        Type other = parse_postfix(parser);
        if (type.kinds == TYPE_OBJECT && other.kinds == TYPE_OBJECT && type.part_count && other.part_count) {
            type = type_union(parser->arena, type, other);
            type.flags |= TYPE_INTERSECTION;
        } else if (type_refuses_null(other) && (!type_refuses_null(type) || !type.part_count)) {
            type = other;
        }
    }
    return type;
}

// union: intersection {'|' intersection}
static Type parse_union(TypeParser *parser)
{
    bool outer_saw_mixed = parser->saw_mixed;
    parser->saw_mixed = false;
    Type type = parse_intersection(parser);
    unsigned literals = 0;
    bool lists_others = false;
    for (Type member = type;; type = type_union(parser->arena, type, member = parse_intersection(parser))) {
        literals += member.flags & TYPE_LITERALS;
        lists_others |= !(member.flags & TYPE_LITERALS) && member.kinds != TYPE_NULL;
        if (!take(parser, "|")) break;
    }
    type.flags &= (uint16_t)~TYPE_LITERALS;
    if (!lists_others) type.flags |= (uint16_t)(literals < TYPE_LITERALS ? literals : TYPE_LITERALS);
    if (parser->saw_mixed) type = type_of(TYPE_MIXED);
    parser->saw_mixed = outer_saw_mixed;
    return type;
}

// A condition's subject that is no type: `$parameter` or `func_num_args()`. No kinds if neither stands here.
static Type parse_subject(TypeParser *parser)
{
    DocText before = *spaced(parser);
    if (take(parser, "func_num_args()")) {
        DocText ahead = parser->text;
        Str count = doc_take_word(&ahead, "is") ? doc_word(&ahead) : STR("");
        if (count.length != 1 || count.bytes[0] > '9') return type_of(TYPE_MIXED);
        TypePart part = {.form = PART_ARGUMENT_COUNT, .position = (uint16_t)(count.bytes[0] - '0')};
        return type_of_part(parser->arena, TYPE_OPEN, part);
    }
    Str name = doc_variable(&parser->text);
    if (!name.length || str_is(name, "this")) {
        parser->text = before;
        return (Type){0};
    }
    const Function *function = parser->context->function;
    for (uint16_t i = 0; function && i < function->parameter_count && i < MOST_TAGS; i++) {
        if (!str_equal(function->parameters[i].name, name)) continue;
        return type_of_part(parser->arena, TYPE_OPEN, (TypePart){.form = PART_ARGUMENT, .position = i});
    }
    return type_of(TYPE_MIXED);
}

// conditional: (subject | union) 'is' ['not'] union '?' conditional ':' conditional | union
static Type parse_conditional(TypeParser *parser)
{
    Type subject = parse_subject(parser);
    bool must_test = subject.kinds != 0;
    if (!must_test) subject = parse_union(parser);
    if (!doc_take_word(spaced(parser), "is")) return must_test ? fail(parser) : subject;
    if (parser->depth >= MOST_DEPTH) return fail(parser);
    parser->depth++;
    bool is_negated = doc_take_word(spaced(parser), "not");
    bool is_falsy;
    Type arguments[4] = {subject,
                         doc_take_truthiness(spaced(parser), &is_falsy) ? type_of_truthy() : parse_union(parser)};
    is_negated ^= is_falsy;
    if (type_part(subject, PART_ARGUMENT_COUNT)) arguments[1] = type_of(TYPE_TRUE);
    arguments[2 + is_negated] = take(parser, "?") ? parse_conditional(parser) : fail(parser);
    arguments[3 - is_negated] = take(parser, ":") ? parse_conditional(parser) : fail(parser);
    parser->depth--;
    TypePart part = {.form = PART_CONDITION, .argument_count = 4, .arguments = arguments};
    return type_of_part(parser->arena, TYPE_OPEN, part);
}

// `string/null` and `Order or null` say more than was read.
static bool ends_cleanly(const TypeParser *parser)
{
    DocText ahead = parser->text;
    char next = next_byte(parser);
    if (doc_take_word(&ahead, "or")) return false;
    return (unsigned char)next <= ' ' || strchr("$&.,;:*)=", next);
}

DocType doc_type(const TypeContext *context, DocText *text)
{
    doc_skip_blanks(text);
    TypeParser parser = {.context = context, .arena = context->reader->arena, .text = *text};
    Type type = parse_union(&parser);
    if (parser.has_failed || !ends_cleanly(&parser)) return (DocType){0};
    const char *source = context->reader->tree->source->text.bytes;
    Span span = {(uint32_t)(text->at - source), (uint32_t)(parser.text.at - source)};
    *text = parser.text;
    return (DocType){type, span};
}
