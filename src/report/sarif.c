// SARIF 2.1.0, with what GitHub's code scanning asks for. The numbers in comments are the standard's sections.
#include "check/rule.h"
#include "report/json_writer.h"
#include "report/line_hashes.h"
#include "report/report.h"

#include <inttypes.h>

#define SCHEMA "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// A result's priority, from 0 to 100 (3.27.25).
enum { RANK_LIKELY = 80, RANK_POSSIBLE = 20 };

// Braces would be read as placeholders (3.11.5), and `[text](1)` as a link (3.11.6).
static Str escape_message(Arena *arena, const char *text)
{
    Buffer escaped = {.arena = arena};
    bool resembles_link = strstr(text, "](") != NULL;
    for (const char *at = text; *at; at++) {
        if (*at == '{' || *at == '}') buffer_add_byte(&escaped, *at);
        if (resembles_link && (*at == '[' || *at == ']')) buffer_add_byte(&escaped, '\\');
        buffer_add_byte(&escaped, *at);
    }
    return buffer_text(&escaped);
}

static void put_message(JsonWriter *json, const char *key, const char *text)
{
    json_begin_object(json, key);
    json_put_text(json, "text", escape_message(json->out->arena, text));
    json_end_object(json);
}

// A URI reference (3.4.3): all but the unreserved bytes and the slashes are percent-encoded.
static Str uri_of(Arena *arena, const char *path)
{
    Buffer uri = {.arena = arena};
    if (path[0] == '/') buffer_add(&uri, STR("file://"));
    for (const char *at = path; *at; at++) {
        char letter = fold_letter(*at);
        if ((letter >= 'a' && letter <= 'z') || strchr("0123456789-._~/", *at)) {
            buffer_add_byte(&uri, *at);
        } else {
            buffer_format(&uri, "%%%02X", (unsigned char)*at);
        }
    }
    return buffer_text(&uri);
}

static void put_physical_location(JsonWriter *json, const Location *location)
{
    json_begin_object(json, "physicalLocation");
    json_begin_object(json, "artifactLocation");
    json_put_text(json, "uri", uri_of(json->out->arena, location->path));
    json_end_object(json);
    if (location->line) {
        json_begin_object(json, "region");
        json_put_number(json, "startLine", location->line);
        if (location->column) {
            json_put_number(json, "startColumn", location->column);
            json_put_number(json, "endLine", location->end_line);
            json_put_number(json, "endColumn", location->end_column);
        }
        json_end_object(json);
    }
    json_end_object(json);
}

static void put_locations(JsonWriter *json, const Location *location)
{
    json_begin_array(json, "locations");
    json_begin_object(json, NULL);
    put_physical_location(json, location);
    json_end_object(json);
    json_end_array(json);
}

// GitHub shows this above an alert, and limits it to 1,024 characters.
static const char *first_paragraph(Arena *arena, const char *text)
{
    const char *end = strstr(text, "\n\n");
    Buffer paragraph = {.arena = arena};
    for (const char *at = text; *at && at != end; at++) {
        if (*at != '\n') buffer_add_byte(&paragraph, *at);
        if (*at == '\n' && at[1]) buffer_add_byte(&paragraph, ' ');
    }
    return buffer_text(&paragraph).bytes;
}

static void put_rule(JsonWriter *json, RuleId id)
{
    const Rule *rule = rule_of(id);
    Arena *arena = json->out->arena;
    json_begin_object(json, NULL);
    json_put_string(json, "id", rule_names[id]);
    put_message(json, "shortDescription", rule->summary);
    put_message(json, "fullDescription", first_paragraph(arena, rule->explanation));
    json_begin_object(json, "help");
    json_put_text(json, "text", escape_message(arena, rule->explanation));
    json_put_string(json, "markdown", rule->explanation);
    json_end_object(json);
    json_begin_object(json, "defaultConfiguration");
    json_put_bool(json, "enabled", !rule->off_by_default);
    json_put_string(json, "level", severity_name(rule->severity));
    json_end_object(json);
    json_end_object(json);
}

static void put_tool(JsonWriter *json)
{
    json_begin_object(json, "tool");
    json_begin_object(json, "driver");
    json_put_string(json, "name", "qmark");
    json_put_string(json, "version", QMARK_VERSION);
    json_begin_array(json, "rules");
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        json_break(json, "\n    ");
        put_rule(json, id);
    }
    json_end_array(json);
    json_end_object(json);
    json_end_object(json);
}

static void put_related_locations(JsonWriter *json, const Finding *finding)
{
    json_begin_array(json, "relatedLocations");
    for (uint32_t i = 0; i < finding->notes.count; i++) {
        json_begin_object(json, NULL);
        json_put_number(json, "id", i + 1);
        put_physical_location(json, &finding->notes.items[i].location);
        put_message(json, "message", finding->notes.items[i].message);
        json_end_object(json);
    }
    json_end_array(json);
}

static void put_step(JsonWriter *json, const Location *location, const char *message)
{
    json_begin_object(json, NULL);
    json_begin_object(json, "location");
    put_physical_location(json, location);
    put_message(json, "message", message);
    json_end_object(json);
    json_end_object(json);
}

// The null's way (3.36), which GitHub shows as a path. It shows no properties, so the last step has the confidence.
static void put_code_flow(JsonWriter *json, const Finding *finding)
{
    json_begin_array(json, "codeFlows");
    json_begin_object(json, NULL);
    json_begin_array(json, "threadFlows");
    json_begin_object(json, NULL);
    json_begin_array(json, "locations");
    vec_each (note, &finding->notes) put_step(json, &note->location, note->message);
    put_step(json, &finding->location,
             str_format(json->out->arena, "%s: %s", confidence_name(finding->confidence), finding->reason).bytes);
    json_end_array(json);
    json_end_object(json);
    json_end_array(json);
    json_end_object(json);
    json_end_array(json);
}

static void put_properties(JsonWriter *json, const Finding *finding)
{
    json_begin_object(json, "properties");
    json_put_string(json, "confidence", confidence_name(finding->confidence));
    json_put_string(json, "reason", finding->reason);
    if (finding->origin.name) json_put_text(json, "origin", origin_plain_name(json->out->arena, &finding->origin));
    json_put_string(json, "advice", finding->origin.advice);
    json_end_object(json);
}

static void put_result(JsonWriter *json, const Finding *finding, uint64_t fingerprint, LineHash line)
{
    Arena *arena = json->out->arena;
    json_begin_object(json, NULL);
    json_put_string(json, "ruleId", rule_names[finding->rule]);
    json_put_number(json, "ruleIndex", finding->rule);
    json_put_string(json, "level", severity_name(finding->severity));
    json_put_number(json, "rank", finding->confidence == CONFIDENCE_LIKELY ? RANK_LIKELY : RANK_POSSIBLE);
    put_message(json, "message", finding->message);
    put_locations(json, &finding->location);
    put_related_locations(json, finding);
    if (finding->reason) put_code_flow(json, finding);
    put_properties(json, finding);
    json_begin_object(json, "partialFingerprints");
    json_put_text(json, "qmark/v1", str_format(arena, "%016" PRIx64, fingerprint));
    if (line.occurrence) {
        json_put_text(json, "primaryLocationLineHash", str_format(arena, "%" PRIx64 ":%u", line.hash, line.occurrence));
    }
    json_end_object(json);
    json_end_object(json);
}

static void put_notification(JsonWriter *json, const char *level, const Notice *notice)
{
    json_begin_object(json, NULL);
    json_put_string(json, "level", level);
    put_message(json, "message", notice->message);
    json_begin_object(json, "descriptor");
    json_put_string(json, "id", notice->kind);
    json_end_object(json);
    put_locations(json, &(Location){.path = notice->path, .line = notice->line});
    json_end_object(json);
}

static void put_invocation(JsonWriter *json, const Report *report)
{
    json_begin_array(json, "invocations");
    json_begin_object(json, NULL);
    json_put_bool(json, "executionSuccessful", !report->problems.count);
    json_begin_array(json, "toolExecutionNotifications");
    vec_each (problem, &report->problems) {
        put_notification(json, "error",
                         &(Notice){.kind = "unreadable", .path = problem->path, .message = problem->message});
    }
    Notices omissions = report_omissions(json->out->arena, report);
    vec_each (notice, &omissions) put_notification(json, "warning", notice);
    json_end_array(json);
    json_end_object(json);
    json_end_array(json);
}

static void put_run(JsonWriter *json, Output *output, const Report *report)
{
    const uint64_t *fingerprints = findings_fingerprints(json->out->arena, &report->findings);
    const LineHash *line_hashes = line_hashes_of(json->out->arena, report);
    json_begin_object(json, NULL);
    json_break(json, "\n  ");
    put_tool(json);
    json_break(json, "\n  ");
    json_put_string(json, "columnKind", "unicodeCodePoints");
    json_put_raw(json, "newlineSequences", STR("[\"\\r\\n\", \"\\n\", \"\\r\"]"));
    json_break(json, "\n  ");
    json_begin_array(json, "results");
    for (uint32_t i = 0; i < report->findings.count; i++) {
        json_break(json, "\n    ");
        put_result(json, &report->findings.items[i], fingerprints[i], line_hashes[i]);
        output_drain(output);
    }
    json_end_array(json);
    json_break(json, "\n  ");
    put_invocation(json, report);
    json_end_object(json);
}

static void write_sarif(Output *output, const Report *report)
{
    JsonWriter json = {.out = &output->text};
    json_begin_object(&json, NULL);
    json_put_string(&json, "$schema", SCHEMA);
    json_put_string(&json, "version", "2.1.0");
    json_begin_array(&json, "runs");
    put_run(&json, output, report);
    json_end_array(&json);
    json_end_object(&json);
    buffer_add_byte(&output->text, '\n');
}

const Format sarif_format = {.name = "sarif", .wants_relative_paths = true, .write = write_sarif};
