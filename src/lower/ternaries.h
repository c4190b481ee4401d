// Ternaries that nest without parentheses. A run is a ternary with all that nest in it on the side to which it leans.
#pragma once

#include "syntax/tree.h"

// The next ternary of the run, going inward, or NULL.
const Node *ternary_inner(const Tree *tree, const Node *ternary);
// Whether the two groupings of `ternary` and the next of its run differ in meaning.
bool ternary_is_ambiguous(const Tree *tree, const Node *ternary);
// Whether this SITE_NESTED_TERNARY is the outermost one of its run.
bool ternary_leads_run(const Tree *tree, const Node *site);

// An ambiguous pair and its two groupings, in the letters of PHP's messages.
typedef struct {
    const char *written, *left, *right;
} TernaryForm;

const TernaryForm *ternary_form(const Tree *tree, const Node *site);
