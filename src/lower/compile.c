#include "lower/compile.h"

#include "syntax/parse.h"

Compiled compile(Arena *arena, const Source *source, const Dialect *dialect, Front front)
{
    Lowered lowered = lower(parse(arena, source, &(ParseOptions){.dialect = *dialect}), front);
    Compiled compiled = {source->text, lowered.diagnostics, diagnostics_first_error(&lowered.diagnostics) != NULL};
    if (!compiled.has_error && lowered.edits.count) compiled.text = edits_apply(arena, source, &lowered.edits).text;
    return compiled;
}
