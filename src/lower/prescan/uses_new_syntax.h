// The extension's gate: whether a file needs lowering before PHP 8 may compile it. It is asked in two steps, first of
// the bytes (prescan.h) and then, if they leave it open, of the tree. New syntax must be added to both. The `lowering`
// fuzz target holds the two against each other.
#pragma once

#include "syntax/tree.h"

bool uses_new_syntax(const Tree *tree);
