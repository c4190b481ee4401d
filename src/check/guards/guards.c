#include "check/guards/guards.h"

#include "check/guards/finding.h"
#include "check/guards/ladder.h"
#include "check/guards/ternary.h"

static bool is_wanted(const Check *check, const Rewrite *rewrite)
{
    // The other two rules write syntax that needs qmark on any target.
    bool target_lacks_it = rewrite->rule == RULE_PREFER_NULLSAFE && check->tree->dialect.target < PHP_8_0;
    return check_wants(check, rewrite->rule) && !target_lacks_it;
}

static bool find_rewrite(const Scope *scope, const Node *candidate, Rewrite *rewrite)
{
    if (candidate->kind != NODE_TERNARY) return ladder_from_statement(scope, candidate, rewrite);
    if (!ternary_rewrite(scope, candidate, rewrite)) return false;
    ladder_from_ternary(scope, candidate, rewrite);
    return true;
}

// From the last to the first, so that a ladder is found whole, and none of its rungs again.
static void check_scope(const Scope *scope)
{
    uint32_t taken_from = UINT32_MAX;
    for (uint32_t i = scope->candidates.count; i--;) {
        const Node *candidate = scope->candidates.items[i];
        Rewrite rewrite;
        if (candidate->span.start >= taken_from || !find_rewrite(scope, candidate, &rewrite)) continue;
        if (!is_wanted(scope->check, &rewrite)) continue;
        report_rewrite(scope->check, &rewrite);
        taken_from = rewrite.span.start;
    }
}

void check_null_guards(Check *check)
{
    Resolver *resolver = check_resolver(check);
    NodeList pending = {0};
    vec_push(check->arena, &pending, check->tree->root);
    while (pending.count) {
        Scope scope = scope_read(check, resolver, pending.items[--pending.count]);
        check_scope(&scope);
        vec_each (inner, &scope.inner) vec_push(check->arena, &pending, *inner);
    }
}
