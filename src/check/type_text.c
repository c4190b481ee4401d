#include "check/type_text.h"

#include "base/scan.h"

Spelling nullable_spelling(const Node *type)
{
    if (type->kind == NODE_INTERSECTION_TYPE) return (Spelling){"(", ")|null", PHP_8_2};
    if (type->kind == NODE_UNION_TYPE) return (Spelling){"", "|null", PHP_OLDEST};
    return (Spelling){"?", "", PHP_7_1};
}

// Most types have no white space or comment in them, and so need no tokens.
static bool is_unbroken(const Tree *tree, const Node *type)
{
    for (uint32_t at = type->span.start; at < type->span.end; at++) {
        if (is_space(tree->source->text.bytes[at])) return false;
    }
    return !tree_has_comment_in(tree, type->span);
}

Str type_text(Arena *arena, const Tree *tree, const Node *type)
{
    if (is_unbroken(tree, type)) return tree_text(tree, type);
    char *bytes = arena_alloc(arena, type->span.end - type->span.start);
    size_t length = 0;
    for (const Token *token = tree_token_from(tree, type->span.start); token->span.start < type->span.end; token++) {
        Str text = source_slice(tree->source, token->span);
        memcpy(bytes + length, text.bytes, text.length);
        length += text.length;
    }
    return (Str){bytes, length};
}

const char *nullable_type_text(Arena *arena, const Tree *tree, const Node *type)
{
    Spelling spelling = nullable_spelling(type);
    Str text = type_text(arena, tree, type);
    return str_format(arena, "%s%.*s%s", spelling.before, STR_ARG(text), spelling.after).bytes;
}

unsigned type_mentions(const Tree *tree, const Node *type, const char *word)
{
    unsigned count = 0;
    for (const Node *part = type; part; part = node_next(part, type)) {
        count += part->kind == NODE_NAME && str_is_folded(tree_text(tree, part), word);
    }
    return count;
}
