// The features that `lower` applies, each in the file of its name.
#pragma once

#include "lower/emit.h"

void lower_directives(Lowering *lowering);
void lower_nullable_types(Lowering *lowering);
void lower_ternaries(Lowering *lowering);
void lower_nullsafe(Lowering *lowering);
void lower_coalesce_assignments(Lowering *lowering);
void lower_casts(Lowering *lowering);
// Copies operands with the edits inside them, so it comes after the features that make those.
void lower_constant_expressions(Lowering *lowering);
void lower_settype(Lowering *lowering);
// Whether lower_settype may replace the name in `call`, which may be any node.
bool may_call_nullable_settype(Lowering *lowering, const Node *call);
// Comes last, since the offset moves only if the file has other edits.
void lower_halt_offset(Lowering *lowering);

// Takes the sorted edits of a file with no error. Returns false if they then collide.
bool clear_heredoc_ends(Lowering *lowering);
