#include "project/finding.h"

#include "base/buffer.h"
#include "base/map.h"
#include "base/scan.h"
#include "base/utf8.h"
#include "source/lines.h"

// In bytes. A line is cut when its code is longer than the first, and then shows the second before the span.
enum { LONGEST_EXCERPT = 160, LEAD_IN = 48, DEEPEST_INDENT = 48, LONGEST_MESSAGE = 1000 };

// Counting the characters before a place starts from the nearest milestone, so a long line is not read again and again.
enum { MILESTONE_BYTES = 256 };

struct Locator {
    Arena *scratch;
    Str text;
    Lines lines;
    uint32_t *milestones;  // the characters before each; made for the first long line
    uint32_t *code_starts; // likewise: for each line, where its indentation ends, once that is known
};

Locator *locator_open(Arena *scratch, const Source *source)
{
    Locator *locator = arena_new(scratch, Locator);
    *locator = (Locator){.scratch = scratch, .text = source->text, .lines = lines_of(scratch, source)};
    return locator;
}

static size_t characters_before(Locator *locator, size_t offset)
{
    Str text = locator->text;
    if (!locator->milestones) {
        locator->milestones = arena_new_array(locator->scratch, uint32_t, text.length / MILESTONE_BYTES + 1);
        for (size_t i = 1, from = 0; i <= text.length / MILESTONE_BYTES; i++) {
            size_t to = utf8_floor(text, i * MILESTONE_BYTES);
            locator->milestones[i] = locator->milestones[i - 1] + (uint32_t)utf8_count(str_slice(text, from, to));
            from = to;
        }
    }
    size_t milestone = offset / MILESTONE_BYTES;
    return locator->milestones[milestone] +
           utf8_count(str_slice(text, utf8_floor(text, milestone * MILESTONE_BYTES), offset));
}

static Span line_span(const Locator *locator, uint32_t line)
{
    Span span = lines_span(&locator->lines, line);
    if (line == 1) span.start = (uint32_t)utf8_mark_length(locator->text);
    return span;
}

static uint32_t clamp(uint32_t value, uint32_t low, uint32_t high)
{
    if (value < low) return low;
    return value > high ? high : value;
}

static uint32_t column_at(Locator *locator, uint32_t line, uint32_t offset)
{
    Span span = line_span(locator, line);
    offset = clamp(offset, span.start, span.end);
    if (offset - span.start <= MILESTONE_BYTES) {
        return 1 + (uint32_t)utf8_count(str_slice(locator->text, span.start, offset));
    }
    return 1 + (uint32_t)(characters_before(locator, offset) - characters_before(locator, span.start));
}

static uint32_t code_start(Locator *locator, uint32_t line, Span span)
{
    if (locator->code_starts && locator->code_starts[line]) return locator->code_starts[line];
    uint32_t start = span.start;
    while (start < span.end && is_space(locator->text.bytes[start])) start++;
    if (start - span.start > MILESTONE_BYTES) {
        size_t count = locator->lines.starts.count + 1;
        if (!locator->code_starts) locator->code_starts = arena_new_array(locator->scratch, uint32_t, count);
        locator->code_starts[line] = start;
    }
    return start;
}

// The cut does not depend on the indentation, so that the baseline survives a change of it.
static void cut_excerpt(Locator *locator, Arena *kept, Place *place)
{
    Span line = line_span(locator, place->line);
    uint32_t start = clamp(place->span.start, line.start, line.end), code = code_start(locator, place->line, line);
    Span shown = {code < start ? code : start, line.end};
    if (shown.end - shown.start > LONGEST_EXCERPT && start - shown.start > LEAD_IN) {
        shown.start = (uint32_t)utf8_floor(locator->text, start - LEAD_IN);
        place->cut_before = true;
    }
    if (shown.end - shown.start > LONGEST_EXCERPT) {
        shown.end = (uint32_t)utf8_floor(locator->text, shown.start + LONGEST_EXCERPT);
        place->cut_after = true;
    }
    if (!place->cut_before && shown.start - line.start <= DEEPEST_INDENT) shown.start = line.start;
    place->excerpt = str_copy(kept, str_slice(locator->text, shown.start, shown.end));
    place->mark = (Span){start - shown.start, clamp(place->span.end, start, shown.end) - shown.start};
}

void locator_fill(Locator *locator, Arena *kept, Place *place)
{
    // A file may have shrunk since the span was taken.
    uint32_t start = clamp(place->span.start, 0, (uint32_t)locator->text.length);
    uint32_t end = clamp(place->span.end, start, (uint32_t)locator->text.length);
    place->line = lines_number_at(&locator->lines, start);
    place->end_line = lines_number_at(&locator->lines, end);
    place->column = column_at(locator, place->line, start);
    place->end_column = column_at(locator, place->end_line, end);
    cut_excerpt(locator, kept, place);
}

static const char *keep(Arena *kept, const char *text)
{
    return str_copy(kept, str_of(text)).bytes;
}

// A message may quote a name of any length.
static const char *keep_message(Arena *kept, const char *message)
{
    if (!message) return NULL;
    Str text = str_of(message);
    if (text.length <= LONGEST_MESSAGE) return keep(kept, message);
    return str_format(kept, "%.*s...", (int)utf8_floor(text, LONGEST_MESSAGE), message).bytes;
}

static void keep_notes(Arena *kept, Locator *locator, Finding *finding, const Diagnostic *diagnostic)
{
    finding->notes.capacity = diagnostic->notes.count;
    if (diagnostic->notes.count) finding->notes.items = arena_new_array(kept, FindingNote, diagnostic->notes.count);
    vec_each (note, &diagnostic->notes) {
        bool is_here = !note->path || strcmp(note->path, finding->place.path) == 0;
        FindingNote copy = {{.path = is_here ? finding->place.path : keep(kept, note->path), .span = note->span},
                            keep_message(kept, note->message)};
        if (is_here) locator_fill(locator, kept, &copy.place);
        vec_push(kept, &finding->notes, copy);
    }
}

void findings_add(Arena *kept, Arena *scratch, Findings *findings, const Source *source, const Diagnostics *diagnostics)
{
    if (!diagnostics->count) return;
    Locator *locator = locator_open(scratch, source);
    const char *path = keep(kept, source->path);
    vec_each (diagnostic, diagnostics) {
        Finding finding = {.place = {.path = path, .span = diagnostic->span},
                           .rule = diagnostic->rule,
                           .severity = diagnostic->severity,
                           .is_fixable = diagnostic->fix.count > 0,
                           .message = keep_message(kept, diagnostic->message),
                           .label = keep_message(kept, diagnostic->label),
                           .help = keep_message(kept, diagnostic->help)};
        locator_fill(locator, kept, &finding.place);
        keep_notes(kept, locator, &finding, diagnostic);
        vec_push(kept, findings, finding);
    }
}

static int compare_findings(const void *left, const void *right)
{
    const Finding *a = left, *b = right;
    int order = a->place.path == b->place.path ? 0 : strcmp(a->place.path, b->place.path);
    if (order) return order;
    if (a->place.span.start != b->place.span.start) return a->place.span.start < b->place.span.start ? -1 : 1;
    if (a->place.span.end != b->place.span.end) return a->place.span.end < b->place.span.end ? -1 : 1;
    if (a->rule != b->rule) return a->rule < b->rule ? -1 : 1;
    return strcmp(a->message, b->message);
}

void findings_sort(Findings *findings)
{
    vec_sort(findings, compare_findings);
}

Str finding_code(Arena *arena, const Finding *finding)
{
    Str line = utf8_repair(arena, finding->place.excerpt);
    Buffer code = {.arena = arena};
    bool after_blank = false;
    for (size_t at = 0; at < line.length; at++) {
        bool is_blank = (unsigned char)line.bytes[at] <= ' ';
        if (!is_blank && after_blank && code.length) buffer_add_byte(&code, ' ');
        if (!is_blank) buffer_add_byte(&code, line.bytes[at]);
        after_blank = is_blank;
    }
    return buffer_text(&code);
}

uint64_t *findings_fingerprints(Arena *arena, const Findings *findings)
{
    uint64_t *fingerprints = arena_new_array(arena, uint64_t, findings->count + 1);
    Map latest = {0};
    for (uint32_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        Str key = str_format(arena, "%s %s\n%s", rule_names[finding->rule], finding_code(arena, finding).bytes,
                             finding->place.path);
        void **twin = map_slot(arena, &latest, key);
        fingerprints[i] = *twin ? *(uint64_t *)*twin + 1 : hash_bytes(key);
        *twin = &fingerprints[i];
    }
    return fingerprints;
}
