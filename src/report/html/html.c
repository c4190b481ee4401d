// One page that needs no network: the markup, style and scripts of this folder, with the findings as JSON.
//
// Text from users' files is only ever in that JSON, where `<` is escaped, and the script puts it into text nodes.
// Controls and direction marks are made visible first, as for a terminal.
#include "check/rule.h"
#include "fs/path.h"
#include "report/html/listings.h"
#include "report/json_writer.h"
#include "report/text.h"

#include <inttypes.h>

static const unsigned char markup[] = {
#include "page_markup.inc"
};
static const unsigned char style[] = {
#include "page_style.inc"
};
static const unsigned char script[] = {
#include "page_script.inc"
};

#define HEAD                                                                                   \
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"                  \
    "<meta http-equiv=\"Content-Security-Policy\" "                                            \
    "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n" \
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>qmark</title>\n"

typedef struct {
    Output *output;
    const Report *report;
    JsonWriter json;
    Buffer visible; // reused for each string
    Listings listings;
} Page;

static void put_cut_text(Page *page, const char *key, bool cut_before, Str text, bool cut_after)
{
    page->visible.length = 0;
    if (cut_before) buffer_add(&page->visible, STR("..."));
    text_add_visible(&page->visible, text);
    if (cut_after) buffer_add(&page->visible, STR("..."));
    json_put_text(&page->json, key, buffer_text(&page->visible));
}

static void put_visible(Page *page, const char *key, const char *text)
{
    if (text) put_cut_text(page, key, false, str_of(text), false);
}

// `code` is the line in three parts, of which the second is marked.
static void put_place(Page *page, const Location *location)
{
    const Listing *listing = map_get(&page->listings.by_path, str_of(location->path));
    json_put_number(&page->json, "file", listing->number);
    if (!location->line) return;
    json_put_number(&page->json, "line", location->line);
    json_put_number(&page->json, "column", location->column);
    Str line = location->excerpt;
    json_begin_array(&page->json, "code");
    put_cut_text(page, NULL, location->cut_before, str_slice(line, 0, location->mark.start), false);
    put_cut_text(page, NULL, false, str_slice(line, location->mark.start, location->mark.end), false);
    put_cut_text(page, NULL, false, str_slice(line, location->mark.end, line.length), location->cut_after);
    json_end_array(&page->json);
}

static void put_finding(Page *page, const Finding *finding, uint64_t fingerprint)
{
    JsonWriter *json = &page->json;
    json_begin_object(json, NULL);
    json_put_text(json, "id", str_format(json->out->arena, "%016" PRIx64, fingerprint));
    json_put_string(json, "rule", rule_names[finding->rule]);
    json_put_string(json, "severity", severity_name(finding->severity));
    json_put_string(json, "confidence", confidence_name(finding->confidence));
    json_put_bool(json, "fixable", finding->is_fixable);
    put_visible(page, "message", finding->message);
    put_visible(page, "label", finding->label);
    put_visible(page, "help", finding->help);
    put_visible(page, "reason", finding->reason);
    put_place(page, &finding->location);
    json_begin_array(json, "notes");
    vec_each (note, &finding->notes) {
        json_begin_object(json, NULL);
        put_visible(page, "message", note->message);
        put_place(page, &note->location);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void put_findings(Page *page)
{
    const Findings *findings = &page->report->findings;
    const uint64_t *fingerprint = findings_fingerprints(page->json.out->arena, findings);
    json_begin_array(&page->json, "findings");
    vec_each (finding, findings) {
        json_break(&page->json, "\n");
        put_finding(page, finding, *fingerprint++);
        output_drain(page->output);
    }
    json_end_array(&page->json);
}

static void put_origin(Page *page, const OriginGroup *group)
{
    const FindingOrigin *origin = &group->first->origin;
    json_begin_object(&page->json, NULL);
    put_visible(page, "name", origin->name);
    put_visible(page, "advice", origin->advice);
    if (!origin->is_builtin) put_visible(page, "path", origin->location.path);
    if (!origin->is_builtin && origin->location.line) json_put_number(&page->json, "line", origin->location.line);
    json_begin_array(&page->json, "findings");
    vec_each (member, &group->members) json_put_number(&page->json, NULL, *member);
    json_end_array(&page->json);
    json_end_object(&page->json);
}

static void put_origins(Page *page)
{
    OriginGroups groups = origins_group(page->json.out->arena, &page->report->findings);
    json_begin_array(&page->json, "origins");
    vec_each (group, &groups) {
        json_break(&page->json, "\n");
        put_origin(page, *group);
        output_drain(page->output);
    }
    json_end_array(&page->json);
}

static void put_files(Page *page)
{
    json_begin_array(&page->json, "files");
    vec_each (listing, &page->listings.files) {
        json_break(&page->json, "\n");
        json_begin_object(&page->json, NULL);
        put_visible(page, "path", (*listing)->path);
        json_begin_object(&page->json, "lines");
        vec_each (line, &(*listing)->lines) {
            const char *number = str_format(page->json.out->arena, "%u", line->number).bytes;
            put_cut_text(page, number, false, line->text, line->is_cut);
        }
        json_end_object(&page->json);
        json_end_object(&page->json);
        output_drain(page->output);
    }
    json_end_array(&page->json);
}

static void put_summary(Page *page)
{
    const Report *report = page->report;
    JsonWriter *json = &page->json;
    put_cut_text(page, "project", false, path_name(project_options(report->project)->settings->root), false);
    json_put_string(json, "version", QMARK_VERSION);
    json_put_count(json, "checked", report->files);
    json_put_count(json, "errors", report->total.errors);
    json_put_count(json, "warnings", report->total.warnings);
    json_put_count(json, "baselined", report->baselined);
    json_put_count(json, "belowConfidence", report->below_confidence);
    json_begin_object(json, "rules");
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) json_put_string(json, rule_names[rule], rule_of(rule)->summary);
    json_end_object(json);
    json_begin_array(json, "omissions");
    vec_each (problem, &report->problems) put_visible(page, NULL, problem->message);
    Notices omissions = report_omissions(json->out->arena, report);
    vec_each (notice, &omissions) put_visible(page, NULL, notice->message);
    json_end_array(json);
}

static void write_html(Output *output, const Report *report)
{
    Buffer *out = &output->text;
    Page page = {.output = output,
                 .report = report,
                 .json = {.out = out, .is_in_html = true},
                 .visible = {.arena = out->arena},
                 .listings = listings_read(out->arena, report)};
    buffer_add(out, STR(HEAD "<style>\n"));
    buffer_add(out, (Str){(const char *)style, sizeof style});
    buffer_add(out, STR("</style>\n</head>\n<body>\n"));
    buffer_add(out, (Str){(const char *)markup, sizeof markup});
    buffer_add(out, STR("<script type=\"application/json\" id=\"data\">"));
    json_begin_object(&page.json, NULL);
    put_summary(&page);
    put_findings(&page);
    put_origins(&page);
    put_files(&page);
    json_end_object(&page.json);
    buffer_add(out, STR("</script>\n<script>\n"));
    buffer_add(out, (Str){(const char *)script, sizeof script});
    buffer_add(out, STR("</script>\n</body>\n</html>\n"));
}

const Format html_format = {.name = "html", .wants_relative_paths = true, .write = write_html};
