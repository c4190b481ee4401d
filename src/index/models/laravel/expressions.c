// The expressions of a migration.
#include "index/models/laravel/interpreter.h"

#include "base/buffer.h"

// No database allows a longer name.
enum { LONGEST_NAME = 255 };

static Datum text_datum(Str text)
{
    return (Datum){.kind = DATUM_TEXT, .text = text};
}

static Datum test_datum(uint32_t step)
{
    return (Datum){.kind = DATUM_TEST, .step = step};
}

uint32_t test_of(Datum datum)
{
    return datum.kind == DATUM_TEST ? datum.step : datum.kind == DATUM_NULL ? TRUTH_NO : TRUTH_MAYBE;
}

Str name_of(Datum datum)
{
    bool is_short = datum.kind == DATUM_TEXT && datum.text.length <= LONGEST_NAME;
    return is_short && !str_find(datum.text, STR(UNKNOWN_TEXT)) ? datum.text : STR("");
}

static void add_text(Interpreter *run, Buffer *buffer, Datum datum)
{
    run->work_left -= (int64_t)(datum.text.length / BYTES_PER_WORK);
    buffer_add(buffer, datum.kind == DATUM_TEXT && run->work_left > 0 ? datum.text : STR(UNKNOWN_TEXT));
}

static Datum interpolate(Interpreter *run, const Node *node)
{
    Buffer text = {.arena = run->reader->scratch};
    node_each (part, node->list.items) {
        add_text(run, &text,
                 part->kind == NODE_EMBED ? interpret(run, part->unary.operand)
                                          : text_datum(tree_text(run->reader->tree, part)));
    }
    return text_datum(buffer_text(&text));
}

static Datum concatenate(Interpreter *run, Datum left, Datum right)
{
    Buffer text = {.arena = run->reader->scratch};
    add_text(run, &text, left);
    add_text(run, &text, right);
    return text_datum(buffer_text(&text));
}

// sprintf, for which only `%s` is followed.
static Datum format(Interpreter *run, const SchemaCall *call)
{
    Buffer text = {.arena = run->reader->scratch};
    Str pattern = call->arguments[0].text;
    run->work_left -= (int64_t)(pattern.length / BYTES_PER_WORK);
    for (size_t i = 0, next = 1; i < pattern.length; i++) {
        if (pattern.bytes[i] != '%') {
            buffer_add_byte(&text, pattern.bytes[i]);
            continue;
        }
        if (++i == pattern.length || pattern.bytes[i] != 's') next = MOST_ARGUMENTS;
        add_text(run, &text, next < MOST_ARGUMENTS ? call->arguments[next++] : (Datum){0});
    }
    return text_datum(buffer_text(&text));
}

static Datum array_of(Interpreter *run, const Node *node)
{
    Vec(Datum) items = {0};
    bool is_whole = true;
    node_each (item, node->list.items) {
        is_whole &= item->kind == NODE_ARRAY_ITEM && !(item->flags & FLAG_SPREAD);
        if (item->kind != NODE_ARRAY_ITEM || run->work_left <= 0) continue;
        Datum key = interpret(run, item->pair.key), value = interpret(run, item->pair.value);
        vec_push(run->reader->scratch, &items, key);
        vec_push(run->reader->scratch, &items, value);
    }
    return is_whole ? (Datum){.kind = DATUM_ARRAY, .items = items.items, .count = items.count / 2} : (Datum){0};
}

static Datum element_of(Interpreter *run, const Node *node)
{
    Datum array = interpret(run, node->link.receiver);
    Str key = name_of(interpret(run, node->link.member));
    run->work_left -= array.count;
    for (size_t i = array.count; key.length && i--;) {
        if (str_equal(name_of(array.items[2 * i]), key)) return array.items[2 * i + 1];
    }
    return (Datum){0};
}

static bool is_own(const Interpreter *run, const Node *receiver)
{
    return is_among(tree_text(run->reader->tree, receiver), "$this self static ");
}

// The name in `$this->name` or `self::$name`; empty for any other node.
static Str own_property(const Interpreter *run, const Node *node)
{
    bool is_plain = (node->kind == NODE_PROPERTY || node->kind == NODE_STATIC_PROPERTY) &&
                    is_own(run, node->link.receiver) && node->link.member->kind == NODE_IDENTIFIER;
    return is_plain ? tree_variable_name(run->reader->tree, node->link.member) : STR("");
}

void assign(Interpreter *run, const Node *target, Datum value)
{
    for (; target && target->kind == NODE_INDEX; target = target->link.receiver) value = (Datum){0};
    if (!target) return;
    Arena *scratch = run->reader->scratch;
    Datum *kept = arena_new(scratch, Datum);
    if (target->kind == NODE_VARIABLE || own_property(run, target).length) *kept = value;
    if (own_property(run, target).length) map_put(scratch, &run->properties, own_property(run, target), kept);
    if (target->kind != NODE_VARIABLE && target->kind != NODE_DESTRUCTURE) return;
    for (const Node *node = target; node && run->work_left-- > 0; node = node_next(node, target)) {
        if (node->kind != NODE_VARIABLE) continue;
        map_put(scratch, &run->variables->values, tree_variable_name(run->reader->tree, node), kept);
    }
}

static Datum variable_of(Interpreter *run, const Node *node)
{
    Str name = tree_variable_name(run->reader->tree, node);
    for (const Variables *variables = run->variables; variables && run->work_left-- > 0; variables = variables->outer) {
        const Datum *value = map_get(&variables->values, name);
        if (value) return *value;
    }
    return (Datum){0};
}

static Datum closure_of(Interpreter *run, const Node *node)
{
    node_each (use, node->function.uses) {
        if (use->flags & FLAG_BY_REFERENCE) assign(run, use, (Datum){0});
    }
    return (Datum){.kind = DATUM_CLOSURE, .function = node, .captured = run->variables};
}

static Datum facade_of(Interpreter *run, const Node *name)
{
    Str named = class_name_of(run->reader, name, NULL);
    DatumKind kind = is_among(named, "Illuminate\\Support\\Facades\\Schema Schema ") ? DATUM_SCHEMA
                     : is_among(named, "Illuminate\\Support\\Facades\\DB DB ")       ? DATUM_DATABASE
                                                                                     : DATUM_UNKNOWN;
    return (Datum){.kind = kind, .text = run->connection};
}

// The values of named arguments are not matched to their parameters. They count as unknown.
static void interpret_arguments(Interpreter *run, SchemaCall *call)
{
    const Node *list = call->node->link.call;
    bool is_in_order = true;
    node_each (argument, list && list->kind == NODE_ARGUMENTS ? list->list.items : NULL) {
        if (argument->kind != NODE_ARGUMENT) continue;
        Datum value = interpret(run, argument->named.value);
        is_in_order &= !argument->named.name && !(argument->flags & FLAG_SPREAD) && call->count < MOST_ARGUMENTS;
        if (is_in_order) call->arguments[call->count] = value;
        if (!is_in_order && value.kind == DATUM_CLOSURE) call_in_doubt(run, value);
        if (!is_in_order && value.kind == DATUM_BLUEPRINT) lose_blueprint(run, value);
        call->count += call->count < MOST_ARGUMENTS;
    }
}

static Datum call_unseen(Interpreter *run, const SchemaCall *call)
{
    const Tree *tree = run->reader->tree;
    Str function =
        call->node->kind == NODE_CALL ? type_short_name(tree_text(tree, call->node->link.receiver)) : STR("");
    if (str_is_folded(function, "sprintf") && call->arguments[0].kind == DATUM_TEXT) return format(run, call);
    if (is_among(function, "array_push array_pop array_shift array_unshift array_splice ")) {
        assign(run, argument_of(tree, call->node->link.call, 0, "array"), (Datum){0});
    }
    for (uint32_t i = 0; i < call->count; i++) {
        if (call->arguments[i].kind == DATUM_CLOSURE) call_in_doubt(run, call->arguments[i]);
        if (call->arguments[i].kind == DATUM_BLUEPRINT) lose_blueprint(run, call->arguments[i]);
    }
    return (Datum){0};
}

static Datum interpret_call(Interpreter *run, const Node *node)
{
    const Node *receiver = node->link.receiver;
    SchemaCall call = {.node = node, .method = called_method(run->reader->tree, node)};
    call.receiver = node->kind == NODE_STATIC_CALL ? facade_of(run, receiver) : interpret(run, receiver);
    interpret_arguments(run, &call);
    const Node *own = is_own(run, receiver) ? map_get(&run->methods, call.method) : NULL;
    if (own) return call_function(run, own, NULL, call.arguments, call.count);
    if (node->kind == NODE_CALL && call.receiver.kind == DATUM_CLOSURE) {
        return call_function(run, call.receiver.function, call.receiver.captured, call.arguments, call.count);
    }
    Datum result = {0};
    return call_laravel(run, &call, &result) ? result : call_unseen(run, &call);
}

static Datum interpret_binary(Interpreter *run, const Node *node)
{
    bool is_and = node->op == TOKEN_AND_AND || node->op == TOKEN_AND;
    bool is_or = node->op == TOKEN_OR_OR || node->op == TOKEN_OR;
    if (node->op != TOKEN_DOT && !is_and && !is_or) {
        interpret_in_doubt(run, node);
        return (Datum){0};
    }
    Datum left = interpret(run, node->binary.left);
    if (node->op == TOKEN_DOT) return concatenate(run, left, interpret(run, node->binary.right));
    uint32_t entry = run->guard, first = test_of(left);
    run->guard = test_and(run, entry, is_and ? first : test_not(run, first));
    uint32_t second = test_of(interpret(run, node->binary.right));
    run->guard = entry;
    return test_datum(is_and ? test_and(run, first, second) : test_or(run, first, second));
}

static Datum interpret_assignment(Interpreter *run, const Node *node)
{
    Datum value = interpret(run, node->assign.value);
    if (node->op == TOKEN_DOT_ASSIGN) value = concatenate(run, interpret(run, node->assign.target), value);
    if (node->op != TOKEN_DOT_ASSIGN && node->op != TOKEN_ASSIGN) value = (Datum){0};
    assign(run, node->assign.target, value);
    return value;
}

static Datum own_member(Interpreter *run, const Node *node)
{
    if (node->kind == NODE_CLASS_CONSTANT && is_own(run, node->link.receiver)) {
        return interpret(run, map_get(&run->constants, tree_text(run->reader->tree, node->link.member)));
    }
    const Datum *value = map_get(&run->properties, own_property(run, node));
    if (value) return *value;
    Str named = class_literal(run->reader, node, NULL);
    if (named.length) return text_datum(named);
    interpret(run, node->link.receiver);
    return (Datum){0};
}

Datum interpret_expression(Interpreter *run, const Node *node)
{
    switch (node->kind) {
    case NODE_NULL: return (Datum){.kind = DATUM_NULL};
    case NODE_TRUE: return test_datum(TRUTH_YES);
    case NODE_FALSE: return test_datum(TRUTH_NO);
    case NODE_STRING: return text_datum(tree_string_value(run->reader->tree, node));
    case NODE_INTERPOLATED: return interpolate(run, node);
    case NODE_ARRAY: return array_of(run, node);
    case NODE_PAREN: return interpret(run, node->unary.operand);
    case NODE_VARIABLE: return variable_of(run, node);
    case NODE_INDEX: return element_of(run, node);
    case NODE_PROPERTY:
    case NODE_STATIC_PROPERTY:
    case NODE_CLASS_CONSTANT: return own_member(run, node);
    case NODE_CLOSURE:
    case NODE_ARROW_FUNCTION: return closure_of(run, node);
    case NODE_CALL:
    case NODE_METHOD_CALL:
    case NODE_STATIC_CALL: return interpret_call(run, node);
    case NODE_BINARY: return interpret_binary(run, node);
    case NODE_ASSIGN: return interpret_assignment(run, node);
    default: break;
    }
    if (node->kind == NODE_UNARY && node->op == TOKEN_NOT) {
        return test_datum(test_not(run, test_of(interpret(run, node->unary.operand))));
    }
    if (node_field_count(node->kind)) interpret_in_doubt(run, node);
    return (Datum){0};
}
