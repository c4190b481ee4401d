// The lexer's insides. It turns a whole file into tokens before parsing starts: one tight loop is faster than calls
// back and forth, and the parser gets any lookahead for free.
//
// Each lex_ function takes the position where its token starts, and returns the position after it.
#pragma once

#include "base/scan.h"
#include "syntax/errors.h"
#include "syntax/feature.h"
#include "syntax/grammar.h"
#include "syntax/keywords.h"

typedef struct {
    Tree *tree;
    Grammar grammar;
    const char *text, *end;
    const char *stop; // reading ends at the first closing brace that reaches this
    Token *first, *next, *limit;
    uint8_t pending_flags; // for the next token
    unsigned depth;        // of code inside strings inside code
    unsigned failed_skips; // see skip_body
    KeywordTable keywords;
} Lexer;

// Fills the tree's tokens and comments. One TOKEN_END stands before the first token, and more follow the last.
void lex(Tree *tree, Grammar grammar);
// The same for a stretch of code that ends with a closing brace.
void lex_span(Tree *tree, Grammar grammar, Span span);

// Reads code to the end of the file or, if `embedded` in a string, through the brace that closes it.
const char *lex_code(Lexer *lexer, const char *at, bool embedded);
const char *lex_inline_html(Lexer *lexer, const char *at);
const char *lex_close_tag(Lexer *lexer, const char *at);
const char *lex_halt_compiler(Lexer *lexer, const char *at);
const char *lex_comment(Lexer *lexer, const char *at);
const char *lex_number(Lexer *lexer, const char *at);
// A name with a backslash, or a word whose token depends on what follows. `word_end` ends its first part.
const char *lex_qualified_name(Lexer *lexer, const char *at, const char *word_end);
const char *lex_contextual_keyword(Lexer *lexer, const char *at, const char *word_end, TokenKind keyword);
// A cast, or just the parenthesis.
const char *lex_paren(Lexer *lexer, const char *at);
// `start` is before any `b` prefix, and `quote` is the opening quote.
const char *lex_single_quoted(Lexer *lexer, const char *start, const char *quote);
const char *lex_interpolated(Lexer *lexer, const char *start, const char *quote);
// NULL, with nothing read, if the `<<<` at `arrows` opens no heredoc.
const char *lex_heredoc(Lexer *lexer, const char *start, const char *arrows);

// `start` follows a brace that has no token yet. If that opens a function's body, this mostly gives the brace that
// closes it; otherwise `start`.
const char *skip_body(Lexer *lexer, const char *start);
// The end of the integer at `at`, in any base.
const char *skip_integer(const char *at);
// The end of the comment at `at`, or `at` if there is none.
const char *skip_comment(const Lexer *lexer, const char *at);
// Past white space and comments, recording nothing.
const char *skip_trivia(const Lexer *lexer, const char *at);
// Where `at` is a NUL that a scan stopped at: whether it is the end of the file rather than one of its bytes.
static inline bool at_end(const Lexer *lexer, const char *at)
{
    return at >= lexer->end;
}

static inline const char *skip_blanks(const char *at)
{
    while (*at == ' ' || *at == '\t') at++;
    return at;
}

static inline const char *skip_line_end(const char *at)
{
    if (at[0] == '\r' && at[1] == '\n') return at + 2;
    return is_line_end(*at) ? at + 1 : at;
}

// Whether the text at `at` starts with `word`, in any letter case.
static inline bool spells(const char *at, const char *word)
{
    return str_is_folded((Str){at, strlen(word)}, word);
}

static inline Span span_between(const Lexer *lexer, const char *start, const char *end)
{
    return (Span){(uint32_t)(start - lexer->text), (uint32_t)(end - lexer->text)};
}

void grow_tokens(Lexer *lexer) COLD;

// Adds a token, and returns its end.
static ALWAYS_INLINE const char *emit(Lexer *lexer, TokenKind kind, const char *start, const char *end)
{
    if (UNLIKELY(lexer->next == lexer->limit)) grow_tokens(lexer);
    *lexer->next++ = (Token){span_between(lexer, start, end), kind, lexer->pending_flags};
    lexer->pending_flags = 0;
    return end;
}

static inline bool lexer_has_given_up(const Lexer *lexer)
{
    return lexer->tree->is_past_limit ||
           (lexer->tree->has_syntax_error && lexer->tree->diagnostics.count >= MOST_SYNTAX_ERRORS);
}
