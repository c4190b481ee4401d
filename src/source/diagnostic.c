#include "source/diagnostic.h"

Diagnostic *diagnose(Arena *arena, Diagnostics *diagnostics, RuleId rule, Span span, const char *format, ...)
{
    ASSERT(span.start <= span.end);
    va_list arguments;
    va_start(arguments, format);
    Str message = str_vformat(arena, format, arguments);
    va_end(arguments);
    Diagnostic diagnostic = {.rule = rule, .severity = SEVERITY_ERROR, .span = span, .message = message.bytes};
    return vec_push(arena, diagnostics, diagnostic);
}

void diagnostic_note(Arena *arena, Diagnostic *diagnostic, const char *path, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Str message = str_vformat(arena, format, arguments);
    va_end(arguments);
    vec_push(arena, &diagnostic->notes, (Note){path, span, message.bytes});
}

static void copy_text(Arena *arena, const char **text)
{
    if (*text) *text = str_copy(arena, str_of(*text)).bytes;
}

void diagnostics_append(Arena *arena, Diagnostics *diagnostics, const Diagnostics *from)
{
    vec_each (original, from) {
        Diagnostic *copy = vec_push(arena, diagnostics, *original);
        const char **texts[] = {&copy->message,       &copy->label,         &copy->help,
                                &copy->reason,        &copy->origin.name,   &copy->origin.path,
                                &copy->origin.advice, &copy->evidence.hint, &copy->evidence.word};
        for (size_t i = 0; i < COUNT_OF(texts); i++) copy_text(arena, texts[i]);
        copy->fix = (Edits){0};
        copy->fix_title = NULL;
        memset(&copy->notes, 0, sizeof copy->notes);
        vec_each (note, &original->notes) {
            Note *kept = vec_push(arena, &copy->notes, *note);
            copy_text(arena, &kept->path);
            copy_text(arena, &kept->message);
        }
    }
}

static int compare_diagnostics(const void *left, const void *right)
{
    const Diagnostic *a = left, *b = right;
    if (a->span.start != b->span.start) return a->span.start < b->span.start ? -1 : 1;
    if (a->span.end != b->span.end) return a->span.end > b->span.end ? -1 : 1; // outer first, as PHP compiles
    if (a->rule != b->rule) return a->rule < b->rule ? -1 : 1;
    return strcmp(a->message, b->message);
}

void diagnostics_sort(Diagnostics *diagnostics)
{
    vec_sort(diagnostics, compare_diagnostics);
}

const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics)
{
    vec_each (diagnostic, diagnostics) {
        if (diagnostic->severity == SEVERITY_ERROR) return diagnostic;
    }
    return NULL;
}
