#include "syntax/keywords.h"

#define KEYWORD_TEXT(constant, text, since) [TOKEN_##constant] = {text},
const char keyword_texts[TOKEN_HALT_COMPILER + 1][LONGEST_KEYWORD + 1] = {KEYWORD_TOKENS(KEYWORD_TEXT)};

static ALWAYS_INLINE void add_keyword(KeywordTable *table, TokenKind kind, size_t length, bool is_reserved)
{
    uint64_t head = load_folded(keyword_texts[kind]) & first_bytes_mask(length);
    table->slots[keyword_slot(head)] = is_reserved ? kind : TOKEN_IDENTIFIER;
}

void keywords_fill(KeywordTable *table, PhpVersion version)
{
    memset(table->slots, TOKEN_IDENTIFIER, sizeof table->slots);
#define ADD_KEYWORD(constant, text, since) add_keyword(table, TOKEN_##constant, sizeof(text) - 1, version >= (since));
    KEYWORD_TOKENS(ADD_KEYWORD)
}
