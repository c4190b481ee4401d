#include "source/lines.h"

#include "base/lanes.h"
#include "base/search.h"

Lines lines_of(Arena *arena, const Source *source)
{
    Lines lines = {.text = source->text};
    const char *text = source->text.bytes;
    vec_push(arena, &lines.starts, 0);
    for (size_t at = 0; at < source->text.length; at += sizeof(Lanes)) {
        Lanes bytes = lanes_load(text + at);
        LaneMask ends = lanes_mask((bytes == '\n') | ((bytes == '\r') & (lanes_load(text + at + 1) != '\n')));
        // Whether a line ends here is hard to predict, so the first end is written even if there is none.
        vec_push(arena, &lines.starts, (uint32_t)at + lanes_first(ends | LANES_LAST) + 1);
        lines.starts.count -= !ends;
        for (ends = lanes_after_first(ends); ends; ends = lanes_after_first(ends))
            vec_push(arena, &lines.starts, (uint32_t)at + lanes_first(ends) + 1);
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
