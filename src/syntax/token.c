#include "syntax/token.h"

#define TOKEN_SPELLING(constant, spelling) spelling,
#define KEYWORD_SPELLING(constant, spelling, since) spelling,

const char *token_spelling(TokenKind kind)
{
    static const char *const spellings[] = {VARYING_TOKENS(TOKEN_SPELLING) KEYWORD_TOKENS(KEYWORD_SPELLING)
                                                SYMBOL_TOKENS(TOKEN_SPELLING)};
    return spellings[kind];
}
