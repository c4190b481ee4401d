#include "base/buffer.h"
#include "check/rule.h"
#include "lower/ternaries.h"

// The ternaries of one run, in the order of their question marks.
typedef struct {
    const Node *outermost;
    NodeList steps;
} Run;

static Run run_of(const Check *check, const Node *site)
{
    const Tree *tree = check->tree;
    Run run = {.outermost = site};
    while (run.outermost->parent->kind == NODE_TERNARY && ternary_inner(tree, run.outermost->parent) == run.outermost) {
        run.outermost = run.outermost->parent;
    }
    for (const Node *step = run.outermost; step; step = ternary_inner(tree, step)) {
        vec_push(check->arena, &run.steps, step);
    }
    if (tree->ternary == TERNARY_RIGHT) return run;
    for (uint32_t i = 0, j = run.steps.count - 1; i < j; i++, j--) {
        const Node *step = run.steps.items[i];
        run.steps.items[i] = run.steps.items[j];
        run.steps.items[j] = step;
    }
    return run;
}

// The operand that stands just before the question mark of step `index`.
static const Node *operand_before(const Run *run, uint32_t index)
{
    const Node *condition = run->steps.items[index]->ternary.condition;
    return index && condition == run->steps.items[index - 1] ? condition->ternary.otherwise : condition;
}

static bool is_test(const Node *node)
{
    node = node_inside_parens(node);
    if (node->kind == NODE_INSTANCEOF || node->kind == NODE_ISSET || node->kind == NODE_EMPTY) return true;
    if (node->kind == NODE_UNARY) return node->op == TOKEN_NOT;
    return node->kind == NODE_BINARY && (node->op == TOKEN_AND_AND || node->op == TOKEN_OR_OR ||
                                         (node->op >= TOKEN_EQUAL && node->op <= TOKEN_GREATER_EQUAL));
}

// Grouped to the left, a result is tested again. That makes no sense where it is a literal, or where its alternative is
// a test and it is not.
static bool looks_like_ladder(const Run *run)
{
    for (uint32_t i = 1; i < run->steps.count; i++) {
        const Node *result = run->steps.items[i - 1]->ternary.then;
        if (!result || !run->steps.items[i]->ternary.then) return false;
        result = node_inside_parens(result);
        bool is_literal =
            (result->kind >= NODE_INTEGER && result->kind <= NODE_INTERPOLATED) || result->kind == NODE_ARRAY;
        if (!is_literal && (is_test(result) || !is_test(operand_before(run, i)))) return false;
    }
    return true;
}

static void add_parentheses(const Check *check, const Run *run, Diagnostic *finding)
{
    const Tree *tree = check->tree;
    vec_each (step, &run->steps) {
        if (!ternary_is_ambiguous(tree, *step)) continue;
        Span span = ternary_inner(tree, *step)->span;
        // Below PHP 7.3 nothing but `;` may follow a heredoc's closing label on its line.
        Str close = STR(")");
        const Token *last = tree_token_from(tree, span.end) - 1;
        if (last->kind == TOKEN_HEREDOC_END && tree->dialect.target < PHP_7_3) {
            close = str_starts_with(source_slice(tree->source, last->span), STR("\r\n")) ? STR("\r\n)") : STR("\n)");
        }
        edits_wrap(check->arena, &finding->fix, span, STR("("), close);
    }
    finding->fix_title = tree->ternary == TERNARY_RIGHT ? "Add parentheses that group to the right"
                                                        : "Add parentheses that keep PHP 7's grouping";
}

static void report_run(Check *check, const Node *site)
{
    const Tree *tree = check->tree;
    const TernaryForm *form = ternary_form(tree, site);
    Run run = run_of(check, site);
    bool is_ladder = looks_like_ladder(&run);
    Diagnostic *finding =
        check_report(check, RULE_NESTED_TERNARY, run.outermost->span,
                     "nested ternary needs parentheses: PHP 7 reads `%s`%s; `--ternary right` gives `%s`", form->left,
                     is_ladder ? ", but this looks like an else-if ladder" : "", form->right);
    finding->severity = tree->ternary == TERNARY_ERROR ? SEVERITY_ERROR : SEVERITY_WARNING;
    finding->label =
        tree->ternary == TERNARY_ERROR ? "PHP 8 refuses this" : "PHP 7.4 deprecates this, and PHP 8 refuses it";
    finding->help = is_ladder
                        ? "`qmark fix --ternary right` writes the ladder; a plain `qmark fix` keeps what PHP 7 did"
                        : "`qmark fix` keeps what PHP 7 did";
    add_parentheses(check, &run, finding);
}

static void run(Check *check)
{
    const Tree *tree = check->tree;
    bool has_grouping = tree->ternary_was_set && (tree->ternary == TERNARY_LEFT || tree->ternary == TERNARY_RIGHT);
    vec_each (site, &tree->sites[SITE_NESTED_TERNARY]) {
        bool is_accepted = has_grouping || (*site)->is_in_constant;
        if ((!is_accepted || check->for_fixing) && ternary_leads_run(tree, *site)) report_run(check, *site);
    }
}

const Rule nested_ternary_rule = {
    .summary = "A ternary nested in another without parentheses",
    .explanation =
        "PHP 7 groups `a ? b : c ? d : e` to the left, as `(a ? b : c) ? d : e`, where other languages read an else-if "
        "ladder. PHP 7.4 deprecates the form and PHP 8 refuses it, along with `a ?: b ? c : d` and `a ? b : c ?: d`. "
        "`a ?: b ?: c`, nesting in the middle operand, and constant expressions are not affected.\n\n"
        "This is an error from target 8.0 and a warning below. A `ternary` mode that was set decides instead: `error` "
        "and `deprecated` give an error and a warning, and `left` and `right` are silent.\n\n"
        "Most such code was meant to group to the right. `qmark fix` keeps what PHP 7 did, and `qmark fix --ternary "
        "right` writes the ladder. A file's own `declare(ternary=...)` wins over both.",
    .wrong = "<?php\n"
             "function size(int $n): string {\n"
             "    return $n < 10 ? 'small' : $n < 100 ? 'medium' : 'large';\n"
             "}\n",
    .right = "<?php\n"
             "function size(int $n): string {\n"
             "    return $n < 10 ? 'small' : ($n < 100 ? 'medium' : 'large');\n"
             "}\n",
    .fix = "adds parentheses: to the left, or to the right where the `ternary` mode is `right`",
    .severity = SEVERITY_ERROR,
    .run = run,
};
