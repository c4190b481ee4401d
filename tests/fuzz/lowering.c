// Lowered code is plain PHP for its target, on the same lines, and plain PHP is left as it is.
#include "fuzz.h"

#include "lower/lower.h"
#include "lower/prescan/prescan.h"
#include "lower/prescan/uses_new_syntax.h"
#include "source/lines.h"

static bool names_nullable_type(const Tree *tree)
{
    for (const Node *node = tree->root; node; node = node_next(node, tree->root)) {
        if (node->kind == NODE_NULLABLE_TYPE && tree->dialect.target < PHP_7_1) return true;
        if (node->kind == NODE_UNION_TYPE && tree->dialect.target < PHP_8_0) return true;
    }
    return false;
}

// Whether the target lacks some of its syntax. Whether its `?->` does all that is asked shows when the output is
// lowered again.
static bool needs_qmark(const Tree *tree)
{
    const NodeList *sites = tree->sites;
    PhpVersion target = tree->dialect.target;
    return sites[SITE_NULLABLE_CAST].count || sites[SITE_DIRECTIVE].count || sites[SITE_NESTED_TERNARY].count ||
           (target < PHP_8_0 && sites[SITE_NULLSAFE].count) ||
           (target < PHP_7_4 && sites[SITE_COALESCE_ASSIGN].count) || names_nullable_type(tree);
}

// PHP 8 has `?->` for reads only, and `build` also rewrites it in strings.
static bool may_outdo_native_nullsafe(const Tree *tree)
{
    for (const Node *node = tree->root; node; node = node_next(node, tree->root)) {
        bool writes =
            node->kind == NODE_ASSIGN || node->kind == NODE_PREFIX_UPDATE || node->kind == NODE_POSTFIX_UPDATE;
        if (node->kind == NODE_EMBED || (writes && node->fields[0]->kind != NODE_VARIABLE)) return true;
    }
    return false;
}

static bool is_plain(const Tree *tree)
{
    if (tree->sites[SITE_NULLSAFE].count && may_outdo_native_nullsafe(tree)) return false;
    return !needs_qmark(tree) && !tree->sites[SITE_SETTYPE].count;
}

static void promise_plain_output(const Input *input, const Source *output, Front front)
{
    const char *text = output->text.bytes;
    promise(lines_of(input->arena, output).starts.count == lines_of(input->arena, &input->source).starts.count,
            "the lines moved:\n%s", text);
    const Tree *tree = parse_as(input, output);
    Lowered again = lower(tree, front);
    const Diagnostic *error = diagnostics_first_error(&again.diagnostics);
    promise(!error || tree->is_past_limit, "the output has an error: %s\n%s", error->message, text);
    promise(!needs_qmark(tree), "the output still needs qmark:\n%s", text);
    promise(!again.edits.count || tree->sites[SITE_SETTYPE].count, "the output is lowered again:\n%s", text);
}

static void fuzz_front(const Input *input, const Tree *tree, Front front)
{
    Lowered lowered = lower(tree, front);
    promise_sound_diagnostics(&input->source, &lowered.diagnostics);
    vec_each (diagnostic, &lowered.diagnostics) {
        promise(!str_starts_with(str_of(diagnostic->message), STR("qmark made")), "%s", diagnostic->message);
    }
    if (diagnostics_first_error(&lowered.diagnostics) || is_nonsense(tree)) return;
    if (!lowered.edits.count) {
        promise(!needs_qmark(tree), "code that needs qmark was left as it is");
        return;
    }
    Source output = edits_apply(input->arena, &input->source, &lowered.edits);
    promise(!is_plain(tree), "plain PHP was changed:\n%s", output.text.bytes);
    // PHP 8 itself groups the nested ternaries of a constant expression to the left, so it can do without those edits.
    bool is_optional =
        tree->ternary == TERNARY_ERROR && lowered.edits.count == 2 * tree->sites[SITE_NESTED_TERNARY].count;
    if (front == FRONT_EXTENSION && !is_optional) {
        promise(prescan_may_need_lowering(input->source.text, input->dialect.ternary), "the prescan missed this:\n%s",
                output.text.bytes);
        promise(uses_new_syntax(tree), "the tree's gate missed this:\n%s", output.text.bytes);
    }
    promise_plain_output(input, &output, front);
}

void fuzz_lowering(const Input *input)
{
    const Tree *tree = parse_as(input, &input->source);
    prescan_may_need_lowering(input->source.text, input->dialect.ternary);
    fuzz_front(input, tree, FRONT_BUILD);
    if (input->dialect.target >= PHP_7_4) fuzz_front(input, tree, FRONT_READER);
    if (input->dialect.target >= PHP_8_2) fuzz_front(input, tree, FRONT_EXTENSION);
}
