// SARIF 2.1.0. The numbers in comments are its sections.
#include "check/rule.h"
#include "report/report.h"
#include "report/text.h"

#include <inttypes.h>

#define SCHEMA "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// Braces would be read as placeholders (3.11.5), and `[text](1)` as a link (3.11.6).
static void add_message(Buffer *out, const char *key, const char *text)
{
    Buffer escaped = {.arena = out->arena};
    bool resembles_link = strstr(text, "](") != NULL;
    for (const char *at = text; *at; at++) {
        if (*at == '{' || *at == '}') buffer_add_byte(&escaped, *at);
        if (resembles_link && (*at == '[' || *at == ']')) buffer_add_byte(&escaped, '\\');
        buffer_add_byte(&escaped, *at);
    }
    buffer_format(out, "\"%s\": {\"text\": ", key);
    text_add_json(out, buffer_text(&escaped));
    buffer_add_byte(out, '}');
}

// A URI reference (3.4.3): all but the unreserved bytes and the slashes are percent-encoded.
static void add_uri(Buffer *out, const char *path)
{
    buffer_add(out, path[0] == '/' ? STR("\"uri\": \"file://") : STR("\"uri\": \""));
    for (const char *at = path; *at; at++) {
        char letter = fold_letter(*at);
        if ((letter >= 'a' && letter <= 'z') || strchr("0123456789-._~/", *at)) {
            buffer_add_byte(out, *at);
        } else {
            buffer_format(out, "%%%02X", (unsigned char)*at);
        }
    }
    buffer_add_byte(out, '"');
}

static void add_location(Buffer *out, const Location *location)
{
    buffer_add(out, STR("\"physicalLocation\": {\"artifactLocation\": {"));
    add_uri(out, location->path);
    buffer_add_byte(out, '}');
    if (location->line) {
        buffer_format(out, ", \"region\": {\"startLine\": %u, \"startColumn\": %u, \"endLine\": %u, \"endColumn\": %u}",
                      location->line, location->column, location->end_line, location->end_column);
    }
    buffer_add_byte(out, '}');
}

static void add_rule(Buffer *out, RuleId id)
{
    const Rule *rule = rule_of(id);
    buffer_format(out, "%s\n    {\"id\": \"%s\", ", id ? "," : "", rule_names[id]);
    add_message(out, "shortDescription", rule->summary);
    buffer_add(out, STR(", "));
    add_message(out, "help", rule->explanation);
    buffer_format(out, ", \"defaultConfiguration\": {\"enabled\": %s, \"level\": \"%s\"}}",
                  rule->off_by_default ? "false" : "true", severity_name(rule->severity));
}

static void begin(Buffer *out, const Report *report)
{
    (void)report;
    buffer_add(out, STR("{\"$schema\": \"" SCHEMA "\", \"version\": \"2.1.0\", \"runs\": [{\n"
                        "  \"tool\": {\"driver\": {\"name\": \"qmark\", \"version\": \"" QMARK_VERSION "\", "
                        "\"rules\": ["));
    for (RuleId id = 0; id < RULE_COUNT; id++) add_rule(out, id);
    buffer_add(out, STR("]}},\n  \"columnKind\": \"unicodeCodePoints\",\n"
                        "  \"newlineSequences\": [\"\\r\\n\", \"\\n\", \"\\r\"],\n  \"results\": ["));
}

static void add_finding(Buffer *out, const Report *report, size_t index)
{
    const Finding *finding = &report->findings.items[index];
    buffer_format(out, "%s\n    {\"ruleId\": \"%s\", \"ruleIndex\": %d, \"level\": \"%s\", ", index ? "," : "",
                  rule_names[finding->rule], (int)finding->rule, severity_name(finding->severity));
    add_message(out, "message", finding->message);
    buffer_add(out, STR(", \"locations\": [{"));
    add_location(out, &finding->location);
    buffer_add(out, STR("}], \"relatedLocations\": ["));
    for (uint32_t i = 0; i < finding->notes.count; i++) {
        buffer_format(out, "%s{\"id\": %u, ", i ? ", " : "", i + 1);
        add_location(out, &finding->notes.items[i].location);
        buffer_add(out, STR(", "));
        add_message(out, "message", finding->notes.items[i].message);
        buffer_add_byte(out, '}');
    }
    buffer_format(out, "], \"partialFingerprints\": {\"qmark/v1\": \"%016" PRIx64 "\"}}", report->fingerprints[index]);
}

static void end(Buffer *out, const Report *report)
{
    buffer_format(out, "],\n  \"invocations\": [{\"executionSuccessful\": %s, \"toolExecutionNotifications\": [",
                  report->problems.count ? "false" : "true");
    vec_each (problem, &report->problems) {
        buffer_format(out, "%s{\"level\": \"error\", ", problem == report->problems.items ? "" : ", ");
        add_message(out, "message", problem->message);
        buffer_add_byte(out, '}');
    }
    buffer_add(out, STR("]}]}]}\n"));
}

const Format sarif_format = {.name = "sarif",
                             .wants_relative_paths = true,
                             .wants_fingerprints = true,
                             .begin = begin,
                             .finding = add_finding,
                             .end = end};
