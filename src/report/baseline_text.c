#include "report/baseline_text.h"

#include "report/json_writer.h"

static void put_entry(JsonWriter *json, const BaselineEntry *entry)
{
    json_break(json, "\n      ");
    json_begin_object(json, NULL);
    json_put_string(json, "rule", entry->rule.bytes);
    json_put_string(json, "code", entry->code.bytes);
    if (entry->count > 1) json_put_count(json, "count", entry->count);
    json_end_object(json);
}

// An entry has a line to itself, so that two branches' changes merge.
Str baseline_text(const Baseline *baseline)
{
    Buffer out = {.arena = baseline->arena};
    JsonWriter json = {.out = &out};
    json_begin_object(&json, NULL);
    json_break(&json, "\n  ");
    json_put_number(&json, "version", BASELINE_VERSION);
    json_break(&json, "\n  ");
    json_begin_object(&json, "files");
    BaselineEntry *const *entries = baseline->entries.items;
    for (uint32_t i = 0; i < baseline->entries.count;) {
        Str file = entries[i]->file;
        json_break(&json, "\n    ");
        json_begin_array(&json, file.bytes);
        while (i < baseline->entries.count && str_equal(entries[i]->file, file)) put_entry(&json, entries[i++]);
        json_break(&json, "\n    ");
        json_end_array(&json);
    }
    json_break(&json, "\n  ");
    json_end_object(&json);
    json_break(&json, "\n");
    json_end_object(&json);
    buffer_add_byte(&out, '\n');
    return buffer_text(&out);
}
