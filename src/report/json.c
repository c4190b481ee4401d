// One JSON object, with a finding on each line.
#include "report/json_writer.h"
#include "report/report.h"

static void put_place(JsonWriter *json, const Location *location)
{
    json_put_string(json, "file", location->path);
    if (!location->line) return;
    json_put_number(json, "line", location->line);
    json_put_number(json, "column", location->column);
    json_put_number(json, "end_line", location->end_line);
    json_put_number(json, "end_column", location->end_column);
}

static void put_origin(JsonWriter *json, const FindingOrigin *origin)
{
    json_begin_object(json, "origin");
    json_put_text(json, "name", origin_plain_name(json->out->arena, origin));
    json_put_bool(json, "builtin", origin->is_builtin);
    if (!origin->is_builtin) put_place(json, &origin->location);
    json_put_string(json, "advice", origin->advice);
    json_end_object(json);
}

static void put_finding(JsonWriter *json, const Finding *finding)
{
    json_begin_object(json, NULL);
    put_place(json, &finding->location);
    json_put_string(json, "rule", rule_names[finding->rule]);
    json_put_string(json, "severity", severity_name(finding->severity));
    json_put_string(json, "message", finding->message);
    json_put_string(json, "label", finding->label);
    json_put_string(json, "help", finding->help);
    json_put_bool(json, "fixable", finding->is_fixable);
    json_put_string(json, "confidence", confidence_name(finding->confidence));
    json_put_string(json, "reason", finding->reason);
    if (finding->origin.name) put_origin(json, &finding->origin);
    json_begin_array(json, "notes");
    vec_each (note, &finding->notes) {
        json_begin_object(json, NULL);
        put_place(json, &note->location);
        json_put_string(json, "message", note->message);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void put_problems(JsonWriter *json, const char *key, const Problems *problems)
{
    json_begin_array(json, key);
    vec_each (problem, problems) {
        json_begin_object(json, NULL);
        json_put_string(json, "file", problem->path);
        json_put_string(json, "message", problem->message);
        json_end_object(json);
    }
    json_end_array(json);
}

static void put_notices(JsonWriter *json, const Notices *notices)
{
    json_begin_array(json, "notices");
    vec_each (notice, notices) {
        json_begin_object(json, NULL);
        json_put_string(json, "kind", notice->kind);
        json_put_string(json, "file", notice->path);
        if (notice->line) json_put_number(json, "line", notice->line);
        json_put_string(json, "message", notice->message);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_json(Output *output, const Report *report)
{
    JsonWriter json = {.out = &output->text};
    json_begin_object(&json, NULL);
    json_put_count(&json, "files", report->files);
    json_put_count(&json, "errors", report->total.errors);
    json_put_count(&json, "warnings", report->total.warnings);
    json_put_count(&json, "baselined", report->baselined);
    json_put_count(&json, "stale", report->stale);
    json_put_count(&json, "below_confidence", report->below_confidence);
    json_begin_array(&json, "diagnostics");
    vec_each (finding, &report->findings) {
        json_break(&json, "\n  ");
        put_finding(&json, finding);
        output_drain(output);
    }
    json_break(&json, "\n");
    json_end_array(&json);
    put_problems(&json, "unreadable", &report->problems);
    put_problems(&json, "unchecked", &report->unchecked);
    put_notices(&json, &report->notices);
    json_end_object(&json);
    buffer_add_byte(&output->text, '\n');
}

const Format json_format = {.name = "json", .write = write_json};
