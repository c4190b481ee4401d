// Full short-circuiting: one chain's guards, in the form that its use calls for.
#pragma once

#include "lower/nullsafe/spine.h"

// Lowers the chain that is `step`, with any 2014 calls in it.
void lower_chain(Spine *spine, uint32_t start, const Step *step);
