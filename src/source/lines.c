#include "source/lines.h"

#include "base/scan.h"
#include "base/search.h"

Lines lines_of(Arena *arena, const Source *source)
{
    Lines lines = {.text = source->text};
    const char *start = source->text.bytes, *end = start + source->text.length;
    vec_push(arena, &lines.starts, 0);
    for (const char *at = start; (at = scan_until(at, '\n', '\r', '\r')) < end;) {
        char byte = *at++;
        if (byte == '\n' || (byte == '\r' && *at != '\n')) vec_push(arena, &lines.starts, (uint32_t)(at - start));
    }
    return lines;
}

uint32_t lines_number_at(const Lines *lines, uint32_t offset)
{
    return lower_bound(i, lines->starts.count, lines->starts.items[i] <= offset);
}

Span lines_span(const Lines *lines, uint32_t number)
{
    ASSERT(number >= 1 && number <= lines->starts.count);
    uint32_t start = lines->starts.items[number - 1];
    uint32_t end = number < lines->starts.count ? lines->starts.items[number] : (uint32_t)lines->text.length;
    while (end > start && (lines->text.bytes[end - 1] == '\n' || lines->text.bytes[end - 1] == '\r')) end--;
    return (Span){start, end};
}
