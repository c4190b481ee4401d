// Which rules one reading of a file follows, where versions of PHP disagree about the same text.
#pragma once

#include "syntax/dialect.h"

typedef struct {
    PhpVersion version;  // decides the keywords and how a heredoc ends
    bool has_attributes; // `#[` opens an attribute, not a comment
    bool starts_in_code;
    bool skips_bodies; // most named functions have no tokens or comments between their braces
    unsigned nesting_limit;
} Grammar;

// Levels of brackets, blocks and right-leaning operators. Flat chains do not count.
enum { NESTING_LIMIT = 2000 };

// The target's own.
static inline Grammar grammar_of(PhpVersion target)
{
    return (Grammar){.version = target, .has_attributes = target >= PHP_8_0, .nesting_limit = NESTING_LIMIT};
}

// A file with this many errors is not PHP, and reading stops.
enum { MOST_SYNTAX_ERRORS = 50 };
