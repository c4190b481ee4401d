// Turns a tree into the edits that make its file plain PHP for the tree's target.
//
// Each feature has a function (features.h) that visits the nodes that the parser listed for it, and adds edits to the
// original bytes through emit.h. Most edits wrap a node, and leave the text inside it for other features to edit:
//
//     $a?->b((?int) $c)  =>  $a === null ? null : $a->b($c === null ? null : (int) $c)
//
// No edit adds or removes a line, and a file with nothing to lower gets no edits. nullsafe/ handles `?->` and `?[`, and
// prescan/ lets the extension pass over plain files. docs/internals/lowering.md shows every form with its reason.
#pragma once

#include "syntax/tree.h"

typedef enum {
    FRONT_BUILD,     // the output stands alone
    FRONT_EXTENSION, // the extension supplies settype, and the halt offset points into the original file
    FRONT_READER,    // the output is read by a tool, and never run: see readers/readers.h
} Front;

typedef struct {
    Edits edits;             // sorted; none for a file that is already plain
    Diagnostics diagnostics; // sorted, the tree's own included; after an error the edits must not be used
} Lowered;

// Allocates in the tree's arena.
Lowered lower(const Tree *tree, Front front);
