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

static Str origin_message(Arena *arena, const Origin *origin)
{
    Str name = origin->kind == ORIGIN_RESULT ? type_short_name(origin->name) : origin->name;
    const char *type = origin->type.kinds ? type_spelling(arena, origin->type) : "";
    switch (origin->kind) {
    case ORIGIN_PARAMETER: return str_format(arena, "the parameter `$%.*s` is `%s`", STR_ARG(name), type);
    case ORIGIN_PROPERTY: return str_format(arena, "the property `$%.*s` is `%s`", STR_ARG(name), type);
    case ORIGIN_DOC: return str_format(arena, "`$%.*s` is declared `%s` here", STR_ARG(name), type);
    case ORIGIN_REFERENCE:
        return str_format(arena, "`%.*s()` may set this reference to null", STR_ARG(type_short_name(name)));
    case ORIGIN_RESULT:
        if (!name.length) return str_format(arena, "this function returns `%s`", type);
        return str_format(arena, "`%.*s()` returns `%s`", STR_ARG(name), type);
    case ORIGIN_ELEMENT:
        if (!name.length) return str_format(arena, "an element of this is `%s`", type);
        return str_format(arena, "an element of `%.*s` is `%s`", STR_ARG(name), type);
    case ORIGIN_SHORT_CIRCUIT:
        if (!name.length) return STR("this gives null when its left side is null");
        return str_format(arena, "this gives null when `%.*s` is null", STR_ARG(name));
    case ORIGIN_ASSIGNMENT:
        if (!name.length) return STR("the value is stored here");
        return str_format(arena, "`%.*s` gets its value here", STR_ARG(name));
    default: return STR("the null comes from here");
    }
}

Note origin_note(Arena *arena, const Origin *origin)
{
    return (Note){origin->path, origin->span, origin_message(arena, origin).bytes};
}

const char *path_if_elsewhere(const Check *check, const char *path)
{
    bool is_here =
        !path || !strcmp(path, check->tree->source->path) || (check->file && !strcmp(path, check->file->path));
    return is_here ? NULL : path;
}

static bool is_same_span(Span a, Span b)
{
    return a.start == b.start && a.end == b.end;
}

static void add_origin(Check *check, Diagnostic *finding, const Origin *origin)
{
    Note note = origin_note(check->arena, origin);
    note.path = path_if_elsewhere(check, note.path);
    if (origin->kind == ORIGIN_LITERAL && is_same_span(note.span, finding->span)) return;
    vec_push(check->arena, &finding->notes, note);
}

void note_origin(Check *check, Diagnostic *finding, const Value *value)
{
    const Origin *origin = value->origin, *cause = origin->cause;
    if (!cause || !is_same_span(origin->span, cause->span) || cause->path) add_origin(check, finding, origin);
    if (cause) add_origin(check, finding, cause);
    const Origin *root = origin_root(origin);
    const NullHint *hint = root->hint;
    if (hint && hint->path && (hint->path != root->path || !is_same_span(hint->span, root->span))) {
        diagnostic_note(check->arena, finding, path_if_elsewhere(check, hint->path), hint->span, "%s", hint->reason);
    }
    bool is_likely = value_is_null(value) || (root->hint && root->hint->is_expected);
    finding->confidence = is_likely ? CONFIDENCE_LIKELY : CONFIDENCE_POSSIBLE;
    finding->reason = value_is_null(value) ? "it is always null here" : "only a declaration says that it may be null";
    if (root->hint && !value_is_null(value)) finding->reason = root->hint->reason;
    const char *name = root->kind == ORIGIN_RESULT ? "`%.*s()`" : "`$%.*s`";
    finding->origin =
        (NullOrigin){str_format(check->arena, name, STR_ARG(root->name)).bytes, path_if_elsewhere(check, root->path),
                     root->span, .advice = "remove null from its type, if it never gives one"};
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
    const char *allow = declared.path ? str_format(arena, ", or change the type to `%s`", wider).bytes : "";
    if (value_is_null(value)) return str_format(arena, "give a value of type `%s`%s", type, allow).bytes;
    const char *subject = describe_expression(check, operand);
    return str_format(arena, "test %s first,%s give a fallback with `??`%s", subject, *allow ? "" : " or", allow).bytes;
}
