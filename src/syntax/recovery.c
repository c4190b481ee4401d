// Says what the parser expected, in PHP's own words for what it found, and gets it back on track.
#include "syntax/parser.h"

static void stop_reading(Parser *parser)
{
    parser->token = &vec_last(&parser->tree->tokens);
    parser->recovering = true;
}

static Str quoted_excerpt(Arena *arena, const char *what, Str text)
{
    enum { LONGEST_EXCERPT = 30 };
    size_t length = 0;
    while (length < text.length && length < LONGEST_EXCERPT && (unsigned char)text.bytes[length] >= ' ') length++;
    while (length && length < text.length && (text.bytes[length] & 0xC0) == 0x80) length--;
    return str_format(arena, "%s \"%.*s%s\"", what, (int)length, text.bytes, length < text.length ? "..." : "");
}

static Str describe_token(const Parser *parser)
{
    TokenKind kind = parser->token->kind;
    Str text = token_text(parser, parser->token);
    if (at_nullsafe_index(parser)) return STR("token \"?[\"");
    if (parser->token->flags & TOKEN_NULLABLE) return quoted_excerpt(parser->arena, "token", text);
    switch (kind) {
    case TOKEN_END:
    case TOKEN_HEREDOC_END: return str_of(token_spelling(kind));
    case TOKEN_DOUBLE_QUOTE: return STR("double-quote mark");
    case TOKEN_BAD_CHARACTER: return str_format(parser->arena, "character 0x%02X", (unsigned char)*text.bytes);
    case TOKEN_STRING: {
        const char *what = text.bytes[text.length - 1] == '"' ? "double-quoted string" : "single-quoted string";
        return quoted_excerpt(parser->arena, what,
                              str_slice(text, fold_letter(*text.bytes) == 'b' ? 2 : 1, text.length - 1));
    }
    default:
        if (kind <= TOKEN_IDENTIFIER) return quoted_excerpt(parser->arena, token_spelling(kind), text);
        return str_format(parser->arena, "token \"%s\"", token_spelling(kind));
    }
}

// NULL if the error only follows from an earlier one.
static Diagnostic *report(Parser *parser, const char *expected)
{
    Tree *tree = parser->tree;
    bool ends_unclosed_text = parser->lexer_failed && parser->token->span.end == tree->source->text.length;
    bool is_new = !parser->recovering && !ends_unclosed_text && !tree->is_past_limit;
    parser->recovering = true;
    if (!is_new) return NULL;
    if (tree->has_syntax_error && tree->diagnostics.count >= MOST_SYNTAX_ERRORS) {
        stop_reading(parser);
        return NULL;
    }
    Diagnostic *error = parse_error(tree, parser->token->span, "syntax error, unexpected %s, expecting %s",
                                    describe_token(parser).bytes, expected);
    PhpVersion reserved = token_reserved_since(parser->token->kind);
    if (reserved > PHP_OLDEST) {
        error->help = str_format(parser->arena, "`%s` is a reserved word from PHP %s",
                                 token_spelling(parser->token->kind), php_version_name(reserved))
                          .bytes;
    }
    return error;
}

void unexpected(Parser *parser, const char *expected)
{
    report(parser, expected);
}

static Node *gap(Parser *parser)
{
    return finish(parser, begin(parser, NODE_MISSING));
}

Node *missing(Parser *parser, const char *expected)
{
    report(parser, expected);
    return gap(parser);
}

static bool starts_line(const Parser *parser)
{
    Str before = source_slice(parser->tree->source, (Span){parser->token[-1].span.end, parser->token->span.start});
    return memchr(before.bytes, '\n', before.length) || memchr(before.bytes, '\r', before.length);
}

void missing_token(Parser *parser, TokenKind kind, const Token *opener)
{
    if (parser->recovering) return;
    const char *spelling = token_spelling(kind);
    Diagnostic *error =
        report(parser, kind <= TOKEN_IDENTIFIER ? spelling : str_format(parser->arena, "\"%s\"", spelling).bytes);
    if (!error) return;
    if (opener) {
        diagnostic_note(parser->arena, error, NULL, opener->span, "this is still open");
    } else if (kind == TOKEN_SEMICOLON && starts_line(parser)) {
        diagnostic_note(parser->arena, error, NULL, parser->token[-1].span, "a \";\" may be missing after this");
    }
}

// The `?` of the first `?[` or `? [` from `token` on that has been read, or NULL.
static const Token *question_before_bracket(const Parser *parser, const Token *token)
{
    for (; token + 1 < parser->token; token++) {
        if (token->kind == TOKEN_QUESTION && token[1].kind == TOKEN_LEFT_BRACKET) return token;
    }
    return NULL;
}

// A formatter takes `?[` for the start of a ternary, and adds the spaces that make it one. The cause goes into the
// message, since that is all that PHP shows.
void missing_ternary_colon(Parser *parser, const Token *question)
{
    Diagnostic *error = parser->recovering ? NULL : report(parser, "\":\"");
    const Token *index = error ? question_before_bracket(parser, question) : NULL;
    if (!index) return;
    Span span = {index->span.start, index[1].span.end};
    bool is_split = index->span.end < index[1].span.start;
    if (is_split && parser->tree->nullsafe_index) {
        error->message =
            str_format(parser->arena, "%s (a formatter may have turned \"?[\" into \"? [\")", error->message).bytes;
        error->help =
            "remove the space, and keep the formatter off `?[`: for phpcbf, exclude the OperatorSpacing sniffs";
        diagnostic_note(parser->arena, error, NULL, span, "with a space, this starts a ternary");
    } else if (!is_split && !parser->tree->nullsafe_index) {
        error->help = "for a nullsafe index, start the file with `declare(nullsafe_index=1);`";
        diagnostic_note(parser->arena, error, NULL, span, "this starts a ternary");
    }
}

Node *too_deep(Parser *parser)
{
    nesting_error(parser->tree, parser->token->span, parser->grammar.nesting_limit);
    stop_reading(parser);
    return gap(parser);
}

static bool starts_statement_or_member(TokenKind kind)
{
    switch (kind) {
    case TOKEN_IF:
    case TOKEN_FOR:
    case TOKEN_FOREACH:
    case TOKEN_WHILE:
    case TOKEN_SWITCH:
    case TOKEN_TRY:
    case TOKEN_RETURN:
    case TOKEN_ECHO:
    case TOKEN_CLASS:
    case TOKEN_FUNCTION:
    case TOKEN_PUBLIC:
    case TOKEN_PROTECTED:
    case TOKEN_PRIVATE: return true;
    default: return false;
    }
}

// Braces are skipped in pairs, so that an error in one function does not end the class around it.
void synchronize(Parser *parser, const Token *start)
{
    for (unsigned open = 0; !at(parser, TOKEN_END); advance(parser)) {
        TokenKind kind = parser->token->kind, last = parser->token[-1].kind;
        bool may_resume = last == TOKEN_SEMICOLON || last == TOKEN_RIGHT_BRACE || kind == TOKEN_RIGHT_BRACE ||
                          (starts_statement_or_member(kind) && starts_line(parser));
        if (may_resume && !open && parser->token > start) {
            parser->recovering = false;
            return;
        }
        if (token_opens_brace(kind)) open++;
        if (kind == TOKEN_RIGHT_BRACE && open) open--;
    }
}
