// Summaries of function bodies, which let null flow keep what it knows of a property across a call.
#include "index/collect/reader.h"

// Past these, a body is said to write anything and to call others.
enum { MOST_WRITES = 64, MOST_OWN_CALLS = 64 };

typedef struct {
    const Tree *tree;
    uint8_t flags;
    bool may_leave; // by a `return` or `goto` of its own
    uint16_t write_count, own_call_count;
    PropertyWrite writes[MOST_WRITES];
    Str own_calls[MOST_OWN_CALLS];
} Summary;

static bool is_this(const Tree *tree, const Node *node)
{
    return node->kind == NODE_VARIABLE && str_equal(tree_text(tree, node), STR("$this"));
}

Str own_property_name(const Tree *tree, const Node *node)
{
    bool is_own =
        node->kind == NODE_PROPERTY && is_this(tree, node->link.receiver) && node->link.member->kind == NODE_IDENTIFIER;
    return is_own ? tree_text(tree, node->link.member) : STR("");
}

static void add_write(Summary *summary, Str property, WriteKind kind)
{
    if (summary->write_count >= MOST_WRITES - 1) property = STR("");
    PropertyWrite *write = summary->writes, *end = write + summary->write_count;
    while (write < end && !str_equal(write->property, property)) write++;
    if (write == end) summary->writes[summary->write_count++] = (PropertyWrite){property, kind};
    if (kind > write->kind) write->kind = kind;
}

static void note_target(Summary *summary, const Node *target, WriteKind kind)
{
    if (!target) return;
    if (target->kind == NODE_DESTRUCTURE) {
        node_each (item, target->list.items) {
            if (item->kind == NODE_ARRAY_ITEM) note_target(summary, item->pair.value, WRITE_ANY);
        }
        return;
    }
    for (; target->kind == NODE_INDEX; target = target->link.receiver) kind = WRITE_NON_NULL;
    if (target->kind != NODE_PROPERTY && target->kind != NODE_STATIC_PROPERTY) return;
    const Node *member = target->link.member;
    add_write(summary, member->kind == NODE_IDENTIFIER ? tree_variable_name(summary->tree, member) : STR(""), kind);
}

static void note_assignment(Summary *summary, const Node *node)
{
    if (node->flags & FLAG_BY_REFERENCE) note_target(summary, node->assign.value, WRITE_ANY);
    if (node->assign.target->kind == NODE_VARIABLE) return;
    unsigned kinds = literal_kinds(node->assign.value);
    // `??=` changes only what was null.
    WriteKind kind = node->op != TOKEN_ASSIGN ? WRITE_NON_NULL
                     : kinds == TYPE_NULL     ? WRITE_NULL
                     : kinds                  ? WRITE_NON_NULL
                                              : WRITE_ANY;
    note_target(summary, node->assign.target, kind);
}

static bool is_own_receiver(const Tree *tree, const Node *receiver)
{
    if (receiver->kind != NODE_NAME) return is_this(tree, receiver);
    Str name = tree_text(tree, receiver);
    return str_is_folded(name, "self") || str_is_folded(name, "static") || str_is_folded(name, "parent");
}

static void note_method_call(Summary *summary, const Node *call)
{
    if (call->link.member->kind != NODE_IDENTIFIER || !is_own_receiver(summary->tree, call->link.receiver) ||
        summary->own_call_count == MOST_OWN_CALLS) {
        summary->flags |= BODY_CALLS_OTHERS;
        return;
    }
    Str name = tree_text(summary->tree, call->link.member);
    for (uint32_t i = 0; i < summary->own_call_count; i++) {
        if (str_equal(summary->own_calls[i], name)) return;
    }
    summary->own_calls[summary->own_call_count++] = name;
}

static void note_node(Summary *summary, const Node *node)
{
    switch (node->kind) {
    case NODE_ASSIGN: note_assignment(summary, node); break;
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: note_target(summary, node->unary.operand, WRITE_NON_NULL); break;
    case NODE_UNSET:
        node_each (item, node->list.items) note_target(summary, item, WRITE_NULL);
        break;
    case NODE_FOREACH:
        note_target(summary, node->foreach.key, WRITE_ANY);
        note_target(summary, node->foreach.value, WRITE_ANY);
        break;
    case NODE_ARRAY_ITEM:
        if (node->flags & FLAG_BY_REFERENCE) note_target(summary, node->pair.value, WRITE_ANY);
        break;
    case NODE_ARGUMENT:
        // Whatever is called may write to the object, or take the property by reference.
        if (node->named.value->kind == NODE_PROPERTY || is_this(summary->tree, node->named.value)) {
            summary->flags |= BODY_CALLS_OTHERS;
        }
        break;
    case NODE_METHOD_CALL:
    case NODE_STATIC_CALL: note_method_call(summary, node); break;
    case NODE_CALL:
        if (node->link.receiver->kind != NODE_NAME) summary->flags |= BODY_CALLS_OTHERS;
        break;
    case NODE_INCLUDE:
    case NODE_EVAL: summary->flags |= BODY_CALLS_OTHERS; break;
    default: break;
    }
}

static bool ends_abruptly(const Node *statement);

static bool all_branches_end_abruptly(const Node *statement)
{
    bool has_else = false;
    node_each (branch, statement->list.items) {
        if (branch->kind != NODE_BRANCH || !ends_abruptly(branch->branch.body)) return false;
        has_else = !branch->branch.condition;
    }
    return has_else;
}

// Whether control cannot run off the end of `statement`, given that it holds no `return` or `goto`.
static bool ends_abruptly(const Node *statement)
{
    if (statement->kind == NODE_IF) return all_branches_end_abruptly(statement);
    if (statement->kind == NODE_BLOCK) {
        node_each (item, statement->list.items) {
            if (ends_abruptly(item)) return true;
        }
        return false;
    }
    if (statement->kind == NODE_EXPRESSION_STATEMENT) statement = node_inside_parens(statement->unary.operand);
    return statement->kind == NODE_THROW || statement->kind == NODE_EXIT;
}

// `null`, `$a ?? null`, `$a ? $b : null`, or no value at all.
static bool spells_null(const Node *value)
{
    while (value && value->kind != NODE_NULL) {
        value = node_inside_parens(value);
        if (value->kind == NODE_TERNARY) {
            if (value->ternary.then && value->ternary.then->kind == NODE_NULL) return true;
            value = value->ternary.otherwise;
        } else if (value->kind == NODE_COALESCE) {
            value = value->binary.right;
        } else if (value->kind != NODE_NULL) {
            return false;
        }
    }
    return true;
}

// The order does not matter, so the first field, through which a spine runs, is followed last and in the loop.
static void walk(Summary *summary, const Node *node, bool is_in_closure)
{
    for (unsigned count; node && (count = node_field_count(node->kind)); node = node->fields[0]) {
        if (node->kind == NODE_CLASS || node->kind == NODE_FUNCTION) return;
        is_in_closure |= node->kind == NODE_CLOSURE;
        if (!is_in_closure && (node->kind == NODE_RETURN || node->kind == NODE_GOTO)) {
            summary->may_leave = true;
            if (node->kind == NODE_RETURN && node->unary.operand) summary->flags |= BODY_RETURNS_VALUE;
            if (node->kind == NODE_RETURN && spells_null(node->unary.operand)) summary->flags |= BODY_RETURNS_NULL;
        }
        note_node(summary, node);
        for (unsigned field = 0; field < count; field++) {
            const Node *first = node->fields[field];
            node_each (child, field || !first ? first : first->next) {
                if (node_field_count(child->kind)) walk(summary, child, is_in_closure);
            }
        }
    }
}

static const Str *read_getter(Reader *reader, const Node *body)
{
    const Node *only = body->kind == NODE_BLOCK ? body->list.items : NULL;
    if (!only || only->next || only->kind != NODE_RETURN || !only->unary.operand) return NULL;
    Str name = own_property_name(reader->tree, only->unary.operand);
    if (!name.length) return NULL;
    name = reader_word(reader, name);
    return reader_keep(reader, &name, sizeof name);
}

Body summarize_body(Reader *reader, const Node *function)
{
    const Node *body = function->function.body;
    if (!body || body->flags & FLAG_SKIPPED || body->kind == NODE_MISSING) return (Body){0};
    Summary summary; // its lists are too large to clear for each function
    summary.tree = reader->tree;
    summary.flags = BODY_READ;
    summary.write_count = summary.own_call_count = 0;
    summary.may_leave = false;
    walk(&summary, body, false);
    if (!summary.may_leave && !(function->flags & FLAG_GENERATOR) && ends_abruptly(body)) {
        summary.flags |= BODY_NEVER_RETURNS;
    }
    for (uint32_t i = 0; i < summary.write_count; i++) {
        summary.writes[i].property = reader_word(reader, summary.writes[i].property);
    }
    for (uint32_t i = 0; i < summary.own_call_count; i++) {
        summary.own_calls[i] = reader_word(reader, summary.own_calls[i]);
    }
    return (Body){
        .flags = summary.flags,
        .write_count = summary.write_count,
        .own_call_count = summary.own_call_count,
        .writes = reader_keep(reader, summary.writes, summary.write_count * sizeof(PropertyWrite)),
        .own_calls = reader_keep(reader, summary.own_calls, summary.own_call_count * sizeof(Str)),
        .getter_of = read_getter(reader, body),
    };
}

bool body_ends_by_nulling(const Tree *tree, const Node *function, Str variable)
{
    const Node *body = function->function.body, *last = NULL;
    for (const Node *node = body; node; node = node_is_function(node) ? node_skip(node, body) : node_next(node, body)) {
        if (node->kind == NODE_VARIABLE && str_equal(tree_variable_name(tree, node), variable)) last = node;
    }
    const Node *assignment = last ? last->parent : NULL;
    return assignment && assignment->kind == NODE_ASSIGN && assignment->op == TOKEN_ASSIGN &&
           assignment->assign.target == last && literal_kinds(assignment->assign.value) == TYPE_NULL;
}
