// Turns a tree into the edits that make its file plain PHP for the tree's target.
#pragma once

#include "syntax/tree.h"

typedef enum {
    FRONT_BUILD,     // the output stands alone
    FRONT_EXTENSION, // the extension supplies settype, and the halt offset points into the original file
} Front;

typedef struct {
    Edits edits;             // sorted; none for a file that is already plain
    Diagnostics diagnostics; // sorted, the tree's own included; after an error the edits must not be used
} Lowered;

// Allocates in the tree's arena.
Lowered lower(const Tree *tree, Front front);
