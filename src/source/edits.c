#include "source/edits.h"

#include "base/assert.h"

static void add(Arena *arena, Edits *edits, EditKind kind, Span span, Str text, uint32_t reach)
{
    ASSERT(span.start <= span.end);
    Edit edit = {span, text, kind, reach, edits->count};
    if (text.length || span.end > span.start) vec_push(arena, edits, edit);
}

void edits_replace(Arena *arena, Edits *edits, Span span, Str text)
{
    add(arena, edits, span.start == span.end ? EDIT_INSERT : EDIT_REPLACE, span, text, 0);
}

void edits_insert(Arena *arena, Edits *edits, uint32_t offset, Str text)
{
    add(arena, edits, EDIT_INSERT, (Span){offset, offset}, text, 0);
}

void edits_wrap(Arena *arena, Edits *edits, Span span, Str before, Str after)
{
    uint32_t reach = span.end - span.start;
    add(arena, edits, reach ? EDIT_OPEN : EDIT_INSERT, (Span){span.start, span.start}, before, reach);
    add(arena, edits, reach ? EDIT_CLOSE : EDIT_INSERT, (Span){span.end, span.end}, after, reach);
}

static int compare_numbers(uint32_t a, uint32_t b)
{
    return (a > b) - (a < b);
}

static int compare_edits(const void *left, const void *right)
{
    const Edit *a = left, *b = right;
    if (a->span.start != b->span.start) return compare_numbers(a->span.start, b->span.start);
    if (a->kind != b->kind) return compare_numbers(a->kind, b->kind);
    int outer_first =
        a->reach != b->reach ? compare_numbers(b->reach, a->reach) : compare_numbers(a->sequence, b->sequence);
    return a->kind == EDIT_CLOSE ? -outer_first : outer_first;
}

bool edits_sort(Edits *edits)
{
    vec_sort(edits, compare_edits);
    for (uint32_t i = 1; i < edits->count; i++) {
        if (edits->items[i].span.start < edits->items[i - 1].span.end) return false;
    }
    return true;
}

static char *append(char *cursor, Str text)
{
    if (text.length) memcpy(cursor, text.bytes, text.length);
    return cursor + text.length;
}

Source edits_apply(Arena *arena, const Source *source, const Edits *edits)
{
    size_t length = source->text.length;
    vec_each (edit, edits) length = length + edit->text.length - (edit->span.end - edit->span.start);
    char *bytes = arena_alloc(arena, length + SOURCE_PADDING), *cursor = bytes;
    uint32_t copied = 0;
    vec_each (edit, edits) {
        ASSERT(copied <= edit->span.start && edit->span.end <= source->text.length);
        cursor = append(cursor, str_slice(source->text, copied, edit->span.start));
        cursor = append(cursor, edit->text);
        copied = edit->span.end;
    }
    cursor = append(cursor, str_slice(source->text, copied, source->text.length));
    ASSERT(cursor == bytes + length);
    memset(cursor, 0, SOURCE_PADDING);
    return (Source){source->path, {bytes, length}};
}
