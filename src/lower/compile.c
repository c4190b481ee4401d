#include "lower/compile.h"

#include "lower/lower.h"
#include "syntax/parse.h"

Compiled compile(Arena *arena, const Source *source, const Dialect *dialect)
{
    Lowered lowered = lower(parse(arena, source, &(ParseOptions){.dialect = *dialect}), FRONT_BUILD);
    Compiled compiled = {source->text, lowered.diagnostics, diagnostics_first_error(&lowered.diagnostics) != NULL};
    if (!compiled.has_error && lowered.edits.count) compiled.text = edits_apply(arena, source, &lowered.edits).text;
    return compiled;
}
