// One finding for people:
//
//     error[null-dereference]: `$user` may be null here
//       --> src/Cart.php:14:9
//        |
//     12 |     $user = $users->find($id);
//        |             ----------------- null comes from here
//     ...
//     14 |     $user->greet();
//        |     ^^^^^
//        = likely: 11 of the 12 other calls test this result
//        = help: test it first, or write `?->`
//
// Notes are drawn by file and line, so those of a long way are numbered in the order in which the null passes them.
#include "report/report.h"
#include "report/style.h"
#include "report/text.h"

#include <stdio.h>

enum { FEWEST_NUMBERED_NOTES = 3 };

typedef struct {
    Buffer *out;
    const Finding *finding;
    bool color;
    int gutter;           // the width of the line numbers
    const Location *last; // whose line was shown last
} Drawing;

static const char *severity_style(const Finding *finding)
{
    return finding->severity == SEVERITY_ERROR ? STYLE_ERROR : STYLE_WARNING;
}

static void add_repeated(Buffer *out, char byte, size_t count)
{
    buffer_reserve(out, count);
    memset(out->bytes + out->length, byte, count);
    out->length += count;
}

static void add_frame(Drawing *drawing, size_t indent, const char *text)
{
    add_repeated(drawing->out, ' ', indent);
    style_add(drawing->out, drawing->color, STYLE_FRAME, text);
}

static void add_empty_row(Drawing *drawing)
{
    add_frame(drawing, (size_t)drawing->gutter + 1, "|");
    buffer_add_byte(drawing->out, '\n');
}

static void add_heading(Drawing *drawing, const char *arrow, const Location *location)
{
    add_frame(drawing, (size_t)drawing->gutter, arrow);
    text_add_visible(drawing->out, str_of(location->path));
    buffer_format(drawing->out, ":%u:%u\n", location->line, location->column);
    add_empty_row(drawing);
    drawing->last = NULL;
}

static bool shows_same_line(const Location *a, const Location *b)
{
    return a->line == b->line && a->cut_before == b->cut_before && str_equal(a->excerpt, b->excerpt);
}

static void add_source_row(Drawing *drawing, const Location *location)
{
    Buffer *out = drawing->out;
    const Location *last = drawing->last;
    if (last && (location->line > last->line + 1 || location->line < last->line)) add_frame(drawing, 0, "...\n");
    style_set(out, drawing->color, STYLE_FRAME);
    buffer_format(out, "%*u |", drawing->gutter, location->line);
    style_set(out, drawing->color, STYLE_PLAIN);
    if (location->excerpt.length) buffer_add(out, location->cut_before ? STR(" ...") : STR(" "));
    text_add_visible(out, location->excerpt);
    buffer_add(out, location->cut_after ? STR("...\n") : STR("\n"));
    drawing->last = location;
}

static size_t visible_width(Buffer *out, Str text)
{
    size_t length = out->length, width = text_add_visible(out, text);
    out->length = length;
    return width;
}

static void add_mark(Drawing *drawing, const Location *location, const char *label)
{
    Buffer *out = drawing->out;
    if (!drawing->last || !shows_same_line(drawing->last, location)) add_source_row(drawing, location);
    size_t indent = visible_width(out, str_slice(location->excerpt, 0, location->mark.start));
    size_t width = visible_width(out, str_slice(location->excerpt, location->mark.start, location->mark.end));
    bool is_primary = location == &drawing->finding->location;
    add_frame(drawing, (size_t)drawing->gutter + 1, "|");
    add_repeated(out, ' ', 1 + indent + (location->cut_before ? strlen("...") : 0));
    style_set(out, drawing->color, is_primary ? severity_style(drawing->finding) : STYLE_FRAME);
    add_repeated(out, is_primary ? '^' : '-', width ? width : 1);
    if (label) {
        buffer_add_byte(out, ' ');
        text_add_visible(out, str_of(label));
    }
    style_set(out, drawing->color, STYLE_PLAIN);
    buffer_add_byte(out, '\n');
}

static const char *note_text(const Drawing *drawing, const FindingNote *note)
{
    const Finding *finding = drawing->finding;
    if (!finding->origin.name || finding->notes.count < FEWEST_NUMBERED_NOTES) return note->message;
    return str_format(drawing->out->arena, "(%td) %s", note - finding->notes.items + 1, note->message).bytes;
}

static bool is_in_same_file(const Finding *finding, const FindingNote *note)
{
    return note->location.line && note->location.path == finding->location.path;
}

// By line, and on one line in the order given. A finding has only a few notes.
static void add_own_file(Drawing *drawing)
{
    const Finding *finding = drawing->finding;
    add_heading(drawing, "--> ", &finding->location);
    for (uint32_t line = 0, next = 0; line != UINT32_MAX; line = next) {
        next = finding->location.line > line ? finding->location.line : UINT32_MAX;
        if (finding->location.line == line) add_mark(drawing, &finding->location, finding->label);
        vec_each (note, &finding->notes) {
            if (!is_in_same_file(finding, note)) continue;
            if (note->location.line == line) add_mark(drawing, &note->location, note_text(drawing, note));
            if (note->location.line > line && note->location.line < next) next = note->location.line;
        }
    }
}

// In the order given. Notes that follow each other in one file share a heading.
static void add_other_files(Drawing *drawing)
{
    const char *path = NULL;
    vec_each (note, &drawing->finding->notes) {
        if (!note->location.line || is_in_same_file(drawing->finding, note)) continue;
        if (!path || strcmp(path, note->location.path) != 0) {
            add_empty_row(drawing);
            add_heading(drawing, "::: ", &note->location);
        }
        path = note->location.path;
        add_mark(drawing, &note->location, note_text(drawing, note));
    }
}

static void add_remark(Drawing *drawing, const char *kind, const char *text)
{
    add_frame(drawing, (size_t)drawing->gutter + 1, "= ");
    style_add(drawing->out, drawing->color, STYLE_HELP, kind);
    buffer_add(drawing->out, STR(": "));
    text_add_visible(drawing->out, str_of(text));
    buffer_add_byte(drawing->out, '\n');
}

static void add_title(Buffer *out, const Finding *finding, bool color)
{
    style_set(out, color, severity_style(finding));
    buffer_format(out, "%s[%s]", severity_name(finding->severity), rule_names[finding->rule]);
    style_set(out, color, STYLE_PLAIN STYLE_BOLD);
    buffer_add(out, STR(": "));
    text_add_visible(out, str_of(finding->message));
    style_set(out, color, STYLE_PLAIN);
    buffer_add_byte(out, '\n');
}

void human_finding(Buffer *out, const Finding *finding, bool color)
{
    uint32_t last_line = finding->location.line;
    vec_each (note, &finding->notes) {
        if (note->location.line > last_line) last_line = note->location.line;
    }
    Drawing drawing = {.out = out, .finding = finding, .color = color, .gutter = snprintf(NULL, 0, "%u", last_line)};
    add_title(out, finding, color);
    add_own_file(&drawing);
    add_other_files(&drawing);
    vec_each (note, &finding->notes) {
        if (!note->location.line) add_remark(&drawing, "note", note_text(&drawing, note));
    }
    if (finding->reason) add_remark(&drawing, confidence_name(finding->confidence), finding->reason);
    if (finding->help) add_remark(&drawing, "help", finding->help);
    buffer_add_byte(out, '\n');
}
