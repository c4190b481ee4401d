#include "report/patch.h"

#include "report/style.h"
#include "report/text.h"

// To git only LF ends a line, so a CR is part of a line's text here, unlike in source/lines.h.

enum { CONTEXT_LINES = 3 };

typedef struct {
    Buffer *out;
    Str before, after;
    // The line that starts at `counted` in `before`, from 1, and how many lines the hunks so far have added.
    uint32_t counted, line;
    int64_t lines_added;
} Patch;

static uint32_t line_start(Str text, uint32_t offset)
{
    while (offset && text.bytes[offset - 1] != '\n') offset--;
    return offset;
}

// Just past the line end that follows `offset`.
static uint32_t next_line(Str text, uint32_t offset)
{
    const char *end = offset < text.length ? memchr(text.bytes + offset, '\n', text.length - offset) : NULL;
    return (uint32_t)(end ? (size_t)(end + 1 - text.bytes) : text.length);
}

static uint32_t count_lines(Str text, Span span)
{
    uint32_t count = 0;
    for (uint32_t at = span.start; at < span.end; at = next_line(text, at)) count++;
    return count;
}

// The first or last line of a span of whole lines.
static Str edge_line(Str text, Span span, bool last)
{
    return last ? str_slice(text, line_start(text, span.end - 1), span.end)
                : str_slice(text, span.start, next_line(text, span.start));
}

static void drop_equal_lines(const Patch *patch, Change *block, bool last)
{
    while (block->before.start < block->before.end && block->after.start < block->after.end) {
        Str line = edge_line(patch->before, block->before, last);
        if (!str_equal(line, edge_line(patch->after, block->after, last))) return;
        uint32_t length = (uint32_t)line.length;
        if (last) {
            block->before.end -= length;
            block->after.end -= length;
        } else {
            block->before.start += length;
            block->after.start += length;
        }
    }
}

// Widens the changes to whole lines, and joins those on the same or on neighbouring lines.
static Changes changed_lines(const Patch *patch, const Changes *changes)
{
    Changes blocks = {0};
    for (uint32_t i = 0; i < changes->count;) {
        const Change *first = &changes->items[i], *last;
        uint32_t start = line_start(patch->before, first->before.start), end = start, end_of_next = start;
        do {
            last = &changes->items[i++];
            if (last->before.end < end) continue;
            end = next_line(patch->before, last->before.end);
            end_of_next = next_line(patch->before, end);
        } while (i < changes->count && (changes->items[i].before.start < end_of_next || end == patch->before.length));
        Change block = {
            {start, end},
            {first->after.start - (first->before.start - start), last->after.end + (end - last->before.end)}};
        drop_equal_lines(patch, &block, false);
        drop_equal_lines(patch, &block, true);
        if (block.before.start < block.before.end || block.after.start < block.after.end) {
            vec_push(patch->out->arena, &blocks, block);
        }
    }
    return blocks;
}

static uint32_t context_start(Str text, uint32_t offset)
{
    for (int i = 0; i < CONTEXT_LINES && offset; i++) offset = line_start(text, offset - 1);
    return offset;
}

static uint32_t context_end(Str text, uint32_t offset)
{
    for (int i = 0; i < CONTEXT_LINES; i++) offset = next_line(text, offset);
    return offset;
}

static void add_lines(Buffer *out, char sign, Str text, Span span)
{
    for (uint32_t at = span.start; at < span.end;) {
        uint32_t end = next_line(text, at);
        buffer_add_byte(out, sign);
        buffer_add(out, str_slice(text, at, end));
        if (text.bytes[end - 1] != '\n') buffer_add(out, STR("\n\\ No newline at end of file\n"));
        at = end;
    }
}

static void add_hunk_header(Patch *patch, Span before, Span after)
{
    patch->line += count_lines(patch->before, (Span){patch->counted, before.start});
    patch->counted = before.start;
    uint32_t old_count = count_lines(patch->before, before), new_count = count_lines(patch->after, after);
    // An empty range is named by the line before it.
    buffer_format(patch->out, "@@ -%u,%u +%u,%u @@\n", patch->line - !old_count, old_count,
                  (uint32_t)(patch->line + patch->lines_added) - !new_count, new_count);
    patch->lines_added += (int64_t)new_count - old_count;
}

static void add_hunk(Patch *patch, const Change *first, const Change *last)
{
    Span before = {context_start(patch->before, first->before.start), context_end(patch->before, last->before.end)};
    Span after = {first->after.start - (first->before.start - before.start),
                  last->after.end + (before.end - last->before.end)};
    add_hunk_header(patch, before, after);
    uint32_t done = before.start;
    for (const Change *block = first; block <= last; block++) {
        add_lines(patch->out, ' ', patch->before, (Span){done, block->before.start});
        add_lines(patch->out, '-', patch->before, block->before);
        add_lines(patch->out, '+', patch->after, block->after);
        done = block->before.end;
    }
    add_lines(patch->out, ' ', patch->before, (Span){done, before.end});
}

static bool needs_escape(char byte)
{
    return (unsigned char)byte < ' ' || (unsigned char)byte > '~' || byte == '"' || byte == '\\';
}

// Quoted as in C where git would do so. The tab tells `patch` that the spaces before it belong to the name.
static void add_file_line(Buffer *out, const char *marker, char side, const char *path)
{
    bool is_quoted = false;
    for (const char *at = path; *at; at++) is_quoted |= needs_escape(*at) || (*at == ' ' && !at[1]);
    buffer_format(out, "%s %s%c/", marker, is_quoted ? "\"" : "", side);
    for (const char *at = path; *at; at++) {
        if (needs_escape(*at)) {
            buffer_format(out, "\\%03o", (unsigned char)*at);
        } else {
            buffer_add_byte(out, *at);
        }
    }
    if (is_quoted) buffer_add_byte(out, '"');
    buffer_add(out, strchr(path, ' ') ? STR("\t\n") : STR("\n"));
}

void patch_add(Buffer *out, const char *path, Str before, Str after, const Changes *changes)
{
    Patch patch = {.out = out, .before = before, .after = after, .line = 1};
    Changes blocks = changed_lines(&patch, changes);
    if (!blocks.count) return;
    add_file_line(out, "---", 'a', path);
    add_file_line(out, "+++", 'b', path);
    for (uint32_t first = 0, last = 0; first < blocks.count; first = ++last) {
        while (last + 1 < blocks.count && context_start(before, blocks.items[last + 1].before.start) <=
                                              context_end(before, blocks.items[last].before.end)) {
            last++;
        }
        add_hunk(&patch, &blocks.items[first], &blocks.items[last]);
    }
}

static const char *style_of(char sign)
{
    switch (sign) {
    case '-': return STYLE_ERROR;
    case '+': return STYLE_GOOD;
    case '@': return STYLE_FRAME;
    default: return NULL;
    }
}

void patch_add_readable(Buffer *out, Str patch, bool color)
{
    enum { FILE_LINES = 2 };
    for (uint32_t at = 0, number = 0; at < patch.length; number++) {
        uint32_t end = next_line(patch, at);
        Str line = str_slice(patch, at, end - 1);
        const char *style = number < FILE_LINES ? STYLE_BOLD : style_of(patch.bytes[at]);
        line.length -= str_ends_with(line, STR("\r"));
        style_set(out, color && style, style);
        text_add_visible(out, line);
        style_set(out, color && style, STYLE_PLAIN);
        buffer_add_byte(out, '\n');
        at = end;
    }
}
