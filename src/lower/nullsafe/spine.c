#include "lower/nullsafe/spine.h"

#include "lower/nullsafe/guards.h"

// PHP's parser has a stack of bounded size.
enum { MOST_NESTED_STEPS = 16 };

static void lower_nested(Spine *spine, uint32_t start, const Step *first, const Step *end, StepLowering *lower_step)
{
    while (end > first) lower_step(spine, start, --end);
}

// A B C  =>  [($t = A) === null, ($t = [$t, $t = null][0] B) === null, $t, $t = null][2] C
void lower_steps(Spine *spine, uint32_t start, const Steps *steps, StepLowering *lower_step)
{
    if (!steps->count) return;
    uint32_t parts = (steps->count - 1) / MOST_NESTED_STEPS;
    const Step *outer = steps->items + (size_t)parts * MOST_NESTED_STEPS;
    lower_nested(spine, start, outer, steps->items + steps->count, lower_step);
    if (!parts) return;

    Lowering *lowering = spine->lowering;
    const char *scratch = lowering_scratch(lowering).bytes;
    lowering_wrap(lowering, (Span){start, outer[-1].offset}, STR("["),
                  str_format(lowering->arena, "%s, %s = null][%u]", scratch, scratch, parts));
    Str assignment = str_format(lowering->arena, "(%s = ", scratch);
    for (const Step *part = steps->items; part < outer; part += MOST_NESTED_STEPS) {
        uint32_t end = part[MOST_NESTED_STEPS - 1].offset;
        lowering_wrap(lowering, (Span){start, end}, assignment, STR(") === null, "));
        if (part > steps->items) write_base(lowering, start, lowering_taken(lowering));
        lower_nested(spine, start, part, part + MOST_NESTED_STEPS, lower_step);
        start = end;
    }
}
