// Between byte offsets and the protocol's positions: lines and UTF-16 code units, both from 0.
#pragma once

#include "report/json_writer.h"
#include "source/lines.h"

#include <jansson.h>

typedef struct {
    Lines lines;
    // The last place that was converted, so that many places on one long line cost one pass over it.
    uint32_t line, offset, units;
} Positions;

// Writes the member "range".
void positions_put_range(Positions *positions, JsonWriter *json, Span span);
// Likewise, for a place that is given as the protocol counts.
void positions_put_columns(JsonWriter *json, uint32_t line, uint32_t start, uint32_t end);
// False if `position` is no Position. One past the end of its line, or of the text, means that end.
bool positions_read(const Positions *positions, const json_t *position, uint32_t *offset);
bool positions_read_range(const Positions *positions, const json_t *range, Span *span);
