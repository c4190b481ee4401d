// GitLab's Code Quality report. What was not examined is an issue of the severity `info`.
#include "base/map.h"
#include "report/json_writer.h"
#include "report/report.h"

#include <inttypes.h>

typedef struct {
    const char *description, *check_name, *severity;
    uint64_t fingerprint;
    const char *body; // or NULL
    const char *path;
    uint32_t line, end_line;
} Issue;

static void put_issue(JsonWriter *json, const Issue *issue)
{
    json_break(json, "\n  ");
    json_begin_object(json, NULL);
    json_put_string(json, "description", issue->description);
    json_put_string(json, "check_name", issue->check_name);
    json_put_text(json, "fingerprint", str_format(json->out->arena, "%016" PRIx64, issue->fingerprint));
    json_put_string(json, "severity", issue->severity);
    json_begin_object(json, "location");
    json_put_string(json, "path", issue->path);
    json_begin_object(json, "lines");
    json_put_number(json, "begin", issue->line);
    json_put_number(json, "end", issue->end_line);
    json_end_object(json);
    json_end_object(json);
    if (issue->body) {
        json_begin_object(json, "content");
        json_put_string(json, "body", issue->body);
        json_end_object(json);
    }
    json_end_object(json);
}

static const char *body_of(Arena *arena, const Finding *finding)
{
    if (!finding->reason) return NULL;
    Buffer body = {.arena = arena};
    buffer_format(&body, "%s: %s", confidence_name(finding->confidence), finding->reason);
    if (finding->origin.name) buffer_format(&body, "\n\norigin: %s", finding->origin.name);
    return buffer_text(&body).bytes;
}

static void write_gitlab(Output *output, const Report *report)
{
    Arena *arena = output->text.arena;
    JsonWriter json = {.out = &output->text};
    const uint64_t *fingerprint = findings_fingerprints(arena, &report->findings);
    json_begin_array(&json, NULL);
    vec_each (finding, &report->findings) {
        put_issue(&json, &(Issue){.description = finding->message,
                                  .check_name = rule_names[finding->rule],
                                  .severity = finding->severity == SEVERITY_ERROR ? "major" : "minor",
                                  .fingerprint = *fingerprint++,
                                  .body = body_of(arena, finding),
                                  .path = finding->location.path,
                                  .line = finding->location.line,
                                  .end_line = finding->location.end_line});
        output_drain(output);
    }
    Notices omissions = report_omissions(arena, report);
    vec_each (notice, &omissions) {
        uint32_t line = notice->line ? notice->line : 1;
        put_issue(&json, &(Issue){.description = notice->message,
                                  .check_name = notice->kind,
                                  .severity = "info",
                                  .fingerprint = hash_bytes(str_of(notice->message)),
                                  .path = notice->path,
                                  .line = line,
                                  .end_line = line});
    }
    json_break(&json, "\n");
    json_end_array(&json);
    buffer_add_byte(&output->text, '\n');
}

const Format gitlab_format = {.name = "gitlab", .wants_relative_paths = true, .write = write_gitlab};
