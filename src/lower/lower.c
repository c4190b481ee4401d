#include "lower/features.h"
#include "lower/nullsafe/forbidden_contexts.h"
#include "lower/readers/readers.h"

// Of two wraps around one span, the one added first is outside. So a feature that wraps whole operands runs before the
// features that may rewrite those operands.
static void lower_features(Lowering *lowering)
{
    lower_directives(lowering);
    lower_nullable_types(lowering);
    lower_ternaries(lowering);
    diagnose_nullsafe_contexts(lowering->arena, lowering->tree, &lowering->diagnostics);
    if (diagnostics_first_error(&lowering->diagnostics)) return;
    if (lowering->front == FRONT_READER) {
        lower_chains_for_readers(lowering);
        lower_casts_for_readers(lowering);
        lower_settype_for_readers(lowering);
    } else {
        lower_nullsafe(lowering);
        lower_coalesce_assignments(lowering);
        lower_casts(lowering);
    }
    lower_constant_expressions(lowering);
    lower_settype(lowering);
    lower_halt_offset(lowering);
}

Lowered lower(const Tree *tree, Front front)
{
    Lowering lowering = {.arena = tree->arena, .tree = tree, .target = tree->dialect.target, .front = front};
    lowering.callees.names.tree = tree;
    if (front == FRONT_READER && lowering.target < READERS_OLDEST_TARGET) lowering.target = READERS_OLDEST_TARGET;
    vec_each (diagnostic, &tree->diagnostics) {
        // The running PHP refuses what it lacks in its own words, as it does in a file with none of our syntax.
        bool is_left_to_php = front == FRONT_EXTENSION && diagnostic->rule == RULE_TOO_NEW;
        if (!is_left_to_php) vec_push(lowering.arena, &lowering.diagnostics, *diagnostic);
    }
    if (!tree->has_syntax_error && !tree->is_past_limit) lower_features(&lowering);
    if (!diagnostics_first_error(&lowering.diagnostics) &&
        !(edits_sort(&lowering.edits) && clear_heredoc_ends(&lowering))) {
        diagnose(lowering.arena, &lowering.diagnostics, RULE_SYNTAX, (Span){0, 0},
                 "qmark made two edits that collide; please report this file as a bug");
    }
    diagnostics_sort(&lowering.diagnostics);
    return (Lowered){lowering.edits, lowering.diagnostics};
}
