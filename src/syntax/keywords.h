// Tells keywords from other words with one multiplication and two comparisons.
#pragma once

#include "syntax/dialect.h"
#include "syntax/token.h"

enum { KEYWORD_SLOT_BITS = 9, LONGEST_KEYWORD = 15 };

// The keywords of one version, by hash. Filling it costs a few stores, as the compiler works out each slot.
typedef struct {
    TokenKind slots[1 << KEYWORD_SLOT_BITS];
} KeywordTable;

// Each keyword's text, padded with zeros; all zeros for any other token.
extern const char keyword_texts[TOKEN_HALT_COMPILER + 1][LONGEST_KEYWORD + 1];

void keywords_fill(KeywordTable *table, PhpVersion version);

// Eight bytes, the first in the lowest bits, with letters in lower case.
static ALWAYS_INLINE uint64_t load_folded(const char *at)
{
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    return bytes | 0x2020202020202020U;
}

static ALWAYS_INLINE uint64_t first_bytes_mask(size_t count)
{
    return count >= 8 ? UINT64_MAX : ((uint64_t)1 << (8 * count)) - 1;
}

// The multiplier was searched for to give each keyword a slot of its own, which a unit test holds.
static ALWAYS_INLINE size_t keyword_slot(uint64_t head)
{
    return (head * 0x9c11bed6a28ad8cdU) >> (64 - KEYWORD_SLOT_BITS);
}

// The keyword that a word spells, or TOKEN_IDENTIFIER. Sixteen bytes must be readable at `word`.
static ALWAYS_INLINE TokenKind keyword_lookup(const KeywordTable *table, const char *word, size_t length)
{
    uint64_t mask = first_bytes_mask(length), head = load_folded(word) & mask;
    TokenKind kind = table->slots[keyword_slot(head)];
    const char *text = keyword_texts[kind];
    if ((load_folded(text) & mask) != head || length > LONGEST_KEYWORD || text[length]) return TOKEN_IDENTIFIER;
    if (length > 8 && (load_folded(word + 8) ^ load_folded(text + 8)) & first_bytes_mask(length - 8))
        return TOKEN_IDENTIFIER;
    return kind;
}
