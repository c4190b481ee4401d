// What a single word means in a doc comment's type.
#include "index/phpdoc/tags.h"

unsigned doc_pseudo_kinds(Str word)
{
    static const struct {
        char word[16];
        uint16_t kinds;
    } words[] = {
        {"boolean", TYPE_BOOL},
        {"integer", TYPE_INT},
        {"double", TYPE_FLOAT},
        {"list", TYPE_ARRAY},
        {"resource", TYPE_RESOURCE},
        {"callback", TYPE_CALLABLE},
        {"scalar", TYPE_SCALAR},
        {"number", TYPE_INT | TYPE_FLOAT},
        {"numeric", TYPE_INT | TYPE_FLOAT | TYPE_STRING},
        {"array-key", TYPE_INT | TYPE_STRING},
        {"int-mask", TYPE_INT},
        {"int-mask-of", TYPE_INT},
        {"key-of", TYPE_INT | TYPE_STRING},
        {"noreturn", TYPE_NEVER},
        {"no-return", TYPE_NEVER},
        {"never-return", TYPE_NEVER},
        {"never-returns", TYPE_NEVER},
        {"empty", TYPE_MIXED},
    };
    if (word.bytes[0] < 'a') return 0;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (word.bytes[0] == words[i].word[0] && str_is(word, words[i].word)) return words[i].kinds;
    }
    // `non-empty-string`, `positive-int` and their many kin end in what they refine.
    size_t last = word.length;
    while (last && word.bytes[last - 1] != '-') last--;
    if (!last) return 0;
    Str base = str_slice(word, last, word.length);
    unsigned kinds = reserved_type_kinds(base) & ~(unsigned)TYPE_NULL;
    if (!kinds) kinds = doc_pseudo_kinds(base);
    return kinds ? kinds : TYPE_MIXED;
}

static const Template *find_template(const Template *templates, uint32_t count, Str name)
{
    for (uint32_t i = 0; i < count; i++) {
        if (str_equal(templates[i].name, name)) return &templates[i];
    }
    return NULL;
}

static Type template_type(Arena *arena, PartForm form, const Template *first, const Template *found)
{
    TypePart part = {form, (uint16_t)(found - first), 1, found->name, &found->bound, {NULL}};
    return type_of_part(arena, TYPE_OPEN, part);
}

Type doc_local_type(const TypeContext *context, Str name)
{
    const Function *function = context->function, *outer = context->outer;
    const Class *within = context->within;
    const Template *found;
    if (function && (found = find_template(function->templates, function->template_count, name))) {
        return template_type(context->reader->arena, PART_FUNCTION_TEMPLATE, function->templates, found);
    }
    if (outer && (found = find_template(outer->templates, outer->template_count, name))) {
        return type_refuses_null(found->bound) ? found->bound : type_of(TYPE_MIXED);
    }
    if (!within) return (Type){0};
    if ((found = find_template(within->templates, within->template_count, name))) {
        return template_type(context->reader->arena, PART_CLASS_TEMPLATE, within->templates, found);
    }
    const TypeAlias *alias =
        within->aliases.count ? members_find(&within->aliases, sizeof *alias, member_key(name, false)) : NULL;
    if (!alias) return (Type){0};
    Type owner = type_of_instance(context->reader->arena, within);
    return type_of_part(context->reader->arena, TYPE_OPEN, (TypePart){PART_ALIAS, 0, 1, alias->name, &owner, {NULL}});
}

bool doc_take_truthiness(DocText *text, bool *is_falsy)
{
    DocText ahead = *text;
    Str word = doc_word(&ahead);
    bool is_alone = ahead.at == ahead.end || *ahead.at != '|';
    *is_falsy = is_alone && (str_is(word, "empty") || str_is(word, "falsy"));
    bool is_truthy = str_is(word, "non-empty-mixed") || str_is(word, "non-empty") || str_is(word, "truthy");
    if (!*is_falsy && !(is_alone && is_truthy)) return false;
    *text = ahead;
    return true;
}

bool doc_may_be_no_class(Str word)
{
    bool is_template = word.length == 1 || (word.bytes[0] == 'T' && word.bytes[1] >= 'A' && word.bytes[1] <= 'Z');
    return is_template || word.bytes[0] < 'A' || word.bytes[0] > 'Z';
}
