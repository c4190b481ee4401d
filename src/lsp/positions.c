#include "lsp/positions.h"

// The first byte of a character counts for all of it. One of four bytes needs a surrogate pair.
static uint32_t units_of(char byte)
{
    unsigned char code = (unsigned char)byte;
    return (uint32_t)((code & 0xc0) != 0x80) + (code >= 0xf0);
}

static void put_position(JsonWriter *json, const char *key, uint32_t line, uint32_t character)
{
    json_begin_object(json, key);
    json_put_number(json, "line", line);
    json_put_number(json, "character", character);
    json_end_object(json);
}

static void put_offset(Positions *positions, JsonWriter *json, const char *key, uint32_t offset)
{
    const Lines *lines = &positions->lines;
    if (offset > lines->text.length) offset = (uint32_t)lines->text.length;
    uint32_t line = lines_number_at(lines, offset);
    if (line != positions->line) *positions = (Positions){*lines, line, lines_span(lines, line).start, 0};
    uint32_t at = positions->offset, units = positions->units;
    while (at < offset) units += units_of(lines->text.bytes[at++]);
    while (at > offset) units -= units_of(lines->text.bytes[--at]);
    positions->offset = offset;
    positions->units = units;
    put_position(json, key, line - 1, units);
}

void positions_put_range(Positions *positions, JsonWriter *json, Span span)
{
    json_begin_object(json, "range");
    put_offset(positions, json, "start", span.start);
    put_offset(positions, json, "end", span.end);
    json_end_object(json);
}

void positions_put_columns(JsonWriter *json, uint32_t line, uint32_t start, uint32_t end)
{
    json_begin_object(json, "range");
    put_position(json, "start", line, start);
    put_position(json, "end", line, end);
    json_end_object(json);
}

bool positions_read(const Positions *positions, const json_t *position, uint32_t *offset)
{
    const json_t *line = json_object_get(position, "line"), *character = json_object_get(position, "character");
    if (!json_is_number(line) || !json_is_number(character)) return false;
    const Lines *lines = &positions->lines;
    double index = json_number_value(line), wanted = json_number_value(character);
    *offset = index < 0 ? 0 : (uint32_t)lines->text.length;
    if (index < 0 || index >= lines->starts.count) return true;
    Span span = lines_span(lines, (uint32_t)index + 1);
    uint32_t units = 0;
    for (*offset = span.start; *offset < span.end; ++*offset) {
        uint32_t more = units_of(lines->text.bytes[*offset]);
        units += more;
        if (more && units > wanted) break;
    }
    return true;
}

bool positions_read_range(const Positions *positions, const json_t *range, Span *span)
{
    if (!positions_read(positions, json_object_get(range, "start"), &span->start)) return false;
    if (!positions_read(positions, json_object_get(range, "end"), &span->end)) return false;
    if (span->end < span->start) *span = (Span){span->end, span->start};
    return true;
}
