// GitHub Actions' workflow commands, which become annotations on a pull request.
#include "report/report.h"
#include "report/text.h"

// The runner also takes `##[name]` for a command, but not on a line that it has read as one of ours.
static const Escape in_message[] = {{'%', "%25"}, {'\r', "%0D"}, {'\n', "%0A"}, {0}};
static const Escape in_property[] = {
    {'%', "%25"}, {'\r', "%0D"}, {'\n', "%0A"}, {'\t', "\t"}, {':', "%3A"}, {',', "%2C"}, {0}};

static void add_finding(Buffer *out, const Report *report, size_t index)
{
    const Finding *finding = &report->findings.items[index];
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
    if (finding->help) {
        buffer_add(out, STR("%0Ahelp: "));
        text_add_escaped(out, str_of(finding->help), in_message);
    }
    buffer_add_byte(out, '\n');
}

const Format github_format = {.name = "github", .wants_relative_paths = true, .finding = add_finding};
