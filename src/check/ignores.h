// `// @qmark-ignore RULE, RULE reason` silences its own line, or the next line of code when it stands alone.
#pragma once

#include "check/rule.h"

typedef struct Ignores Ignores;

// NULL for a file with no such comment.
Ignores *ignores_read(Arena *arena, const Tree *tree);
// Whether `finding` is silenced. If a mistyped name is why not, it gets a note that says so.
bool ignores_silence(Ignores *ignores, Diagnostic *finding);
// Adds the findings of `unused-ignore`, once all others have been through ignores_silence.
void ignores_report_unused(const Ignores *ignores, Check *check);
