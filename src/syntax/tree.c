#include "syntax/tree.h"

#include "base/buffer.h"
#include "base/scan.h"
#include "base/search.h"

const Token *tree_token_from(const Tree *tree, uint32_t offset)
{
    const Token *tokens = tree->tokens.items;
    return &tokens[lower_bound(i, tree->tokens.count - 1, tokens[i].span.start < offset)];
}

uint32_t tree_comment_from(const Tree *tree, uint32_t offset)
{
    return lower_bound(i, tree->comments.count, tree->comments.items[i].start < offset);
}

bool tree_has_comment_in(const Tree *tree, Span span)
{
    uint32_t index = tree_comment_from(tree, span.start);
    return index < tree->comments.count && tree->comments.items[index].start < span.end;
}

Str tree_name(const Tree *tree, const Node *name)
{
    if (!(name->flags & FLAG_SPACED)) return tree_text(tree, name);
    Buffer joined = {.arena = tree->arena};
    uint32_t comment = tree_comment_from(tree, name->span.start);
    for (uint32_t at = name->span.start; at < name->span.end; at++) {
        char byte = tree->source->text.bytes[at];
        if (comment < tree->comments.count && tree->comments.items[comment].start == at) {
            at = tree->comments.items[comment++].end - 1;
        } else if (!is_space(byte)) {
            buffer_add_byte(&joined, byte);
        }
    }
    return buffer_text(&joined);
}

Str tree_import_alias(const Tree *tree, const Node *item)
{
    return name_last_part(tree_name(tree, item->named.value ? item->named.value : item->named.name));
}

Str name_last_part(Str name)
{
    size_t start = name.length;
    while (start && name.bytes[start - 1] != '\\') start--;
    return start ? str_slice(name, start, name.length) : name;
}

bool name_is_superglobal(Str name)
{
    static const char *const names[] = {"GLOBALS", "_COOKIE",  "_ENV",    "_FILES",  "_GET",
                                        "_POST",   "_REQUEST", "_SERVER", "_SESSION"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (str_is(name, names[i])) return true;
    }
    return false;
}
