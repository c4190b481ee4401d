// Quoted strings, heredocs, and the variables and code embedded in them.
#include "syntax/lexer.h"

#include <ctype.h>

static const char *unterminated(Lexer *lexer, const char *start, const char *opener_end, const char *what)
{
    if (lexer_has_given_up(lexer)) return lexer->end;
    parse_error(lexer->tree, span_between(lexer, start, opener_end), "syntax error, unterminated %s", what)->label =
        "this is never closed";
    return lexer->end;
}

const char *lex_single_quoted(Lexer *lexer, const char *start, const char *quote)
{
    for (const char *at = quote + 1;; at += *at == '\\' ? 2 : 1) {
        at = scan_until(at, '\'', '\\', '\\');
        if (LIKELY(*at == '\'')) return emit(lexer, TOKEN_STRING, start, at + 1);
        if (at_end(lexer, at))
            return emit(lexer, TOKEN_BAD_CHARACTER, start, unterminated(lexer, start, quote + 1, "string"));
    }
}

// `at` is a backslash. Returns the position after what it escapes.
static const char *skip_escape(Lexer *lexer, const char *at)
{
    // A line end stays visible, since a heredoc may close on the next line.
    if (is_line_end(at[1]) || at_end(lexer, at + 1)) return at + 1;
    // In "\u{$hex}" the brace opens a variable.
    if (at[1] != 'u' || at[2] != '{' || at[3] == '$') return at + 2;
    enum { LAST_CODE_POINT = 0x10FFFF };
    const char *end = at + 3;
    while (isxdigit((unsigned char)*end)) end++;
    bool is_well_formed = *end == '}' && end > at + 3;
    if (is_well_formed && strtoul(at + 3, NULL, 16) <= LAST_CODE_POINT) return end + 1;
    parse_error(lexer->tree, span_between(lexer, at, end), "Invalid UTF-8 codepoint escape sequence%s",
                is_well_formed ? ": Codepoint too large" : "");
    return lexer_has_given_up(lexer) ? lexer->end : at + 2;
}

// Where the variable or code that the dollar sign belongs to starts, or NULL if it is only text. The text from
// `unescaped` on has no escape, so a brace there is a real one.
static const char *embed_start(const char *dollar, const char *unescaped)
{
    if (dollar > unescaped && dollar[-1] == '{') return dollar - 1;
    return is_word_start(dollar[1]) || dollar[1] == '{' ? dollar : NULL;
}

// The [k], [1], [-1] or [$k] of "$a[k]".
static const char *lex_embedded_index(Lexer *lexer, const char *at)
{
    at = emit(lexer, TOKEN_LEFT_BRACKET, at, at + 1);
    if (*at == '-') at = emit(lexer, TOKEN_MINUS, at, at + 1);
    if (*at == '$' && is_word_start(at[1])) {
        at = emit(lexer, TOKEN_VARIABLE, at, scan_past_word(at + 1));
    } else if (is_word_start(*at)) {
        at = emit(lexer, TOKEN_IDENTIFIER, at, scan_past_word(at));
    } else if (is_digit(*at)) {
        at = emit(lexer, TOKEN_INTEGER, at, skip_integer(at));
    }
    return *at == ']' ? emit(lexer, TOKEN_RIGHT_BRACKET, at, at + 1) : at;
}

static const char *lex_embedded_variable(Lexer *lexer, const char *at)
{
    at = emit(lexer, TOKEN_VARIABLE, at, scan_past_word(at + 1));
    if (*at == '[') return lex_embedded_index(lexer, at);
    const char *arrow = at + (*at == '?');
    if (!spells(arrow, "->") || !is_word_start(arrow[2])) return at;
    at = emit(lexer, *at == '?' ? TOKEN_NULLSAFE_ARROW : TOKEN_ARROW, at, arrow + 2);
    return emit(lexer, TOKEN_IDENTIFIER, at, scan_past_word(at));
}

// Emits the text from `text` to `at`, and then what is embedded there.
static const char *lex_embed(Lexer *lexer, const char *text, const char *at)
{
    if (at > text) emit(lexer, TOKEN_TEXT, text, at);
    if (*at == '{') {
        at = emit(lexer, TOKEN_EMBED_OPEN, at, at + 1);
    } else if (at[1] == '{') {
        at = emit(lexer, TOKEN_DOLLAR_BRACE, at, at + 2);
        const char *name_end = scan_past_word(at);
        if (is_word_start(*at) && (*name_end == '[' || *name_end == '}'))
            at = emit(lexer, TOKEN_EMBEDDED_NAME, at, name_end);
    } else {
        return lex_embedded_variable(lexer, at);
    }
    if (lexer->depth >= lexer->grammar.nesting_limit) {
        nesting_error(lexer->tree, lexer->next[-1].span, lexer->grammar.nesting_limit);
        return lexer->end;
    }
    lexer->depth++;
    at = lex_code(lexer, at, true);
    lexer->depth--;
    return at;
}

// A double-quoted string with nothing embedded is one token. Any other is its quotes with the parts between them.
const char *lex_interpolated(Lexer *lexer, const char *start, const char *quote)
{
    TokenKind kind = *quote == '"' ? TOKEN_DOUBLE_QUOTE : TOKEN_BACKTICK;
    emit(lexer, kind, start, quote + 1);
    const char *text = quote + 1, *at = text;
    for (;;) {
        const char *stop = scan_until(at, *quote, '\\', '$');
        const char *embed = *stop == '$' ? embed_start(stop, at) : NULL;
        if (embed) {
            text = at = lex_embed(lexer, text, embed);
        } else if (*stop == *quote) {
            at = stop;
            break;
        } else if (at_end(lexer, stop)) {
            return unterminated(lexer, start, quote + 1, "string");
        } else {
            at = *stop == '\\' ? skip_escape(lexer, stop) : stop + 1;
        }
    }
    if (text == quote + 1 && kind == TOKEN_DOUBLE_QUOTE) {
        lexer->next[-1].kind = TOKEN_STRING;
        lexer->next[-1].span = span_between(lexer, start, at + 1);
        return at + 1;
    }
    if (at > text) emit(lexer, TOKEN_TEXT, text, at);
    return emit(lexer, kind, at, at + 1);
}

typedef struct {
    Str label;
    bool is_nowdoc;
    Vec(const char *) lines; // where each line of the body starts
} Heredoc;

// The position where the body starts, or NULL if this is no heredoc.
static const char *read_heredoc_opener(const char *arrows, Heredoc *heredoc)
{
    const char *at = skip_blanks(arrows + 3);
    char quote = (char)(*at == '\'' || *at == '"' ? *at++ : '\0');
    if (!is_word_start(*at)) return NULL;
    const char *end = scan_past_word(at);
    *heredoc = (Heredoc){.label = {at, (size_t)(end - at)}, .is_nowdoc = quote == '\''};
    if (quote && *end++ != quote) return NULL;
    return is_line_end(*end) ? skip_line_end(end) : NULL;
}

// Where the closing label starts, if the line at `line` closes the heredoc.
static const char *find_closing_label(Lexer *lexer, const Heredoc *heredoc, const char *line)
{
    const char *label = skip_blanks(line);
    if (*label != *heredoc->label.bytes) return NULL;
    const char *end = scan_past_word(label);
    if (!str_equal((Str){label, (size_t)(end - label)}, heredoc->label) || at_end(lexer, end)) return NULL;
    if (label == line && is_line_end(end[*end == ';'])) return label;
    if (lexer->grammar.version < PHP_7_3) return NULL;
    require_feature(lexer->tree, FEATURE_FLEXIBLE_HEREDOC, span_between(lexer, label, end));
    return label;
}

// Whether the line at `line` is blank or starts with the closing label's `indentation`.
static bool check_indentation(Lexer *lexer, const char *line, Str indentation)
{
    for (const char *at = line; at < line + indentation.length && !is_line_end(*at); at++) {
        if (*at == *indentation.bytes) continue;
        Span span = span_between(lexer, at, at + 1);
        if (*at == ' ' || *at == '\t') {
            parse_error(lexer->tree, span, "Invalid indentation - tabs and spaces cannot be mixed");
        } else {
            parse_error(lexer->tree, span,
                        "Invalid body indentation level (expecting an indentation level of at least %zu)",
                        indentation.length);
        }
        return false;
    }
    return true;
}

static void check_body_indentation(Lexer *lexer, const Heredoc *heredoc, Str indentation)
{
    if (!check_indentation(lexer, indentation.bytes, indentation)) return;
    vec_each (line, &heredoc->lines) {
        if (!check_indentation(lexer, *line, indentation)) return;
    }
}

// Reads one line of the body, and returns where it ends. `text` is where the text not yet emitted starts.
static const char *lex_heredoc_line(Lexer *lexer, const Heredoc *heredoc, const char *at, const char **text)
{
    for (const char *unescaped = at; !is_line_end(*at) && !at_end(lexer, at);) {
        const char *embed = *at == '$' && !heredoc->is_nowdoc ? embed_start(at, unescaped) : NULL;
        if (embed) {
            *text = unescaped = at = lex_embed(lexer, *text, embed);
        } else if (*at == '\\' && !heredoc->is_nowdoc) {
            unescaped = at = skip_escape(lexer, at);
        } else {
            at++;
        }
    }
    return at;
}

const char *lex_heredoc(Lexer *lexer, const char *start, const char *arrows)
{
    Heredoc heredoc;
    const char *line = read_heredoc_opener(arrows, &heredoc);
    if (!line) return NULL;
    if (heredoc.is_nowdoc) lexer->pending_flags |= TOKEN_NOWDOC;
    const char *text = emit(lexer, TOKEN_HEREDOC_START, start, line), *body_end = line, *label;
    while (!(label = find_closing_label(lexer, &heredoc, line))) {
        vec_push(lexer->tree->arena, &heredoc.lines, line);
        body_end = lex_heredoc_line(lexer, &heredoc, line, &text);
        if (at_end(lexer, body_end))
            return unterminated(lexer, start, heredoc.label.bytes + heredoc.label.length, "heredoc");
        line = skip_line_end(body_end);
    }
    if (body_end > text) emit(lexer, TOKEN_TEXT, text, body_end);
    check_body_indentation(lexer, &heredoc, (Str){line, (size_t)(label - line)});
    const char *end = emit(lexer, TOKEN_HEREDOC_END, body_end, label + heredoc.label.length);
    return lexer_has_given_up(lexer) ? lexer->end : end;
}
