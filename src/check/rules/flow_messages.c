// The words that the flow rules share.
#include "check/rules/flow_messages.h"

enum { LONGEST_QUOTE = 60 };

bool is_brief(const Check *check, Span span)
{
    Str text = source_slice(check->tree->source, span);
    return text.length <= LONGEST_QUOTE && !memchr(text.bytes, '\n', text.length) &&
           !memchr(text.bytes, '\r', text.length) && !memchr(text.bytes, '`', text.length);
}

const char *describe_expression(const Check *check, const Node *node)
{
    Arena *arena = check->arena;
    node = node_inside_parens(node);
    if (is_brief(check, node->span)) return str_format(arena, "`%.*s`", STR_ARG(tree_text(check->tree, node))).bytes;
    if (!node_is_link(node)) return "this value";
    const Node *name = node->kind == NODE_CALL ? node->link.receiver : node->link.member;
    if (node->kind == NODE_INDEX) return "this element";
    if (!name || !is_brief(check, name->span)) return "this value";
    Str text = tree_text(check->tree, name);
    return str_format(arena, node->link.call ? "the result of `%.*s()`" : "the property `%.*s`", STR_ARG(text)).bytes;
}

const char *describe_nullness(const Check *check, const Node *node, const Value *value)
{
    const char *verb = value_is_null(value) ? "is" : "may be";
    return str_format(check->arena, "%s %s null", describe_expression(check, node), verb).bytes;
}

const char *describe_function(Arena *arena, const Function *function)
{
    Str name = type_short_name(function->name);
    if (!name.length) return "the closure";
    if (!function->owner || function->owner->is_anonymous) return str_format(arena, "`%.*s()`", STR_ARG(name)).bytes;
    return str_format(arena, "`%.*s::%.*s()`", STR_ARG(type_short_name(function->owner->name)), STR_ARG(name)).bytes;
}

const char *describe_property(Arena *arena, const Property *property)
{
    Str name = property->name;
    if (!property->owner || property->owner->is_anonymous) return str_format(arena, "`$%.*s`", STR_ARG(name)).bytes;
    return str_format(arena, "`%.*s::$%.*s`", STR_ARG(type_short_name(property->owner->name)), STR_ARG(name)).bytes;
}

const char *path_if_elsewhere(const Check *check, const char *path)
{
    bool is_here =
        !path || !strcmp(path, check->tree->source->path) || (check->file && !strcmp(path, check->file->path));
    return is_here ? NULL : path;
}

bool can_be_changed(const Check *check, const char *path)
{
    if (!path || !path_if_elsewhere(check, path)) return path;
    return !check->is_foreign || !check->is_foreign(check->foreign_context, path);
}

void note_declaration(Check *check, Diagnostic *finding, Declared declared, const char *message)
{
    if (!declared.path) return;
    diagnostic_note(check->arena, finding, path_if_elsewhere(check, declared.path), declared.span, "%s", message);
}

const char *advise_on_null(Check *check, const Node *operand, const Value *value, Declared declared)
{
    Arena *arena = check->arena;
    const char *type = type_spelling(arena, declared.type),
               *wider = type_spelling(arena, type_with_null(declared.type));
    const char *allow =
        can_be_changed(check, declared.path) ? str_format(arena, ", or change the type to `%s`", wider).bytes : "";
    if (value_is_null(value)) return str_format(arena, "give a value of type `%s`%s", type, allow).bytes;
    const char *subject = describe_expression(check, operand);
    return str_format(arena, "test %s first,%s give a fallback with `??`%s", subject, *allow ? "" : " or", allow).bytes;
}
