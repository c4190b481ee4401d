#include "check/ignores.h"

#include "base/scan.h"
#include "base/spelling.h"
#include "source/lines.h"

#define MARKER STR("@qmark-ignore")

// One name in a comment.
typedef struct {
    Span span;     // of the name; of the marker if the comment names nothing
    uint32_t line; // the one that it silences
    RuleId rule;   // RULE_COUNT if there is no rule of that name
} Ignore;

typedef struct {
    RuleSet named, used;
    Span mistyped; // a name that is no rule's; empty if there is none
} IgnoredLine;

struct Ignores {
    Arena *arena;
    const Tree *tree;
    Lines lines;
    Vec(Ignore) names;
    IgnoredLine *by_line; // indexed by line number
};

static bool is_name_byte(char byte)
{
    return is_word_byte(byte) || byte == '-';
}

// The rule that `word` is a slip for, or NULL.
static const char *intended_rule(Str word)
{
    return spelling_nearest(word, rule_names, RULE_COUNT);
}

// A reason may follow the names, so a later word must look like one.
static bool continues_names(Str word, bool after_comma)
{
    return (after_comma || memchr(word.bytes, '-', word.length)) && intended_rule(word);
}

static void add_name(Ignores *ignores, Span span, uint32_t line)
{
    Ignore ignore = {span, line, RULE_COUNT};
    if (rule_from_name(source_slice(ignores->tree->source, span), &ignore.rule)) {
        ignores->by_line[line].named |= rule_bit(ignore.rule);
    } else {
        ignores->by_line[line].mistyped = span;
    }
    vec_push(ignores->arena, &ignores->names, ignore);
}

static void read_names(Ignores *ignores, Span marker, uint32_t end, uint32_t line)
{
    Str text = ignores->tree->source->text;
    uint32_t at = marker.end + (text.bytes[marker.end] == ':'), count = 0;
    for (;; count++) {
        bool after_comma = false;
        for (; at < end && (is_blank(text.bytes[at]) || text.bytes[at] == ','); at++) {
            after_comma |= text.bytes[at] == ',';
        }
        Span name = {at, at};
        if (!is_word_start(text.bytes[at])) break;
        while (name.end < end && is_name_byte(text.bytes[name.end])) name.end++;
        Str word = str_slice(text, name.start, name.end);
        if (!word.length || (count && !continues_names(word, after_comma))) break;
        add_name(ignores, name, line);
        at = name.end;
    }
    if (!count) add_name(ignores, marker, line);
}

// Tags and the white space of a template are not code.
static bool is_code(const Tree *tree, const Token *token)
{
    const char *start = tree->source->text.bytes + token->span.start;
    if (token->kind == TOKEN_SEMICOLON) return *start == ';';
    return token->kind != TOKEN_INLINE_HTML && token->kind != TOKEN_END;
}

static uint32_t line_at(const Ignores *ignores, uint32_t offset)
{
    return lines_number_at(&ignores->lines, offset);
}

// For each line, the one that a comment which ends there speaks of: itself if it holds code, else the next, passing
// over lines of nothing but comments.
static uint32_t *find_addressees(const Ignores *ignores)
{
    enum { EMPTY, COMMENT, CODE };
    uint32_t count = ignores->lines.starts.count;
    uint8_t *holds = arena_new_array(ignores->arena, uint8_t, count + 2);
    vec_each (comment, &ignores->tree->comments) {
        uint32_t first = line_at(ignores, comment->start);
        memset(holds + first, COMMENT, line_at(ignores, comment->end - 1) - first + 1);
    }
    uint32_t line = 1;
    const Tokens *tokens = tree_tokens(ignores->tree);
    vec_each (token, tokens) {
        if (!is_code(ignores->tree, token)) continue;
        while (line < count && ignores->lines.starts.items[line] <= token->span.start) line++;
        holds[line] = CODE;
    }
    uint32_t *addressees = arena_new_array(ignores->arena, uint32_t, count + 2);
    addressees[count + 1] = count + 1;
    for (line = count; line; line--) addressees[line] = holds[line] == COMMENT ? addressees[line + 1] : line;
    return addressees;
}

static void read_comment(Ignores *ignores, Span comment, const uint32_t *addressees)
{
    Str text = ignores->tree->source->text;
    const char *found;
    for (uint32_t at = comment.start; (found = str_find(str_slice(text, at, comment.end), MARKER));) {
        Span marker = {(uint32_t)(found - text.bytes), (uint32_t)(found - text.bytes + MARKER.length)};
        read_names(ignores, marker, comment.end, addressees[line_at(ignores, marker.start)]);
        at = marker.end;
    }
}

enum { FEW_COMMENTS = 4 };

// One fast pass settles it for nearly every file. The scan also stops at a NUL in the text, which counts as a maybe.
static bool may_hold_marker(Str text)
{
    return scan_until_pair(text.bytes, '@', 'q') < text.bytes + text.length;
}

Ignores *ignores_read(Arena *arena, const Tree *tree)
{
    Ignores *ignores = NULL;
    const uint32_t *addressees = NULL;
    if (tree->comments.count > FEW_COMMENTS && !may_hold_marker(tree->source->text)) return NULL;
    vec_each (comment, &tree->comments) {
        if (!str_find(source_slice(tree->source, *comment), MARKER)) continue;
        if (!ignores) {
            ignores = arena_new(arena, Ignores);
            *ignores = (Ignores){.arena = arena, .tree = tree, .lines = lines_of(arena, tree->source)};
            ignores->by_line = arena_new_array(arena, IgnoredLine, ignores->lines.starts.count + 2);
            addressees = find_addressees(ignores);
        }
        read_comment(ignores, *comment, addressees);
    }
    return ignores;
}

static const char *describe_mistake(const Ignores *ignores, Span span)
{
    Str name = source_slice(ignores->tree->source, span);
    if (str_equal(name, MARKER)) return "`@qmark-ignore` names no rule, so it silences nothing";
    const char *intended = intended_rule(name);
    if (!intended) return str_format(ignores->arena, "there is no rule `%.*s`", STR_ARG(name)).bytes;
    return str_format(ignores->arena, "there is no rule `%.*s`; did you mean `%s`?", STR_ARG(name), intended).bytes;
}

bool ignores_silence(Ignores *ignores, Diagnostic *finding)
{
    IgnoredLine *line = &ignores->by_line[line_at(ignores, finding->span.start)];
    if (line->named & rule_bit(finding->rule)) {
        line->used |= rule_bit(finding->rule);
        return true;
    }
    if (line->mistyped.end) {
        diagnostic_note(ignores->arena, finding, NULL, line->mistyped, "%s", describe_mistake(ignores, line->mistyped));
    }
    return false;
}

void ignores_report_unused(const Ignores *ignores, Check *check)
{
    vec_each (ignore, &ignores->names) {
        const IgnoredLine *line = &ignores->by_line[ignore->line];
        if (line->named & rule_bit(RULE_UNUSED_IGNORE)) continue;
        if (ignore->rule == RULE_COUNT) {
            Diagnostic *finding =
                check_report(check, RULE_UNUSED_IGNORE, ignore->span, "%s", describe_mistake(ignores, ignore->span));
            finding->help = "name the rule as the finding shows it: `// @qmark-ignore null-dereference`";
        } else if (check_wants(check, ignore->rule) && !(line->used & rule_bit(ignore->rule))) {
            Diagnostic *finding = check_report(check, RULE_UNUSED_IGNORE, ignore->span,
                                               "this `@qmark-ignore %s` silences nothing", rule_names[ignore->rule]);
            finding->help = "remove it, or move it to the line that is reported";
        }
    }
}
