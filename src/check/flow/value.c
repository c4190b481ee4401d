#include "check/flow/value.h"

Shades shades_of_kinds(unsigned kinds)
{
    if (kinds == TYPE_OBJECT) return SHADES_ORDINARY;
    Shades shades = kinds & ~(TYPE_NULL | TYPE_BOOL) ? SHADES_ORDINARY : 0;
    if (kinds & TYPE_NULL) shades |= SHADE_NULL;
    if (kinds & TYPE_FALSE) shades |= SHADE_FALSE;
    if (kinds & TYPE_TRUE) shades |= SHADE_TRUE;
    if (kinds & TYPE_INT) shades |= SHADE_ZERO;
    if (kinds & TYPE_FLOAT) shades |= SHADE_OTHER_FALSY;
    if (kinds & TYPE_STRING) shades |= SHADE_EMPTY_STRING | SHADE_OTHER_FALSY;
    if (kinds & (TYPE_ARRAY | TYPE_ITERABLE)) shades |= SHADE_EMPTY_ARRAY;
    return shades;
}

Value value_of(Type type)
{
    if (!type.kinds || type.kinds & (TYPE_MIXED | TYPE_VOID | TYPE_NEVER | TYPE_OPEN)) return value_unknown();
    bool is_proven = type.flags & TYPE_PROVEN && !(type.kinds & TYPE_NULL);
    return (Value){.type = type, .shades = shades_of_kinds(type.kinds), .is_proven = is_proven};
}

Value value_computed(unsigned kinds)
{
    return (Value){.type = type_proven(kinds), .shades = shades_of_kinds(kinds), .is_proven = true};
}

static unsigned kinds_outside(Shades shades)
{
    unsigned kinds = 0;
    if (!(shades & SHADE_NULL)) kinds |= TYPE_NULL;
    if (!(shades & SHADE_FALSE)) kinds |= TYPE_FALSE;
    if (!(shades & SHADE_TRUE)) kinds |= TYPE_TRUE;
    if (shades & SHADES_ORDINARY) return kinds;
    kinds |= TYPE_OBJECT | TYPE_CALLABLE | TYPE_RESOURCE;
    if (!(shades & SHADE_ZERO)) kinds |= TYPE_INT;
    if (!(shades & SHADE_OTHER_FALSY)) kinds |= TYPE_FLOAT;
    if (!(shades & (SHADE_EMPTY_STRING | SHADE_OTHER_FALSY))) kinds |= TYPE_STRING;
    if (!(shades & SHADE_EMPTY_ARRAY)) kinds |= TYPE_ARRAY | TYPE_ITERABLE;
    return kinds;
}

Value value_narrowed(Value value, Shades shades)
{
    value.shades &= shades;
    if (!value_may_be_null(&value)) value.origin = NULL;
    if (!value.type.kinds) return value;
    unsigned kinds = value.type.kinds & ~kinds_outside(value.shades);
    if (!kinds) {
        value.type = type_of(TYPE_NEVER);
    } else if (kinds == TYPE_MIXED) {
        value.type = (Type){0};
    } else {
        value.type.kinds = (uint16_t)kinds;
    }
    return value;
}

Value value_silenced(Value value)
{
    if (!value_may_be_null(&value)) return value;
    if (value_is_null(&value)) return value_unknown();
    value.shades |= SHADE_UNSEEN_NULL;
    return value_narrowed(value, SHADES_UNKNOWN);
}

Value value_blurred(Value value)
{
    value = value_shapeless(value_silenced(value));
    if (!value_has_type(&value) || type_is_within(value.type, TYPE_SCALAR)) return value_unknown();
    return value_unvouched((Value){.type = value.type, .shades = SHADES_UNKNOWN});
}

Value value_shapeless(Value value)
{
    if (value.type.kinds & TYPE_ARRAY && value.type.part_count && type_part(value.type, PART_SHAPE)) {
        value.type.part_count = 0;
        value.type.parts = NULL;
    }
    return value;
}

bool has_several_shapes(Type type)
{
    unsigned count = 0;
    type_each_part (part, type) count += part->form == PART_SHAPE && part->argument_count > 1;
    return count > 1;
}

// A declared null explains more than a literal one.
static const Origin *better_origin(const Value *a, const Value *b)
{
    return !a->origin || (b->origin && value_has_literal_null(a) && !value_has_literal_null(b)) ? b->origin : a->origin;
}

static bool is_opaque(const Value *value)
{
    return !value->type.kinds || value->type.kinds & TYPE_MIXED;
}

static bool is_plain_array(const Value *value)
{
    return value->type.kinds & TYPE_ARRAY && !type_part(value->type, PART_SHAPE);
}

static bool has_unknown_elements(const Value *value)
{
    return value->type.kinds & TYPE_ARRAY && !value->type.part_count && value->shades & SHADES_TRUTHY;
}

static Type without_elements(Type type)
{
    return type.kinds & TYPE_OBJECT ? type : (Type){.kinds = type.kinds, .flags = type.flags};
}

Value value_join(Arena *arena, const Value *a, const Value *b)
{
    Value joined = {
        .origin = better_origin(a, b),
        .shades = a->shades | b->shades,
        .closure = a->closure == b->closure ? a->closure : 0,
        .is_proven = a->is_proven && b->is_proven,
    };
    if (a->type.kinds == TYPE_NEVER || b->type.kinds == TYPE_NEVER) {
        joined.type = a->type.kinds == TYPE_NEVER ? b->type : a->type;
    } else if (!is_opaque(a) && !is_opaque(b)) {
        joined.type = type_union(arena, a->type, b->type);
        if (is_plain_array(a) || is_plain_array(b)) joined = value_shapeless(joined);
        if (has_unknown_elements(a) || has_unknown_elements(b)) joined.type = without_elements(joined.type);
    } else if (value_has_literal_null(&joined)) {
        // `$x = null` and later `$x = untyped()` is how untyped code declares a variable: the whole is unknown.
        joined.shades = (joined.shades & ~SHADE_NULL) | SHADE_UNSEEN_NULL;
        joined.origin = NULL;
    } else if (value_may_be_null(&joined)) {
        joined.type = type_of(TYPE_MIXED | TYPE_NULL);
    }
    return joined;
}

bool value_equal(const Value *a, const Value *b)
{
    return a->shades == b->shades && a->is_proven == b->is_proven && a->closure == b->closure &&
           type_equal(a->type, b->type);
}
