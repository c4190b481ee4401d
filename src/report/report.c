#include "report/report.h"

const Format *const formats[] = {
    &human_format, &json_format, &sarif_format, &github_format, &gitlab_format, &checkstyle_format, NULL,
};

static void count(Tally *tally, const Finding *finding)
{
    ++*(finding->severity == SEVERITY_ERROR ? &tally->errors : &tally->warnings);
    tally->fixable += finding->is_fixable;
}

void report_take(Report *report, Findings findings, size_t limit)
{
    vec_each (finding, &findings) {
        count(&report->total, finding);
        count(&report->by_rule[finding->rule], finding);
    }
    report->findings = findings;
    if (!limit || findings.count <= limit) return;
    size_t errors = report->total.errors < limit ? report->total.errors : limit, warnings = limit - errors;
    report->findings.count = 0;
    vec_each (finding, &findings) {
        size_t *room = finding->severity == SEVERITY_ERROR ? &errors : &warnings;
        if (!*room) continue;
        --*room;
        report->findings.items[report->findings.count++] = *finding;
    }
}

const char *severity_name(Severity severity)
{
    return severity == SEVERITY_ERROR ? "error" : "warning";
}
