// Checkstyle's XML, which Jenkins, reviewdog and cs2pr read.
#include "report/report.h"
#include "report/text.h"

// A parser would turn bare white space in an attribute into a space.
static const Escape in_attribute[] = {{'&', "&amp;"},  {'<', "&lt;"},    {'>', "&gt;"},
                                      {'"', "&quot;"}, {'\'', "&apos;"}, {'\t', "&#9;"},
                                      {'\n', "&#10;"}, {'\r', "&#13;"},  {0}};

static void add_attribute(Buffer *out, const char *name, const char *value)
{
    if (!value) return;
    buffer_format(out, " %s=\"", name);
    text_add_escaped(out, str_of(value), in_attribute);
    buffer_add_byte(out, '"');
}

// Ends the element of the file `*current` and starts that of `path`, unless they are the same. Either may be NULL.
static void change_file(Buffer *out, const char **current, const char *path)
{
    if (*current && path && strcmp(*current, path) == 0) return;
    if (*current) buffer_add(out, STR("  </file>\n"));
    *current = path;
    if (!path) return;
    buffer_add(out, STR("  <file"));
    add_attribute(out, "name", path);
    buffer_add(out, STR(">\n"));
}

static void add_finding(Buffer *out, const Finding *finding)
{
    buffer_format(out, "    <error line=\"%u\" column=\"%u\"", finding->location.line, finding->location.column);
    add_attribute(out, "severity", severity_name(finding->severity));
    add_attribute(out, "message", finding->message);
    buffer_format(out, " source=\"qmark.%s\"", rule_names[finding->rule]);
    add_attribute(out, "confidence", confidence_name(finding->confidence));
    add_attribute(out, "reason", finding->reason);
    if (finding->origin.name) add_attribute(out, "origin", origin_plain_name(out->arena, &finding->origin).bytes);
    buffer_add(out, STR("/>\n"));
}

static void add_omission(Buffer *out, const Notice *notice)
{
    buffer_format(out, "    <error line=\"%u\" column=\"1\" severity=\"info\"", notice->line ? notice->line : 1);
    add_attribute(out, "message", notice->message);
    buffer_format(out, " source=\"qmark.%s\"/>\n", notice->kind);
}

static void write_checkstyle(Output *output, const Report *report)
{
    Buffer *out = &output->text;
    const char *file = NULL;
    buffer_add(out, STR("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"4.3\">\n"));
    vec_each (finding, &report->findings) {
        change_file(out, &file, finding->location.path);
        add_finding(out, finding);
        output_drain(output);
    }
    Notices omissions = report_omissions(out->arena, report);
    vec_each (notice, &omissions) {
        change_file(out, &file, notice->path);
        add_omission(out, notice);
    }
    change_file(out, &file, NULL);
    buffer_add(out, STR("</checkstyle>\n"));
}

const Format checkstyle_format = {.name = "checkstyle", .write = write_checkstyle};
