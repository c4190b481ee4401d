// The comments by which an author has told PHPStan or Psalm that a null cannot happen. Each reaches as far as it does
// in its own tool, and silences only the uses of null that its identifier stands for.
#pragma once

#include "source/lines.h"
#include "syntax/tree.h"

typedef struct ForeignIgnores ForeignIgnores;

// NULL for a file with no such comment.
ForeignIgnores *foreign_ignores_read(Arena *arena, const Tree *tree);
// Findings must be asked about in the order of their places.
bool foreign_ignores_silence(ForeignIgnores *ignores, const Diagnostic *finding);
