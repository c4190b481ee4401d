// Each skip function gives the token after what it names, or NULL if that is not what stands there.
#include "syntax/plain_data.h"

enum { MOST_LEVELS = 16 };

static const Token *skip_scalar(const Token *token)
{
    for (;; token++) {
        token += token->kind == TOKEN_MINUS && (token[1].kind == TOKEN_INTEGER || token[1].kind == TOKEN_FLOAT);
        TokenKind kind = token->kind;
        if (kind != TOKEN_STRING && kind != TOKEN_INTEGER && kind != TOKEN_FLOAT && kind != TOKEN_IDENTIFIER)
            return NULL;
        if ((++token)->kind != TOKEN_DOT) return token;
    }
}

// Null is deprecated as a key.
static const Token *skip_key(const Tree *tree, const Token *token)
{
    if (token->kind == TOKEN_IDENTIFIER && str_is_folded(source_slice(tree->source, token->span), "null")) return NULL;
    token = skip_scalar(token);
    return token && token->kind == TOKEN_DOUBLE_ARROW ? token + 1 : NULL;
}

static const Token *skip_literal(const Tree *tree, const Token *token, unsigned levels)
{
    bool is_long_form = token->kind == TOKEN_ARRAY && token[1].kind == TOKEN_LEFT_PAREN;
    if (!is_long_form && token->kind != TOKEN_LEFT_BRACKET) return skip_scalar(token);
    if (!levels) return NULL;
    TokenKind closer = is_long_form ? TOKEN_RIGHT_PAREN : TOKEN_RIGHT_BRACKET;
    for (token += 1 + is_long_form; token->kind != closer; token += token->kind == TOKEN_COMMA) {
        const Token *value = skip_key(tree, token);
        token = skip_literal(tree, value ? value : token, levels - 1);
        if (!token || (token->kind != TOKEN_COMMA && token->kind != closer)) return NULL;
    }
    return token + 1;
}

static const Token *skip_statement(const Tree *tree, const Token *token)
{
    if (token->kind == TOKEN_VARIABLE && token[1].kind == TOKEN_ASSIGN) {
        Str name = source_slice(tree->source, token++->span);
        if (str_is(name, "$this") || str_is(name, "$GLOBALS")) return NULL;
    } else if (token->kind != TOKEN_RETURN) {
        return NULL;
    }
    token = skip_literal(tree, token + 1, MOST_LEVELS);
    return token && token->kind == TOKEN_SEMICOLON ? token + 1 : NULL;
}

bool is_plain_data(const Tree *tree)
{
    if (tree->diagnostics.count || tree->may_hide_code) return false;
    const Token *token = tree->tokens.items;
    while (token && token->kind != TOKEN_END) token = skip_statement(tree, token);
    return token;
}
