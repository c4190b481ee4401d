// What arrays, iterators and ArrayAccess objects hold.
#include "index/resolve/internal.h"

// As in `iterable<key, value>`.
typedef enum { SIDE_KEY, SIDE_VALUE } Side;

static Type unproven(Type type)
{
    if (type.kinds == TYPE_NEVER) return (Type){0};
    type.flags &= (uint16_t)~TYPE_PROVEN;
    return type;
}

static Type result_for(Resolver *resolver, Type object, Str name, CallArgument argument)
{
    const Callee *callee = resolve_method(resolver, object, name);
    return callee ? callee_result(resolver, callee, (CallArguments){&argument, 1, NULL}).type : (Type){0};
}

static Type method_result(Resolver *resolver, Type object, Str name)
{
    return result_for(resolver, object, name, (CallArgument){.is_spread = true});
}

static Type argument_as(Resolver *resolver, Type object, Str ancestor, Side side)
{
    TypeList arguments = arguments_as(resolver, object, ancestor);
    return side < arguments.count ? arguments.items[side] : (Type){0};
}

static Type shape_value(Resolver *resolver, const TypePart *shape, const Str *key)
{
    Type any = type_of(TYPE_NEVER);
    for (uint32_t i = 0; i < shape->argument_count; i++) {
        if (!key) any = type_union(resolver->arena, any, shape->arguments[i]);
        if (key && str_equal(shape->keys[i].name, *key)) return shape->arguments[i];
    }
    return key ? (Type){0} : any;
}

static Type offset_value(Resolver *resolver, Type object, const Str *key)
{
    bool is_number = key && key->length && *key->bytes >= '0' && *key->bytes <= '9';
    CallArgument offset = {type_of(is_number ? TYPE_INT : TYPE_STRING), .is_spread = !key};
    Type value = result_for(resolver, object, STR("offsetGet"), offset);
    return value.kinds & ~TYPE_MIXED ? value : argument_as(resolver, object, STR("ArrayAccess"), SIDE_VALUE);
}

// An object with the elements of an array is the old `Collection|Order[]`, in which the latter describes the former.
static bool describes_elements(Type container, const TypePart *part)
{
    return part->form == PART_ELEMENTS || part->form == PART_SHAPE ||
           (part->form == PART_CLASS && (part->argument_count || !type_part(container, PART_ELEMENTS)));
}

Type resolve_element(Resolver *resolver, Type container, const Str *key)
{
    if (type_is_vague(container)) return (Type){0};
    if (type_is_within(type_without_null(container), TYPE_STRING)) return type_of(TYPE_STRING);
    Type element = type_of(TYPE_NEVER);
    type_each_part (part, container) {
        if (!describes_elements(container, part)) continue;
        Type one = part->form == PART_ELEMENTS ? part->arguments[SIDE_VALUE]
                   : part->form == PART_SHAPE  ? shape_value(resolver, part, key)
                                               : offset_value(resolver, type_of_one(container, part), key);
        if (one.kinds || !(container.flags & TYPE_INTERSECTION)) element = type_union(resolver->arena, element, one);
    }
    return unproven(element);
}

static Type iterated(Resolver *resolver, Type container, Side side);

static Type iterated_object(Resolver *resolver, Type object, Side side)
{
    // Laravel's collections have had templates only since version 9.
    const TypePart *part = object.parts;
    if (part->argument_count == 2 && family_of_name(part->name) == FAMILY_COLLECTION) return part->arguments[side];
    Type type = argument_as(resolver, object, STR("Traversable"), side);
    if (type.kinds & ~TYPE_MIXED || resolver->depth >= MOST_QUERY_DEPTH) return type;
    Type iterator = type_of_class(resolver->arena, STR("Iterator"));
    if (resolve_is_instance(resolver, object, iterator) == ANSWER_YES) {
        // key() and current() give null only past the end, where `foreach` does not call them.
        return type_without_null(method_result(resolver, object, side == SIDE_KEY ? STR("key") : STR("current")));
    }
    iterator = method_result(resolver, object, STR("getIterator"));
    unsigned depth = resolver->depth;
    resolver->depth += MOST_QUERY_DEPTH / 2;
    type = iterated(resolver, iterator, side);
    resolver->depth = depth;
    return type;
}

static Type iterated(Resolver *resolver, Type container, Side side)
{
    if (type_is_vague(container)) return (Type){0};
    Type all = type_of(TYPE_NEVER);
    type_each_part (part, container) {
        if (!describes_elements(container, part)) continue;
        Type one = part->form == PART_ELEMENTS ? part->arguments[side]
                   : part->form == PART_CLASS  ? iterated_object(resolver, type_of_one(container, part), side)
                   : side == SIDE_KEY          ? type_of(TYPE_INT | TYPE_STRING)
                                               : shape_value(resolver, part, NULL);
        if (one.kinds || !(container.flags & TYPE_INTERSECTION)) all = type_union(resolver->arena, all, one);
    }
    return unproven(all);
}

Type resolve_iterated_key(Resolver *resolver, Type container)
{
    Type key = iterated(resolver, container, SIDE_KEY);
    bool is_array = type_is_within(type_without_null(container), TYPE_ARRAY);
    return is_array && !type_refuses_null(key) ? type_of(TYPE_INT | TYPE_STRING) : key;
}

Type resolve_iterated_value(Resolver *resolver, Type container)
{
    return iterated(resolver, container, SIDE_VALUE);
}
