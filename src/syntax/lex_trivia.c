// What stands around the code: comments, inline HTML with its tags, and the data after __halt_compiler.
#include "syntax/lexer.h"

// A closing tag ends a line comment too.
static const char *skip_line_comment(const Lexer *lexer, const char *at)
{
    for (;; at++) {
        at = scan_until(at, '\n', '\r', '?');
        if (is_line_end(*at) || (*at == '?' && at[1] == '>') || at_end(lexer, at)) return at;
    }
}

// The position after `first` and `second` side by side, or NULL.
static const char *skip_through_pair(const Lexer *lexer, const char *at, char first, char second)
{
    for (;; at++) {
        at = scan_until_pair(at, first, second);
        if (*at) return at + 2;
        if (at_end(lexer, at)) return NULL;
    }
}

// The position of the quote that closes the one at `at`, or `end`.
static const char *find_closing_quote(const char *at, const char *end)
{
    char quote = *at++;
    while (at < end && *at != quote) at += *at == '\\' ? 2 : 1;
    return at < end ? at : end;
}

// Whether PHP 7 loses nothing but attributes and comments by taking the line at `at` for a comment.
static bool is_attribute_line(const Lexer *lexer, const char *at)
{
    int open = 0;
    for (const char *end = skip_line_comment(lexer, at); at < end; at++) {
        if (at[0] == '/' && at[1] == '*') {
            const char *after = skip_through_pair(lexer, at + 2, '*', '/');
            if (!after || after > end) return false;
            at = after - 1;
        } else if ((at[0] == '/' && at[1] == '/') || (at[0] == '#' && at[1] != '[')) {
            break;
        } else if (open && (*at == '"' || *at == '\'')) {
            at = find_closing_quote(at, end);
        } else if (!open && !is_space(*at) && *at != '#' && (*at != '[' || at[-1] != '#')) {
            return false;
        } else {
            open += (*at == '[') - (*at == ']');
        }
    }
    return !open;
}

static bool opens_attribute(const Lexer *lexer, const char *at)
{
    if (at[1] != '[' || !lexer->grammar.has_attributes) return false;
    return lexer->tree->dialect.target >= PHP_8_0 || !is_attribute_line(lexer, at);
}

const char *skip_comment(const Lexer *lexer, const char *at)
{
    if (at[0] == '/' && at[1] == '*') {
        const char *end = skip_through_pair(lexer, at + 2, '*', '/');
        return end ? end : lexer->end;
    }
    bool is_line_comment = (at[0] == '/' && at[1] == '/') || (at[0] == '#' && !opens_attribute(lexer, at));
    return is_line_comment ? skip_line_comment(lexer, at + 1) : at;
}

const char *skip_trivia(const Lexer *lexer, const char *at)
{
    for (;;) {
        const char *comment = scan_past_space(at);
        at = skip_comment(lexer, comment);
        if (at == comment) return at;
    }
}

const char *lex_comment(Lexer *lexer, const char *at)
{
    const char *end = skip_comment(lexer, at);
    Span span = span_between(lexer, at, end);
    vec_push(lexer->tree->arena, &lexer->tree->comments, span);
    if (at[0] == '#' && at[1] == '[' && !is_attribute_line(lexer, at)) lexer->tree->may_hide_code = true;
    if (at[0] != '/' || at[1] != '*') return end;
    if (at[2] == '*' && is_space(at[3])) lexer->pending_flags |= TOKEN_AFTER_DOC;
    bool is_open = at_end(lexer, end) && !skip_through_pair(lexer, at + 2, '*', '/');
    // PHP 7 only warns.
    if (is_open && lexer->tree->dialect.target >= PHP_8_0) {
        parse_error(lexer->tree, (Span){span.start, span.start + 2}, "Unterminated comment")->help = "close it with */";
    }
    return end;
}

// The position after the opening tag whose `<?` ends at `at`, or NULL if that is only text.
static const char *skip_open_tag(const Lexer *lexer, const char *at)
{
    if (*at == '=') return at + 1;
    if (spells(at, "php") && (is_space(at[3]) || at_end(lexer, at + 3))) return at + 3;
    return lexer->tree->dialect.short_open_tag ? at : NULL;
}

const char *lex_inline_html(Lexer *lexer, const char *at)
{
    const char *search = at, *code = NULL;
    while (!code && (search = skip_through_pair(lexer, search, '<', '?'))) code = skip_open_tag(lexer, search);
    const char *tag = code ? search - 2 : lexer->end;
    lexer->tree->has_inline_html |= tag > at;
    if (tag > at) emit(lexer, TOKEN_INLINE_HTML, at, tag);
    if (!code) return lexer->end;
    return tag[2] == '=' ? emit(lexer, TOKEN_OPEN_ECHO, tag, code) : code;
}

// The tag swallows one line end, which belongs to no token.
const char *lex_close_tag(Lexer *lexer, const char *at)
{
    return skip_line_end(emit(lexer, TOKEN_SEMICOLON, at, at + 2));
}

// After `__halt_compiler`, three more tokens are code.
const char *lex_halt_compiler(Lexer *lexer, const char *at)
{
    at = skip_trivia(lexer, at);
    if (*at != '(') return at;
    at = skip_trivia(lexer, emit(lexer, TOKEN_LEFT_PAREN, at, at + 1));
    if (*at != ')') return at;
    at = skip_trivia(lexer, emit(lexer, TOKEN_RIGHT_PAREN, at, at + 1));
    if (*at == ';') {
        emit(lexer, TOKEN_SEMICOLON, at, at + 1);
    } else if (spells(at, "?>")) {
        emit(lexer, TOKEN_SEMICOLON, at, skip_line_end(at + 2));
    } else {
        return at;
    }
    return lexer->end;
}
