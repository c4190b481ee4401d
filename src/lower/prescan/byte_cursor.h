// Steps over PHP code without making tokens. It gives up on what only the lexer can delimit, such as a heredoc.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *at;
    const char *end;  // followed by zero bytes
    size_t allowance; // the bytes left to step over, which keeps many overlapping skims linear
    bool is_lost;     // it gave up, and `at` is `end`
} ByteCursor;

static inline bool cursor_is_opener(char byte)
{
    return byte == '(' || byte == '[' || byte == '{';
}

static inline bool cursor_is_closer(char byte)
{
    return byte == ')' || byte == ']' || byte == '}';
}

static inline bool cursor_is_quote(char byte)
{
    return byte == '\'' || byte == '"' || byte == '`';
}

// Moves forward to `at`.
void cursor_to(ByteCursor *cursor, const char *at);
// Passes white space and comments, and returns the new place.
const char *cursor_trivia(ByteCursor *cursor);
// Passes one string, word, other byte, or pair of brackets with all that they hold.
void cursor_item(ByteCursor *cursor);
