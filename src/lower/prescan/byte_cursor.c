#include "lower/prescan/byte_cursor.h"

#include "base/scan.h"

static void give_up(ByteCursor *skim)
{
    skim->is_lost = true;
    skim->at = skim->end;
}

void cursor_to(ByteCursor *skim, const char *at)
{
    if (at > skim->end) at = skim->end;
    size_t distance = (size_t)(at - skim->at);
    if (distance > skim->allowance || (!*at && at < skim->end)) {
        give_up(skim);
        return;
    }
    skim->allowance -= distance;
    skim->at = at;
}

// A line comment also ends before `?>`.
static const char *line_comment_end(const char *at)
{
    for (;; at++) {
        at = scan_until(at, '\n', '\r', '?');
        if (*at != '?' || at[1] == '>') return at;
    }
}

const char *cursor_trivia(ByteCursor *skim)
{
    for (;;) {
        const char *at = skim->at;
        if (is_space(*at)) {
            cursor_to(skim, scan_past_space(at));
        } else if (at[0] == '/' && at[1] == '*') {
            at = scan_until_pair(at + 2, '*', '/');
            cursor_to(skim, *at ? at + 2 : at);
        } else if ((at[0] == '/' && at[1] == '/') || (at[0] == '#' && at[1] != '[')) {
            cursor_to(skim, line_comment_end(at));
        } else {
            return at;
        }
    }
}

// The code in `{$...}` can end the string for us too early only by way of a quote, comment or nested brace.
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

static void cursor_string(ByteCursor *skim)
{
    char quote = *skim->at;
    const char *at = skim->at + 1;
    for (; *(at = scan_until(at, quote, '\\', '{')) && *at != quote; at++) {
        if (*at == '\\') {
            at += at[1] != '\0';
        } else if (quote != '\'' && (at[1] == '$' || at[-1] == '$') && !is_simple_embed(at - (at[1] != '$'), quote)) {
            give_up(skim);
            return;
        }
    }
    cursor_to(skim, *at ? at + 1 : at);
}

void cursor_item(ByteCursor *skim)
{
    size_t depth = 0;
    do {
        const char *at = cursor_trivia(skim);
        if (at == skim->end) return;
        if (!*at || (at[0] == '?' && at[1] == '>') || (at[0] == '<' && at[1] == '<' && at[2] == '<')) {
            give_up(skim);
        } else if (cursor_is_quote(*at)) {
            cursor_string(skim);
        } else {
            depth += cursor_is_opener(*at);
            depth -= depth && cursor_is_closer(*at);
            cursor_to(skim, is_word_byte(*at) ? scan_past_word(at) : at + 1);
        }
    } while (depth);
}
