// What a doc comment says of a class.
#include "index/phpdoc/tags.h"

typedef Vec(Parameter) Parameters;
typedef Vec(Property *) VirtualProperties;

static bool declares_alias(const Tag *tag)
{
    return tag->kind == TAG_TYPE || tag->kind == TAG_IMPORT_TYPE;
}

void doc_declare_class_types(const TypeContext *context, const Tags *tags, Class *declaration)
{
    // Aliases and templates may name each other in any order, so the names come first.
    Reader *reader = context->reader;
    Vec(TypeAlias) names = {0};
    vec_each (tag, tags) {
        if (declares_alias(tag)) vec_push(reader->scratch, &names, doc_alias(reader, NULL, *tag));
    }
    TypeAlias *alias = reader_keep_vec(reader, &names);
    declaration->aliases = members_of(reader->arena, alias, names.count, sizeof *alias);
    doc_templates(context, tags, &declaration->templates, &declaration->template_count);
    vec_each (tag, tags) {
        if (alias && declares_alias(tag)) *alias++ = doc_alias(reader, context, *tag);
    }
}

static Span span_of(const TypeContext *context, Str word)
{
    uint32_t start = (uint32_t)(word.bytes - context->reader->tree->source->text.bytes);
    return (Span){start, start + (uint32_t)word.length};
}

// Passes over a default value, up to the comma or parenthesis that ends it.
static void skip_default(DocText *text)
{
    char quote = 0;
    for (unsigned depth = 0; text->at < text->end; text->at++) {
        char byte = *text->at;
        if (quote) {
            if (byte == quote) quote = 0;
        } else if (byte == '\'' || byte == '"') {
            quote = byte;
        } else if (byte == '(' || byte == '[') {
            depth++;
        } else if (depth ? byte == ')' || byte == ']' : byte == ')' || byte == ',') {
            if (!depth--) return;
        }
    }
}

// [type] [&] [...] $name [= default]
static bool read_virtual_parameter(const TypeContext *context, DocText *text, Parameter *parameter)
{
    DocType documented = doc_type(context, text);
    if (doc_take(text, "&")) parameter->flags |= FLAG_BY_REFERENCE;
    if (doc_take(text, "...")) parameter->flags |= FLAG_SPREAD;
    Str name = doc_variable(text);
    if (!name.length) return false;
    parameter->name = reader_word(context->reader, name);
    parameter->span = span_of(context, name);
    parameter->declared = read_declared(context, NULL, parameter->span);
    parameter->is_documented = doc_apply(context->reader, &parameter->declared, documented);
    parameter->has_default = doc_take(text, "=");
    if (!parameter->has_default) return true;
    if (str_is_folded(doc_word(text), "null")) parameter->default_kinds = TYPE_NULL;
    parameter_admit_default(parameter);
    skip_default(text);
    return true;
}

static void read_virtual_parameters(const TypeContext *context, DocText text, Function *method)
{
    Reader *reader = context->reader;
    Parameters parameters = {0};
    for (doc_skip_lines(&text); !doc_take(&text, ")"); doc_skip_lines(&text)) {
        Parameter parameter = {0};
        if (!read_virtual_parameter(context, &text, &parameter)) return;
        vec_push(reader->scratch, &parameters, parameter);
        doc_take(&text, ",");
    }
    method->parameters = reader_keep_vec(reader, &parameters);
    method->parameter_count = parameters.count;
    if (doc_take(&text, ":")) doc_apply(reader, &method->result, doc_type(context, &text));
}

// Takes `name(`; empty if something else stands here.
static Str take_method_name(DocText *text)
{
    DocText ahead = *text;
    Str name = doc_word(&ahead);
    bool is_type = str_is(name, "callable") || str_is(type_short_name(name), "Closure");
    if (is_type || !doc_take(&ahead, "(")) return STR("");
    *text = ahead;
    return name;
}

// @method [static] [type] name(parameters) [: type]. No argument is required: __call takes any number.
static bool read_virtual_method(const TypeContext *context, DocText text, Function *method)
{
    Reader *reader = context->reader;
    DocText start = text;
    bool is_static = doc_take_word(&text, "static") && text.at < text.end && *text.at <= ' ';
    Str name = is_static ? take_method_name(&text) : STR("");
    // In `@method static name()` the word is the result.
    if (name.length || !is_static) {
        text = start;
        is_static = false;
    }
    DocType result = {0};
    if (!(name = take_method_name(&text)).length) {
        result = doc_type(context, &text);
        name = take_method_name(&text);
    }
    if (!name.length) return false;
    *method = (Function){.name = reader_word(reader, name), .owner = context->within, .path = reader->path};
    method->span = span_of(context, name);
    method->flags = FLAG_PUBLIC | (is_static ? FLAG_STATIC : 0);
    method->info_flags = FUNCTION_VIRTUAL | FUNCTION_RESULT_DOCUMENTED;
    method->result = read_declared(context, NULL, method->span);
    doc_apply(reader, &method->result, result);
    read_virtual_parameters(context, text, method);
    return true;
}

// @property[-read|-write] [type] $name. Tags for one name join.
static void read_virtual_property(const TypeContext *context, Tag tag, VirtualProperties *properties, Map *by_name)
{
    Reader *reader = context->reader;
    DocType documented = doc_type(context, &tag.text);
    Str name = doc_variable(&tag.text);
    if (!name.length) return;
    Property **slot = (Property **)map_slot(reader->scratch, by_name, name), *property = *slot;
    if (!property) {
        *slot = property = arena_new(reader->scratch, Property);
        *property =
            (Property){.name = reader_word(reader, name), .owner = context->within, .span = span_of(context, name)};
        property->declared = read_declared(context, NULL, property->span);
        property->flags = FLAG_PUBLIC;
        property->info_flags = PROPERTY_VIRTUAL | PROPERTY_DOCUMENTED;
        vec_push(reader->scratch, properties, property);
    }
    Declared declared = read_declared(context, NULL, property->span);
    if (!doc_apply(reader, &declared, documented)) return;
    if (tag.kind == TAG_PROPERTY_WRITE) {
        property->written = reader_keep(reader, &declared, sizeof declared);
    } else {
        property->declared = declared;
    }
}

void doc_declare_virtual_members(const TypeContext *context, const Tags *tags, Class *declaration)
{
    Reader *reader = context->reader;
    Vec(Function) methods = {0};
    VirtualProperties properties = {0};
    Map by_name = {0};
    vec_each (tag, tags) {
        if (tag->kind >= TAG_PROPERTY && tag->kind <= TAG_PROPERTY_WRITE) {
            read_virtual_property(context, *tag, &properties, &by_name);
        }
    }
    // Backwards, since the first of a name is the one that is found.
    for (uint32_t i = tags->count; i--;) {
        Function method;
        if (tags->items[i].kind == TAG_METHOD && read_virtual_method(context, tags->items[i].text, &method)) {
            vec_push(reader->scratch, &methods, method);
        }
    }
    declaration->virtual_methods =
        members_of(reader->arena, reader_keep_vec(reader, &methods), methods.count, sizeof(Function));
    Property *kept = arena_new_array(reader->arena, Property, properties.count);
    for (uint32_t i = 0; i < properties.count; i++) kept[i] = *properties.items[i];
    declaration->virtual_properties = members_of(reader->arena, kept, properties.count, sizeof(Property));
}
