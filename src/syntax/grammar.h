// Which rules one reading of a file follows, where versions of PHP disagree about the same text.
#pragma once

#include "syntax/dialect.h"

typedef struct {
    PhpVersion version;  // decides the keywords and how a heredoc ends
    bool has_attributes; // `#[` opens an attribute, not a comment
    bool starts_in_code;
    unsigned nesting_limit;
} Grammar;

// A file with this many errors is not PHP, and reading stops.
enum { MOST_SYNTAX_ERRORS = 50 };
