// The scan cannot know whether a `?` stands in code, a string or a comment. It reads on from each as if it were code:
// where it is, the answer is right, and elsewhere any answer will do.
#include "lower/prescan/prescan.h"

#include "base/scan.h"
#include "lower/prescan/byte_cursor.h"

enum { SHORTEST_CAST = sizeof "int" - 1, BASE_ALLOWANCE = 4096, ALLOWANCE_PER_BYTE = 4 };

// The nearest byte before `at` that is not a blank, or 0.
static char byte_before(Str text, const char *at)
{
    while (at > text.bytes && is_blank(at[-1])) at--;
    if (at == text.bytes) return '\0';
    return at[-1];
}

static bool is_nullable_cast(Str text, const char *question)
{
    if (byte_before(text, question) != '(') return false;
    const char *type = question + 1;
    while (is_blank(*type)) type++;
    const char *at = scan_past_word(type);
    if (at - type < SHORTEST_CAST) return false;
    while (is_blank(*at)) at++;
    return *at == ')';
}

static bool is_update(const char *at)
{
    return (at[0] == '+' || at[0] == '-') && at[1] == at[0];
}

static bool is_assignment(const char *at)
{
    if (at[0] == '=') return at[1] != '=' && at[1] != '>';
    if (!at[0] || !strchr("+-*/.%&|^<>?", at[0])) return false;
    if (at[1] == '=') return at[0] != '<' && at[0] != '>';
    return at[1] == at[0] && at[2] == '=';
}

static bool is_nullsafe_arrow(const char *at)
{
    return at[0] == '?' && at[1] == '-' && at[2] == '>';
}

// Passes names, links and brackets, up to the next `?->` or whatever ends a chain.
static void cursor_links(ByteCursor *cursor)
{
    for (;;) {
        const char *at = cursor_trivia(cursor);
        if (cursor_is_opener(*at) || cursor_is_quote(*at)) {
            cursor_item(cursor);
        } else if (is_word_byte(*at)) {
            cursor_to(cursor, scan_past_word(at));
        } else if (*at == '$' || *at == '\\') {
            cursor_to(cursor, at + 1);
        } else if ((at[0] == '-' && at[1] == '>') || (at[0] == ':' && at[1] == ':')) {
            cursor_to(cursor, at + 2);
        } else {
            return;
        }
    }
}

// Only the last `?->` of a chain looks at what follows, so a long chain is read once.
static bool is_written_after(ByteCursor *cursor, const char *arrow)
{
    cursor->at = arrow + sizeof "?->" - 1;
    // Parentheses do not end a chain, so `($a?->b)->c = 1` is a write too.
    for (cursor_links(cursor); *cursor->at == ')'; cursor_links(cursor)) {
        cursor_to(cursor, cursor->at + 1);
        if (*cursor_trivia(cursor) == '{' || *cursor->at == '$' || is_word_start(*cursor->at)) return false;
    }
    return is_assignment(cursor->at) || is_update(cursor->at);
}

// Whether the operand of some prefix `++` or `--` holds a `?->`.
static bool has_prefix_update(ByteCursor *cursor, Str text, char sign)
{
    for (const char *at = text.bytes; (at = scan_until_pair(at, sign, sign)) < cursor->end && !cursor->is_lost; at++) {
        if (!*at) continue;
        cursor->at = at + 2;
        cursor_links(cursor);
        Str operand = {at, (size_t)(cursor->at - at)};
        if (is_nullsafe_arrow(cursor->at) || str_find(operand, STR("?->"))) return true;
    }
    return false;
}

// The length of the operator at a `?`, which is 1 for a ternary or a nullable type.
static size_t question_length(const char *at)
{
    if (is_nullsafe_arrow(at)) return 3;
    return at[1] == '?' || at[1] == '>' ? 2 : 1;
}

// Whether a `:` and then another `?` follow in the same expression.
static bool is_nested_ternary(ByteCursor *cursor, Str text, const char *question)
{
    char before = byte_before(text, question);
    if (before == '(' || before == ',' || before == ':') return false; // a nullable type
    bool after_colon = false;
    for (cursor->at = question + 1;;) {
        const char *at = cursor_trivia(cursor);
        if (!*at || *at == ';' || *at == ',' || cursor_is_closer(*at) || (at[0] == '?' && at[1] == '>')) return false;
        if (at[0] == '*' && at[1] == '/' && at[2] != '*' && at[2] != '/') return false; // it was in a comment
        if (*at == '?' && question_length(at) == 1 && after_colon) return true;
        after_colon |= *at == ':';
        if (*at == '?') {
            cursor_to(cursor, at + question_length(at));
        } else {
            cursor_item(cursor);
        }
    }
}

static bool starts_with_folded(const char *at, Str word)
{
    return str_equal_folded((Str){at, word.length}, word);
}

static bool is_directive(ByteCursor *cursor, const char *word)
{
    if (!starts_with_folded(word, STR("declare"))) return false;
    cursor->at = word + sizeof "declare" - 1;
    const char *at = cursor_trivia(cursor);
    if (*at != '(') return false;
    for (cursor_item(cursor); at < cursor->at; at++) {
        if (starts_with_folded(at, STR("nullsafe")) || starts_with_folded(at, STR("ternary"))) return true;
    }
    return false;
}

// The first `?`, NUL, or what may be the word `declare`.
static ALWAYS_INLINE const char *scan_until_suspect(const char *at)
{
#ifdef scan_until
    while (*at && *at != '?' && ((at[0] | 0x20) != 'd' || (at[3] | 0x20) != 'l' || (at[5] | 0x20) != 'r')) at++;
    return at;
#else
    for (;; at += SCAN_WIDTH) {
        Lanes bytes = lanes_load(at);
        LaneTests declare =
            ((bytes | 0x20) == 'd') & ((lanes_load(at + 3) | 0x20) == 'l') & ((lanes_load(at + 5) | 0x20) == 'r');
        LaneMask found = lanes_mask(declare | (bytes == '?') | (bytes == 0));
        if (found) return at + lanes_first(found);
    }
#endif
}

bool prescan_may_need_lowering(Str text, TernaryMode ternary)
{
    ByteCursor cursor = {.end = text.bytes + text.length,
                         .allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * text.length};
    bool regroups_ternaries = ternary && ternary != TERNARY_ERROR, has_nullsafe = false;
    for (const char *at = text.bytes; (at = scan_until_suspect(at)) < cursor.end && !cursor.is_lost; at++) {
        if (*at != '?') {
            if (is_directive(&cursor, at)) return true;
        } else if (is_nullsafe_arrow(at)) {
            has_nullsafe = true;
            if (is_written_after(&cursor, at)) return true;
        } else if (question_length(at) == 1 && (at == text.bytes || at[-1] != '?')) {
            if (is_nullable_cast(text, at) || (regroups_ternaries && is_nested_ternary(&cursor, text, at))) return true;
        }
    }
    if (has_nullsafe && (has_prefix_update(&cursor, text, '+') || has_prefix_update(&cursor, text, '-'))) return true;
    return cursor.is_lost;
}
