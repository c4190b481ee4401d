#include "check/prefer/ternary.h"

#include "check/coercion/coercion.h"
#include "check/prefer/lifetime.h"
#include "check/prefer/subject.h"

enum { MOST_OUTER_LINKS = 64 };

TernaryGuard ternary_guard_of(const VariableUses *uses, const Node *ternary)
{
    if (!ternary->ternary.then) return (TernaryGuard){0};
    NullTest test = null_test_of(uses, ternary->ternary.condition);
    const Node *then = node_inside_parens(ternary->ternary.then);
    const Node *otherwise = node_inside_parens(ternary->ternary.otherwise);
    if ((test.is_true_for_null ? then : otherwise)->kind != NODE_NULL) return (TernaryGuard){0};
    return (TernaryGuard){test.subject, test.is_true_for_null ? otherwise : then};
}

// PHP fetches these without warnings, and without an error for a property that is not initialised.
static bool is_read_quietly(const Node *node)
{
    const Node *parent = node->parent;
    return parent->kind == NODE_EMPTY || parent->kind == NODE_ISSET ||
           (parent->kind == NODE_COALESCE && parent->binary.left == node);
}

static bool may_be_bound_by_reference(const VariableUses *uses, const Node *node)
{
    const Node *parent = node->parent;
    if (parent->kind == NODE_FOREACH) {
        return parent->flags & FLAG_BY_REFERENCE || parent->foreach.value->kind == NODE_DESTRUCTURE;
    }
    return uses->gives_references &&
           (parent->kind == NODE_RETURN || parent->kind == NODE_YIELD || node_is_function(parent));
}

static bool is_receiver(const Node *node)
{
    return node_is_link(node->parent) && node->parent->link.receiver == node;
}

// Parentheses do not end a chain. A later `->` would be skipped on null as well, so only `?->` may follow.
static bool joins_outer_chain_exactly(const Node *node)
{
    if (!(node->parent->flags & FLAG_NULLSAFE)) return false;
    for (unsigned links = 0; links < MOST_OUTER_LINKS && is_receiver(node); links++) {
        node = node_with_parens(node->parent);
    }
    return !is_receiver(node) && !is_read_quietly(node) &&
           !(node->parent->kind == NODE_ASSIGN && node->parent->assign.target == node);
}

// A ternary uses the result of its last call even if it then throws it away. PHP releases an unused result sooner,
// before the object that gave it, and from 8.5 warns of one that is marked #[NoDiscard].
static bool may_miss_use_of_result(const VariableUses *uses, const Node *ternary, TernaryGuard guard)
{
    const Node *call = guard.value;
    if (!value_is_unused(ternary) || !node_is_link(call) || !call->link.call) return false;
    return uses->check->tree->dialect.target >= PHP_8_5 || call->link.receiver->kind != NODE_VARIABLE;
}

static bool is_private_place(const VariableUses *uses, const Node *place)
{
    while (place->kind == NODE_INDEX) place = place->link.receiver;
    return place->kind == NODE_VARIABLE && uses_private_mentions(uses, place).count;
}

// Whether the value is used up before any other code runs, so that it does not matter if it is a reference.
static bool is_used_at_once(const VariableUses *uses, const Node *value)
{
    const Node *parent = value->parent;
    switch (parent->kind) {
    case NODE_RETURN: return !is_inside_try(uses, parent);
    case NODE_ASSIGN: {
        const Node *target = parent->assign.target;
        return target->kind == NODE_INDEX ? is_private_place(uses, target) : target->kind != NODE_DESTRUCTURE;
    }
    case NODE_BINARY:
        return parent->binary.right == value || expression_is_inert(uses->check->tree, parent->binary.right);
    case NODE_ARRAY_ITEM: return parent->pair.value == value;
    case NODE_YIELD: return !parent->pair.key;
    case NODE_SWITCH:
    case NODE_MATCH:
    case NODE_INSTANCEOF: return false;
    default:
        if (!node_is_link(parent)) return true;
        // In `$a[KEY]`, the fetch is put off until later keys are known.
        return parent->link.receiver == value && (!parent->link.member || !node_field_count(parent->link.member->kind));
    }
}

// A ternary copies the result of a call. A chain hands it on as it is, and a reference parameter may take it.
static bool call_fits(const VariableUses *uses, const Node *outer, const Node *call)
{
    if (may_return_reference(uses->check, call) || may_swap_with_operand(uses->check->tree, outer)) return false;
    if (may_be_bound_by_reference(uses, outer)) return false;
    if (outer->parent->kind == NODE_ARGUMENT) return argument_is_copied(uses->check, outer->parent);
    return is_used_at_once(uses, outer) || call_is_bound(uses->check, call);
}

// A ternary hands over a value. A chain is a place, which its surroundings may read in another way.
static bool chain_fits(const VariableUses *uses, const Node *ternary, TernaryGuard guard)
{
    const Node *outer = node_with_parens(ternary);
    bool ends_in_call = guard.value->kind == NODE_METHOD_CALL || guard.value->kind == NODE_STATIC_CALL;
    if (ends_in_call && !call_fits(uses, value_as_used(outer), guard.value)) return false;
    if (is_receiver(outer)) return !has_faulty_nullsafe(uses->check->tree) && joins_outer_chain_exactly(outer);
    if (!is_read_quietly(outer)) return !may_be_bound_by_reference(uses, outer);
    return ends_in_call && (guard.subject->kind != NODE_VARIABLE || uses_is_defined(uses, guard.subject));
}

bool ternary_rewrite(const VariableUses *uses, const Node *ternary, Rewrite *rewrite)
{
    const Node *parent = ternary->parent;
    // How such a nest groups is for nested-ternary to settle first.
    if (parent->kind == NODE_TERNARY && parent->ternary.then != ternary) return false;
    TernaryGuard guard = ternary_guard_of(uses, ternary);
    if (!guard.subject || tree_has_comment_in(uses->check->tree, ternary->span)) return false;

    *rewrite = rewrite_begin(uses, guard.value);
    rewrite->span = ternary->span;
    // Without the `: null` after it, a value such as `fn() => 1` or `yield 1` could run on into an `and` or a `=>`.
    TokenKind next = tree_token_from(uses->check->tree, ternary->span.end)->kind;
    bool may_run_on = rewrite->written && (token_is_word(next) || next == TOKEN_DOUBLE_ARROW);
    if (may_run_on || may_miss_use_of_result(uses, ternary, guard) || !rewrite_take_test(uses, rewrite, guard.subject))
        return false;
    return rewrite->rule == RULE_PREFER_NULLABLE_CAST || chain_fits(uses, ternary, guard);
}
