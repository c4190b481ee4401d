#include "check/prefer/prefer.h"

#include "check/prefer/finding.h"
#include "check/prefer/ladder.h"
#include "check/prefer/ternary.h"

static bool is_wanted(const Check *check, const Rewrite *rewrite)
{
    // The other two rules write syntax that needs qmark on any target.
    bool target_lacks_it = rewrite->rule == RULE_PREFER_NULLSAFE && check->tree->dialect.target < PHP_8_0;
    return check_wants(check, rewrite->rule) && !target_lacks_it;
}

static bool find_rewrite(const VariableUses *uses, const Node *candidate, Rewrite *rewrite)
{
    if (candidate->kind != NODE_TERNARY) return ladder_from_statement(uses, candidate, rewrite);
    if (!ternary_rewrite(uses, candidate, rewrite)) return false;
    ladder_from_ternary(uses, candidate, rewrite);
    return true;
}

// From the last to the first, so that a ladder is found whole, and none of its rungs again.
static void check_scope(const VariableUses *uses)
{
    uint32_t taken_from = UINT32_MAX;
    for (uint32_t i = uses->candidates.count; i--;) {
        const Node *candidate = uses->candidates.items[i];
        Rewrite rewrite;
        if (candidate->span.start >= taken_from || !find_rewrite(uses, candidate, &rewrite)) continue;
        if (!is_wanted(uses->check, &rewrite)) continue;
        report_rewrite(uses->check, &rewrite);
        taken_from = rewrite.span.start;
    }
}

void check_null_guards(Check *check)
{
    Resolver *resolver = check_resolver(check);
    NodeList pending = {0};
    vec_push(check->arena, &pending, check->tree->root);
    while (pending.count) {
        VariableUses uses = uses_read(check, resolver, pending.items[--pending.count]);
        check_scope(&uses);
        vec_each (inner, &uses.inner) vec_push(check->arena, &pending, *inner);
    }
}
