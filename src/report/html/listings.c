#include "report/html/listings.h"

#include "base/utf8.h"
#include "source/lines.h"

#include <errno.h>

enum { LINES_AROUND = 2, LONGEST_LINE = 200 };

typedef struct {
    const Project *project;
    Listings listings;
} Reading;

static void want(Arena *arena, Listings *listings, const Location *location)
{
    Listing **slot = (Listing **)map_slot(arena, &listings->by_path, str_of(location->path));
    if (!*slot) {
        *slot = arena_new(arena, Listing);
        **slot = (Listing){.path = location->path, .number = listings->files.count};
        vec_push(arena, &listings->files, *slot);
    }
    if (location->line) vec_push(arena, &(*slot)->wanted, location->line);
}

static int compare_numbers(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static ListedLine keep_line(Arena *kept, const Lines *lines, uint32_t number)
{
    Span span = lines_span(lines, number);
    Str text = str_slice(lines->text, number == 1 ? utf8_mark_length(lines->text) : span.start, span.end);
    bool is_cut = text.length > LONGEST_LINE;
    if (is_cut) text.length = utf8_floor(text, LONGEST_LINE);
    return (ListedLine){number, str_copy(kept, text), is_cut};
}

static void read_listing(Worker *worker, void *context, size_t index)
{
    const Reading *reading = context;
    Listing *listing = reading->listings.files.items[index];
    Source source;
    int error = project_read(reading->project, &worker->scratch, listing->path, &source);
    if (error == ENOMEM) arena_fail(&worker->scratch);
    if (error) return;
    Lines lines = lines_of(&worker->scratch, &source);
    // A final line end starts no line.
    uint32_t last = lines.starts.count - (vec_last(&lines.starts) == source.text.length), next = 1;
    vec_sort(&listing->wanted, compare_numbers);
    vec_each (wanted, &listing->wanted) {
        if (next + LINES_AROUND < *wanted) next = *wanted - LINES_AROUND;
        for (; next <= *wanted + LINES_AROUND && next <= last; next++) {
            vec_push(&worker->kept, &listing->lines, keep_line(&worker->kept, &lines, next));
        }
    }
}

Listings listings_read(Arena *arena, const Report *report)
{
    Reading reading = {.project = report->project};
    vec_each (finding, &report->findings) {
        want(arena, &reading.listings, &finding->location);
        vec_each (note, &finding->notes) want(arena, &reading.listings, &note->location);
    }
    if (!pool_each(project_pool(report->project), reading.listings.files.count, read_listing, &reading)) {
        arena_fail(arena);
    }
    return reading.listings;
}
