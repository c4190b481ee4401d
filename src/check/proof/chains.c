// Chains of links and calls, and the verdict on each `?->`.
#include "check/coercion/coercion.h"
#include "check/prefer/subject.h"
#include "check/proof/prover.h"

// Whether PHP fetches the node as a place that it may write to or take a reference to.
static bool is_place(const Node *node)
{
    return node->kind == NODE_PROPERTY || node->kind == NODE_STATIC_PROPERTY || node->kind == NODE_INDEX;
}

// An override may rename its parent's parameters and add more. It must take each in the same way, by value or by
// reference, but PHP 7 merely warns if it does not and the parent's method has a body.
static const Parameter *parameter_for(const Prover *prover, const Function *function, const Node *argument,
                                      uint32_t position)
{
    const Node *name = argument->named.name;
    if (!function) return NULL;
    bool may_be_overridden = function->owner && !str_is_folded(function->name, "__construct") &&
                             !((function->flags | function->owner->flags) & (FLAG_FINAL | FLAG_PRIVATE));
    bool is_lax = prover->check->tree->dialect.target < PHP_8_0 && !(function->flags & FLAG_ABSTRACT);
    if (may_be_overridden && (name || is_lax)) return NULL;
    return function_parameter(function, position, name ? tree_text(prover->check->tree, name) : STR(""));
}

static void prove_arguments(Prover *prover, const Node *call, const Function *function)
{
    uint32_t position = 0;
    node_each (argument, call ? call->list.items : NULL) {
        const Parameter *parameter = parameter_for(prover, function, argument, position++);
        const Node *value = node_inside_parens(argument->named.value);
        bool is_by_reference = parameter && parameter->flags & FLAG_BY_REFERENCE;
        if (value->kind == NODE_VARIABLE) {
            if (!parameter || is_by_reference) share_local(prover, value);
            continue;
        }
        uint32_t earlier = prover->found->count;
        prove_expression(prover, value);
        // With `?->` the argument is a value, and without it a reference. Built-ins like array_multisort() take either.
        bool is_computed = call->parent->kind == NODE_CALL && call->parent->link.receiver->kind != NODE_NAME;
        if (is_by_reference || (is_computed && is_place(value))) prover->found->count = earlier;
        if (parameter || !is_place(value)) continue;
        for (uint32_t i = earlier; i < prover->found->count; i++) prover->found->items[i].may_be_bound = true;
    }
}

static Proof prove_call(Prover *prover, const Node *call, EnforcedMethod callee)
{
    const Function *function = callee.function;
    prove_arguments(prover, call, function);
    if (call->flags & FLAG_SPREAD) return (Proof){.is_not_null = true};
    // A result that is a reference may change after PHP has checked it. PHP 7's built-ins give null for bad arguments.
    if (!function || function->flags & FLAG_BY_REFERENCE) return (Proof){0};
    if (function->info_flags & FUNCTION_BUILTIN && prover->check->tree->dialect.target < PHP_8_0) return (Proof){0};
    if (function->result.native.kinds == TYPE_NEVER && !(function->info_flags & FUNCTION_STUBBED))
        prover->facts = (Facts){0};
    return proof_of_type(prover, function->result.native, callee.called);
}

static MemberUse use_of(const Prover *prover, const Class *receiver)
{
    bool is_in_function = prover->function && prover->function->kind == NODE_FUNCTION;
    return (MemberUse){receiver, prover->written, prover->scope, .is_in_function = is_in_function};
}

static bool is_late_static(const Prover *prover, const Node *name)
{
    return node_relative_class(prover->check->tree, name) == RELATIVE_STATIC;
}

Proof prove_new(Prover *prover, const Node *creation)
{
    const Node *name = creation->creation.class_name;
    const Class *made = NULL;
    if (name->kind == NODE_CLASS) {
        made = resolve_class_node(prover->resolver, name);
    } else if (name->kind == NODE_NAME) {
        made = class_named(prover, name);
    } else {
        prove_expression(prover, name);
    }
    // A subclass's constructor need not be like its parent's.
    const Class *exact = is_late_static(prover, name) ? NULL : made;
    EnforcedMethod constructor = enforced_method(prover->resolver, use_of(prover, exact), STR("__construct"));
    prove_arguments(prover, creation->creation.call, constructor.function);
    return (Proof){true, made};
}

static bool rules_out_null(Str builtin)
{
    static const char *const names[] = {"is_array",  "is_bool",     "is_callable", "is_countable",
                                        "is_float",  "is_int",      "is_iterable", "is_numeric",
                                        "is_object", "is_resource", "is_scalar",   "is_string"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (str_is_folded(builtin, names[i])) return true;
    }
    return false;
}

static Evaluated prove_function_call(Prover *prover, const Node *call)
{
    const Function *function = enforced_function(prover->resolver, call->link.receiver);
    Facts before = prover->facts;
    Proof result = prove_call(prover, call->link.call, (EnforcedMethod){function, NULL});
    // PHP may leave out an assertion, argument and all.
    bool is_assertion = str_is_folded(type_short_name(tree_name(prover->check->tree, call->link.receiver)), "assert");
    if (is_assertion || (function && str_is_folded(function->name, "assert"))) facts_join(&prover->facts, &before);

    Evaluated value = evaluated(prover, result);
    const Node *argument = call->link.call->list.items;
    if (!function || !(function->info_flags & FUNCTION_BUILTIN) || !argument || argument->next ||
        argument->flags & FLAG_SPREAD) {
        return value;
    }
    Proof not_null = {.is_not_null = true};
    if (rules_out_null(function->name)) learn_from_test(prover, &value.if_true, argument->named.value, not_null);
    if (str_is_folded(function->name, "is_null")) {
        learn_from_test(prover, &value.if_false, argument->named.value, not_null);
    }
    return value;
}

static Proof prove_method_call(Prover *prover, const Node *link, MemberUse use, Str name)
{
    // Only `Name::` says which constructor is called.
    bool is_exact = link->link.receiver->kind == NODE_NAME && !use.may_be_redeclared;
    if (!is_exact && str_is_folded(name, "__construct")) use.receiver = NULL;
    return prove_call(prover, link->link.call, enforced_method(prover->resolver, use, name));
}

// The value of a link, given that `?->` has let `receiver` through.
static Proof prove_link(Prover *prover, const Node *link, Proof receiver, bool is_quiet)
{
    const Node *member = link->link.member, *left = link->link.receiver;
    bool is_named = member && member->kind == NODE_IDENTIFIER;
    if (member && !is_named) prove_expression(prover, member);
    bool is_static = link->kind != NODE_PROPERTY && link->kind != NODE_METHOD_CALL;
    if (is_static) receiver = (Proof){true, left->kind == NODE_NAME ? class_named(prover, left) : NULL};

    MemberUse use = use_of(prover, is_named ? receiver.instance_of : NULL);
    use.is_static = is_static;
    use.may_be_redeclared = is_late_static(prover, left);
    Str name = is_named ? tree_text(prover->check->tree, member) : STR("");
    if (link->link.call) return prove_method_call(prover, link, use, name);
    if (link->kind == NODE_CLASS_CONSTANT) {
        const Constant *constant = use.may_be_redeclared ? NULL : enforced_constant(use.receiver, name);
        return constant ? proof_of_type(prover, constant->declared.native, NULL) : (Proof){0};
    }
    const Property *property = enforced_property(prover->resolver, use, name);
    Proof proof = property ? proof_of_type(prover, property->declared.native, NULL) : (Proof){0};
    proof.is_not_null &= receiver.is_not_null && !is_quiet;
    return proof;
}

// What the code around a chain does with it.
typedef struct {
    bool is_quiet;   // an uninitialised property gives null
    bool is_written; // with `->`, the properties on the way would be fetched for writing
    bool is_spared;  // no `?->` in it is reported: it stands left of `??`, or where the operator makes a difference
} ProofUse;

// Where qmark lowers `?->` it writes a ternary, which copies a call's result and releases it in another order.
static bool differs_from_ternary(const Prover *prover, const Node *call)
{
    Check *check = prover->check;
    const Node *whole = value_as_used(call);
    if (may_return_reference(check, call) || may_swap_with_operand(check->tree, whole)) return true;
    if (value_is_unused(call)) return call->link.receiver->kind != NODE_VARIABLE;
    NodeKind user = whole->parent->kind;
    return user != NODE_RETURN && user != NODE_ECHO && user != NODE_ASSIGN && !call_is_bound(check, call);
}

static ProofUse chain_use(const Prover *prover, const Node *last)
{
    const Node *whole = node_with_parens(last), *parent = whole->parent;
    bool is_bound = parent->flags & FLAG_BY_REFERENCE;
    ProofUse spared = {true, true, true};
    if (last->link.call && last->link.call->flags & FLAG_SPREAD) return spared;
    const Tree *tree = prover->check->tree;
    bool is_lowered = tree->dialect.target < PHP_8_0 || tree->nullsafe != NULLSAFE_FULL;
    if (is_lowered && last->link.call && differs_from_ternary(prover, last)) return spared;
    switch (parent->kind) {
    case NODE_ISSET:
    case NODE_EMPTY: return (ProofUse){.is_quiet = true};
    case NODE_COALESCE: return parent->binary.left == whole ? spared : (ProofUse){0};
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: return (ProofUse){.is_written = true};
    case NODE_ASSIGN:
        if (parent->assign.target != whole) {
            return (ProofUse){.is_spared = is_bound || parent->assign.target->kind == NODE_DESTRUCTURE};
        }
        return parent->op == TOKEN_COALESCE_ASSIGN ? spared : (ProofUse){.is_written = true};
    case NODE_FOREACH:
        is_bound |= parent->foreach.subject != whole || parent->foreach.value->kind == NODE_DESTRUCTURE;
        return (ProofUse){.is_spared = is_bound};
    case NODE_ARRAY_ITEM: return (ProofUse){.is_spared = is_bound || parent->parent->kind == NODE_DESTRUCTURE};
    case NODE_UNSET: return spared;
    case NODE_RETURN:
    case NODE_YIELD:
    case NODE_HOOK:
    case NODE_ARROW_FUNCTION:
        return (ProofUse){.is_spared = prover->function && prover->function->flags & FLAG_BY_REFERENCE};
    default: return (ProofUse){0};
    }
}

static void judge(Prover *prover, WaitingLink waiting, ProofUse use, Proof receiver)
{
    const Node *link = waiting.node;
    if (!prover->facts.is_reached || !receiver.is_not_null || use.is_spared || link->kind == NODE_INDEX) return;
    if (link->kind == NODE_PROPERTY && prover->check->tree->nullsafe != NULLSAFE_FULL) return;
    if (waiting.is_fetched_late && is_place(node_inside_parens(link->link.receiver))) return;
    vec_push(prover->check->arena, prover->found, (NeedlessNullsafe){link, .receiver = receiver.instance_of});
}

static bool is_function_call(const Node *node)
{
    return node->kind == NODE_CALL && node->link.receiver->kind == NODE_NAME;
}

static bool may_run_code(const Node *member)
{
    return member && (node_field_count(member->kind) || member->kind == NODE_CONSTANT);
}

// Stacks the links from `last` down, and gives what the first of them is applied to.
static const Node *stack_links(Prover *prover, const Node *last, ProofUse use)
{
    // In `$a->b->c[f()]` PHP calls f() before it fetches `b`, but not if `?->` follows `b`.
    bool is_late = use.is_written;
    const Node *node = last;
    for (; node_is_link(node) && !is_function_call(node); node = node_inside_parens(node->link.receiver)) {
        is_late = is_place(node) && (is_late || may_run_code(node->link.member));
        vec_push(prover->check->arena, &prover->links, (WaitingLink){node, is_late});
    }
    return node;
}

Evaluated prove_chain(Prover *prover, const Node *last)
{
    if (is_function_call(last)) return prove_function_call(prover, last);
    ProofUse use = chain_use(prover, last);
    uint32_t bottom = prover->links.count;
    const Node *base = stack_links(prover, last, use);
    // A variable is fetched late as well.
    if (vec_last(&prover->links).is_fetched_late) forget_written(prover, &prover->facts, last->span);
    Proof value = prove_expression(prover, base).proof;
    Facts skipped = {0};
    bool may_be_skipped = false, skips_whole_chain = prover->check->tree->nullsafe == NULLSAFE_FULL;
    while (prover->links.count > bottom) {
        WaitingLink waiting = prover->links.items[--prover->links.count];
        const Node *link = waiting.node;
        if (may_be_skipped && (!skips_whole_chain || !link_continues_chain(link))) value.is_not_null = false;
        if (link->flags & FLAG_NULLSAFE) {
            judge(prover, waiting, use, value);
            if (!value.is_not_null) facts_join(&skipped, &prover->facts);
            may_be_skipped |= !value.is_not_null;
            value.is_not_null = true;
        }
        value = prove_link(prover, link, value, use.is_quiet);
        // Whichever links are skipped, those after the skip may still run.
        facts_join(&prover->facts, &skipped);
    }
    value.is_not_null &= !may_be_skipped;
    return evaluated(prover, value);
}
