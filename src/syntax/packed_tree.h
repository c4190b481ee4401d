// A tree in a quarter of its memory. Unpacking it is several times quicker than parsing again, since it takes no branch
// that depends on the code.
#pragma once

#include "syntax/tree.h"

typedef struct PackedTree PackedTree;

// The copy is in `arena`, and any number of threads may unpack it. NULL unless the tree was parsed `side_by_side` and
// has no diagnostics.
const PackedTree *tree_pack(Arena *arena, const Tree *tree);
size_t packed_tree_size(const PackedTree *packed);

// `source` has the text that was parsed. The tree borrows from `packed`, and is lexed only if its tokens are asked for.
Tree *tree_unpack(Arena *arena, const PackedTree *packed, const Source *source);
// What parse_one_function would give. NULL for a function inside another.
Tree *tree_unpack_function(Arena *arena, const PackedTree *packed, const Source *source, Span span);
