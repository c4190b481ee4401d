#include "source/notice.h"

void notices_add(Arena *arena, Notices *notices, const char *kind, const char *path, uint32_t line, const char *format,
                 ...)
{
    va_list arguments;
    va_start(arguments, format);
    Str message = str_vformat(arena, format, arguments);
    va_end(arguments);
    Notice notice = {kind, path ? str_copy(arena, str_of(path)).bytes : NULL, line, message.bytes};
    vec_push(arena, notices, notice);
}

void notices_append(Arena *arena, Notices *notices, const Notices *from)
{
    vec_each (notice, from)
        notices_add(arena, notices, notice->kind, notice->path, notice->line, "%s", notice->message);
}

static int compare_notices(const void *left, const void *right)
{
    const Notice *a = left, *b = right;
    int order = strcmp(a->path ? a->path : "", b->path ? b->path : "");
    if (!order) order = (a->line > b->line) - (a->line < b->line);
    return order ? order : strcmp(a->message, b->message);
}

void notices_sort(Notices *notices)
{
    vec_sort(notices, compare_notices);
    uint32_t kept = 0;
    vec_each (notice, notices) {
        if (!kept || compare_notices(&notices->items[kept - 1], notice)) notices->items[kept++] = *notice;
    }
    notices->count = kept;
}

Str notice_text(Arena *arena, const Notice *notice)
{
    if (!notice->path) return str_of(notice->message);
    if (!notice->line) return str_format(arena, "%s: %s", notice->path, notice->message);
    return str_format(arena, "%s:%u: %s", notice->path, notice->line, notice->message);
}
