#include "project/finding.h"

#include "base/buffer.h"
#include "base/map.h"
#include "base/scan.h"
#include "base/utf8.h"
#include "check/rule.h"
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
static void cut_excerpt(Locator *locator, Arena *kept, Location *location)
{
    Span line = line_span(locator, location->line);
    uint32_t start = clamp(location->span.start, line.start, line.end),
             code = code_start(locator, location->line, line);
    Span shown = {code < start ? code : start, line.end};
    if (shown.end - shown.start > LONGEST_EXCERPT && start - shown.start > LEAD_IN) {
        shown.start = (uint32_t)utf8_floor(locator->text, start - LEAD_IN);
        location->cut_before = true;
    }
    if (shown.end - shown.start > LONGEST_EXCERPT) {
        shown.end = (uint32_t)utf8_floor(locator->text, shown.start + LONGEST_EXCERPT);
        location->cut_after = true;
    }
    if (!location->cut_before && shown.start - line.start <= DEEPEST_INDENT) shown.start = line.start;
    location->excerpt = str_copy(kept, str_slice(locator->text, shown.start, shown.end));
    location->mark = (Span){start - shown.start, clamp(location->span.end, start, shown.end) - shown.start};
}

void locator_fill(Locator *locator, Arena *kept, Location *location)
{
    // A file may have shrunk since the span was taken.
    uint32_t start = clamp(location->span.start, 0, (uint32_t)locator->text.length);
    uint32_t end = clamp(location->span.end, start, (uint32_t)locator->text.length);
    location->line = lines_number_at(&locator->lines, start);
    location->end_line = lines_number_at(&locator->lines, end);
    location->column = column_at(locator, location->line, start);
    location->end_column = column_at(locator, location->end_line, end);
    cut_excerpt(locator, kept, location);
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

// A place in another file stays unlocated.
static Location keep_place(Arena *kept, Locator *locator, const Finding *finding, const char *path, Span span)
{
    bool is_here = !path || strcmp(path, finding->location.path) == 0;
    Location location = {.path = is_here ? finding->location.path : keep(kept, path), .span = span};
    if (is_here) locator_fill(locator, kept, &location);
    return location;
}

static void keep_origin(Arena *kept, Locator *locator, Finding *finding, const NullOrigin *origin)
{
    if (!origin->name) return;
    finding->origin = (FindingOrigin){.name = keep_message(kept, origin->name),
                                      .advice = keep_message(kept, origin->advice),
                                      .location = keep_place(kept, locator, finding, origin->path, origin->span),
                                      .is_builtin = origin->is_builtin};
}

static void keep_notes(Arena *kept, Locator *locator, Finding *finding, const Diagnostic *diagnostic)
{
    finding->notes.capacity = diagnostic->notes.count;
    if (diagnostic->notes.count) finding->notes.items = arena_new_array(kept, FindingNote, diagnostic->notes.count);
    vec_each (note, &diagnostic->notes) {
        FindingNote copy = {keep_place(kept, locator, finding, note->path, note->span),
                            keep_message(kept, note->message)};
        vec_push(kept, &finding->notes, copy);
    }
}

void findings_add(Arena *kept, Arena *scratch, Findings *findings, const Source *source, const Diagnostics *diagnostics)
{
    if (!diagnostics->count) return;
    Locator *locator = locator_open(scratch, source);
    const char *path = keep(kept, source->path);
    vec_each (diagnostic, diagnostics) {
        Finding finding = {.location = {.path = path, .span = diagnostic->span},
                           .rule = diagnostic->rule,
                           .severity = diagnostic->severity,
                           .is_fixable = diagnostic->fix.count && !rule_of(diagnostic->rule)->fixes_on_request,
                           .is_survived = diagnostic->fix.count && rule_of(diagnostic->rule)->fixes_on_request,
                           .message = keep_message(kept, diagnostic->message),
                           .label = keep_message(kept, diagnostic->label),
                           .help = keep_message(kept, diagnostic->help),
                           .confidence = diagnostic->confidence,
                           .evidence = diagnostic->evidence,
                           .reason = keep_message(kept, diagnostic->reason)};
        finding.evidence.hint = keep_message(kept, diagnostic->evidence.hint);
        if (finding.evidence.word) finding.evidence.word = keep(kept, finding.evidence.word);
        locator_fill(locator, kept, &finding.location);
        keep_notes(kept, locator, &finding, diagnostic);
        keep_origin(kept, locator, &finding, &diagnostic->origin);
        vec_push(kept, findings, finding);
    }
}

static int compare_findings(const void *left, const void *right)
{
    const Finding *a = left, *b = right;
    int order = a->location.path == b->location.path ? 0 : strcmp(a->location.path, b->location.path);
    if (order) return order;
    if (a->location.span.start != b->location.span.start)
        return a->location.span.start < b->location.span.start ? -1 : 1;
    if (a->location.span.end != b->location.span.end) return a->location.span.end < b->location.span.end ? -1 : 1;
    if (a->rule != b->rule) return a->rule < b->rule ? -1 : 1;
    return strcmp(a->message, b->message);
}

void findings_sort(Findings *findings)
{
    vec_sort(findings, compare_findings);
}

Str finding_code(Arena *arena, const Finding *finding)
{
    return line_code(arena, finding->location.excerpt);
}

Str line_code(Arena *arena, Str line)
{
    line = utf8_repair(arena, line);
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
                             finding->location.path);
        void **twin = map_slot(arena, &latest, key);
        fingerprints[i] = *twin ? *(uint64_t *)*twin + 1 : hash_bytes(key);
        *twin = &fingerprints[i];
    }
    return fingerprints;
}
