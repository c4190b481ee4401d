// Types as they are written in code, for the rules that name them or add null to them.
#pragma once

#include "syntax/tree.h"

// What goes around a type to add null to it, and the first version that takes the result.
typedef struct {
    const char *before, *after;
    PhpVersion since;
} Spelling;

Spelling nullable_spelling(const Node *type);
// The type on one line and without its comments, for a message.
Str type_text(Arena *arena, const Tree *tree, const Node *type);
// The same, with null added.
const char *nullable_type_text(Arena *arena, const Tree *tree, const Node *type);
// How often the type names `word`, in any letter case.
unsigned type_mentions(const Tree *tree, const Node *type, const char *word);
