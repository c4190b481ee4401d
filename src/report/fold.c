// What a long report for people folds: fixable warnings by rule, and possible findings by origin.
//
//     214 possible findings, by where their null starts:
//
//         200  `Words::say()`  src/Words.php:5
//              remove null from its type, if it never gives one
//          14  `$payer`  src/Order.php:9
//              give it a value in the constructor
#include "report/fold.h"

#include "project/check_all.h"
#include "report/style.h"
#include "report/text.h"

enum { MOST_ORIGINS = 12 };

static void add_origin(Buffer *out, const FindingOrigin *origin, uint32_t count, bool color)
{
    buffer_format(out, "%7u  ", count);
    style_set(out, color, STYLE_BOLD);
    text_add_visible(out, str_of(origin->name));
    style_set(out, color, STYLE_PLAIN);
    buffer_add(out, STR("  "));
    style_set(out, color, STYLE_FRAME);
    text_add_visible(out, origin->is_builtin ? STR("built into PHP") : str_of(origin->location.path));
    if (!origin->is_builtin && origin->location.line) buffer_format(out, ":%u", origin->location.line);
    style_set(out, color, STYLE_PLAIN);
    buffer_add_byte(out, '\n');
    if (!origin->advice) return;
    buffer_format(out, "%7s  ", "");
    text_add_visible(out, str_of(origin->advice));
    buffer_add_byte(out, '\n');
}

static void add_rest(Buffer *out, const OriginGroups *groups, uint32_t listed)
{
    if (listed == groups->count) return;
    size_t findings = 0;
    for (uint32_t i = listed; i < groups->count; i++) findings += groups->items[i]->members.count;
    buffer_format(out, "%7zu  from ", findings);
    text_add_count(out, groups->count - listed, "more origin");
    buffer_add_byte(out, '\n');
}

// The largest origin is the example, in single quotes for the shell.
static void add_ways_to_see(Buffer *out, const FindingOrigin *largest)
{
    Str name = origin_plain_name(out->arena, largest);
    buffer_add(out, STR("To see one origin's findings, add `--origin '"));
    text_add_escaped(out, name, (const Escape[]){{'\'', "'\\''"}, {0}});
    buffer_add(out, STR("'`.\nTo see all, add `--max-findings 0`, or `--format html > report.html`.\n\n"));
}

size_t fold_count(const Report *report)
{
    size_t count = report->folded.count;
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) count += report->chores[rule];
    return count;
}

static void add_chores(Buffer *out, const Report *report)
{
    size_t count = fold_count(report) - report->folded.count;
    if (!count) return;
    style_set(out, report->color, STYLE_BOLD);
    text_add_count(out, count, "fixable warning");
    buffer_add(out, STR(", by rule:"));
    style_set(out, report->color, STYLE_PLAIN);
    buffer_add(out, STR("\n\n"));
    RuleId commonest = 0;
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (!report->chores[rule]) continue;
        if (report->chores[rule] > report->chores[commonest]) commonest = rule;
        buffer_format(out, "%7zu  ", report->chores[rule]);
        style_add(out, report->color, STYLE_WARNING, rule_names[rule]);
        buffer_format(out, "  %s\n", rule_of(rule)->summary);
    }
    buffer_format(out, "\nTo see one rule's findings, add `--rule %s`.\n\n", rule_names[commonest]);
}

static void add_origins(Buffer *out, const Report *report)
{
    if (!report->folded.count) return;
    OriginGroups groups = origins_group(out->arena, &report->folded);
    Findings examples = {0};
    for (uint32_t i = 0; i < groups.count && i < MOST_ORIGINS; i++) {
        vec_push(out->arena, &examples, (Finding){.origin = groups.items[i]->first->origin});
    }
    locate_notes(out->arena, report->project, &examples);

    style_set(out, report->color, STYLE_BOLD);
    text_add_count(out, report->folded.count, "possible finding");
    buffer_add(out, STR(", by where the null starts:"));
    style_set(out, report->color, STYLE_PLAIN);
    buffer_add(out, STR("\n\n"));
    for (uint32_t i = 0; i < examples.count; i++) {
        add_origin(out, &examples.items[i].origin, groups.items[i]->members.count, report->color);
    }
    add_rest(out, &groups, examples.count);
    buffer_add_byte(out, '\n');
    add_ways_to_see(out, &groups.items[0]->first->origin);
}

void fold_add(Buffer *out, const Report *report)
{
    add_origins(out, report);
    add_chores(out, report);
}
