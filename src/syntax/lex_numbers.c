#include "syntax/lexer.h"

static bool is_digit_in(char byte, int base)
{
    if (base == 16) return is_digit(byte) || (fold_letter(byte) >= 'a' && fold_letter(byte) <= 'f');
    return byte >= '0' && byte < '0' + base;
}

// An underscore counts only between two digits.
static const char *skip_digits(const char *at, int base)
{
    while (is_digit_in(*at, base)) at += at[1] == '_' && is_digit_in(at[2], base) ? 2 : 1;
    return at;
}

// The base that a prefix such as 0x announces, or 0.
static int prefixed_base(const char *at)
{
    if (*at != '0') return 0;
    char letter = fold_letter(at[1]);
    int base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 0;
    return is_digit_in(at[2], base) ? base : 0;
}

const char *skip_integer(const char *at)
{
    int base = prefixed_base(at);
    return base ? skip_digits(at + 2, base) : skip_digits(at, 10);
}

static const char *skip_fraction_and_exponent(const char *at)
{
    if (*at == '.') at = skip_digits(at + 1, 10);
    if (fold_letter(*at) != 'e') return at;
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    return is_digit(*digits) ? skip_digits(digits, 10) : at;
}

const char *lex_number(Lexer *lexer, const char *at)
{
    int base = prefixed_base(at);
    const char *whole_end = skip_integer(at);
    const char *end = base ? whole_end : skip_fraction_and_exponent(whole_end);
    Span span = span_between(lexer, at, end);
    if (base == 8) require_feature(lexer->tree, FEATURE_EXPLICIT_OCTAL, span);
    if (end - at > 2 && memchr(at, '_', (size_t)(end - at)))
        require_feature(lexer->tree, FEATURE_NUMERIC_SEPARATOR, span);
    if (end != whole_end) return emit(lexer, TOKEN_FLOAT, at, end);
    if (!base && *at == '0' && skip_digits(at, 8) != end) {
        parse_error(lexer->tree, span, "Invalid numeric literal")->label = "a leading 0 makes it octal, with no 8 or 9";
        if (lexer_has_given_up(lexer)) return lexer->end;
    }
    return emit(lexer, TOKEN_INTEGER, at, end);
}
