// GitLab's Code Quality report.
#include "report/report.h"
#include "report/text.h"

#include <inttypes.h>

static void begin(Buffer *out, const Report *report)
{
    (void)report;
    buffer_add_byte(out, '[');
}

static void add_finding(Buffer *out, const Report *report, size_t index)
{
    const Finding *finding = &report->findings.items[index];
    text_add_json_member(out, index ? ",\n  {\"description\": " : "\n  {\"description\": ", finding->message);
    buffer_format(out, ", \"check_name\": \"%s\", \"fingerprint\": \"%016" PRIx64 "\", \"severity\": \"%s\"",
                  rule_names[finding->rule], report->fingerprints[index],
                  finding->severity == SEVERITY_ERROR ? "major" : "minor");
    text_add_json_member(out, ", \"location\": {\"path\": ", finding->location.path);
    buffer_format(out, ", \"lines\": {\"begin\": %u, \"end\": %u}}}", finding->location.line,
                  finding->location.end_line);
}

static void end(Buffer *out, const Report *report)
{
    buffer_add(out, report->findings.count ? STR("\n]\n") : STR("]\n"));
}

const Format gitlab_format = {.name = "gitlab",
                              .wants_relative_paths = true,
                              .wants_fingerprints = true,
                              .begin = begin,
                              .finding = add_finding,
                              .end = end};
