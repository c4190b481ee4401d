#include "syntax/token.h"

#define TOKEN_SPELLING(constant, spelling) spelling,
#define KEYWORD_SPELLING(constant, spelling, since) spelling,

const char *token_spelling(TokenKind kind)
{
    static const char *const spellings[] = {VARYING_TOKENS(TOKEN_SPELLING) KEYWORD_TOKENS(KEYWORD_SPELLING)
                                                SYMBOL_TOKENS(TOKEN_SPELLING)};
    return spellings[kind];
}

#define RESERVED_SINCE(constant, spelling, since) [TOKEN_##constant] = (since),

PhpVersion token_reserved_since(TokenKind kind)
{
    static const uint8_t versions[TOKEN_KIND_COUNT] = {KEYWORD_TOKENS(RESERVED_SINCE)};
    return (PhpVersion)versions[kind];
}
