// One run of links, as lowering sees it. It may hold several chains, and each chain several calls of the 2014 modes.
// Each of those wraps all that stands left of it, so they are lowered from the outside in.
#pragma once

#include "lower/emit.h"

// Positions in a spine's links; `end` is just past the last.
typedef struct {
    uint32_t first, end;
} LinkRange;

typedef struct {
    Lowering *lowering;
    NodeList links; // from the first nullsafe one to the outermost

    // Kept from spine to spine, for the edits that their parents need once each.
    NodeList embeds;            // which no longer start with a variable
    NodeList isset_operands;    // which have become tests
    NodeList refused_arguments; // which the callee may take by reference, and cannot
} Spine;

// A part of a spine whose lowering ends at `offset` and yields a plain value.
typedef struct {
    LinkRange links;
    uint32_t offset;
} Step;

typedef Vec(Step) Steps;
// The step's receiver starts at `start`.
typedef void StepLowering(Spine *spine, uint32_t start, const Step *step);

// Lowers steps of which each is the receiver of the next, keeping the output shallow however many they are.
void lower_steps(Spine *spine, uint32_t start, const Steps *steps, StepLowering *lower_step);
// Lowers each `?->` in `range` as the file's 2014 mode says, if it has one.
void lower_2014_calls(Spine *spine, uint32_t start, LinkRange range);
