// Tokens made of several words, or whose kind depends on the next: qualified names, casts, `yield from`, `enum`.
#include "syntax/lexer.h"

static bool is_reserved_on_target(const Lexer *lexer, const char *word, const char *end)
{
    TokenKind kind = keyword_lookup(&lexer->keywords, word, (size_t)(end - word));
    return kind != TOKEN_IDENTIFIER && token_reserved_since(kind) <= lexer->tree->dialect.target;
}

// PHP 7 reads each part of a name as a token of its own, so none may be a keyword.
static void refuse_keyword_parts(Lexer *lexer, const char *at, const char *end)
{
    while (at < end) {
        at += *at == '\\';
        const char *part_end = scan_past_word(at);
        if (is_reserved_on_target(lexer, at, part_end)) {
            require_feature(lexer->tree, FEATURE_KEYWORD_IN_NAME, span_between(lexer, at, part_end));
        }
        at = part_end;
    }
}

// For the same reason it lets white space stand around a backslash. Joins the newest token to those before it.
static void join_spaced_name(Lexer *lexer)
{
    Token *name = lexer->next - 1;
    uint32_t end = name->span.end;
    TokenKind kind = name->kind;
    if (name[-1].kind == TOKEN_BACKSLASH && kind != TOKEN_FULLY_QUALIFIED_NAME) {
        name--;
        kind = TOKEN_FULLY_QUALIFIED_NAME;
    }
    if (kind == TOKEN_FULLY_QUALIFIED_NAME && (token_is_name(name[-1].kind) || name[-1].kind == TOKEN_NAMESPACE)) {
        name--;
        kind = name->kind == TOKEN_IDENTIFIER ? TOKEN_QUALIFIED_NAME : name->kind;
        if (kind == TOKEN_NAMESPACE) kind = TOKEN_RELATIVE_NAME;
    }
    if (name == lexer->next - 1) return;
    *name = (Token){{name->span.start, end}, kind, name->flags | TOKEN_SPACED};
    lexer->next = name + 1;
}

const char *lex_qualified_name(Lexer *lexer, const char *at, const char *word_end)
{
    const char *end = word_end;
    while (end[0] == '\\' && is_word_start(end[1])) end = scan_past_word(end + 2);
    if (end == at) return emit(lexer, TOKEN_BACKSLASH, at, at + 1);

    TokenKind kind = TOKEN_FULLY_QUALIFIED_NAME;
    if (word_end > at) {
        TokenKind head = keyword_lookup(&lexer->keywords, at, (size_t)(word_end - at));
        if (head == TOKEN_ENUM) head = TOKEN_IDENTIFIER;
        // `new\Foo` is two tokens in PHP 7.
        bool stands_alone = lexer->grammar.version < PHP_8_0 && head != TOKEN_IDENTIFIER && head != TOKEN_NAMESPACE;
        if (stands_alone) return emit(lexer, head, at, word_end);
        kind = head == TOKEN_NAMESPACE ? TOKEN_RELATIVE_NAME : TOKEN_QUALIFIED_NAME;
        if (end == word_end) kind = head;
    }
    emit(lexer, kind, at, end);
    if (!token_is_name(kind)) return end;
    if (lexer->tree->dialect.target < PHP_8_0)
        refuse_keyword_parts(lexer, kind == TOKEN_RELATIVE_NAME ? word_end : at, end);
    if (lexer->grammar.version < PHP_8_0) join_spaced_name(lexer);
    return end;
}

static const char *lex_yield(Lexer *lexer, const char *at, const char *word_end)
{
    const char *from = scan_past_space(word_end);
    bool has_comment = lexer->grammar.version >= PHP_8_3 && skip_comment(lexer, from) != from;
    if (has_comment) from = skip_trivia(lexer, from);
    if (!spells(from, "from") || is_word_byte(from[4])) return emit(lexer, TOKEN_YIELD, at, word_end);
    if (has_comment) require_feature(lexer->tree, FEATURE_YIELD_COMMENT_FROM, span_between(lexer, at, from + 4));
    return emit(lexer, TOKEN_YIELD_FROM, at, from + 4);
}

// `enum` is a keyword only before a name, so that classes called Enum still work.
static TokenKind enum_or_identifier(const Lexer *lexer, const char *word_end)
{
    const char *next = skip_trivia(lexer, word_end);
    bool names_enum = is_word_start(*next) && !spells(next, "extends") && !spells(next, "implements");
    return names_enum ? TOKEN_ENUM : TOKEN_IDENTIFIER;
}

const char *lex_contextual_keyword(Lexer *lexer, const char *at, const char *word_end, TokenKind keyword)
{
    if (keyword == TOKEN_YIELD) return lex_yield(lexer, at, word_end);
    if (keyword == TOKEN_ENUM) return emit(lexer, enum_or_identifier(lexer, word_end), at, word_end);
    if (keyword == TOKEN_HALT_COMPILER) return lex_halt_compiler(lexer, emit(lexer, keyword, at, word_end));
    if (lexer->grammar.version < PHP_8_4 || !spells(word_end, "(set)")) return emit(lexer, keyword, at, word_end);
    TokenKind kind = keyword == TOKEN_PUBLIC ? TOKEN_PUBLIC_SET : TOKEN_PROTECTED_SET;
    return emit(lexer, keyword == TOKEN_PRIVATE ? TOKEN_PRIVATE_SET : kind, at, word_end + strlen("(set)"));
}

static TokenKind cast_named(const Lexer *lexer, Str word, bool is_nullable)
{
    static const struct {
        char name[8];
        TokenKind kind;
    } casts[] = {
        {"string", TOKEN_STRING_CAST}, {"int", TOKEN_INT_CAST},       {"array", TOKEN_ARRAY_CAST},
        {"bool", TOKEN_BOOL_CAST},     {"float", TOKEN_FLOAT_CAST},   {"object", TOKEN_OBJECT_CAST},
        {"integer", TOKEN_INT_CAST},   {"boolean", TOKEN_BOOL_CAST},  {"double", TOKEN_FLOAT_CAST},
        {"real", TOKEN_FLOAT_CAST},    {"binary", TOKEN_STRING_CAST},
    };
    for (size_t i = 0; i < COUNT_OF(casts); i++) {
        if (fold_letter(*word.bytes) == *casts[i].name && str_is_folded(word, casts[i].name)) return casts[i].kind;
    }
    if (is_nullable) return TOKEN_LEFT_PAREN;
    if (str_is_folded(word, "unset")) return TOKEN_UNSET_CAST;
    return str_is_folded(word, "void") && lexer->grammar.version >= PHP_8_5 ? TOKEN_VOID_CAST : TOKEN_LEFT_PAREN;
}

const char *lex_paren(Lexer *lexer, const char *at)
{
    const char *name = skip_blanks(at + 1);
    bool is_nullable = *name == '?';
    if (is_nullable) name = skip_blanks(name + 1);
    if (!is_word_start(*name)) return emit(lexer, TOKEN_LEFT_PAREN, at, at + 1);
    Str word = {name, (size_t)(scan_past_word(name) - name)};
    const char *close = skip_blanks(name + word.length);
    TokenKind kind = *close == ')' ? cast_named(lexer, word, is_nullable) : TOKEN_LEFT_PAREN;
    if (kind == TOKEN_LEFT_PAREN) return emit(lexer, kind, at, at + 1);
    if (is_nullable) {
        lexer->pending_flags |= TOKEN_NULLABLE;
    } else if (str_is_folded(word, "real")) {
        require_feature(lexer->tree, FEATURE_REAL_CAST, span_between(lexer, at, close + 1));
    }
    return emit(lexer, kind, at, close + 1);
}
