// What the code around a finding says of its confidence.
#include "check/flow/functions.h"
#include "check/summary/properties.h"

static bool is_test_class(Flow *flow, const Class *within)
{
    if (!within) return false;
    return is_test_case(flow->resolver, flow->check->arena, within) || str_ends_with(within->name, STR("Test")) ||
           str_ends_with(within->name, STR("Cest")) || str_find(within->name, STR("\\Tests\\")) ||
           str_starts_with(within->name, STR("Tests\\"));
}

void note_setting(Flow *flow, uint32_t first)
{
    if (!is_test_class(flow, flow->within)) return;
    Diagnostics *findings = &flow->check->diagnostics;
    for (uint32_t i = first; i < findings->count; i++) findings->items[i].evidence.flags |= EVIDENCE_IN_TEST;
}
