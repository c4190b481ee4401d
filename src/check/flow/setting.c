// What the code around a finding says of its confidence.
#include "check/flow/functions.h"
#include "check/summary/properties.h"

static bool is_test_class(Flow *flow, const Class *within)
{
    if (!within) return false;
    return is_test_case(flow->resolver, flow->check->arena, within) || str_ends_with(within->name, STR("Test")) ||
           str_ends_with(within->name, STR("Cest")) || str_starts_with(within->name, STR("spec\\")) ||
           str_find(within->name, STR("\\Tests\\")) || str_starts_with(within->name, STR("Tests\\"));
}

void note_setting(Flow *flow, uint32_t first)
{
    if (!is_test_class(flow, flow->within)) return;
    Diagnostics *findings = &flow->check->diagnostics;
    for (uint32_t i = first; i < findings->count; i++) {
        Evidence *evidence = &findings->items[i].evidence;
        evidence->flags |= EVIDENCE_IN_TEST;
        // The object may be a double, whose methods give something whatever their class says.
        if (evidence->source == SOURCE_DECLARED || evidence->source == SOURCE_RETURNED) {
            evidence->flags &= (uint16_t)~EVIDENCE_ALWAYS;
        }
    }
}

bool parameters_are_doubles(const Flow *flow)
{
    const Class *within = flow->frame.is_closure ? NULL : flow->within;
    for (uint32_t i = 0; within && i < within->base_count; i++) {
        if (str_is(within->bases[i].part.name, "PhpSpec\\ObjectBehavior")) return true;
    }
    return false;
}
