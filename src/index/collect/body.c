// Notes what a body mentions: the properties that it may write, and the methods of its own that it calls.
#include "index/collect/reader.h"

// Past these, a body is said to write anything and to call others.
enum { MOST_WRITES = 64, MOST_OWN_CALLS = 64 };
enum { MOST_COMPARED_PARAMETERS = 16, BATCH = 128 };

typedef struct {
    Reader *reader;
    const Tree *tree;
    const Node *parameters;
    uint8_t flags;
    bool has_reference, replaces_reference, nulls_variable;
    uint32_t closure_end; // of the last closure so far that stands in no other
    uint16_t write_count, own_call_count;
    PropertyWrite writes[MOST_WRITES];
    Str own_calls[MOST_OWN_CALLS];
} BodyScan;

Str own_property_name(const Tree *tree, const Node *node)
{
    bool is_own = node->kind == NODE_PROPERTY && node_is_this(tree, node->link.receiver) &&
                  node->link.member->kind == NODE_IDENTIFIER;
    return is_own ? tree_text(tree, node->link.member) : STR("");
}

static void add_write(BodyScan *scan, Str property, WriteKind kind)
{
    if (scan->write_count >= MOST_WRITES - 1) property = STR("");
    PropertyWrite *write = scan->writes, *end = write + scan->write_count;
    while (write < end && !str_equal(write->property, property)) write++;
    if (write == end) scan->writes[scan->write_count++] = (PropertyWrite){property, kind};
    if (kind > write->kind) write->kind = kind;
}

static void note_target(BodyScan *scan, const Node *target, WriteKind kind)
{
    if (!target) return;
    if (target->kind == NODE_DESTRUCTURE) {
        node_each (item, target->list.items) {
            if (item->kind == NODE_ARRAY_ITEM) note_target(scan, item->pair.value, WRITE_ANY);
        }
        return;
    }
    for (; target->kind == NODE_INDEX; target = target->link.receiver) kind = WRITE_NON_NULL;
    if (target->kind != NODE_PROPERTY && target->kind != NODE_STATIC_PROPERTY) return;
    const Node *member = target->link.member;
    if (target->kind == NODE_PROPERTY && member->kind == NODE_IDENTIFIER &&
        !node_is_this(scan->tree, target->link.receiver)) {
        map_put(scan->reader->scratch, &scan->reader->outside_writes, tree_text(scan->tree, member), scan->reader);
    }
    add_write(scan, member->kind == NODE_IDENTIFIER ? tree_variable_name(scan->tree, member) : STR(""), kind);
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

static bool is_reference(const Node *parameter)
{
    return parameter->kind == NODE_PARAMETER && parameter->flags & FLAG_BY_REFERENCE;
}

// Whether it gives a parameter that is taken by reference a value that could be null.
static bool replaces_reference(const BodyScan *scan, const Node *assignment)
{
    if (assignment->op != TOKEN_ASSIGN || literal_kinds(assignment->assign.value) & ~TYPE_NULL) return false;
    Str name = tree_text(scan->tree, assignment->assign.target);
    uint32_t count = 0;
    node_each (parameter, scan->parameters) {
        if (++count > MOST_COMPARED_PARAMETERS) return true;
        if (is_reference(parameter) && str_equal(tree_text(scan->tree, parameter->parameter.variable), name))
            return true;
    }
    return false;
}

static void note_assignment(BodyScan *scan, const Node *node)
{
    if (node->flags & FLAG_BY_REFERENCE) note_target(scan, node->assign.value, WRITE_ANY);
    if (node->assign.target->kind == NODE_VARIABLE) {
        scan->nulls_variable |= spells_null(node->assign.value);
        scan->replaces_reference |= scan->has_reference && replaces_reference(scan, node);
        return;
    }
    unsigned kinds = literal_kinds(node->assign.value);
    // A compound assignment never stores null over a value.
    WriteKind kind = node->op != TOKEN_ASSIGN ? WRITE_NON_NULL
                     : kinds == TYPE_NULL     ? WRITE_NULL
                     : kinds                  ? WRITE_NON_NULL
                                              : WRITE_ANY;
    note_target(scan, node->assign.target, kind);
}

static bool is_own_receiver(const Tree *tree, const Node *receiver)
{
    if (receiver->kind != NODE_NAME) return node_is_this(tree, receiver);
    return node_relative_class(tree, receiver);
}

static void note_method_call(BodyScan *scan, const Node *call)
{
    if (call->link.member->kind != NODE_IDENTIFIER || !is_own_receiver(scan->tree, call->link.receiver) ||
        scan->own_call_count == MOST_OWN_CALLS) {
        scan->flags |= BODY_CALLS_OTHERS;
        return;
    }
    Str name = tree_text(scan->tree, call->link.member);
    for (uint32_t i = 0; i < scan->own_call_count; i++) {
        if (str_equal(scan->own_calls[i], name)) return;
    }
    scan->own_calls[scan->own_call_count++] = name;
}

static bool is_property(const Node *node)
{
    return node->kind == NODE_PROPERTY || node->kind == NODE_STATIC_PROPERTY;
}

static ALWAYS_INLINE void note_node(BodyScan *scan, const Node *node)
{
    switch (node->kind) {
    case NODE_ASSIGN: note_assignment(scan, node); break;
    case NODE_PREFIX_UPDATE:
    case NODE_POSTFIX_UPDATE: note_target(scan, node->unary.operand, WRITE_NON_NULL); break;
    case NODE_UNSET:
        node_each (item, node->list.items) note_target(scan, item, WRITE_NULL);
        break;
    case NODE_FOREACH:
        note_target(scan, node->foreach.key, WRITE_ANY);
        note_target(scan, node->foreach.value, WRITE_ANY);
        break;
    case NODE_ARRAY_ITEM:
        if (node->flags & FLAG_BY_REFERENCE) note_target(scan, node->pair.value, WRITE_ANY);
        break;
    case NODE_ARGUMENT:
        if (is_property(node->named.value)) scan->flags |= BODY_PASSES_PROPERTY;
        // Whatever is called may write to the object, or take the property by reference.
        if (node->named.value->kind == NODE_PROPERTY || node_is_this(scan->tree, node->named.value)) {
            scan->flags |= BODY_CALLS_OTHERS;
        }
        break;
    case NODE_METHOD_CALL:
    case NODE_STATIC_CALL: note_method_call(scan, node); break;
    case NODE_CALL:
        if (node->link.receiver->kind != NODE_NAME) scan->flags |= BODY_CALLS_OTHERS;
        break;
    case NODE_CLOSURE:
        if (node->span.end > scan->closure_end) scan->closure_end = node->span.end;
        break;
    case NODE_RETURN:
        if (node->span.start < scan->closure_end) break;
        if (node->unary.operand) scan->flags |= BODY_RETURNS_VALUE;
        if (spells_null(node->unary.operand)) scan->flags |= BODY_RETURNS_NULL;
        break;
    case NODE_THROW:
    case NODE_EXIT: scan->flags |= BODY_MAY_STOP; break;
    case NODE_INCLUDE:
    case NODE_EVAL: scan->flags |= BODY_CALLS_OTHERS; break;
    default: break;
    }
}

static bool is_declaration(const Node *node)
{
    return node->kind == NODE_CLASS || node->kind == NODE_FUNCTION;
}

static void scan_tree(BodyScan *scan, const Node *body)
{
    scan->closure_end = 0;
    for (const Node *node = body; node; node = is_declaration(node) ? node_skip(node, body) : node_next(node, body)) {
        note_node(scan, node);
    }
}

// A node that is made after a body may start before it, as a call on `new class { ... }` does.
static bool starts_in(const Node *node, Span span)
{
    return node->span.start - span.start < span.end - span.start;
}

// The same for nodes that lie side by side, which is several times as fast: those that matter are picked out with no
// branch. False if it meets a declaration, whose nodes it could not pass over. What it has noted by then still holds.
static bool scan_memory(BodyScan *scan, const Node *body)
{
    static const bool matters[NODE_KIND_COUNT] = {
        [NODE_ASSIGN] = true,      [NODE_PREFIX_UPDATE] = true, [NODE_POSTFIX_UPDATE] = true, [NODE_UNSET] = true,
        [NODE_FOREACH] = true,     [NODE_ARRAY_ITEM] = true,    [NODE_ARGUMENT] = true,       [NODE_METHOD_CALL] = true,
        [NODE_STATIC_CALL] = true, [NODE_CALL] = true,          [NODE_CLOSURE] = true,        [NODE_RETURN] = true,
        [NODE_THROW] = true,       [NODE_EXIT] = true,          [NODE_INCLUDE] = true,        [NODE_EVAL] = true,
        [NODE_CLASS] = true,       [NODE_FUNCTION] = true};
    const Node *picked[BATCH], *node = body, *end = (const Node *)scan->tree->nodes_end;
    scan->closure_end = 0;
    for (uint32_t count = BATCH; count == BATCH;) {
        for (count = 0; count < BATCH && node < end && starts_in(node, body->span); node = node_beside(node)) {
            picked[count] = node;
            count += matters[node->kind];
        }
        for (uint32_t i = 0; i < count; i++) {
            if (is_declaration(picked[i])) return false;
            if (picked[i]->parent) note_node(scan, picked[i]);
        }
    }
    return true;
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

Body read_body(Reader *reader, const Node *function)
{
    const Node *body = function->function.body;
    if (!body || body->flags & FLAG_SKIPPED || body->kind == NODE_MISSING) return (Body){0};
    BodyScan scan; // its lists are too large to clear for each function
    scan.reader = reader;
    scan.tree = reader->tree;
    scan.flags = BODY_READ;
    scan.write_count = scan.own_call_count = 0;
    scan.parameters = function->function.parameters;
    scan.has_reference = scan.replaces_reference = scan.nulls_variable = false;
    node_each (parameter, scan.parameters) scan.has_reference |= is_reference(parameter);
    if (body->kind != NODE_BLOCK || !scan.tree->nodes_end || !scan_memory(&scan, body)) scan_tree(&scan, body);
    if (scan.nulls_variable && scan.replaces_reference) scan.flags |= BODY_NULLS_REFERENCE;
    for (uint32_t i = 0; i < scan.write_count; i++) {
        scan.writes[i].property = reader_word(reader, scan.writes[i].property);
    }
    for (uint32_t i = 0; i < scan.own_call_count; i++) {
        scan.own_calls[i] = reader_word(reader, scan.own_calls[i]);
    }
    return (Body){
        .flags = scan.flags,
        .write_count = scan.write_count,
        .own_call_count = scan.own_call_count,
        .writes = reader_keep(reader, scan.writes, scan.write_count * sizeof(PropertyWrite)),
        .own_calls = reader_keep(reader, scan.own_calls, scan.own_call_count * sizeof(Str)),
        .getter_of = read_getter(reader, body),
    };
}
