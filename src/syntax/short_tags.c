#include "syntax/short_tags.h"

#include "base/scan.h"

// The full tags, and the processing instructions that pages really hold.
static bool is_something_else(Str rest)
{
    if (rest.length >= 3 && str_is_folded(str_slice(rest, 0, 3), "php"))
        return rest.length == 3 || is_space(rest.bytes[3]);
    return str_starts_with(rest, STR("=")) || str_starts_with(rest, STR("xml")) || str_starts_with(rest, STR("mso-"));
}

static const char *find_bare_tag(Str text)
{
    for (const char *tag; (tag = str_find(text, STR("<?")));) {
        text = str_slice(text, (size_t)(tag - text.bytes) + 2, text.length);
        if (!is_something_else(text)) return tag;
    }
    return NULL;
}

bool short_tag_may_be_in(Str text)
{
    return find_bare_tag(text) != NULL;
}

bool short_tag_find(const Tree *tree, Span *tag)
{
    Str text = tree->source->text;
    if (tree->dialect.short_open_tag || !tree->has_inline_html || !short_tag_may_be_in(text)) return false;
    const Tokens *tokens = tree_tokens(tree);
    vec_each (token, tokens) {
        const char *found =
            token->kind == TOKEN_INLINE_HTML ? find_bare_tag(source_slice(tree->source, token->span)) : NULL;
        if (!found) continue;
        uint32_t start = (uint32_t)(found - text.bytes);
        *tag = (Span){start, start + 2};
        return true;
    }
    return false;
}
