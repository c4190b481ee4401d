// Which variables are local, where each is written, and the facts about them.
#include "base/search.h"
#include "check/proof/prover.h"

typedef struct {
    const Class *instance_of; // the fact is "null or one of these"; NULL for "not null"
    unsigned bit;
} FactBit;

struct Local {
    Vec(uint32_t) writes; // their offsets, in order
    Vec(FactBit) facts;
    Facts all_facts;
    uint32_t shared_from; // nothing is proven at this offset or after it
    uint32_t last_read;   // the last statement that used a fact about it
    bool may_be_created;  // a write to an element or a property of it may turn null into an array or an object
};

typedef enum { MENTION_READS, MENTION_WRITES, MENTION_MAY_CREATE, MENTION_SHARES } LocalUse;

static LocalUse mention_in_link(const Prover *prover, const Node *link)
{
    bool creates_objects = link->kind == NODE_PROPERTY && prover->check->tree->dialect.target < PHP_8_0;
    return link->kind == NODE_INDEX || creates_objects ? MENTION_MAY_CREATE : MENTION_READS;
}

// An argument counts as a read here, since the walk must first find the parameter that takes it.
static LocalUse mention_of(const Prover *prover, const Node *variable)
{
    const Node *node = node_with_parens(variable), *parent = node->parent;
    if (variable->flags & FLAG_BY_REFERENCE) return MENTION_SHARES;
    if (node_is_link(parent)) return parent->link.receiver == node ? mention_in_link(prover, parent) : MENTION_READS;
    bool is_bound = parent->flags & FLAG_BY_REFERENCE;
    switch (parent->kind) {
    case NODE_ASSIGN:
        if (is_bound) return MENTION_SHARES;
        if (parent->assign.target == node) return MENTION_WRITES;
        return parent->assign.target->kind == NODE_DESTRUCTURE ? MENTION_MAY_CREATE : MENTION_READS;
    case NODE_ARRAY_ITEM:
        if (is_bound) return MENTION_SHARES;
        return parent->parent->kind == NODE_DESTRUCTURE ? MENTION_WRITES : MENTION_READS;
    case NODE_FOREACH:
        if (is_bound) return MENTION_SHARES;
        return parent->foreach.subject == node ? MENTION_READS : MENTION_WRITES;
    case NODE_PARAMETER: return is_bound ? MENTION_SHARES : MENTION_WRITES;
    case NODE_CATCH:
    case NODE_UNSET:
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: return MENTION_WRITES;
    case NODE_GLOBAL: return MENTION_SHARES;
    case NODE_DECLARATOR: return parent->named.name == node ? MENTION_SHARES : MENTION_READS;
    case NODE_RETURN:
    case NODE_YIELD: return prover->function->flags & FLAG_BY_REFERENCE ? MENTION_SHARES : MENTION_READS;
    default: return MENTION_READS;
    }
}

static void add_mention(Prover *prover, const Node *variable)
{
    Arena *arena = prover->check->arena;
    Str name = tree_variable_name(prover->check->tree, variable);
    Local **slot = (Local **)map_slot(arena, &prover->locals, name);
    if (!*slot) {
        bool is_set_by_php =
            name_is_superglobal(name) || str_is(name, "http_response_header") || str_is(name, "php_errormsg");
        *slot = arena_new(arena, Local);
        (*slot)->shared_from = is_set_by_php ? 0 : UINT32_MAX;
    }
    Local *local = *slot;
    LocalUse mention = mention_of(prover, variable);
    if (mention == MENTION_WRITES) vec_push(arena, &local->writes, variable->span.start);
    if (mention == MENTION_SHARES) local->shared_from = 0;
    local->may_be_created |= mention == MENTION_MAY_CREATE;
}

static bool is_variable_writer(const Prover *prover, Str function)
{
    function = type_short_name(function);
    if (str_is_folded(function, "extract")) return true;
    return prover->check->tree->dialect.target < PHP_8_0 &&
           (str_is_folded(function, "parse_str") || str_is_folded(function, "mb_parse_str"));
}

static bool may_be_string(const Node *node)
{
    if (node->kind == NODE_BINARY) return node->op == TOKEN_DOT;
    return node->kind != NODE_INSTANCEOF && node->kind != NODE_ISSET && node->op != TOKEN_NOT;
}

// Whether the node lets code write variables without naming them, or run out of source order.
static bool hides_writes(const Prover *prover, const Node *node)
{
    const Tree *tree = prover->check->tree;
    switch (node->kind) {
    case NODE_VARIABLE_VARIABLE:
    case NODE_INCLUDE:
    case NODE_EVAL:
    case NODE_GOTO: return true;
    case NODE_BINARY: return node_calls_constant(node);
    // PHP 7.0 lets any call reach the variables.
    case NODE_STRING: return is_variable_writer(prover, tree_string_value(tree, node));
    case NODE_CALL: {
        if (node->link.receiver->kind != NODE_NAME) return node_calls_constant(node);
        const Callee *callee = resolve_function(prover->resolver, node->link.receiver);
        Str name = callee ? callee->function->name : tree_name(tree, node->link.receiver);
        // PHP 7 runs an assertion that is a string as code.
        const Node *argument = node->link.call->list.items;
        bool is_code = argument && tree->dialect.target < PHP_8_0 && str_is_folded(name, "assert") &&
                       may_be_string(argument->named.value);
        return is_code || is_variable_writer(prover, name);
    }
    default: return false;
    }
}

void find_locals(Prover *prover)
{
    const Node *root = prover->function;
    for (const Node *node = root; node;) {
        if (node != root && node_is_function(node)) {
            node_each (captured, node->function.uses) add_mention(prover, captured);
            node = node_skip(node, root);
            continue;
        }
        if (hides_writes(prover, node)) {
            prover->locals = (Map){0};
            return;
        }
        if (node->kind == NODE_VARIABLE) add_mention(prover, node);
        node = node_next(node, root);
    }
}

static Local *local_of(const Prover *prover, const Node *variable)
{
    return map_get(&prover->locals, tree_variable_name(prover->check->tree, variable));
}

Proof read_local(Prover *prover, const Node *variable)
{
    // Where there is no object, naming $this throws from PHP 7.1.
    if (node_is_this(prover->check->tree, variable)) {
        return (Proof){prover->written && prover->check->tree->dialect.target >= PHP_7_1, prover->scope};
    }
    Local *local = local_of(prover, variable);
    Proof proof = {0};
    if (!local || prover->statement_start >= local->shared_from) return proof;
    vec_each (fact, &local->facts) {
        if (!facts_have(&prover->facts, fact->bit)) continue;
        if (fact->instance_of) proof.instance_of = fact->instance_of;
        proof.is_not_null |= !fact->instance_of;
        if (prover->statement_start > local->last_read) local->last_read = prover->statement_start;
    }
    return proof;
}

static void add_fact(Prover *prover, Facts *facts, Local *local, const Class *instance_of)
{
    vec_each (fact, &local->facts) {
        if (fact->instance_of != instance_of) continue;
        facts_add(facts, fact->bit);
        return;
    }
    unsigned bit = prover->fact_bits.count;
    if (bit == MOST_FACTS) return;
    vec_push(prover->check->arena, &prover->fact_bits, local);
    vec_push(prover->check->arena, &local->facts, (FactBit){instance_of, bit});
    facts_add(&local->all_facts, bit);
    facts_add(facts, bit);
}

static void add_facts(Prover *prover, Facts *facts, Local *local, Proof value)
{
    if (value.is_not_null) add_fact(prover, facts, local, NULL);
    if (value.instance_of && (value.is_not_null || !local->may_be_created)) {
        add_fact(prover, facts, local, value.instance_of);
    }
}

void write_local(Prover *prover, const Node *variable, Proof value)
{
    Local *local = local_of(prover, variable);
    if (!local) return;
    facts_remove_all(&prover->facts, &local->all_facts);
    add_facts(prover, &prover->facts, local, value);
}

void share_local(Prover *prover, const Node *variable)
{
    Local *local = local_of(prover, variable);
    if (!local || prover->statement_start >= local->shared_from) return;
    local->shared_from = prover->statement_start;
    prover->must_walk_again |= local->last_read >= local->shared_from;
}

static bool is_written_in(const Local *local, Span span)
{
    uint32_t low = lower_bound(i, local->writes.count, local->writes.items[i] < span.start);
    return low < local->writes.count && local->writes.items[low] < span.end;
}

void forget_written(const Prover *prover, Facts *facts, Span span)
{
    vec_each (local, &prover->fact_bits) {
        if (is_written_in(*local, span)) facts_remove_all(facts, &(*local)->all_facts);
    }
}

void learn_from_test(Prover *prover, Facts *facts, const Node *expression, Proof value)
{
    const Node *node = node_inside_parens(expression);
    uint32_t end = node->span.end;
    // Any link on null gives null or throws.
    for (; node_is_link(node); node = node_inside_parens(node->link.receiver)) value.instance_of = NULL;
    Span after = {node->span.end, end};
    if (node->kind == NODE_ASSIGN && (node->op == TOKEN_ASSIGN || node->op == TOKEN_COALESCE_ASSIGN)) {
        node = node->assign.target;
    }
    Local *local = node->kind == NODE_VARIABLE ? local_of(prover, node) : NULL;
    if (local && !is_written_in(local, after)) add_facts(prover, facts, local, value);
}
