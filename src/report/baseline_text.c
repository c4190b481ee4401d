#include "report/baseline_text.h"

#include "report/text.h"

Str baseline_text(const Baseline *baseline)
{
    Buffer out = {.arena = baseline->arena};
    buffer_format(&out, "{\n  \"version\": %d,\n  \"files\": {", BASELINE_VERSION);
    for (uint32_t i = 0; i < baseline->entries.count; i++) {
        const BaselineEntry *entry = baseline->entries.items[i];
        if (i && str_equal(entry->file, baseline->entries.items[i - 1]->file)) {
            buffer_add_byte(&out, ',');
        } else {
            text_add_json_member(&out, i ? "\n    ],\n    " : "\n    ", entry->file.bytes);
            buffer_add(&out, STR(": ["));
        }
        text_add_json_member(&out, "\n      {\"rule\": ", entry->rule.bytes);
        text_add_json_member(&out, ", \"code\": ", entry->code.bytes);
        if (entry->count > 1) buffer_format(&out, ", \"count\": %zu", entry->count);
        buffer_add_byte(&out, '}');
    }
    buffer_add(&out, baseline->entries.count ? STR("\n    ]\n  }\n}\n") : STR("}\n}\n"));
    return buffer_text(&out);
}
