// Under the extension PHP compiles the lowered text, while the program reads its data from the file on disk.
// A built file is its own file on disk, so there PHP's count is right.
#include "lower/features.h"

// __COMPILER_HALT_OFFSET__  =>  (1234)
void lower_halt_offset(Lowering *lowering)
{
    const Tree *tree = lowering->tree;
    if (lowering->front != FRONT_EXTENSION || !tree->halt_compiler || !lowering->edits.count) return;
    // The parentheses keep the digits from joining a neighbouring dot.
    Str offset = str_format(lowering->arena, "(%u)", tree->halt_compiler->span.end);
    vec_each (constant, &tree->sites[SITE_HALT_OFFSET]) lowering_replace(lowering, (*constant)->span, offset);
}
