// Passes over the body of a named function without making its tokens, for a parse that wants only declarations.
// Each skip function gives the position after what it names, or NULL where only the whole lexer can tell.
#include "base/lanes.h"
#include "syntax/lexer.h"

// A longer signature is not recognised, which costs only time.
enum { MOST_SIGNATURE_TOKENS = 128 };
// Each may have scanned the rest of the file.
enum { MOST_FAILURES = 16 };

static bool may_be_in_return_type(TokenKind kind)
{
    return token_is_word(kind) || token_is_name(kind) || kind == TOKEN_COLON || kind == TOKEN_QUESTION ||
           kind == TOKEN_BAR;
}

// Whether the tokens so far end with: function name ( ... ) return_type?
static bool ends_signature(const Lexer *lexer)
{
    const Token *token = lexer->next - 1;
    const Token *first = token - lexer->first > MOST_SIGNATURE_TOKENS ? token - MOST_SIGNATURE_TOKENS : lexer->first;
    while (token > first && may_be_in_return_type(token->kind)) token--;
    if (token->kind != TOKEN_RIGHT_PAREN) return false;
    for (int open = 0; token - first >= 2; token--) {
        open += (token->kind == TOKEN_RIGHT_PAREN) - (token->kind == TOKEN_LEFT_PAREN);
        if (!open) return token_is_word(token[-1].kind) && token[-2].kind == TOKEN_FUNCTION;
    }
    return false;
}

static const char *skip_single_quoted(const char *at)
{
    for (at++; *(at = scan_until(at, '\'', '\\', '\\')) == '\\' && at[1];) at += 2;
    return *at == '\'' ? at + 1 : NULL;
}

// As simple a one as `{$a->b['c']}`.
static const char *skip_embedded_code(const char *at)
{
    bool is_quoted = false;
    for (; is_word_byte(*at) || (*at && strchr("$->[]()'", *at)); at++) {
        if (spells(at, "yield")) return NULL;
        is_quoted ^= *at == '\'';
    }
    return *at == '}' && !is_quoted ? at + 1 : NULL;
}

static const char *skip_double_quoted(const char *at)
{
    for (at++; at && *(at = scan_until(at, '"', '\\', '{')) != '"';) {
        if (!at[0] || !at[1]) return NULL;
        if (*at == '\\') {
            at = at[1] == 'u' ? NULL : at + 2;
        } else {
            at = at[-1] == '$' || at[1] == '$' ? skip_embedded_code(at + 1) : at + 1;
        }
    }
    return at ? at + 1 : NULL;
}

// The next byte that may open or close something, or start a `yield`.
static const char *scan_code(const char *at)
{
    for (;; at += sizeof(Lanes)) {
        Lanes bytes = lanes_load(at), next = lanes_load(at + 1);
        LaneTests single = (bytes == '{') | (bytes == '}') | (bytes == '\'') | (bytes == '"') | (bytes == '/') |
                           (bytes == '#') | (bytes == '`') | (bytes == 0);
        LaneTests pairs = ((bytes == '?') & (next == '>')) | ((bytes == '<') & (next == '<')) |
                          (((bytes | 0x20) == 'y') & ((next | 0x20) == 'i'));
        LaneMask found = lanes_mask(single | pairs);
        if (found) return at + lanes_first(found);
    }
}

static const char *skip_other(const Lexer *lexer, const char *at)
{
    switch (*at) {
    case '\'': return skip_single_quoted(at);
    case '"': return skip_double_quoted(at);
    case '/': return at[1] == '/' || at[1] == '*' ? skip_comment(lexer, at) : at + 1;
    case '#': return at[1] == '[' ? NULL : skip_comment(lexer, at);
    case '<': return at[2] == '<' ? NULL : at + 2;
    case 'y':
    case 'Y': return spells(at, "yield") ? NULL : at + 1;
    default: return NULL;
    }
}

const char *skip_body(Lexer *lexer, const char *start)
{
    if (lexer->failed_skips == MOST_FAILURES || !ends_signature(lexer)) return start;
    unsigned open = 1;
    for (const char *at = start; at;) {
        at = scan_code(at);
        if (*at == '}' && !--open) return at;
        open += *at == '{';
        at = *at == '{' || *at == '}' ? at + 1 : skip_other(lexer, at);
    }
    lexer->failed_skips++;
    return start;
}
