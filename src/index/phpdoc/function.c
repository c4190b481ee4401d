// What a doc comment says of a function.
#include "index/phpdoc/tags.h"

typedef struct {
    const TypeContext *context;
    Function *function;
    Parameter *parameters;
} Description;

static Parameter *parameter_named(const Description *description, Str name)
{
    for (uint32_t i = 0; i < description->function->parameter_count && i < MOST_TAGS; i++) {
        if (str_equal(description->parameters[i].name, name)) return &description->parameters[i];
    }
    return NULL;
}

// @param type [&] [...] $name
static void read_param(Description *description, Tag tag)
{
    Reader *reader = description->context->reader;
    DocType documented = doc_type(description->context, &tag.text);
    if (!documented.type.kinds) return;
    doc_skip_lines(&tag.text);
    doc_take(&tag.text, "&");
    bool is_spread = doc_take(&tag.text, "...");
    Parameter *parameter = parameter_named(description, doc_variable(&tag.text));
    if (!parameter) return;
    if (tag.kind == TAG_PARAM_OUT) {
        parameter->out = reader_keep(reader, &documented.type, sizeof(Type));
        return;
    }
    // With no dots, an array may be each argument or the list of them all.
    if (parameter->flags & FLAG_SPREAD && !is_spread && documented.type.kinds & TYPE_ARRAY) return;
    parameter->is_documented = doc_apply(reader, &parameter->declared, documented);
    parameter_admit_default(parameter);
}

// @null-throws $name, or @null-deprecated $name 81
static void read_refusal(Description *description, Tag tag)
{
    Parameter *parameter = parameter_named(description, doc_variable(&tag.text));
    Str version = doc_word(&tag.text);
    if (!parameter) return;
    parameter->throws_on_null = tag.kind == TAG_NULL_THROWS;
    if (version.length != 2) return;
    parameter->null_deprecated_in = (uint8_t)((version.bytes[0] - '0') * 10 + version.bytes[1] - '0');
}

static void read_tag(Description *description, Tag tag)
{
    Function *function = description->function;
    switch (tag.kind) {
    case TAG_PARAM:
    case TAG_PARAM_OUT: read_param(description, tag); break;
    case TAG_RETURN:
        if (doc_apply(description->context->reader, &function->result, doc_type(description->context, &tag.text))) {
            function->info_flags |= FUNCTION_RESULT_DOCUMENTED;
        }
        break;
    case TAG_PURE: function->info_flags |= FUNCTION_PURE; break;
    case TAG_IMPURE: function->info_flags |= FUNCTION_IMPURE; break;
    case TAG_IGNORE_NULL: function->info_flags |= FUNCTION_RARELY_NULL; break;
    case TAG_NULL_THROWS:
    case TAG_NULL_DEPRECATED: read_refusal(description, tag); break;
    case TAG_TENTATIVE: function->info_flags |= FUNCTION_TENTATIVE; break;
    default: break;
    }
}

void doc_describe_function(const TypeContext *context, const Node *doc, Function *function, Parameter *parameters)
{
    Tags tags = doc_tags(context->reader, doc);
    if (!tags.count) return;
    doc_templates(context, &tags, &function->templates, &function->template_count);
    Description description = {.context = context, .function = function, .parameters = parameters};
    vec_each (tag, &tags) read_tag(&description, *tag);
    doc_assertions(context, &tags, function);
    function->result.hint = doc_null_hint(context->reader, &tags);
    if (function->info_flags & FUNCTION_TENTATIVE) {
        function->result.native = (Type){0};
        function->result.type.flags &= (uint16_t)~TYPE_PROVEN;
    }
}
