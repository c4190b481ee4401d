// A set of facts about local variables, such as "`$a` is not null" and "`$a` is null or a User". Each fact gets its
// bit when it first holds, so a set that is older than a fact rightly lacks it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { MOST_FACTS = 256, FACT_WORDS = MOST_FACTS / 64 };

// A zeroed set stands for code that no path reaches.
typedef struct {
    uint64_t words[FACT_WORDS];
    bool is_reached;
} Facts;

static inline bool facts_have(const Facts *facts, unsigned bit)
{
    return facts->words[bit / 64] >> bit % 64 & 1;
}

static inline void facts_add(Facts *facts, unsigned bit)
{
    facts->words[bit / 64] |= UINT64_C(1) << bit % 64;
}

static inline void facts_add_all(Facts *facts, const Facts *added)
{
    for (unsigned i = 0; i < FACT_WORDS; i++) facts->words[i] |= added->words[i];
}

static inline void facts_remove_all(Facts *facts, const Facts *removed)
{
    for (unsigned i = 0; i < FACT_WORDS; i++) facts->words[i] &= ~removed->words[i];
}

// Keeps what also holds on the path `other`.
static inline void facts_join(Facts *facts, const Facts *other)
{
    if (!facts->is_reached) *facts = *other;
    for (unsigned i = 0; i < FACT_WORDS && other->is_reached; i++) facts->words[i] &= other->words[i];
}
