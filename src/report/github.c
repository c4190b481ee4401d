// GitHub Actions' workflow commands, which become annotations on a pull request.
#include "report/report.h"
#include "report/text.h"

// The runner also takes `##[name]` for a command, but not on a line that it has read as one of ours.
static const Escape in_message[] = {{'%', "%25"}, {'\r', "%0D"}, {'\n', "%0A"}, {0}};
static const Escape in_property[] = {
    {'%', "%25"}, {'\r', "%0D"}, {'\n', "%0A"}, {'\t', "\t"}, {':', "%3A"}, {',', "%2C"}, {0}};

static void add_remark(Buffer *out, const char *kind, const char *text)
{
    if (!text) return;
    buffer_format(out, "%%0A%s: ", kind);
    text_add_escaped(out, str_of(text), in_message);
}

static void add_finding(Buffer *out, const Finding *finding)
{
    const Location *location = &finding->location;
    buffer_format(out, "::%s file=", severity_name(finding->severity));
    text_add_escaped(out, str_of(location->path), in_property);
    buffer_format(out, ",line=%u,endLine=%u", location->line, location->end_line);
    // An annotation has columns only within one line, and its last is included.
    if (location->end_line == location->line) {
        buffer_format(out, ",col=%u,endColumn=%u", location->column,
                      location->end_column > location->column ? location->end_column - 1 : location->column);
    }
    buffer_format(out, ",title=%s::", rule_names[finding->rule]);
    text_add_escaped(out, str_of(finding->message), in_message);
    vec_each (note, &finding->notes) {
        buffer_add(out, STR("%0A"));
        text_add_escaped(out, str_of(note->location.path), in_message);
        if (note->location.line) buffer_format(out, ":%u", note->location.line);
        buffer_add(out, STR(": "));
        text_add_escaped(out, str_of(note->message), in_message);
    }
    add_remark(out, "origin", finding->origin.name);
    add_remark(out, confidence_name(finding->confidence), finding->reason);
    add_remark(out, "help", finding->help);
    buffer_add_byte(out, '\n');
}

static void add_omission(Buffer *out, const Notice *notice)
{
    buffer_add(out, STR("::notice file="));
    text_add_escaped(out, str_of(notice->path), in_property);
    if (notice->line) buffer_format(out, ",line=%u", notice->line);
    buffer_format(out, ",title=%s::", notice->kind);
    text_add_escaped(out, str_of(notice->message), in_message);
    buffer_add_byte(out, '\n');
}

// GitHub shows only a step's first few annotations of each level, so the likely findings go first.
static void write_github(Output *output, const Report *report)
{
    Buffer *out = &output->text;
    const uint32_t *order = report_order_by_weight(out->arena, report);
    for (uint32_t i = 0; i < report->findings.count; i++) {
        add_finding(out, &report->findings.items[order[i]]);
        output_drain(output);
    }
    Notices omissions = report_omissions(out->arena, report);
    vec_each (notice, &omissions) add_omission(out, notice);
}

const Format github_format = {.name = "github", .wants_relative_paths = true, .write = write_github};
