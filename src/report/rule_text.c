#include "report/rule_text.h"

#include "check/rule.h"
#include "report/report.h"
#include "report/style.h"

enum { TERMINAL_WIDTH = 80, PAGE_WIDTH = 120 };

static const char *default_level(const Rule *rule)
{
    return rule->off_by_default ? "off" : severity_name(rule->severity);
}

// A word ends at white space, but not inside `code`.
static size_t word_length(const char *text)
{
    size_t length = 0;
    for (bool in_code = false; text[length] && text[length] != '\n' && (in_code || text[length] != ' '); length++) {
        in_code ^= text[length] == '`';
    }
    return length;
}

// Fills Markdown paragraphs and list items anew to `width`.
static void add_filled(Buffer *out, const char *text, size_t width)
{
    size_t column = 0, indent = 0;
    for (const char *at = text + strspn(text, " \n"); *at;) {
        size_t length = word_length(at);
        if (!column) indent = strncmp(at, "- ", 2) == 0 ? 2 : 0;
        if (column && column + 1 + length > width) {
            buffer_format(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column) {
            buffer_add_byte(out, ' ');
            column++;
        }
        buffer_add(out, (Str){at, length});
        column += length;
        const char *gap = at + length;
        at = gap + strspn(gap, " \n");
        bool starts_paragraph = strncmp(gap, "\n\n", 2) == 0, starts_item = strncmp(gap, "\n- ", 3) == 0;
        if (*at && (starts_paragraph || starts_item)) {
            buffer_add(out, starts_paragraph ? STR("\n\n") : STR("\n"));
            column = 0;
        }
    }
    buffer_add_byte(out, '\n');
}

static void add_code(Buffer *out, const char *code, const char *indent)
{
    while (*code) {
        size_t length = strcspn(code, "\n");
        buffer_format(out, "%s%.*s\n", length ? indent : "", (int)length, code);
        code += length + (code[length] == '\n');
    }
}

// What the examples assume: " (with `--target 7.4`)", or nothing.
static const char *assumptions(Arena *arena, const Dialect *dialect)
{
    Buffer flags = {.arena = arena};
    if (dialect->target) buffer_format(&flags, " --target %s", php_version_name(dialect->target));
    if (dialect->ternary) buffer_format(&flags, " --ternary %s", choice_name(ternary_choices, (int)dialect->ternary));
    return flags.length ? str_format(arena, " (with `%s`)", buffer_text(&flags).bytes + 1).bytes : "";
}

static void add_sentence(Buffer *out, const char *lead, const char *text, size_t width)
{
    Buffer sentence = {.arena = out->arena};
    buffer_format(&sentence, "%s%s%s", lead, text, str_ends_with(str_of(text), STR(".")) ? "" : ".");
    buffer_add_byte(out, '\n');
    add_filled(out, buffer_text(&sentence).bytes, width);
}

void rule_text_add_list(Buffer *out, bool color)
{
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        style_add(out, color, STYLE_HELP, rule_names[id]);
        buffer_format(out, " (%s%s)\n    %s\n", default_level(rule_of(id)), rule_of(id)->fix ? ", has a fix" : "",
                      rule_of(id)->summary);
    }
    buffer_add(out, STR("\n`qmark explain RULE` gives a rule's reason and examples.\n"));
}

void rule_text_add_explanation(Buffer *out, RuleId id, bool color)
{
    const Rule *rule = rule_of(id);
    style_add(out, color, STYLE_HELP, rule_names[id]);
    buffer_format(out, " (%s by default)\n", default_level(rule));
    add_filled(out, rule->summary, TERMINAL_WIDTH);
    buffer_add_byte(out, '\n');
    add_filled(out, rule->explanation, TERMINAL_WIDTH);
    buffer_add_byte(out, '\n');
    style_add(out, color, STYLE_ERROR, "Wrong");
    buffer_format(out, "%s:\n\n", assumptions(out->arena, &rule->example_dialect));
    add_code(out, rule->wrong, "    ");
    buffer_add_byte(out, '\n');
    style_add(out, color, STYLE_GOOD, "Right");
    buffer_add(out, STR(":\n\n"));
    add_code(out, rule->right, "    ");
    if (rule->fix) add_sentence(out, "`qmark fix`: ", rule->fix, TERMINAL_WIDTH);
}

void rule_text_add_section(Buffer *out, RuleId id)
{
    const Rule *rule = rule_of(id);
    buffer_format(out, "## %s\n\n", rule_names[id]);
    add_filled(out, rule->explanation, PAGE_WIDTH);
    buffer_format(out, "\nWrong%s:\n\n```php\n", assumptions(out->arena, &rule->example_dialect));
    add_code(out, rule->wrong, "");
    buffer_add(out, STR("```\n\nRight:\n\n```php\n"));
    add_code(out, rule->right, "");
    buffer_add(out, STR("```\n"));
    if (rule->fix) add_sentence(out, "`qmark fix`: ", rule->fix, PAGE_WIDTH);
}

static void add_row(Buffer *out, RuleId id)
{
    const Rule *rule = rule_of(id);
    buffer_format(out, "| [`%s`](#%s) | %s | %s | %s | ", rule_names[id], rule_names[id], default_level(rule),
                  rule->fix ? "yes" : "", rule->needs_project ? "" : "yes");
    for (const char *at = rule->summary; *at; at++) {
        if (*at == '|') buffer_add_byte(out, '\\');
        buffer_add_byte(out, *at);
    }
    buffer_add(out, STR(" |\n"));
}

void rule_text_add_page(Buffer *out)
{
    buffer_add(out, STR("<!-- Made from src/check/rules/ by `make docs`. -->\n\n# Rules\n\n"
                        "`qmark explain RULE` prints a section of this page. `--rule RULE` runs just that rule, even "
                        "one that is off, and\n[`rules` in `qmark.json`](settings.md#rules) turns one on or off or "
                        "changes its severity.\n\n"
                        "| rule | default | fix | in `--syntax-only` | finds |\n|---|---|---|---|---|\n"));
    for (RuleId id = 0; id < RULE_COUNT; id++) add_row(out, id);
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        buffer_add_byte(out, '\n');
        rule_text_add_section(out, id);
    }
}
