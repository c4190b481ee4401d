// One JSON object, with a finding on each line.
#include "report/report.h"
#include "report/text.h"

static void begin(Buffer *out, const Report *report)
{
    buffer_format(out,
                  "{\"files\": %zu, \"errors\": %zu, \"warnings\": %zu, \"baselined\": %zu, \"stale\": %zu, "
                  "\"diagnostics\": [",
                  report->files, report->total.errors, report->total.warnings, report->baselined, report->stale);
}

static void add_place(Buffer *out, const Location *location)
{
    text_add_json_member(out, "{\"file\": ", location->path);
    if (!location->line) return;
    buffer_format(out, ", \"line\": %u, \"column\": %u, \"end_line\": %u, \"end_column\": %u", location->line,
                  location->column, location->end_line, location->end_column);
}

static void add_finding(Buffer *out, const Report *report, size_t index)
{
    const Finding *finding = &report->findings.items[index];
    buffer_add(out, index ? STR(",\n  ") : STR("\n  "));
    add_place(out, &finding->location);
    text_add_json_member(out, ", \"rule\": ", rule_names[finding->rule]);
    text_add_json_member(out, ", \"severity\": ", severity_name(finding->severity));
    text_add_json_member(out, ", \"message\": ", finding->message);
    text_add_json_member(out, ", \"label\": ", finding->label);
    text_add_json_member(out, ", \"help\": ", finding->help);
    buffer_add(out, finding->is_fixable ? STR(", \"fixable\": true") : STR(", \"fixable\": false"));
    text_add_json_member(out, ", \"confidence\": ", finding->confidence == CONFIDENCE_LIKELY ? "likely" : "possible");
    text_add_json_member(out, ", \"reason\": ", finding->reason);
    buffer_add(out, STR(", \"notes\": ["));
    vec_each (note, &finding->notes) {
        if (note != finding->notes.items) buffer_add(out, STR(", "));
        add_place(out, &note->location);
        text_add_json_member(out, ", \"message\": ", note->message);
        buffer_add_byte(out, '}');
    }
    buffer_add(out, STR("]}"));
}

static void add_problems(Buffer *out, const char *key, const Problems *problems)
{
    buffer_format(out, ", \"%s\": [", key);
    vec_each (problem, problems) {
        text_add_json_member(out, problem == problems->items ? "{\"file\": " : ", {\"file\": ", problem->path);
        text_add_json_member(out, ", \"message\": ", problem->message);
        buffer_add_byte(out, '}');
    }
    buffer_add_byte(out, ']');
}

static void end(Buffer *out, const Report *report)
{
    buffer_add(out, report->findings.count ? STR("\n]") : STR("]"));
    add_problems(out, "unreadable", &report->problems);
    add_problems(out, "unchecked", &report->unchecked);
    buffer_add(out, STR("}\n"));
}

const Format json_format = {.name = "json", .begin = begin, .finding = add_finding, .end = end};
