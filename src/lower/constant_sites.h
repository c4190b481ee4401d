// Which nullsafe links and nullable casts stand in a constant expression, where no temporary can be used.
#pragma once

#include "syntax/tree.h"

// Starts as `{.arena = arena, .tree = tree}`; the tree is walked at the first question.
typedef struct {
    Arena *arena;
    const Tree *tree;
    NodeList nodes;
    bool is_known;
} ConstantSites;

bool is_constant_site(ConstantSites *sites, const Node *site);
