#include "syntax/tree.h"

#include "base/buffer.h"
#include "base/scan.h"
#include "base/search.h"
#include "syntax/lexer.h"

const Tokens *tree_tokens(const Tree *tree)
{
    if (tree->tokens.items) return &tree->tokens;
    Tree lexed = {.arena = tree->arena, .source = tree->source, .dialect = tree->dialect};
    Grammar grammar = grammar_of(tree->dialect.target);
    grammar.starts_in_code = tree->root->kind != NODE_FILE;
    lex_span(&lexed, grammar, tree->root->span);
    ((Tree *)tree)->tokens = lexed.tokens;
    return &tree->tokens;
}

const Token *tree_token_from(const Tree *tree, uint32_t offset)
{
    const Tokens *tokens = tree_tokens(tree);
    return &tokens->items[lower_bound(i, tokens->count - 1, tokens->items[i].span.start < offset)];
}

VariableTokens tree_variables_in(const Tree *tree, Span span)
{
    if (tree->is_unpacked) {
        const VariableToken *all = tree->variables.items;
        uint32_t first = lower_bound(i, tree->variables.count, all[i].start < span.start), end = first;
        while (end < tree->variables.count && all[end].start < span.end) end++;
        return (VariableTokens){end > first ? all + first : NULL, end - first};
    }
    const Token *token = tree_token_from(tree, span.start), *end = tree_token_from(tree, span.end);
    // Each token is written and only a variable is kept, which spares a branch that cannot be predicted.
    const Token **found = arena_alloc(tree->arena, (size_t)(end - token + 1) * sizeof(Token *));
    uint32_t count = 0;
#pragma GCC unroll 4
    for (; token < end; token++) {
        found[count] = token;
        count += token->kind == TOKEN_VARIABLE;
    }
    VariableToken *uses = arena_alloc(tree->arena, (count + 1) * sizeof *uses);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t start = found[i]->span.start, length = found[i]->span.end - start;
        uses[i] = (VariableToken){start, length < UINT16_MAX ? length : UINT16_MAX, found[i][1].kind};
    }
    return (VariableTokens){uses, count};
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
