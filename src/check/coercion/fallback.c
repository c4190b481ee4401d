#include "check/coercion/internal.h"

Coercions *coercions_of(Check *check)
{
    if (check->coercions) return check->coercions;
    check->coercions = arena_new(check->arena, Coercions);
    *check->coercions = (Coercions){.check = check, .resolver = check_resolver(check)};
    find_unsets(check->coercions);
    return check->coercions;
}

void coercions_forget(Check *check)
{
    if (!check->coercions) return;
    check->coercions->resolver = check->resolver;
    check->coercions->functions = (Map){0};
}

// Whether a `??` that follows the expression takes all of it as its left side.
static bool binds_tighter_than_coalesce(const Node *node)
{
    while (node->kind == NODE_UNARY || node->kind == NODE_CAST) node = node->unary.operand;
    return node_is_link(node) || node->kind == NODE_PAREN || node->kind == NODE_MATCH || !node_field_count(node->kind);
}

// The last alternative of `a ?? b ?? c`, or the expression itself.
static const Node *last_alternative(const Node *node)
{
    while (node->kind == NODE_COALESCE) node = node->binary.right;
    return node;
}

// An operator's variable is read when the operator runs, but one left of `??` at once. So in `$a[$k] = f()`, the key is
// read after the call, and with `??` before it.
static bool is_read_at_same_value(Coercions *coercions, const Node *operand, const Node *window)
{
    const Node *variable = node_inside_parens(operand);
    if (variable->kind != NODE_VARIABLE) return true;
    for (const Node *node = node_skip(operand, window); node; node = node_next(node, window)) {
        bool is_plain = !node_field_count(node->kind) || node->kind == NODE_ARGUMENT || node->kind == NODE_PAREN ||
                        node->kind == NODE_ARRAY || node->kind == NODE_ARRAY_ITEM;
        // A warning runs the error handler.
        if (node->kind == NODE_VARIABLE) is_plain = variable_is_set(coercions, node);
        if (!is_plain) return variable_keeps_value(coercions, variable, window);
    }
    return true;
}

void add_fallback(Coercions *coercions, Diagnostic *finding, const Node *operand, const Node *window,
                  const char *fallback)
{
    Arena *arena = coercions->check->arena;
    const Node *last = last_alternative(operand);
    const char *written = str_format(arena, "?? %s", fallback).bytes;
    if (last->kind == NODE_NULL) {
        edits_replace(arena, &finding->fix, last->span, str_of(fallback));
        if (last == operand) written = fallback;
    } else if (is_read_alike_when_quiet(coercions, operand) && is_read_at_same_value(coercions, operand, window)) {
        // The pipe binds tighter than `??`.
        bool is_bare = binds_tighter_than_coalesce(operand), is_piped = operand->parent->kind == NODE_BINARY;
        edits_wrap(arena, &finding->fix, operand->span,
                   str_format(arena, "%s%s", is_piped ? "(" : "", is_bare ? "" : "("),
                   str_format(arena, "%s %s%s", is_bare ? "" : ")", written, is_piped ? ")" : ""));
    } else {
        return;
    }
    finding->fix_title = str_format(arena, "Write `%s`, as PHP converts null", written).bytes;
    finding->help = str_format(arena, "%s; `qmark fix --rule %s` writes `%s`, as PHP converts it", finding->help,
                               rule_names[finding->rule], written)
                        .bytes;
}
