// Every token, once. The TOKEN_ prefix keeps clear of the engine's own T_ constants.
#pragma once

#include "source/source.h"
#include "syntax/dialect.h"

// Tokens whose text varies, with what PHP's messages call them. A heredoc's start takes in the line end after it,
// and its end the line end and indentation before it, so that its TEXT is just the body.
#define VARYING_TOKENS(X)                           \
    X(END, "end of file")                           \
    X(BAD_CHARACTER, "character")                   \
    X(INLINE_HTML, "inline HTML")                   \
    X(VARIABLE, "variable")                         \
    X(INTEGER, "integer")                           \
    X(FLOAT, "floating-point number")               \
    X(STRING, "string")                             \
    X(TEXT, "string content")                       \
    X(HEREDOC_START, "heredoc start")               \
    X(HEREDOC_END, "heredoc end")                   \
    X(EMBEDDED_NAME, "variable name")               \
    X(QUALIFIED_NAME, "qualified name")             \
    X(FULLY_QUALIFIED_NAME, "fully qualified name") \
    X(RELATIVE_NAME, "namespace-relative name")     \
    X(IDENTIFIER, "identifier")

// Reserved words, with the version that reserved each. They follow TOKEN_IDENTIFIER, so that a word is one range.
#define KEYWORD_TOKENS(X)                   \
    X(ABSTRACT, "abstract", 70)             \
    X(AND, "and", 70)                       \
    X(ARRAY, "array", 70)                   \
    X(AS, "as", 70)                         \
    X(BREAK, "break", 70)                   \
    X(CALLABLE, "callable", 70)             \
    X(CASE, "case", 70)                     \
    X(CATCH, "catch", 70)                   \
    X(CLASS, "class", 70)                   \
    X(CLONE, "clone", 70)                   \
    X(CONST, "const", 70)                   \
    X(CONTINUE, "continue", 70)             \
    X(DECLARE, "declare", 70)               \
    X(DEFAULT, "default", 70)               \
    X(DIE, "die", 70)                       \
    X(DO, "do", 70)                         \
    X(ECHO, "echo", 70)                     \
    X(ELSE, "else", 70)                     \
    X(ELSEIF, "elseif", 70)                 \
    X(EMPTY, "empty", 70)                   \
    X(ENDDECLARE, "enddeclare", 70)         \
    X(ENDFOR, "endfor", 70)                 \
    X(ENDFOREACH, "endforeach", 70)         \
    X(ENDIF, "endif", 70)                   \
    X(ENDSWITCH, "endswitch", 70)           \
    X(ENDWHILE, "endwhile", 70)             \
    X(ENUM, "enum", 81)                     \
    X(EVAL, "eval", 70)                     \
    X(EXIT, "exit", 70)                     \
    X(EXTENDS, "extends", 70)               \
    X(FINAL, "final", 70)                   \
    X(FINALLY, "finally", 70)               \
    X(FN, "fn", 74)                         \
    X(FOR, "for", 70)                       \
    X(FOREACH, "foreach", 70)               \
    X(FUNCTION, "function", 70)             \
    X(GLOBAL, "global", 70)                 \
    X(GOTO, "goto", 70)                     \
    X(IF, "if", 70)                         \
    X(IMPLEMENTS, "implements", 70)         \
    X(INCLUDE, "include", 70)               \
    X(INCLUDE_ONCE, "include_once", 70)     \
    X(INSTANCEOF, "instanceof", 70)         \
    X(INSTEADOF, "insteadof", 70)           \
    X(INTERFACE, "interface", 70)           \
    X(ISSET, "isset", 70)                   \
    X(LIST, "list", 70)                     \
    X(MATCH, "match", 80)                   \
    X(NAMESPACE, "namespace", 70)           \
    X(NEW, "new", 70)                       \
    X(OR, "or", 70)                         \
    X(PRINT, "print", 70)                   \
    X(PRIVATE, "private", 70)               \
    X(PROTECTED, "protected", 70)           \
    X(PUBLIC, "public", 70)                 \
    X(READONLY, "readonly", 81)             \
    X(REQUIRE, "require", 70)               \
    X(REQUIRE_ONCE, "require_once", 70)     \
    X(RETURN, "return", 70)                 \
    X(STATIC, "static", 70)                 \
    X(SWITCH, "switch", 70)                 \
    X(THROW, "throw", 70)                   \
    X(TRAIT, "trait", 70)                   \
    X(TRY, "try", 70)                       \
    X(UNSET, "unset", 70)                   \
    X(USE, "use", 70)                       \
    X(VAR, "var", 70)                       \
    X(WHILE, "while", 70)                   \
    X(XOR, "xor", 70)                       \
    X(YIELD, "yield", 70)                   \
    X(MAGIC_CLASS, "__class__", 70)         \
    X(MAGIC_DIR, "__dir__", 70)             \
    X(MAGIC_FILE, "__file__", 70)           \
    X(MAGIC_FUNCTION, "__function__", 70)   \
    X(MAGIC_LINE, "__line__", 70)           \
    X(MAGIC_METHOD, "__method__", 70)       \
    X(MAGIC_NAMESPACE, "__namespace__", 70) \
    X(MAGIC_PROPERTY, "__property__", 84)   \
    X(MAGIC_TRAIT, "__trait__", 70)         \
    X(HALT_COMPILER, "__halt_compiler", 70)

// The rest. `?>` is a TOKEN_SEMICOLON, `<>` a TOKEN_NOT_EQUAL, and `<?php` no token at all.
#define SYMBOL_TOKENS(X)               \
    X(OPEN_ECHO, "<?=")                \
    X(YIELD_FROM, "yield from")        \
    X(PUBLIC_SET, "public(set)")       \
    X(PROTECTED_SET, "protected(set)") \
    X(PRIVATE_SET, "private(set)")     \
    X(INT_CAST, "(int)")               \
    X(FLOAT_CAST, "(float)")           \
    X(STRING_CAST, "(string)")         \
    X(BOOL_CAST, "(bool)")             \
    X(ARRAY_CAST, "(array)")           \
    X(OBJECT_CAST, "(object)")         \
    X(UNSET_CAST, "(unset)")           \
    X(VOID_CAST, "(void)")             \
    X(LEFT_PAREN, "(")                 \
    X(RIGHT_PAREN, ")")                \
    X(LEFT_BRACKET, "[")               \
    X(RIGHT_BRACKET, "]")              \
    X(LEFT_BRACE, "{")                 \
    X(RIGHT_BRACE, "}")                \
    X(ATTRIBUTE, "#[")                 \
    X(EMBED_OPEN, "{$")                \
    X(DOLLAR_BRACE, "${")              \
    X(DOUBLE_QUOTE, "\"")              \
    X(BACKTICK, "`")                   \
    X(SEMICOLON, ";")                  \
    X(COMMA, ",")                      \
    X(COLON, ":")                      \
    X(DOUBLE_COLON, "::")              \
    X(BACKSLASH, "\\")                 \
    X(DOLLAR, "$")                     \
    X(ARROW, "->")                     \
    X(NULLSAFE_ARROW, "?->")           \
    X(DOUBLE_ARROW, "=>")              \
    X(ELLIPSIS, "...")                 \
    X(QUESTION, "?")                   \
    X(COALESCE, "??")                  \
    X(AT, "@")                         \
    X(NOT, "!")                        \
    X(TILDE, "~")                      \
    X(INCREMENT, "++")                 \
    X(DECREMENT, "--")                 \
    X(PLUS, "+")                       \
    X(MINUS, "-")                      \
    X(STAR, "*")                       \
    X(SLASH, "/")                      \
    X(PERCENT, "%")                    \
    X(POWER, "**")                     \
    X(DOT, ".")                        \
    X(AMPERSAND, "&")                  \
    X(BAR, "|")                        \
    X(CARET, "^")                      \
    X(SHIFT_LEFT, "<<")                \
    X(SHIFT_RIGHT, ">>")               \
    X(AND_AND, "&&")                   \
    X(OR_OR, "||")                     \
    X(PIPE, "|>")                      \
    X(EQUAL, "==")                     \
    X(NOT_EQUAL, "!=")                 \
    X(IDENTICAL, "===")                \
    X(NOT_IDENTICAL, "!==")            \
    X(LESS, "<")                       \
    X(LESS_EQUAL, "<=")                \
    X(GREATER, ">")                    \
    X(GREATER_EQUAL, ">=")             \
    X(SPACESHIP, "<=>")                \
    X(ASSIGN, "=")                     \
    X(PLUS_ASSIGN, "+=")               \
    X(MINUS_ASSIGN, "-=")              \
    X(STAR_ASSIGN, "*=")               \
    X(SLASH_ASSIGN, "/=")              \
    X(PERCENT_ASSIGN, "%=")            \
    X(POWER_ASSIGN, "**=")             \
    X(DOT_ASSIGN, ".=")                \
    X(AMPERSAND_ASSIGN, "&=")          \
    X(BAR_ASSIGN, "|=")                \
    X(CARET_ASSIGN, "^=")              \
    X(SHIFT_LEFT_ASSIGN, "<<=")        \
    X(SHIFT_RIGHT_ASSIGN, ">>=")       \
    X(COALESCE_ASSIGN, "?\?=")

typedef enum __attribute__((packed)) {
#define TOKEN_CONSTANT(constant, ...) TOKEN_##constant,
    VARYING_TOKENS(TOKEN_CONSTANT) KEYWORD_TOKENS(TOKEN_CONSTANT) SYMBOL_TOKENS(TOKEN_CONSTANT) TOKEN_KIND_COUNT
#undef TOKEN_CONSTANT
} TokenKind;

enum {
    TOKEN_AFTER_DOC = 1 << 0, // a doc comment stands between this token and the one before
    TOKEN_NULLABLE = 1 << 1,  // a cast with `?`
    TOKEN_NOWDOC = 1 << 2,    // a TOKEN_HEREDOC_START with single quotes
    TOKEN_SPACED = 1 << 3,    // a name with white space around a backslash
};

typedef struct {
    Span span;
    TokenKind kind;
    uint8_t flags;
} Token;

// A fixed token's text, or what a varying one is called.
const char *token_spelling(TokenKind kind);
// The version from which a keyword is reserved; zero for any other token.
PhpVersion token_reserved_since(TokenKind kind);

// An identifier, or a keyword that may serve as a member's name.
static inline bool token_is_word(TokenKind kind)
{
    return kind >= TOKEN_IDENTIFIER && kind < TOKEN_HALT_COMPILER;
}

// The name of a class, function or constant, with or without a namespace.
static inline bool token_is_name(TokenKind kind)
{
    return kind >= TOKEN_QUALIFIED_NAME && kind <= TOKEN_IDENTIFIER;
}

static inline bool token_is_assignment(TokenKind kind)
{
    return kind >= TOKEN_ASSIGN && kind <= TOKEN_COALESCE_ASSIGN;
}

// Whether a TOKEN_RIGHT_BRACE closes it.
static inline bool token_opens_brace(TokenKind kind)
{
    return kind == TOKEN_LEFT_BRACE || kind == TOKEN_EMBED_OPEN || kind == TOKEN_DOLLAR_BRACE;
}
