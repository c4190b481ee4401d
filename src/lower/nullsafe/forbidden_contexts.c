#include "lower/nullsafe/forbidden_contexts.h"

#include "lower/nullsafe/chain.h"

// Each test of a constant chain repeats the links before it, so a bound keeps the output linear.
enum { MOST_CONSTANT_GUARDS = 8 };

typedef struct {
    Arena *arena;
    const Tree *tree;
    Diagnostics *diagnostics;
    bool has_reference_generator;
} Judge;

static const char WRITE_CONTEXT[] = "Can't use nullsafe operator in write context";
static const char REFERENCE[] = "Cannot take reference of a nullsafe chain";
static const char TEST_FIRST[] = "test for null with `if`, and use the plain operator inside it";

static void refuse(Judge *judge, Span span, const char *message, const char *help)
{
    diagnose(judge->arena, judge->diagnostics, RULE_NULLSAFE_CONTEXT, span, "%s", message)->help = help;
}

static bool binds_reference(const Node *target)
{
    if (target->kind != NODE_DESTRUCTURE) return false;
    node_each (item, target->list.items) {
        if (item->flags & FLAG_BY_REFERENCE || (item->pair.value && binds_reference(item->pair.value))) return true;
    }
    return false;
}

static bool returns_reference(const Node *function, bool is_generator)
{
    return function && function->flags & FLAG_BY_REFERENCE && ((function->flags & FLAG_GENERATOR) != 0) == is_generator;
}

static bool is_returned_by_reference(const Judge *judge, const Node *chain)
{
    const Node *user = chain->parent;
    if (node_is_function(user)) return returns_reference(user, false);
    if (user->kind == NODE_RETURN) return returns_reference(node_enclosing_function(user), false);
    if (user->kind != NODE_YIELD || user->pair.value != chain || !judge->has_reference_generator) return false;
    return returns_reference(node_enclosing_function(user), true);
}

// Whether the code around the chain needs a variable and not a value, so that null could not stand in for it.
static bool is_bound(const Node *chain)
{
    const Node *user = chain->parent;
    if (user->kind == NODE_FOREACH) return user->foreach.subject != chain;
    if (user->kind == NODE_ARRAY_ITEM) return user->flags & FLAG_BY_REFERENCE && user->pair.value == chain;
    return user->kind == NODE_UNSET;
}

// `last_guard` is the chain's last nullsafe link.
static bool is_element_of(const Node *last_guard, const Node *last_link)
{
    const Node *link = last_guard;
    while (link != last_link && link->kind == NODE_INDEX) link = link_above(link);
    return link->kind == NODE_INDEX;
}

// PHP lets a static call through, and `$this?->`, for which it makes no test.
static bool makes_closure(const Judge *judge, const Node *last_guard, const Node *link)
{
    if (link->kind != NODE_METHOD_CALL || !(link->link.call->flags & FLAG_SPREAD)) return false;
    return !node_is_this(judge->tree, node_inside_parens(last_guard->link.receiver));
}

static void judge_use(Judge *judge, const Node *last_guard, const Node *last_link)
{
    const Node *chain = node_with_parens(last_link), *user = chain->parent;
    ChainUse use = chain_use(last_link);
    bool is_written = use == USE_WRITE || use == USE_COALESCE_ASSIGN, is_call = link_is_call(last_link);
    if (user->kind == NODE_ARRAY_ITEM && user->parent->kind == NODE_DESTRUCTURE && user->pair.value == chain) {
        refuse(judge, chain->span, "Assignments can only happen to writable values", TEST_FIRST);
    } else if (is_call && (is_written || is_bound(chain))) {
        refuse(judge, chain->span, "Can't use method return value in write context", NULL);
    } else if (is_bound(chain) || (is_written && is_element_of(last_guard, last_link))) {
        refuse(judge, chain->span, WRITE_CONTEXT, TEST_FIRST);
    } else if (user->kind == NODE_ASSIGN && !is_written &&
               (user->flags & FLAG_BY_REFERENCE || binds_reference(user->assign.target))) {
        refuse(judge, user->span, REFERENCE, TEST_FIRST);
    } else if ((!is_call || judge->tree->dialect.target >= PHP_8_6) && is_returned_by_reference(judge, chain)) {
        refuse(judge, chain->span, REFERENCE, "copy the value to a variable first");
    } else if (is_call && use == USE_ISSET) {
        refuse(judge, chain->span,
               "Cannot use isset() on the result of an expression (you can use \"null !== expression\" instead)", NULL);
    }
}

// Judges the links from `guard` up to the next nullsafe one; where there is none, the chain's use as well.
static void judge_chain(Judge *judge, const Node *guard)
{
    for (const Node *link = guard, *above;; link = above) {
        if (makes_closure(judge, guard, link)) {
            refuse(judge, (Span){link->link.member->span.start, link->span.end},
                   "Cannot combine nullsafe operator with Closure creation", TEST_FIRST);
        }
        above = link_above(link);
        if (!above || !link_continues_chain(above)) {
            judge_use(judge, guard, link);
            return;
        }
        if (link_is_nullsafe(above)) return;
    }
}

static void refuse_property(Judge *judge, const Node *link)
{
    Str message = str_format(judge->arena, "Cannot use \"?->\" on a property under declare(nullsafe='%s')",
                             choice_name(nullsafe_choices, (int)judge->tree->nullsafe));
    refuse(judge, (Span){link->mark, link->span.end}, message.bytes,
           "this mode has nullsafe calls only; use `->`, or declare(nullsafe='full')");
}

// What keeps a constant expression from being written twice, or NULL.
static const char *obstacle_to_copying(const Node *root)
{
    for (const Node *node = root; node; node = node_next(node, root)) {
        if (node->kind == NODE_NEW) return "\"new\"";
        if (node->kind == NODE_CAST && node->flags & FLAG_NULLSAFE) return "a nullable cast";
        if (node_is_function(node) || link_is_call(node)) return "a closure";
    }
    return NULL;
}

static void judge_constant_cast(Judge *judge, const Node *cast)
{
    const char *obstacle = obstacle_to_copying(cast->unary.operand);
    if (!obstacle) return;
    Str message = str_format(judge->arena, "Cannot use %s inside a nullable cast in a constant expression", obstacle);
    refuse(judge, cast->span, message.bytes, "give the operand a constant of its own");
}

static const char *obstacle_to_constant_index(const Node *index)
{
    const Node *receiver = index->link.receiver, *spine = receiver;
    unsigned guards = 1;
    for (const Node *node = receiver; node; node = node_next(node, receiver)) {
        bool is_on_spine = node == spine;
        if (is_on_spine && (node->kind == NODE_PAREN || link_continues_chain(node))) spine = node->fields[0];
        if (node->kind != NODE_INDEX || !link_is_nullsafe(node)) continue;
        if (!is_on_spine) return "another chain";
        if (++guards > MOST_CONSTANT_GUARDS) return "more than seven \"?[\"";
    }
    return obstacle_to_copying(receiver);
}

static bool judge_constant_index(Judge *judge, const Node *index)
{
    const char *obstacle = obstacle_to_constant_index(index);
    if (!obstacle) return true;
    Str message = str_format(judge->arena, "Cannot use %s left of \"?[\" in a constant expression", obstacle);
    refuse(judge, index->span, message.bytes, "give the left side a constant of its own");
    return false;
}

void diagnose_nullsafe_contexts(Arena *arena, const Tree *tree, Diagnostics *diagnostics)
{
    Judge judge = {arena, tree, diagnostics, false};
    if (tree->sites[SITE_NULLSAFE].count) {
        vec_each (function, &tree->sites[SITE_FUNCTION]) {
            judge.has_reference_generator |= returns_reference(*function, true);
        }
    }
    uint32_t refused_start = UINT32_MAX; // one error serves a whole constant chain
    vec_each (site, &tree->sites[SITE_NULLSAFE]) {
        const Node *link = *site;
        if (link->kind == NODE_PROPERTY && tree->nullsafe != NULLSAFE_FULL) {
            refuse_property(&judge, link);
        } else if (link->kind != NODE_INDEX || !is_constant_site(link)) {
            judge_chain(&judge, link);
        } else if (link->span.start != refused_start && !judge_constant_index(&judge, link)) {
            refused_start = link->span.start;
        }
    }
    vec_each (cast, &tree->sites[SITE_NULLABLE_CAST]) {
        if (is_constant_site(*cast)) judge_constant_cast(&judge, *cast);
    }
}
