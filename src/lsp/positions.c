#include "lsp/positions.h"

Positions positions_of(Arena *arena, const Source *source)
{
    return (Positions){.lines = lines_of(arena, source)};
}

// The first byte of a character counts for all of it. One of four bytes needs a surrogate pair.
static uint32_t units_of(char byte)
{
    unsigned char code = (unsigned char)byte;
    return (uint32_t)((code & 0xc0) != 0x80) + (code >= 0xf0);
}

static void add_position(Positions *positions, Buffer *out, uint32_t offset)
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
    buffer_format(out, "{\"line\":%u,\"character\":%u}", line - 1, units);
}

void positions_add_range(Positions *positions, Buffer *out, Span span)
{
    buffer_add(out, STR("{\"start\":"));
    add_position(positions, out, span.start);
    buffer_add(out, STR(",\"end\":"));
    add_position(positions, out, span.end);
    buffer_add_byte(out, '}');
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
