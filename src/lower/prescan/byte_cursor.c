#include "lower/prescan/byte_cursor.h"

#include "base/scan.h"

static void give_up(ByteCursor *cursor)
{
    cursor->is_lost = true;
    cursor->at = cursor->end;
}

void cursor_to(ByteCursor *cursor, const char *at)
{
    if (at > cursor->end) at = cursor->end;
    size_t distance = (size_t)(at - cursor->at);
    if (distance > cursor->allowance || (!*at && at < cursor->end)) {
        give_up(cursor);
        return;
    }
    cursor->allowance -= distance;
    cursor->at = at;
}

// A line comment also ends before `?>`.
static const char *line_comment_end(const char *at)
{
    for (;; at++) {
        at = scan_until(at, '\n', '\r', '?');
        if (*at != '?' || at[1] == '>') return at;
    }
}

const char *cursor_trivia(ByteCursor *cursor)
{
    for (;;) {
        const char *at = cursor->at;
        if (is_space(*at)) {
            cursor_to(cursor, scan_past_space(at));
        } else if (at[0] == '/' && at[1] == '*') {
            at = scan_until_pair(at + 2, '*', '/');
            cursor_to(cursor, *at ? at + 2 : at);
        } else if ((at[0] == '/' && at[1] == '/') || (at[0] == '#' && at[1] != '[')) {
            cursor_to(cursor, line_comment_end(at));
        } else {
            return at;
        }
    }
}

// Whether a `{$...}` in a string can be skipped as text. A quote, a comment or a nested brace in it could make this
// scan end the string too early.
static bool is_simple_embed(const char *at, char quote)
{
    bool in_string = false;
    for (at += 2; *at != '}' || in_string; at++) {
        if (!*at || *at == quote || *at == '{' || *at == '/' || *at == '#' || *at == '<' || *at == '\\') return false;
        if (*at == '\'') {
            in_string = !in_string;
        } else if (cursor_is_quote(*at)) {
            return false;
        }
    }
    return true;
}

static void cursor_string(ByteCursor *cursor)
{
    char quote = *cursor->at;
    const char *at = cursor->at + 1;
    for (; *(at = scan_until(at, quote, '\\', '{')) && *at != quote; at++) {
        if (*at == '\\') {
            at += at[1] != '\0';
        } else if (quote != '\'' && (at[1] == '$' || at[-1] == '$') && !is_simple_embed(at - (at[1] != '$'), quote)) {
            give_up(cursor);
            return;
        }
    }
    cursor_to(cursor, *at ? at + 1 : at);
}

void cursor_item(ByteCursor *cursor)
{
    size_t depth = 0;
    do {
        const char *at = cursor_trivia(cursor);
        if (at == cursor->end) return;
        if (!*at || (at[0] == '?' && at[1] == '>') || (at[0] == '<' && at[1] == '<' && at[2] == '<')) {
            give_up(cursor);
        } else if (cursor_is_quote(*at)) {
            cursor_string(cursor);
        } else {
            depth += cursor_is_opener(*at);
            depth -= depth && cursor_is_closer(*at);
            cursor_to(cursor, is_word_byte(*at) ? scan_past_word(at) : at + 1);
        }
    } while (depth);
}
