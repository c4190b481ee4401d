// For people: each finding as snippet.c draws it, then the folded ones, then a summary.
#include "report/fold.h"
#include "report/report.h"
#include "report/style.h"
#include "report/text.h"

enum { MOST_SHOWN = 1000 };

static size_t count_of(const Tally *tally)
{
    return tally->errors + tally->warnings;
}

// The commonest first.
static void add_rules(Buffer *out, const Report *report)
{
    for (RuleSet listed = 0;;) {
        RuleId most = RULE_COUNT;
        for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
            size_t rival = most == RULE_COUNT ? 0 : count_of(&report->by_rule[most]);
            if (!(listed & rule_bit(rule)) && count_of(&report->by_rule[rule]) > rival) most = rule;
        }
        if (most == RULE_COUNT) break;
        listed |= rule_bit(most);
        const Tally *tally = &report->by_rule[most];
        buffer_format(out, "%7zu  ", count_of(tally));
        style_add(out, report->color, tally->errors ? STYLE_ERROR : STYLE_WARNING, rule_names[most]);
        if (tally->fixable) buffer_format(out, " (%zu fixable)", tally->fixable);
        buffer_add_byte(out, '\n');
    }
    buffer_add_byte(out, '\n');
}

static const char *describe_nothing(const Report *report)
{
    if (report->baselined) return "nothing new";
    return report->below_confidence ? "nothing likely" : "nothing found";
}

static void add_verdict(Buffer *out, const Report *report)
{
    const Tally *total = &report->total;
    bool is_clean = !count_of(total) && !report->problems.count && !report->unchecked.count && !report->notices.count;
    style_set(out, report->color, is_clean ? STYLE_GOOD : STYLE_BOLD);
    buffer_add(out, STR("Checked "));
    text_add_count(out, report->files, "file");
    buffer_add(out, STR(": "));
    if (!count_of(total)) buffer_add(out, str_of(describe_nothing(report)));
    if (total->errors) text_add_count(out, total->errors, "error");
    if (total->errors && total->warnings) buffer_add(out, STR(" and "));
    if (total->warnings) text_add_count(out, total->warnings, "warning");
    if (report->unchecked.count) buffer_format(out, "; %u could not be checked", report->unchecked.count);
    if (report->problems.count) buffer_format(out, "; %u could not be read", report->problems.count);
    buffer_add_byte(out, '.');
    style_set(out, report->color, STYLE_PLAIN);
    buffer_add_byte(out, '\n');
}

static void add_summary(Buffer *out, const Report *report)
{
    size_t found = count_of(&report->total);
    if (found > 1) add_rules(out, report);
    add_verdict(out, report);
    if (report->findings.count + fold_count(report) < found) {
        buffer_format(out, "Showing %u of them; `--max-findings 0` shows all.\n", report->findings.count);
    }
    if (report->notices.count) {
        buffer_add(out, STR("Not everything was examined: standard error has "));
        text_add_count(out, report->notices.count, "note");
        buffer_add(out, STR(".\n"));
    }
    if (report->below_confidence) {
        buffer_add(out, STR("`--confidence possible` adds "));
        text_add_count(out, report->below_confidence, "finding");
        buffer_add(out, STR(" with less evidence.\n"));
    }
    if (report->total.fixable && report->fix_later) {
        buffer_format(out,
                      "`%s` would mend %zu once the project needs PHP %s. Until then it makes only the changes that "
                      "its oldest PHP can run.\n",
                      report->fix_command, report->total.fixable, report->fix_later);
    } else if (report->total.fixable) {
        buffer_format(out, "`%s` would mend %zu.\n", report->fix_command, report->total.fixable);
    }
    if (report->baselined) {
        buffer_add(out, STR("The baseline hides "));
        text_add_count(out, report->baselined, "older finding");
        buffer_add(out, STR(".\n"));
    }
    if (report->stale) {
        text_add_count(out, report->stale, "finding");
        buffer_format(out, " in the baseline %s stale; `qmark check --generate-baseline` drops %s.\n",
                      report->stale == 1 ? "is" : "are", report->stale == 1 ? "it" : "them");
    }
}

// A long report has its errors first, so that warnings do not bury them.
static void write_human(Output *output, const Report *report)
{
    const uint32_t *order = report->is_condensed ? report_order_by_weight(output->text.arena, report) : NULL;
    for (uint32_t i = 0; i < report->findings.count; i++) {
        human_finding(&output->text, &report->findings.items[order ? order[i] : i], report->color);
        output_drain(output);
    }
    fold_add(&output->text, report);
    add_summary(&output->text, report);
}

const Format human_format = {.name = "human", .usual_limit = MOST_SHOWN, .folds = true, .write = write_human};
