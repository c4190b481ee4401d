#include "source/rule_id.h"

#define RULE_NAME(constant, stem, name) name,
const char *const rule_names[RULE_COUNT] = {RULES(RULE_NAME)};

bool rule_from_name(Str name, RuleId *rule)
{
    for (RuleId candidate = 0; candidate < RULE_COUNT; candidate++) {
        if (str_is(name, rule_names[candidate])) {
            *rule = candidate;
            return true;
        }
    }
    return false;
}
