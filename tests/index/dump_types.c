// Prints `line answer` for each `echo` of the first file, from the resolver alone, with no null flow.
// usage: dump_types TARGET FILE...
//
// The answer is the type of what is echoed. Variables are parameters, or are declared by `@var`. Functions whose names
// start with `_` ask the other questions; see `ask`.
#include "base/buffer.h"
#include "base/map.h"
#include "fs/file.h"
#include "index/collect/literal.h"
#include "index/resolve/resolver.h"
#include "source/lines.h"
#include "syntax/parse.h"

#include <stdio.h>

typedef struct {
    Arena *arena;
    const Tree *tree;
    Resolver *resolver;
    const Class *within;
    const Callee *function;
    Map variables;
} Context;

static Type type_of_node(Context *context, const Node *node);

static void declare(Context *context, Str name, Type type)
{
    Type *copy = arena_new(context->arena, Type);
    *copy = type;
    map_put(context->arena, &context->variables, name, copy);
}

static Str member_name(const Context *context, const Node *link)
{
    return tree_variable_name(context->tree, link->link.member);
}

static const Callee *callee_of(Context *context, const Node *call)
{
    if (call->kind == NODE_CALL) return resolve_function(context->resolver, call->link.receiver);
    return resolve_method(context->resolver, type_of_node(context, call->link.receiver), member_name(context, call));
}

static CallArguments arguments_of(Context *context, const Node *call)
{
    Vec(CallArgument) arguments = {0};
    node_each (item, call->link.call->list.items) {
        CallArgument argument = {type_of_node(context, item->named.value), {0}, item->flags & FLAG_SPREAD};
        if (item->named.name) argument.name = tree_text(context->tree, item->named.name);
        vec_push(context->arena, &arguments, argument);
    }
    return (CallArguments){arguments.items, arguments.count, NULL};
}

static Type type_of_call(Context *context, const Node *call)
{
    Resolver *resolver = context->resolver;
    CallArguments arguments = arguments_of(context, call);
    if (call->kind == NODE_CALL) {
        if (call->link.receiver->kind != NODE_NAME) return type_call_result(type_of_node(context, call->link.receiver));
        Str name = tree_text(context->tree, call->link.receiver);
        if (str_is(name, "_each")) return resolve_iterated_value(resolver, arguments.items[0].type);
        if (str_is(name, "_key")) return resolve_iterated_key(resolver, arguments.items[0].type);
        if (str_is(name, "_result")) return callee_own_result(resolver, context->function).type;
    }
    const Callee *callee = callee_of(context, call);
    Type type = type_of(callee ? TYPE_NEVER : 0);
    for (; callee; callee = callee->next) {
        type = type_union(context->arena, type, callee_result(resolver, callee, arguments).type);
    }
    return type;
}

static PropertyAccess access_of(Context *context, const Node *link)
{
    return resolve_property(context->resolver, type_of_node(context, link->link.receiver), member_name(context, link));
}

static Type type_of_link(Context *context, const Node *node)
{
    Type receiver = type_of_node(context, node->link.receiver);
    const Node *member = node->link.member;
    if (node->kind == NODE_CLASS_CONSTANT) {
        Str name = member_name(context, node);
        return str_is(name, "class") ? type_of_class_string(context->arena, receiver)
                                     : resolve_class_constant(context->resolver, receiver, name).type;
    }
    Str key = member->kind == NODE_STRING ? tree_string_value(context->tree, member) : tree_text(context->tree, member);
    return resolve_element(context->resolver, receiver, member->kind == NODE_VARIABLE ? NULL : &key);
}

static Type type_of_node(Context *context, const Node *node)
{
    Resolver *resolver = context->resolver;
    switch ((node = node_inside_parens(node))->kind) {
    case NODE_VARIABLE: {
        const Type *type = map_get(&context->variables, tree_variable_name(context->tree, node));
        return type ? *type : (Type){0};
    }
    case NODE_NAME: return resolve_class_name(resolver, node, context->within);
    case NODE_CLASS: return type_of_instance(context->arena, resolve_class_node(resolver, node));
    case NODE_NEW: return type_of_node(context, node->creation.class_name);
    case NODE_CONSTANT: return resolve_constant(resolver, node).type;
    case NODE_CALL:
    case NODE_METHOD_CALL:
    case NODE_STATIC_CALL: return type_of_call(context, node);
    case NODE_PROPERTY:
    case NODE_STATIC_PROPERTY: return access_of(context, node).read.type;
    case NODE_INDEX:
    case NODE_CLASS_CONSTANT: return type_of_link(context, node);
    case NODE_ARROW_FUNCTION: {
        const Callee *closure = resolve_function_node(resolver, node, context->within, context->function);
        return type_of_closure(context->arena, callee_own_result(resolver, closure).type);
    }
    default: return type_of(literal_kinds(node));
    }
}

static const char *spell_parameters(Context *context, const Callee *callee)
{
    Buffer text = {.arena = context->arena};
    for (uint32_t i = 0; i < callee->function->parameter_count; i++) {
        const Parameter *parameter = function_parameter(callee->function, i, STR(""));
        buffer_format(&text, "%s%s%s", i ? ", " : "",
                      type_spelling(context->arena, callee_parameter(context->resolver, callee, parameter).type),
                      i < callee->function->required_count ? "" : "=");
        if (parameter->out) buffer_format(&text, " out %s", type_spelling(context->arena, *parameter->out));
    }
    return buffer_text(&text).bytes;
}

static const char *spell_assertions(Context *context, const Callee *callee, CallArguments arguments)
{
    static const char *const whens[] = {"", "true: ", "false: "};
    Buffer text = {.arena = context->arena};
    for (uint32_t i = 0; i < callee->function->assertion_count; i++) {
        const Assertion *one = &callee->function->assertions[i];
        Type type = callee_type(context->resolver, callee, one->type, arguments);
        buffer_format(&text, "%s%s%s%s%s #%d", i ? "; " : "", whens[one->when], one->is_negated ? "!" : "",
                      one->is_one_way ? "=" : "", type_is_truthy(type) ? "truthy" : type_spelling(context->arena, type),
                      one->parameter);
        for (uint32_t at = 0; at < one->step_count; at++) {
            const AssertionStep *step = &one->steps[at];
            buffer_format(&text, "->%.*s%s", STR_ARG(step->name), step->kind == STEP_CALL ? "()" : "");
        }
    }
    return text.length ? buffer_text(&text).bytes : "none";
}

static const char *yes_or_no(bool answer)
{
    return answer ? "yes" : "no";
}

static const char *ask_of_call(Context *context, Str question, const Node *call, const Node *other)
{
    static const char *const writes[] = {"none", "unseen", "non-null", "any", "null"};
    const Callee *callee = callee_of(context, call);
    if (!callee) return "unknown";
    if (str_is(question, "_takes")) return spell_parameters(context, callee);
    if (str_is(question, "_asserts")) return spell_assertions(context, callee, arguments_of(context, call));
    if (str_is(question, "_getter"))
        return callee->function->body.getter_of ? callee->function->body.getter_of->bytes : "no";
    return writes[effects_on(callee_effects(context->resolver, callee), tree_text(context->tree, other))];
}

// _takes(call), _asserts(call), _getter(call), _writes(call, name), _stores(property), _magic(property),
// _proven(value), _is(value, value); or else a type, which may use _each, _key and _result.
static const char *ask(Context *context, const Node *node)
{
    static const char *const answers[] = {"unknown", "no", "yes"};
    Str question = node->kind == NODE_CALL ? tree_text(context->tree, node->link.receiver) : STR("");
    const Node *argument = question.length ? node->link.call->list.items : NULL;
    if (!argument || question.bytes[0] != '_' || str_is(question, "_each") || str_is(question, "_key") ||
        node->link.receiver->kind != NODE_NAME) {
        return type_spelling(context->arena, type_of_node(context, node));
    }
    const Node *first = argument->named.value, *second = argument->next ? argument->next->named.value : first;
    if (str_is(question, "_proven")) return yes_or_no(type_of_node(context, first).flags & TYPE_PROVEN);
    if (str_is(question, "_is")) {
        return answers[resolve_is_instance(context->resolver, type_of_node(context, first),
                                           type_of_node(context, second))];
    }
    if (first->kind != NODE_PROPERTY) return ask_of_call(context, question, first, second);
    PropertyAccess access = access_of(context, first);
    if (str_is(question, "_stores")) return type_spelling(context->arena, access.written.type);
    return yes_or_no(access.is_magic);
}

static void enter_function(Context *context, const Node *node)
{
    const Callee *callee = resolve_function_node(context->resolver, node, context->within, context->function);
    context->function = callee;
    context->variables = (Map){0};
    declare(context, STR("this"), resolve_this(context->resolver, context->within));
    for (uint32_t i = 0; i < callee->function->parameter_count; i++) {
        const Parameter *parameter = &callee->function->parameters[i];
        declare(context, parameter->name, callee_parameter(context->resolver, callee, parameter).type);
    }
}

static void visit(Context *outer, const Node *node, const Lines *lines)
{
    Context inner = *outer, *context = node->kind == NODE_CLASS || node_is_function(node) ? &inner : outer;
    if (node->kind == NODE_CLASS) context->within = resolve_class_node(context->resolver, node);
    if (node_is_function(node)) enter_function(context, node);
    if (node->kind == NODE_ECHO)
        printf("%u %s\n", lines_number_at(lines, node->span.start), ask(context, node->list.items));
    if (node->kind == NODE_DOC && (node->parent->kind == NODE_BLOCK || node->parent->kind == NODE_FILE)) {
        InlineVars vars = resolve_inline_vars(context->resolver, node, context->within, context->function);
        vec_each (var, &vars) declare(context, var->variable, var->declared.type);
    }
    for (unsigned field = 0; field < node_field_count(node->kind); field++) {
        node_each (child, node->fields[field]) visit(context, child, lines);
    }
}

static const Tree *parse_file(Arena *arena, const char *path)
{
    Source *source = arena_new(arena, Source);
    source->path = path;
    if (file_read(arena, AT_FDCWD, path, source) != 0) exit(2);
    const Tree *tree = parse(arena, source, &(ParseOptions){.dialect.target = PHP_NEWEST});
    if (tree->has_syntax_error) exit(3);
    return tree;
}

int main(int count, char **arguments)
{
    int target;
    if (count < 3 || !choice_from_name(php_version_choices, str_of(arguments[1]), &target)) return 2;
    Arena arena = {0};
    Vec(const IndexedFile *) files = {0};
    for (int i = 2; i < count; i++) {
        Arena scratch = {0}; // freed at once, so that a record that borrows from it is caught
        vec_push(&arena, &files, index_file(&arena, parse_file(&scratch, arguments[i])));
        arena_free(&scratch);
    }
    Index *index = index_link(&arena, files.items, files.count, (PhpVersion)target);
    Context context = {.arena = &arena, .tree = parse_file(&arena, arguments[2])};
    context.resolver = resolver_open(&arena, index, files.items[0], context.tree);
    Lines lines = lines_of(&arena, context.tree->source);
    visit(&context, context.tree->root, &lines);
    index_release(index);
    arena_free(&arena);
    return 0;
}
