// `??=` as `??` and `=`, with each operand of its target run once.
#pragma once

#include "lower/emit.h"

// What is left of a target that holds a lowered chain: the links after its last guard.
typedef struct {
    uint32_t start;
    const Node *element;    // a receiver among them that is only read, if any
    const Node *first_link; // if the write reaches it; its receiver is then the variable `base`
    Str base;
    bool base_is_held; // and must be cleared
} GuardedTarget;

// `guarded` is NULL for a plain target.
void lower_coalesce_assignment(Lowering *lowering, const Node *assignment, const GuardedTarget *guarded);
