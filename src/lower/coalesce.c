#include "lower/coalesce.h"

#include "base/buffer.h"
#include "lower/features.h"
#include "lower/nullsafe/chain.h"

typedef struct {
    Lowering *lowering;
    const GuardedTarget *guarded;
    Buffer copy;     // the target, as the assignment names it
    Buffer clearing; // an assignment of null for each variable that holds an operand
    Vec(Str) held;   // if the assignment may run again before it ends: those variables, to be put back instead
    bool may_reenter;
} CoalesceTarget;

static Str hold(CoalesceTarget *target)
{
    Str variable = lowering_held(target->lowering);
    if (target->may_reenter) {
        vec_push(target->lowering->arena, &target->held, variable);
    } else {
        buffer_format(&target->clearing, ", %s = null", variable.bytes);
    }
    return variable;
}

static bool can_be_repeated(const Tree *tree, const Node *node)
{
    Str text = tree_text(tree, node);
    bool is_named_constant =
        node->kind == NODE_CONSTANT || (node->kind == NODE_CLASS_CONSTANT && node->link.receiver->kind == NODE_NAME &&
                                        node->link.member->kind == NODE_IDENTIFIER);
    if (node->kind != NODE_VARIABLE && !node_is_literal(node) && !is_named_constant) return false;
    if (node->kind == NODE_CONSTANT && tree->halt_compiler) return false; // it may be the offset, which is rewritten
    return !memchr(text.bytes, '\n', text.length) && !memchr(text.bytes, '\r', text.length);
}

// What stands for a key or a name the second time. The inserts land outside any wrap of the operand.
static Str repeat(CoalesceTarget *target, const Node *operand, bool needs_braces)
{
    Lowering *lowering = target->lowering;
    if (can_be_repeated(lowering->tree, operand)) return tree_text(lowering->tree, operand);
    Str variable = hold(target);
    bool is_loose = binds_looser_than_assignment(operand);
    lowering_insert(
        lowering, operand->span.start,
        str_format(lowering->arena, "%s%s = %s", needs_braces ? "{" : "", variable.bytes, is_loose ? "(" : ""));
    lowering_insert(lowering, operand->span.end, str_of(needs_braces ? "}" : is_loose ? ")" : ""));
    return variable;
}

// The name of `$$a`, `${a}`, `->{a}`, `::$$a` or `::${a}`.
static void copy_dynamic_name(CoalesceTarget *target, const char *prefix, const Node *node)
{
    const Node *operand = node->unary.operand;
    Str name = repeat(target, operand, operand->span.end == node->span.end);
    buffer_format(&target->copy, "%s{", prefix);
    buffer_add(&target->copy, name);
    buffer_add_byte(&target->copy, '}');
}

static void copy_member(CoalesceTarget *target, const Node *link)
{
    const Node *member = link->link.member;
    const char *prefix = link->kind == NODE_PROPERTY ? "->" : "::$";
    if (link->kind == NODE_INDEX) {
        buffer_add_byte(&target->copy, '[');
        if (member) buffer_add(&target->copy, repeat(target, member, false));
        buffer_add_byte(&target->copy, ']');
    } else if (member->kind == NODE_DYNAMIC_NAME) {
        copy_dynamic_name(target, prefix, member);
    } else {
        buffer_add(&target->copy, str_of(prefix));
        buffer_add(&target->copy, member->kind == NODE_IDENTIFIER ? tree_text(target->lowering->tree, member)
                                                                  : repeat(target, member, true));
    }
}

// Stores the receiver in a temporary. An array that a call returns by reference is stored by reference, and is released
// by binding the temporary to another variable.
static void hold_receiver(CoalesceTarget *target, const Node *receiver, const char *suffix)
{
    Lowering *lowering = target->lowering;
    bool is_reference = link_is_call(receiver) && link_above(receiver)->kind == NODE_INDEX &&
                        suggests_reference(result_passing(&lowering->callees, receiver));
    Str variable = is_reference ? lowering_held(lowering) : hold(target);
    if (is_reference) buffer_format(&target->clearing, ", %s = &%s", variable.bytes, lowering_held(lowering).bytes);
    Span span = {target->guarded ? target->guarded->start : receiver->span.start, receiver->span.end};
    lowering_wrap(lowering, span, str_format(lowering->arena, "(%s = %s", variable.bytes, is_reference ? "&" : ""),
                  str_format(lowering->arena, "%s)", suffix));
    buffer_add(&target->copy, variable);
}

// The innermost part of the target: all that the fetches are applied to.
static void copy_root(CoalesceTarget *target, const Node *root)
{
    const Tree *tree = target->lowering->tree;
    if (root->kind == NODE_VARIABLE) {
        buffer_add(&target->copy, tree_text(tree, root));
    } else if (root->kind == NODE_VARIABLE_VARIABLE) {
        copy_dynamic_name(target, "$", root);
    } else if (root->kind != NODE_STATIC_PROPERTY) {
        hold_receiver(target, root, link_is_fetch(root) ? " ?? null" : "");
    } else {
        const Node *owner = root->link.receiver;
        if (owner->kind == NODE_NAME || owner->kind == NODE_VARIABLE) {
            buffer_add(&target->copy, owner->kind == NODE_NAME ? tree_name(tree, owner) : tree_text(tree, owner));
        } else {
            hold_receiver(target, owner, "");
        }
        copy_member(target, root);
    }
}

// Returns false for a target that PHP cannot write to.
static bool copy_target(CoalesceTarget *target, const Node *top)
{
    const GuardedTarget *guarded = target->guarded;
    const Node *root = top, *link = NULL;
    while (link_is_fetch(root) && !(guarded && root == guarded->element)) {
        link = root;
        root = node_inside_parens(link->link.receiver);
        if (guarded && link == guarded->first_link) break;
    }
    if (guarded && guarded->first_link) {
        buffer_add(&target->copy, guarded->base);
        if (guarded->base_is_held) buffer_format(&target->clearing, ", %s = null", guarded->base.bytes);
    } else {
        bool is_variable = root->kind == NODE_VARIABLE || root->kind == NODE_VARIABLE_VARIABLE;
        if (!is_variable && (!node_is_link(root) || root->kind == NODE_CLASS_CONSTANT)) return false;
        if (link_is_call(top)) return false;
        copy_root(target, root);
    }
    for (; link; link = link == top ? NULL : link_above(link)) copy_member(target, link);
    return true;
}

// A file that includes itself shares its variables with the run that is under way.
// $a[f()] ??= require $f  =>  (list($h) = [$h ?? null, $a[$h = f()] ?? $a[$h] = require $f])[1]
static void restore_held(const CoalesceTarget *target, Span whole)
{
    Arena *arena = target->lowering->arena;
    Buffer names = {.arena = arena}, values = {.arena = arena};
    vec_each (variable, &target->held) {
        buffer_format(&names, "%s%s", names.length ? ", " : "", variable->bytes);
        buffer_format(&values, "%s ?? null, ", variable->bytes);
    }
    lowering_wrap(target->lowering, whole,
                  str_format(arena, "(list(%s) = [%s", buffer_text(&names).bytes, buffer_text(&values).bytes),
                  str_format(arena, "])[%u]", target->held.count));
}

// $a[$k] ??= $v   =>  $a[$k] ?? $a[$k] = $v
// $a[f()] ??= $v  =>  [$a[$h = f()] ?? $a[$h] = $v, $h = null][0]
void lower_coalesce_assignment(Lowering *lowering, const Node *assignment, const GuardedTarget *guarded)
{
    Arena *arena = lowering->arena;
    CoalesceTarget target = {lowering,
                             guarded,
                             {.arena = arena},
                             {.arena = arena},
                             .may_reenter = runs_other_code(lowering, assignment->span)};
    Span sign = {assignment->mark, assignment->mark + 3};
    if (!copy_target(&target, assignment->assign.target)) {
        lowering_replace(lowering, sign, STR("=")); // which PHP refuses in the same words
        return;
    }
    Buffer replacement = {.arena = arena};
    buffer_add(&replacement, STR("?? "));
    buffer_add(&replacement, buffer_text(&target.copy));
    buffer_add(&replacement, STR(" ="));
    lowering_replace(lowering, sign, buffer_text(&replacement));
    Span whole = {guarded ? guarded->start : assignment->span.start, assignment->span.end};
    if (target.held.count) restore_held(&target, whole);
    if (target.clearing.length) {
        lowering_wrap(lowering, whole, STR("["), str_format(arena, "%s][0]", buffer_text(&target.clearing).bytes));
    } else if (!guarded && !stands_alone(assignment)) {
        lowering_wrap(lowering, whole, STR("("), STR(")"));
    }
}

void lower_coalesce_assignments(Lowering *lowering)
{
    if (lowering->target >= PHP_7_4) return;
    vec_each (site, &lowering->tree->sites[SITE_COALESCE_ASSIGN]) {
        const Node *target = (*site)->assign.target;
        bool is_chain = node_is_link(target) && (link_is_nullsafe(target) || follows_nullsafe_link(target));
        if (!is_chain) lower_coalesce_assignment(lowering, *site, NULL);
    }
}
