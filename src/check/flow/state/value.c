#include "check/flow/state/value.h"

static unsigned kinds_outside(ValueSet values)
{
    unsigned kinds = values & VALUE_NULL ? 0 : TYPE_NULL;
    kinds |= values & VALUE_FALSE ? 0 : TYPE_FALSE;
    kinds |= values & VALUE_TRUE ? 0 : TYPE_TRUE;
    kinds |= values & VALUES_ORDINARY ? 0 : TYPE_OBJECT | TYPE_CALLABLE | TYPE_RESOURCE;
    kinds |= values & (VALUES_ORDINARY | VALUE_ZERO) ? 0 : TYPE_INT;
    kinds |= values & (VALUES_ORDINARY | VALUE_OTHER_FALSY) ? 0 : TYPE_FLOAT;
    kinds |= values & (VALUES_ORDINARY | VALUE_EMPTY_STRING | VALUE_OTHER_FALSY) ? 0 : TYPE_STRING;
    return kinds | (values & (VALUES_ORDINARY | VALUE_EMPTY_ARRAY) ? 0 : TYPE_ARRAY | TYPE_ITERABLE);
}

void narrow_value(Value *value, ValueSet values)
{
    values &= value->values;
    value->values = values;
    if (!(values & VALUE_NULL)) value->origin = NULL;
    if (!(values & VALUE_POSSIBLE_NULL)) value->null_arguments = 0;
    if (!value->type.kinds) return;
    unsigned kinds = value->type.kinds & ~kinds_outside(values);
    if (!kinds) {
        value->type = type_of(TYPE_NEVER);
    } else if (kinds == TYPE_MIXED) {
        value->type = (Type){0};
    } else {
        value->type.kinds = (uint16_t)kinds;
    }
}

Value value_narrowed(Value value, ValueSet values)
{
    narrow_value(&value, values);
    return value;
}

Value value_silenced(Value value)
{
    if (!value_may_be_null(&value)) return value;
    if (value_is_null(&value)) return value_unknown();
    return value_narrowed(value_with_unknown_null(value), VALUES_UNKNOWN);
}

Value value_widened(Value value)
{
    value = value_shapeless(value_silenced(value));
    if (!value_has_type(&value) || type_is_within(value.type, TYPE_SCALAR)) return value_unknown();
    return (Value){.type = value.type, .values = VALUES_UNKNOWN};
}

bool has_several_shapes(Type type)
{
    unsigned count = 0, keys = 0;
    type_each_part (part, type) {
        count += part->form == PART_SHAPE && part->argument_count;
        keys += part->form == PART_SHAPE ? part->argument_count : 0;
    }
    return count > 1 && keys > count;
}

// A declared null explains more than a literal one, and that more than a variable that is not set.
static unsigned worth_of(const Origin *origin)
{
    const Origin *root = origin_root(origin);
    if (root->kind == ORIGIN_UNSET || root->kind == ORIGIN_TEST) return 0;
    return root->kind == ORIGIN_LITERAL ? 1 : root->is_inferred ? 2 : 3;
}

static const Origin *better_origin(const Value *a, const Value *b)
{
    return !a->origin || (b->origin && worth_of(b->origin) > worth_of(a->origin)) ? b->origin : a->origin;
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
    return value->type.kinds & TYPE_ARRAY && !value->type.part_count && value->values & VALUES_TRUTHY;
}

static Type without_elements(Type type)
{
    return type.kinds & TYPE_OBJECT ? type : (Type){.kinds = type.kinds, .flags = type.flags};
}

static Type joined_type(Arena *arena, const Value *a, const Value *b)
{
    if (a->type.kinds == TYPE_NEVER) return b->type;
    if (b->type.kinds == TYPE_NEVER) return a->type;
    if (is_opaque(a) || is_opaque(b)) return type_of((a->values | b->values) & VALUE_NULL ? TYPE_MIXED | TYPE_NULL : 0);
    Type type = type_is_same(a->type, b->type) ? a->type : type_union(arena, a->type, b->type);
    if (!(type.kinds & TYPE_ARRAY) || !type.part_count) return type;
    if (is_plain_array(a) || is_plain_array(b)) type = type_shapeless(type);
    return has_unknown_elements(a) || has_unknown_elements(b) ? without_elements(type) : type;
}

Value value_join(Arena *arena, const Value *a, const Value *b)
{
    Value joined = {.type = joined_type(arena, a, b), .origin = better_origin(a, b), .values = a->values | b->values};
    if (LIKELY(!(a->closure | a->argument | a->null_arguments | b->null_arguments))) return joined;
    unsigned null_arguments = a->null_arguments | b->null_arguments;
    if (null_arguments && (value_has_unknown_null(a) || value_has_unknown_null(b)))
        null_arguments |= NULL_ARGUMENTS_OTHER;
    return (Value){joined.type,
                   joined.origin,
                   joined.values,
                   .closure = a->closure == b->closure ? a->closure : 0,
                   .argument = a->argument == b->argument ? a->argument : 0,
                   .null_arguments = null_arguments};
}

bool value_equal(const Value *a, const Value *b)
{
    return a->values == b->values && a->closure == b->closure && a->argument == b->argument &&
           a->null_arguments == b->null_arguments && (type_is_same(a->type, b->type) || type_equal(a->type, b->type));
}
