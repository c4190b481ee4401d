#include "lower/ternaries.h"

#include "lower/features.h"

const Node *ternary_inner(const Tree *tree, const Node *ternary)
{
    const Node *operand = tree->ternary == TERNARY_RIGHT ? ternary->ternary.otherwise : ternary->ternary.condition;
    return operand->kind == NODE_TERNARY ? operand : NULL;
}

bool ternary_is_ambiguous(const Tree *tree, const Node *ternary)
{
    const Node *inner = ternary_inner(tree, ternary);
    return inner && (ternary->ternary.then || inner->ternary.then);
}

bool ternary_leads_run(const Tree *tree, const Node *site)
{
    for (const Node *node = site; node->parent->kind == NODE_TERNARY; node = node->parent) {
        if (ternary_inner(tree, node->parent) != node) break;
        if (ternary_is_ambiguous(tree, node->parent)) return false;
    }
    return true;
}

const TernaryForm *ternary_form(const Tree *tree, const Node *site)
{
    static const TernaryForm both_long = {"a ? b : c ? d : e", "(a ? b : c) ? d : e", "a ? b : (c ? d : e)"};
    static const TernaryForm first_short = {"a ?: b ? c : d", "(a ?: b) ? c : d", "a ?: (b ? c : d)"};
    static const TernaryForm second_short = {"a ? b : c ?: d", "(a ? b : c) ?: d", "a ? b : (c ?: d)"};
    const Node *inner = ternary_inner(tree, site);
    if (site->ternary.then && inner->ternary.then) return &both_long;
    const Node *first = site->mark < inner->mark ? site : inner;
    return first->ternary.then ? &second_short : &first_short;
}

static void report_as_php_does(Lowering *lowering, const Node *site, Severity severity)
{
    const TernaryForm *form = ternary_form(lowering->tree, site);
    Diagnostic *diagnostic =
        diagnose(lowering->arena, &lowering->diagnostics, RULE_NESTED_TERNARY, site->span,
                 "Unparenthesized `%s` is %s. Use either `%s` or `%s`", form->written,
                 severity == SEVERITY_ERROR ? "not supported" : "deprecated", form->left, form->right);
    diagnostic->severity = severity;
    diagnostic->help =
        "`qmark fix` adds the parentheses that PHP 7 assumed, and `qmark fix --ternary right` the others";
}

// a ? b : c ? d : e  =>  (a ? b : c) ? d : e  or  a ? b : (c ? d : e)
void lower_ternaries(Lowering *lowering)
{
    const Tree *tree = lowering->tree;
    vec_each (site, &tree->sites[SITE_NESTED_TERNARY]) {
        lowering_wrap(lowering, ternary_inner(tree, *site)->span, STR("("), STR(")"));
        // Every PHP takes one in a constant expression, without a word.
        if ((*site)->is_in_constant) continue;
        if (tree->ternary == TERNARY_DEPRECATED) report_as_php_does(lowering, *site, SEVERITY_WARNING);
        if (tree->ternary == TERNARY_ERROR && ternary_leads_run(tree, *site)) {
            report_as_php_does(lowering, *site, SEVERITY_ERROR);
        }
    }
}
