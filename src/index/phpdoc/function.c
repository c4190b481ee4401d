// What a doc comment says of a function.
#include "index/phpdoc/tags.h"

typedef Vec(Assertion) Assertions;

typedef struct {
    const TypeContext *context;
    Function *function;
    Parameter *parameters;
    Assertions assertions;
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

// @phpstan-assert [!] [=] type $name[->member[()]]
static void read_assertion(Description *description, Tag tag)
{
    Assertion assertion = {.when = (AssertWhen)(tag.kind - TAG_ASSERT), .is_negated = doc_take(&tag.text, "!")};
    assertion.is_one_way = doc_take(&tag.text, "=");
    bool is_truthy = assertion.is_negated
                         ? doc_take_word(&tag.text, "empty") || doc_take_word(&tag.text, "falsy")
                         : doc_take_word(&tag.text, "non-empty-mixed") || doc_take_word(&tag.text, "non-empty") ||
                               doc_take_word(&tag.text, "truthy");
    assertion.is_negated |= is_truthy;
    assertion.is_one_way |= is_truthy;
    assertion.type = is_truthy ? type_of(TYPE_NULL | TYPE_FALSE) : doc_type(description->context, &tag.text).type;
    Str subject = doc_variable(&tag.text);
    const Parameter *parameter = parameter_named(description, subject);
    if (!assertion.type.kinds || (!parameter && !str_is(subject, "this"))) return;
    assertion.parameter = parameter ? (int32_t)(parameter - description->parameters) : -1;
    Reader *reader = description->context->reader;
    if (doc_take(&tag.text, "->")) {
        assertion.member = reader_word(reader, doc_word(&tag.text));
        assertion.member_is_call = doc_take(&tag.text, "()");
        if (!assertion.member.length) return;
    }
    if (doc_take(&tag.text, "->") || doc_take(&tag.text, "[")) return;
    if (description->assertions.count < MOST_TAGS) vec_push(reader->scratch, &description->assertions, assertion);
}

// `($x is null ? never : int)` and `($x is Order ? true : false)` assert something of $x.
static void assert_condition(Description *description, Type result)
{
    const TypePart *condition = result.part_count == 1 ? type_part(result, PART_CONDITION) : NULL;
    const TypePart *subject = condition ? type_part(condition->arguments[0], PART_ARGUMENT) : NULL;
    for (unsigned branch = 0; subject && branch < 2; branch++) {
        // An outcome that this branch cannot give proves the other.
        unsigned kinds = condition->arguments[2 + branch].kinds;
        if (kinds != TYPE_NEVER && kinds != TYPE_TRUE && kinds != TYPE_FALSE) continue;
        Assertion assertion = {.is_negated = branch == 0, .is_one_way = true, .parameter = subject->position};
        assertion.when = kinds == TYPE_NEVER ? ASSERT_ALWAYS : kinds == TYPE_TRUE ? ASSERT_IF_FALSE : ASSERT_IF_TRUE;
        assertion.type = condition->arguments[1];
        vec_push(description->context->reader->scratch, &description->assertions, assertion);
    }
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
    case TAG_ASSERT:
    case TAG_ASSERT_IF_TRUE:
    case TAG_ASSERT_IF_FALSE: read_assertion(description, tag); break;
    case TAG_PURE: function->info_flags |= FUNCTION_PURE; break;
    case TAG_IMPURE: function->info_flags |= FUNCTION_IMPURE; break;
    case TAG_IGNORE_NULL: function->info_flags |= FUNCTION_RARELY_NULL; break;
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
    assert_condition(&description, function->result.type);
    function->result.hint = doc_null_hint(context->reader, &tags);
    function->assertions = reader_keep_vec(context->reader, &description.assertions);
    function->assertion_count = (uint16_t)description.assertions.count;
    if (function->info_flags & FUNCTION_TENTATIVE) {
        function->result.native = (Type){0};
        function->result.type.flags &= (uint16_t)~TYPE_PROVEN;
    }
}
