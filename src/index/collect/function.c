#include "index/phpdoc/tags.h"

void parameter_admit_default(Parameter *parameter)
{
    Declared *declared = &parameter->declared;
    if (parameter->default_kinds != TYPE_NULL) return;
    if (type_refuses_null(declared->native)) declared->native = type_with_null(declared->native);
    // A template must be free to stand for the null; callee_parameter adds it once that is settled.
    if (type_refuses_null(declared->type)) declared->type = type_with_null(declared->type);
}

static const Str *read_default_key(Reader *reader, const Node *value)
{
    static const Str empty = {"", 0};
    if (!value || !reader->path) return NULL;
    if (value->kind == NODE_ARRAY) return value->list.items ? NULL : &empty;
    if (value->kind != NODE_STRING && !node_is_integer(value)) return NULL;
    Str key = value->kind == NODE_STRING ? tree_string_value(reader->tree, value) : tree_text(reader->tree, value);
    if (!key.length) return &empty;
    key = reader_word(reader, key);
    return reader_keep(reader, &key, sizeof key);
}

static Parameter read_parameter(const TypeContext *context, const Node *node)
{
    if (node->kind != NODE_PARAMETER) return (Parameter){.has_default = true};
    Reader *reader = context->reader;
    const Node *variable = node->parameter.variable;
    Parameter parameter = {
        .name = reader_word(reader, tree_variable_name(reader->tree, variable)),
        .declared = read_declared(context, node->parameter.type, variable->span),
        .flags = node->flags,
        .default_kinds = (uint16_t)literal_kinds(node->parameter.default_value),
        .has_default = node->parameter.default_value != NULL,
        .span = node->span,
    };
    parameter.default_key = read_default_key(reader, node->parameter.default_value);
    parameter_admit_default(&parameter);
    return parameter;
}

// A promoted parameter may have a doc comment of its own.
static void read_parameter_docs(const TypeContext *context, const Node *first, Parameter *parameter)
{
    for (const Node *node = first; node; node = node->next, parameter++) {
        if (node->kind != NODE_PARAMETER || !node->parameter.doc) continue;
        Tags tags = doc_tags(context->reader, node->parameter.doc);
        parameter->is_documented |=
            doc_apply(context->reader, &parameter->declared, doc_var(context, &tags, parameter->name));
        parameter_admit_default(parameter);
    }
}

static Str read_function_name(Reader *reader, const Node *node)
{
    if (!node->function.name) return STR("");
    Str name = tree_text(reader->tree, node->function.name);
    if (node->kind != NODE_FUNCTION) return str_copy(reader->arena, name);
    return namespace_declare(reader->arena, namespace_at(&reader->namespaces, node->span.start), name);
}

void read_function(Reader *reader, const Node *node, const Class *owner, const Function *outer, Function *function)
{
    TypeContext context = {reader, node->span.start, owner, function, outer};
    *function = (Function){
        .name = read_function_name(reader, node),
        .owner = owner,
        .path = reader->path,
        .span = node->function.name ? node->function.name->span : (Span){node->span.start, node->span.start + 2},
        .flags = node->flags,
        .info_flags = reader->path ? 0 : FUNCTION_BUILTIN,
        .parameter_count = node_count(node->function.parameters),
    };
    if (node->kind == NODE_METHOD && owner && owner->kind == CLASS_INTERFACE) function->flags |= FLAG_ABSTRACT;
    if (reader->stub_source) function->info_flags |= FUNCTION_STUBBED;
    if (node->kind == NODE_FUNCTION && is_declared_conditionally(node)) function->info_flags |= FUNCTION_CONDITIONAL;

    Parameter *parameters = arena_alloc(reader->arena, function->parameter_count * sizeof(Parameter));
    function->parameters = parameters;
    uint32_t count = 0;
    node_each (item, node->function.parameters) {
        Parameter *parameter = &parameters[count++];
        *parameter = read_parameter(&context, item);
        if (!parameter->has_default && !(parameter->flags & FLAG_SPREAD)) function->required_count = count;
    }
    function->result = read_declared(&context, node->function.return_type, function->span);
    doc_describe_function(&context, node->function.doc, function, parameters);
    read_parameter_docs(&context, node->function.parameters, parameters);
    // A closure's body counts as part of the function around it.
    if (!reader->path || !node->function.name) return;
    function->body = read_body(reader, node);
    if (node->function.body && node->kind != NODE_HOOK && reader->linked) {
        function->body.file = reader->linked;
        function->body.span = node->span;
        function->body.number = reader_next_number(reader);
    }
}
