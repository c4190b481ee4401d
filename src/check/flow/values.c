// The values of declarations and literals, each with the origin of its null.
#include "check/flow/context.h"

const Origin *new_origin(Flow *flow, Origin origin)
{
    origin.is_kept = false;
    return memcpy(arena_alloc(flow->tracker.arena, sizeof origin), &origin, sizeof origin);
}

const Origin *declared_origin(Flow *flow, const Declared *declared, OriginKind kind, const Class *owner, Str name,
                              Span here)
{
    Origin *origin = arena_alloc(flow->tracker.arena, sizeof *origin);
    *origin = (Origin){kind,
                       .is_builtin = !declared->path,
                       .span = declared->path ? declared->span : here,
                       declared->path,
                       name,
                       owner,
                       declared->type,
                       .hint = declared->hint};
    return origin;
}

Value member_value_of(Flow *flow, const Declared *declared, OriginKind kind, const Class *owner, Str name, Span here)
{
    Value value = value_of(declared->type);
    if (value_may_be_null(&value)) value.origin = declared_origin(flow, declared, kind, owner, name, here);
    return value;
}

Value declared_value(Flow *flow, Declared declared, OriginKind kind, Str name, Span here)
{
    return member_value_of(flow, &declared, kind, NULL, name, here);
}

Value null_from(Flow *flow, Origin origin)
{
    return (Value){.type = type_of(TYPE_NULL), .origin = new_origin(flow, origin), .values = VALUE_NULL};
}

Value null_value(Flow *flow, Span span)
{
    return null_from(flow, (Origin){ORIGIN_LITERAL, .span = span});
}

Value element_value(Flow *flow, Type type, const Node *container)
{
    Value value = value_of(type);
    if (value_may_be_null(&value)) {
        Str name = tree_text(flow->check->tree, container);
        if (!is_brief(flow->check, container->span)) name.length = 0;
        value.origin = new_origin(flow, (Origin){ORIGIN_ELEMENT, .span = container->span, .name = name, .type = type});
    }
    return value;
}

Value value_with_null(Flow *flow, Value value, Origin origin)
{
    value.type = type_with_null(value.type);
    value.values |= VALUE_NULL;
    value.origin = new_origin(flow, origin);
    return value;
}

Value value_passed_on(Flow *flow, Value value, OriginKind kind, const Node *node, Span span)
{
    if (!value_may_be_null(&value) || !flow->tracker.is_precise) return value;
    Str name = is_brief(flow->check, node->span) ? tree_text(flow->check->tree, node) : STR("");
    value.origin = new_origin(flow, (Origin){kind, .span = span, .name = name, .cause = origin_root(value.origin)});
    return value;
}
