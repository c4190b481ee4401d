// What the code around a finding says of its confidence.
#include "check/flow/functions.h"
#include "check/summary/properties.h"

static bool is_test_class(Flow *flow, const Class *within)
{
    if (!within) return false;
    Str name = within->name;
    if (is_test_case(flow->resolver, flow->check->arena, within)) return true;
    for (uint32_t i = 0; i < within->base_count; i++) {
        if (str_starts_with(within->bases[i].part.name, STR("Behat\\"))) return true;
    }
    return str_ends_with(name, STR("Test")) || str_ends_with(name, STR("Cest")) ||
           str_starts_with(name, STR("spec\\")) || str_starts_with(name, STR("Tests\\")) ||
           str_find(name, STR("\\Tests\\")) || str_find(name, STR("\\Behat\\"));
}

static bool is_tested(const Flow *flow, uint64_t origin)
{
    vec_each (tally, &flow->tallies) {
        if (tally->origin == origin && tally->kind == TALLY_TESTED) return true;
    }
    return false;
}

void note_setting(Flow *flow, uint32_t first)
{
    bool is_test = is_test_class(flow, flow->within);
    Diagnostics *findings = &flow->check->diagnostics;
    for (uint32_t i = first; i < findings->count; i++) {
        Evidence *evidence = &findings->items[i].evidence;
        if (is_tested(flow, evidence->origin)) evidence->flags &= (uint16_t)~EVIDENCE_UNTESTED_PROPERTY;
        if (!is_test) continue;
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
