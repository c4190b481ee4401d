#include "report/report.h"

#include "project/check_all.h"

// A finding for people takes from five to fifteen lines.
enum { SCREENFUL_OF_FINDINGS = 8 };
enum { DRAIN_BYTES = 64 * 1024, WEIGHT_CLASSES = 8 };

const Format *const formats[] = {
    &human_format, &html_format, &json_format, &sarif_format, &github_format, &gitlab_format, &checkstyle_format, NULL,
};

static void count(Tally *tally, const Finding *finding)
{
    ++*(finding->severity == SEVERITY_ERROR ? &tally->errors : &tally->warnings);
    tally->fixable += finding->is_fixable;
}

// 0 for those that matter most.
static unsigned weight_class(const Finding *finding)
{
    return (finding->severity == SEVERITY_ERROR ? 0U : 4U) + (finding->confidence == CONFIDENCE_POSSIBLE ? 2U : 0U) +
           finding->is_survived;
}

static bool is_chore(const Report *report, const Finding *finding)
{
    return finding->severity == SEVERITY_WARNING && finding->is_fixable && !finding->origin.name &&
           !(report->named_rules & rule_bit(finding->rule));
}

static void fold(Arena *arena, Report *report)
{
    uint32_t left = 0;
    vec_each (finding, &report->findings) {
        if (finding->confidence == CONFIDENCE_POSSIBLE && finding->origin.name) {
            vec_push(arena, &report->folded, *finding);
        } else if (is_chore(report, finding)) {
            report->chores[finding->rule]++;
        } else {
            report->findings.items[left++] = *finding;
        }
    }
    report->findings.count = left;
}

static void keep_weightiest(Findings *findings, size_t limit)
{
    size_t room[WEIGHT_CLASSES] = {0};
    vec_each (finding, findings) room[weight_class(finding)]++;
    for (unsigned i = 0; i < WEIGHT_CLASSES; i++) {
        if (room[i] > limit) room[i] = limit;
        limit -= room[i];
    }
    uint32_t left = 0;
    vec_each (finding, findings) {
        if (!room[weight_class(finding)]) continue;
        room[weight_class(finding)]--;
        findings->items[left++] = *finding;
    }
    findings->count = left;
}

void report_take(Arena *arena, Report *report, Findings findings, size_t limit, bool folds)
{
    vec_each (finding, &findings) {
        count(&report->total, finding);
        count(&report->by_rule[finding->rule], finding);
    }
    report->findings = findings;
    report->is_condensed = folds && findings.count > SCREENFUL_OF_FINDINGS;
    if (report->is_condensed) fold(arena, report);
    if (limit) keep_weightiest(&report->findings, limit);
}

void report_write(Output *output, const Format *format, const Report *report)
{
    locate_notes(output->text.arena, report->project, &report->findings);
    format->write(output, report);
    output->write(output->context, buffer_text(&output->text));
}

void output_drain(Output *output)
{
    if (output->text.length < DRAIN_BYTES) return;
    output->write(output->context, buffer_text(&output->text));
    output->text.length = 0;
}

uint32_t *report_order_by_weight(Arena *arena, const Report *report)
{
    uint32_t *order = arena_new_array(arena, uint32_t, report->findings.count + 1), placed = 0;
    for (unsigned weight = 0; weight < WEIGHT_CLASSES; weight++) {
        for (uint32_t i = 0; i < report->findings.count; i++) {
            if (weight_class(&report->findings.items[i]) == weight) order[placed++] = i;
        }
    }
    return order;
}

Notices report_omissions(Arena *arena, const Report *report)
{
    Notices omissions = {0};
    vec_each (problem, &report->unchecked) {
        notices_add(arena, &omissions, "unchecked", problem->path, 0, "%s", problem->message);
    }
    vec_each (notice, &report->notices) {
        notices_add(arena, &omissions, notice->kind, notice->path ? notice->path : ".", notice->line, "%s",
                    notice_text(arena, notice).bytes);
    }
    return omissions;
}

const char *severity_name(Severity severity)
{
    return severity == SEVERITY_ERROR ? "error" : "warning";
}

const char *confidence_name(Confidence confidence)
{
    return choice_name(confidence_choices, (int)confidence);
}
