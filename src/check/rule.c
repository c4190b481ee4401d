#include "check/check.h"

#define RULE_DECLARATION(constant, stem, name) extern const Rule stem##_rule;
RULES(RULE_DECLARATION)

#define RULE_ADDRESS(constant, stem, name) &stem##_rule,
static const Rule *const rules[RULE_COUNT] = {RULES(RULE_ADDRESS)};

const Rule *rule_of(RuleId id)
{
    return rules[id];
}

RuleSet rules_on_by_default(void)
{
    RuleSet set = 0;
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        if (!rule_of(id)->off_by_default) set |= rule_bit(id);
    }
    return set;
}

RuleSet rules_needing_project(void)
{
    RuleSet set = 0;
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        if (rule_of(id)->needs_project) set |= rule_bit(id);
    }
    return set;
}

RuleSet rules_fixed_on_request(void)
{
    RuleSet set = 0;
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        if (rule_of(id)->fixes_on_request) set |= rule_bit(id);
    }
    return set;
}
