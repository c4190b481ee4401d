#include "lower/lowering.h"

#include "base/buffer.h"
#include "base/scan.h"

void lowering_replace(Lowering *lowering, Span span, Str text)
{
    Str old = source_slice(lowering->tree->source, span);
    Buffer padded = {.arena = lowering->arena};
    for (size_t i = 0; i < old.length; i++) {
        if (!is_line_end(old.bytes[i])) continue;
        if (!padded.length) buffer_add(&padded, text);
        // A CR and an LF that were apart are two line ends, and must stay so.
        if (old.bytes[i] == '\n' && padded.length && padded.bytes[padded.length - 1] == '\r' && i &&
            old.bytes[i - 1] != '\r') {
            buffer_add_byte(&padded, ' ');
        }
        buffer_add_byte(&padded, old.bytes[i]);
    }
    edits_replace(lowering->arena, &lowering->edits, span, padded.length ? buffer_text(&padded) : text);
}

// `$__qm`, or a longer name if the file spells that one, even in a string or a comment.
static Str temporary_stem(Lowering *lowering)
{
    if (lowering->temporary_stem.length) return lowering->temporary_stem;
    const Str base = STR("__qm");
    Str rest = lowering->tree->source->text;
    uint32_t hash = 2166136261U;
    if (!str_find(rest, base)) return lowering->temporary_stem = STR("$__qm");
    for (size_t i = 0; i < rest.length; i++) hash = (hash ^ (uint8_t)rest.bytes[i]) * 16777619U;
    return lowering->temporary_stem = str_format(lowering->arena, "$__qm%08x", hash);
}

Str lowering_scratch(Lowering *lowering)
{
    return temporary_stem(lowering);
}

Str lowering_held(Lowering *lowering)
{
    return str_format(lowering->arena, "%s_%u", temporary_stem(lowering).bytes, ++lowering->held_count);
}
