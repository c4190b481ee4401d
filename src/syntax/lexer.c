// The lexer's main loop, with the tokens that are common enough to be read in line.
#include "syntax/lexer.h"

// Real code has a token for every eight bytes or so.
enum { BYTES_PER_TOKEN = 6, MOST_TOKENS_AT_FIRST = 32 * 1024, LOOKAHEAD = 3 };

void grow_tokens(Lexer *lexer)
{
    size_t count = (size_t)(lexer->next - lexer->first), start = lexer->first->span.start;
    size_t read = lexer->next[-1].span.end - start + 1U, whole = (size_t)(lexer->stop - lexer->text) - start;
    // Estimates the number of tokens from their density so far, so that the array is seldom grown twice.
    size_t capacity = count * (whole > read ? whole : read) / read + count / 2 + LOOKAHEAD;
    lexer->first = arena_grow(lexer->tree->arena, lexer->first, count * sizeof(Token), capacity * sizeof(Token));
    lexer->next = lexer->first + count;
    lexer->limit = lexer->first + capacity;
}

static const char *lex_prefixed_string(Lexer *lexer, const char *at)
{
    if (at[1] == '\'') return lex_single_quoted(lexer, at, at + 1);
    if (at[1] == '"') return lex_interpolated(lexer, at, at + 1);
    const char *end = spells(at + 1, "<<<") ? lex_heredoc(lexer, at, at + 1) : NULL;
    return end ? end : emit(lexer, TOKEN_IDENTIFIER, at, at + 1);
}

static ALWAYS_INLINE const char *lex_word(Lexer *lexer, const char *at)
{
    const char *end = scan_past_word(at + 1);
    size_t length = (size_t)(end - at);
    if (UNLIKELY(*end == '\\' || lexer->next[-1].kind == TOKEN_BACKSLASH)) return lex_qualified_name(lexer, at, end);
    if (UNLIKELY(length == 1 && fold_letter(*at) == 'b')) return lex_prefixed_string(lexer, at);
    TokenKind kind = keyword_lookup(&lexer->keywords, at, length);
    bool is_contextual = kind == TOKEN_ENUM || kind == TOKEN_YIELD || kind == TOKEN_HALT_COMPILER ||
                         (kind >= TOKEN_PRIVATE && kind <= TOKEN_PUBLIC && *end == '(');
    return UNLIKELY(is_contextual) ? lex_contextual_keyword(lexer, at, end, kind) : emit(lexer, kind, at, end);
}

// No word is a keyword after an arrow.
static ALWAYS_INLINE const char *lex_arrow(Lexer *lexer, TokenKind kind, const char *at, const char *end)
{
    emit(lexer, kind, at, end);
    if (UNLIKELY(is_space(*end))) end = scan_past_space(end);
    return is_word_start(*end) ? emit(lexer, TOKEN_IDENTIFIER, end, scan_past_word(end + 1)) : end;
}

// An operator of `length` bytes, or the one that a following `=` makes of it.
static ALWAYS_INLINE const char *lex_operator(Lexer *lexer, const char *at, int length, TokenKind plain,
                                              TokenKind with_equals)
{
    bool has_equals = at[length] == '=';
    return emit(lexer, has_equals ? with_equals : plain, at, at + length + has_equals);
}

static const char *lex_less(Lexer *lexer, const char *at)
{
    if (at[1] == '<') {
        const char *end = at[2] == '<' ? lex_heredoc(lexer, at, at) : NULL;
        return end ? end : lex_operator(lexer, at, 2, TOKEN_SHIFT_LEFT, TOKEN_SHIFT_LEFT_ASSIGN);
    }
    if (at[1] == '>') return emit(lexer, TOKEN_NOT_EQUAL, at, at + 2);
    if (at[1] == '=' && at[2] == '>') return emit(lexer, TOKEN_SPACESHIP, at, at + 3);
    return lex_operator(lexer, at, 1, TOKEN_LESS, TOKEN_LESS_EQUAL);
}

static const char *lex_question(Lexer *lexer, const char *at)
{
    if (at[1] == '>') return lex_inline_html(lexer, lex_close_tag(lexer, at));
    if (at[1] == '?') return lex_operator(lexer, at, 2, TOKEN_COALESCE, TOKEN_COALESCE_ASSIGN);
    if (at[1] == '-' && at[2] == '>') return lex_arrow(lexer, TOKEN_NULLSAFE_ARROW, at, at + 3);
    return emit(lexer, TOKEN_QUESTION, at, at + 1);
}

static const char *lex_rare_token(Lexer *lexer, const char *at)
{
    switch (*at) {
    case '<': return lex_less(lexer, at);
    case '?': return lex_question(lexer, at);
    case '`': return lex_interpolated(lexer, at, at);
    case '\\': return lex_qualified_name(lexer, at, at);
    case '@': return emit(lexer, TOKEN_AT, at, at + 1);
    case '~': return emit(lexer, TOKEN_TILDE, at, at + 1);
    case '%': return lex_operator(lexer, at, 1, TOKEN_PERCENT, TOKEN_PERCENT_ASSIGN);
    case '^': return lex_operator(lexer, at, 1, TOKEN_CARET, TOKEN_CARET_ASSIGN);
    case '#': return skip_comment(lexer, at) == at ? emit(lexer, TOKEN_ATTRIBUTE, at, at + 2) : lex_comment(lexer, at);
    case '>':
        if (at[1] == '>') return lex_operator(lexer, at, 2, TOKEN_SHIFT_RIGHT, TOKEN_SHIFT_RIGHT_ASSIGN);
        return lex_operator(lexer, at, 1, TOKEN_GREATER, TOKEN_GREATER_EQUAL);
    case '+':
        if (at[1] == '+') return emit(lexer, TOKEN_INCREMENT, at, at + 2);
        return lex_operator(lexer, at, 1, TOKEN_PLUS, TOKEN_PLUS_ASSIGN);
    case '*':
        if (at[1] == '*') return lex_operator(lexer, at, 2, TOKEN_POWER, TOKEN_POWER_ASSIGN);
        return lex_operator(lexer, at, 1, TOKEN_STAR, TOKEN_STAR_ASSIGN);
    case '&':
        if (at[1] == '&') return emit(lexer, TOKEN_AND_AND, at, at + 2);
        return lex_operator(lexer, at, 1, TOKEN_AMPERSAND, TOKEN_AMPERSAND_ASSIGN);
    case '|':
        if (at[1] == '|' || at[1] == '>') return emit(lexer, at[1] == '|' ? TOKEN_OR_OR : TOKEN_PIPE, at, at + 2);
        return lex_operator(lexer, at, 1, TOKEN_BAR, TOKEN_BAR_ASSIGN);
    default: return is_digit(*at) ? lex_number(lexer, at) : emit(lexer, TOKEN_BAD_CHARACTER, at, at + 1);
    }
}

static ALWAYS_INLINE const char *lex_token(Lexer *lexer, const char *at)
{
    switch (*at) {
    case '$':
        if (UNLIKELY(!is_word_start(at[1]))) return emit(lexer, TOKEN_DOLLAR, at, at + 1);
        return emit(lexer, TOKEN_VARIABLE, at, scan_past_word(at + 2));
    case ',': return emit(lexer, TOKEN_COMMA, at, at + 1);
    case ';': return emit(lexer, TOKEN_SEMICOLON, at, at + 1);
    case ')': return emit(lexer, TOKEN_RIGHT_PAREN, at, at + 1);
    case '[': return emit(lexer, TOKEN_LEFT_BRACKET, at, at + 1);
    case ']': return emit(lexer, TOKEN_RIGHT_BRACKET, at, at + 1);
    case '(': return lex_paren(lexer, at);
    case '\'': return lex_single_quoted(lexer, at, at);
    case '"': return lex_interpolated(lexer, at, at);
    case ':': return at[1] == ':' ? emit(lexer, TOKEN_DOUBLE_COLON, at, at + 2) : emit(lexer, TOKEN_COLON, at, at + 1);
    case '=':
        if (at[1] == '=') return lex_operator(lexer, at, 2, TOKEN_EQUAL, TOKEN_IDENTICAL);
        return at[1] == '>' ? emit(lexer, TOKEN_DOUBLE_ARROW, at, at + 2) : emit(lexer, TOKEN_ASSIGN, at, at + 1);
    case '!':
        if (at[1] == '=') return lex_operator(lexer, at, 2, TOKEN_NOT_EQUAL, TOKEN_NOT_IDENTICAL);
        return emit(lexer, TOKEN_NOT, at, at + 1);
    case '-':
        if (at[1] == '>') return lex_arrow(lexer, TOKEN_ARROW, at, at + 2);
        if (at[1] == '-') return emit(lexer, TOKEN_DECREMENT, at, at + 2);
        return lex_operator(lexer, at, 1, TOKEN_MINUS, TOKEN_MINUS_ASSIGN);
    case '.':
        if (UNLIKELY(is_digit(at[1]))) return lex_number(lexer, at);
        if (at[1] == '.' && at[2] == '.') return emit(lexer, TOKEN_ELLIPSIS, at, at + 3);
        return lex_operator(lexer, at, 1, TOKEN_DOT, TOKEN_DOT_ASSIGN);
    case '/':
        if (at[1] == '/' || at[1] == '*') return lex_comment(lexer, at);
        return lex_operator(lexer, at, 1, TOKEN_SLASH, TOKEN_SLASH_ASSIGN);
    default: return is_word_start(*at) ? lex_word(lexer, at) : lex_rare_token(lexer, at);
    }
}

const char *lex_code(Lexer *lexer, const char *at, bool embedded)
{
    int open_braces = 0;
    for (;;) {
        at += *at == ' ';
        if ((unsigned char)*at <= ' ') {
            at = scan_past_space(at);
            if (UNLIKELY(at_end(lexer, at))) return lexer->end;
        }
        if (*at == '{') {
            open_braces++;
            const char *next = UNLIKELY(lexer->grammar.skips_bodies) ? skip_body(lexer, at + 1) : at + 1;
            emit(lexer, TOKEN_LEFT_BRACE, at, at + 1);
            at = next;
        } else if (*at == '}') {
            at = emit(lexer, TOKEN_RIGHT_BRACE, at, at + 1);
            if ((--open_braces < 0 && embedded) || at >= lexer->stop) return at;
        } else {
            at = lex_token(lexer, at);
        }
    }
}

void lex_span(Tree *tree, Grammar grammar, Span span)
{
    Str text = tree->source->text;
    const char *start = text.bytes + span.start, *stop = text.bytes + span.end;
    Lexer lexer = {.tree = tree, .grammar = grammar, .text = text.bytes, .end = text.bytes + text.length, .stop = stop};
    keywords_fill(&lexer.keywords, grammar.version);
    size_t capacity = (span.end - span.start) / BYTES_PER_TOKEN + 64;
    if (capacity > MOST_TOKENS_AT_FIRST) capacity = MOST_TOKENS_AT_FIRST;
    lexer.first = lexer.next = arena_alloc(tree->arena, capacity * sizeof(Token));
    lexer.limit = lexer.first + capacity;

    emit(&lexer, TOKEN_END, start, start);
    lex_code(&lexer, grammar.starts_in_code ? start : lex_inline_html(&lexer, start), false);
    uint32_t count = (uint32_t)(lexer.next - lexer.first);
    for (int i = 0; i < LOOKAHEAD; i++) emit(&lexer, TOKEN_END, stop, stop);
    tree->tokens = (Tokens){lexer.first + 1, count, count};
}

void lex(Tree *tree, Grammar grammar)
{
    lex_span(tree, grammar, (Span){0, (uint32_t)tree->source->text.length});
}
