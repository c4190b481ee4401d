// Checkstyle's XML, which Jenkins, reviewdog and cs2pr read.
#include "report/report.h"
#include "report/text.h"

// A parser would turn bare white space in an attribute into a space.
static const Escape in_attribute[] = {{'&', "&amp;"},  {'<', "&lt;"},    {'>', "&gt;"},
                                      {'"', "&quot;"}, {'\'', "&apos;"}, {'\t', "&#9;"},
                                      {'\n', "&#10;"}, {'\r', "&#13;"},  {0}};

static void begin(Buffer *out, const Report *report)
{
    (void)report;
    buffer_add(out, STR("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"4.3\">\n"));
}

static bool differ_in_file(const Finding *a, const Finding *b)
{
    return strcmp(a->location.path, b->location.path) != 0;
}

static void add_finding(Buffer *out, const Report *report, size_t index)
{
    const Finding *finding = &report->findings.items[index];
    if (!index || differ_in_file(finding - 1, finding)) {
        buffer_add(out, STR("  <file name=\""));
        text_add_escaped(out, str_of(finding->location.path), in_attribute);
        buffer_add(out, STR("\">\n"));
    }
    buffer_format(out, "    <error line=\"%u\" column=\"%u\" severity=\"%s\" message=\"", finding->location.line,
                  finding->location.column, severity_name(finding->severity));
    text_add_escaped(out, str_of(finding->message), in_attribute);
    buffer_format(out, "\" source=\"qmark.%s\"/>\n", rule_names[finding->rule]);
    if (index + 1 == report->findings.count || differ_in_file(finding, finding + 1))
        buffer_add(out, STR("  </file>\n"));
}

static void end(Buffer *out, const Report *report)
{
    (void)report;
    buffer_add(out, STR("</checkstyle>\n"));
}

const Format checkstyle_format = {.name = "checkstyle", .begin = begin, .finding = add_finding, .end = end};
