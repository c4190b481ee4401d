// What the features of src/lower/ share. Each states its edits against the original bytes, and never copies or
// replaces text that may hold another's edits. Of two wraps around one span, the one added first is outside.
#pragma once

#include "lower/lower.h"
#include "lower/nullsafe/callees.h"

typedef struct {
    Arena *arena;
    const Tree *tree;
    PhpVersion target;
    Front front;
    Edits edits;
    Diagnostics diagnostics;
    Callees callees;
    Str scratch, taken, held_stem; // chosen on first use
    uint32_t held_count;
    Spans inclusions; // see runs_other_code
    bool has_listed_inclusions;
} Lowering;

void lowering_wrap(Lowering *lowering, Span span, Str before, Str after);

// The text lands after every wrap that ends at `offset`, and before every wrap that starts there.
static inline void lowering_insert(Lowering *lowering, uint32_t offset, Str text)
{
    edits_insert(lowering->arena, &lowering->edits, offset, text);
}

// Line ends inside `span` follow `text`, so that lines stay put.
void lowering_replace(Lowering *lowering, Span span, Str text);

static inline void lowering_remove_byte(Lowering *lowering, uint32_t offset)
{
    lowering_replace(lowering, (Span){offset, offset + 1}, STR(""));
}

// A variable, with its dollar sign, that the file does not name. All features and all files share it, so no code of the
// user's may run between its assignment and its last use, and it is left null.
Str lowering_scratch(Lowering *lowering);
// `[$t, $t = null][0]`: the scratch variable's value, which from then on lives just as long as PHP's own temporary
// would.
Str lowering_taken(Lowering *lowering);
// A variable for one site alone, which may hold a value while the user's code runs. It too is left null.
Str lowering_held(Lowering *lowering);

// Whether the span holds an `include` or an `eval`. Such code shares the scope, and may hold values of its own
// meanwhile.
bool runs_other_code(Lowering *lowering, Span span);

// `and`, `or` and `xor`
static inline bool binds_looser_than_assignment(const Node *expression)
{
    return expression->kind == NODE_BINARY && token_is_word(expression->op);
}

// Whether a ternary or an assignment can take the place of `expression` with no parentheses.
bool stands_alone(const Node *expression);
// Whether a test of `variable` must be written `null === $a`. PHP folds a `null` inside an array literal early and
// gives it the array's first line, which a warning about the variable would name if the `null` came last.
bool needs_null_first(const Node *variable);
// Puts the nodes in order of their parents, and siblings in source order.
void sort_by_parent(NodeList *nodes);
