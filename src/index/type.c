#include "index/type.h"

#include "base/buffer.h"
#include "index/declarations.h"
#include "syntax/tree.h"

// Types share their parts, so one of a few words can unfold to any size.
enum { MOST_COMPARISONS = 512 };

Type type_of_part(Arena *arena, unsigned kinds, TypePart part)
{
    TypePart *copy = arena_alloc(arena, sizeof part + part.argument_count * sizeof(Type));
    Type *arguments = (Type *)(copy + 1);
    unsigned flags = part.form >= PART_STATIC ? TYPE_DEPENDENT : 0;
    for (uint32_t i = 0; i < part.argument_count; i++) {
        arguments[i] = part.arguments[i];
        flags |= arguments[i].flags & TYPE_DEPENDENT;
    }
    *copy = part;
    copy->arguments = arguments;
    return (Type){(uint16_t)kinds, (uint16_t)flags, 1, copy};
}

Type type_of_class(Arena *arena, Str name)
{
    return type_of_part(arena, TYPE_OBJECT, (TypePart){.form = PART_CLASS, .name = name});
}

Type type_of_instance(Arena *arena, const Class *declaration)
{
    TypePart part = {.form = PART_CLASS, .name = declaration->name, .declaration = declaration};
    return type_of_part(arena, TYPE_OBJECT, part);
}

Type type_of_class_string(Arena *arena, Type instance)
{
    TypePart part = {.form = PART_CLASS_STRING, .argument_count = 1, .arguments = &instance};
    return type_of_part(arena, TYPE_STRING, part);
}

Type type_of_array(Arena *arena, Type key, Type value)
{
    TypePart part = {.form = PART_ELEMENTS, .argument_count = 2, .arguments = (Type[]){key, value}};
    return type_of_part(arena, TYPE_ARRAY, part);
}

Type type_of_shape(Arena *arena, const ShapeKey *keys, const Type *values, uint32_t count)
{
    TypePart part = {.form = PART_SHAPE, .argument_count = count, .arguments = values, .keys = keys};
    return type_of_part(arena, TYPE_ARRAY, part);
}

Type type_of_closure(Arena *arena, Type result)
{
    TypePart part = {.form = PART_CALLABLE, .argument_count = 1, .arguments = &result};
    return type_union(arena, type_of_class(arena, STR("Closure")), type_of_part(arena, TYPE_OBJECT, part));
}

static bool types_equal(Type a, Type b, unsigned *fuel);

static bool parts_equal(const TypePart *a, const TypePart *b, unsigned *fuel)
{
    if (a == b) return true;
    if (a->form != b->form || a->position != b->position || a->argument_count != b->argument_count) return false;
    if (a->name.length != b->name.length) return false;
    if (a->name.bytes != b->name.bytes && !str_equal_folded(a->name, b->name)) return false;
    if (a->form == PART_CLASS && a->declaration && b->declaration && a->declaration != b->declaration) return false;
    for (uint32_t i = 0; i < a->argument_count; i++) {
        if (a->form == PART_SHAPE &&
            (a->keys[i].is_optional != b->keys[i].is_optional || !str_equal(a->keys[i].name, b->keys[i].name))) {
            return false;
        }
        if (!types_equal(a->arguments[i], b->arguments[i], fuel)) return false;
    }
    return true;
}

static bool has_part(Type type, const TypePart *wanted, unsigned *fuel)
{
    type_each_part (part, type) {
        if (parts_equal(part, wanted, fuel)) return true;
    }
    return false;
}

static bool types_equal(Type a, Type b, unsigned *fuel)
{
    if (a.kinds != b.kinds || a.flags != b.flags || a.part_count != b.part_count || !*fuel) return false;
    --*fuel;
    if (a.parts == b.parts) return true;
    type_each_part (part, a) {
        if (!has_part(b, part, fuel)) return false;
    }
    return true;
}

bool type_equal(Type a, Type b)
{
    unsigned fuel = MOST_COMPARISONS;
    return types_equal(a, b, &fuel);
}

// The kinds that a part gives detail on.
static unsigned kinds_of_part(const TypePart *part)
{
    switch (part->form) {
    case PART_CLASS:
    case PART_STATIC:
    case PART_DOUBTFUL: return TYPE_OBJECT;
    case PART_ELEMENTS: return TYPE_ARRAY | TYPE_ITERABLE;
    case PART_SHAPE: return TYPE_ARRAY;
    case PART_CALLABLE: return TYPE_CALLABLE | TYPE_OBJECT;
    case PART_CLASS_STRING: return TYPE_STRING;
    default: return TYPE_OPEN;
    }
}

static bool has_no_value(Type type)
{
    return type_is_within(type, TYPE_NULL | TYPE_NEVER);
}

static bool may_be_empty_array(Type type)
{
    unsigned kinds = TYPE_ARRAY | TYPE_ITERABLE | TYPE_MIXED | TYPE_OPEN;
    return (!type.kinds || type.kinds & kinds) && !(type.flags & TYPE_NON_EMPTY);
}

static unsigned union_flags(Type a, Type b)
{
    unsigned flags = (a.flags & b.flags & TYPE_PROVEN) | ((a.flags | b.flags) & (TYPE_DEPENDENT | TYPE_REFINED));
    if (!may_be_empty_array(a) && !may_be_empty_array(b) && (a.kinds | b.kinds) & TYPE_ARRAY) flags |= TYPE_NON_EMPTY;
    unsigned of_objects = TYPE_INTERSECTION | TYPE_EXACT;
    if (!(a.kinds & TYPE_OBJECT)) return flags | (b.flags & of_objects);
    if (!(b.kinds & TYPE_OBJECT)) return flags | (a.flags & of_objects);
    return flags | (a.flags & b.flags & (a.parts == b.parts ? of_objects : TYPE_EXACT));
}

static Type with_parts(Arena *arena, Type type, const TypePart *parts, uint32_t count)
{
    type.part_count = count;
    type.parts = count ? memcpy(arena_alloc(arena, count * sizeof *parts), parts, count * sizeof *parts) : NULL;
    return type;
}

static bool is_any_object(Type type)
{
    type_each_part (part, type) {
        if (kinds_of_part(part) & TYPE_OBJECT) return false;
    }
    return type.kinds & TYPE_OBJECT;
}

// `Order|object` is any object, which need have none of an Order's members.
static Type union_with_any_object(Arena *arena, Type a, Type b, Type both)
{
    unsigned others = ~(unsigned)TYPE_OBJECT;
    Type rest = type_union(arena, type_narrowed(arena, a, others), type_narrowed(arena, b, others));
    return (Type){both.kinds, both.flags & (uint16_t) ~(TYPE_INTERSECTION | TYPE_EXACT), rest.part_count, rest.parts};
}

Type type_union(Arena *arena, Type a, Type b)
{
    if (a.kinds == TYPE_NEVER) return b;
    if (b.kinds == TYPE_NEVER) return a;
    if (!a.kinds && !b.kinds) return a;
    unsigned kinds = ((a.kinds ? a.kinds : TYPE_MIXED) | (b.kinds ? b.kinds : TYPE_MIXED)) & ~TYPE_NEVER;
    Type both = {(uint16_t)kinds, (uint16_t)union_flags(a, b), a.part_count, a.parts};
    if (has_no_value(b) || a.parts == b.parts) return both;
    if (has_no_value(a)) return (Type){both.kinds, both.flags, b.part_count, b.parts};
    if (a.kinds & b.kinds & TYPE_OBJECT && is_any_object(a) != is_any_object(b))
        return union_with_any_object(arena, a, b, both);

    TypePart parts[2 * TYPE_MOST_PARTS];
    uint32_t count = 0;
    unsigned fuel = MOST_COMPARISONS;
    type_each_part (part, a) parts[count++] = *part;
    type_each_part (part, b) {
        if (!has_part(a, part, &fuel)) parts[count++] = *part;
    }
    if (count == a.part_count) return both;
    if (count == b.part_count) return (Type){both.kinds, both.flags, b.part_count, b.parts};
    if (count <= TYPE_MOST_PARTS) return with_parts(arena, both, parts, count);
    if (both.flags & TYPE_DEPENDENT && kinds & TYPE_OPEN) kinds = (kinds & ~TYPE_OPEN) | TYPE_MIXED;
    return (Type){.kinds = (uint16_t)kinds, .flags = both.flags & TYPE_PROVEN};
}

Type type_narrowed(Arena *arena, Type type, unsigned kinds)
{
    if (!(type.kinds & ~kinds)) return type;
    type.kinds &= (uint16_t)kinds;
    if (!type.kinds) return type_of(TYPE_NEVER);
    TypePart parts[TYPE_MOST_PARTS];
    uint32_t count = 0;
    type_each_part (part, type) {
        if (kinds_of_part(part) & type.kinds) parts[count++] = *part;
    }
    return count == type.part_count ? type : with_parts(arena, type, parts, count);
}

// The kinds that a value of one of `kinds` may also be described as.
static unsigned overlapping_kinds(unsigned kinds)
{
    unsigned others = kinds & TYPE_BOOL ? TYPE_BOOL : 0;
    if (kinds & TYPE_ITERABLE) others |= TYPE_ARRAY | TYPE_OBJECT;
    if (kinds & TYPE_CALLABLE) others |= TYPE_OBJECT;
    return kinds | others;
}

// Whether the arguments of a call or of a class decide if this is null.
static bool decides_null(Type type)
{
    type_each_part (part, type) {
        bool is_template = part->form == PART_CLASS_TEMPLATE || part->form == PART_FUNCTION_TEMPLATE;
        if (part->form == PART_CONDITION || (is_template && !type_refuses_null(part->arguments[0]))) return true;
    }
    return false;
}

Type type_refined(Arena *arena, Type native, Type documented)
{
    if (!documented.kinds) return native;
    if (!native.kinds || native.kinds & TYPE_MIXED) return documented;
    if (documented.kinds == TYPE_NEVER) return documented;
    if (documented.kinds & TYPE_OPEN) {
        return native.kinds & TYPE_NULL && !decides_null(documented) ? type_with_null(documented) : documented;
    }
    if (documented.kinds & TYPE_MIXED) {
        if (type_is_within(native, TYPE_SCALAR | TYPE_NULL)) native.flags |= documented.flags & TYPE_LITERALS;
        return native;
    }

    unsigned shared = documented.kinds & overlapping_kinds(native.kinds) & ~TYPE_NULL;
    Type refined;
    if (shared && !documented.part_count) {
        refined = native;
        refined.flags |= documented.flags & TYPE_LITERALS;
    } else if (native.kinds & TYPE_OBJECT && !(native.kinds & TYPE_ARRAY) && type_part(documented, PART_ELEMENTS)) {
        // `Collection|Order[]` is an old way to write the elements of an object.
        refined = type_union(arena, shared & TYPE_OBJECT ? type_of(TYPE_NEVER) : native, documented);
        refined.kinds = native.kinds;
    } else if (shared) {
        unsigned unmet = native.kinds & ~shared;
        if (shared & (TYPE_ARRAY | TYPE_OBJECT)) unmet &= ~(unsigned)(TYPE_ITERABLE | TYPE_CALLABLE);
        refined = type_union(arena, type_narrowed(arena, documented, shared), type_narrowed(arena, native, unmet));
    } else {
        return native;
    }
    refined.flags |= native.flags & TYPE_PROVEN;
    if (shared & TYPE_ARRAY) refined.flags |= documented.flags & TYPE_NON_EMPTY;
    return refined;
}

uint32_t type_weight(Type type, uint32_t limit)
{
    uint32_t weight = 0;
    type_each_part (part, type) {
        weight += weight < limit;
        for (uint32_t i = 0; i < part->argument_count && weight < limit; i++) {
            weight += type_weight(part->arguments[i], limit - weight);
        }
    }
    return weight;
}

const TypePart *type_part(Type type, PartForm form)
{
    type_each_part (part, type) {
        if (part->form == form) return part;
    }
    return NULL;
}

// The first argument of the one part of this form.
static Type sole_argument(Type type, PartForm form)
{
    const TypePart *found = NULL;
    type_each_part (part, type) {
        if (part->form != form) continue;
        if (found) return (Type){0};
        found = part;
    }
    return found && !(type.kinds & TYPE_MIXED) ? found->arguments[0] : (Type){0};
}

Type type_call_result(Type callable)
{
    return sole_argument(callable, PART_CALLABLE);
}

Type type_named_class(Type class_string)
{
    Type instance = sole_argument(class_string, PART_CLASS_STRING);
    instance.flags &= (uint16_t)~TYPE_EXACT;
    return instance;
}

Str type_short_name(Str name)
{
    return name_last_part(name);
}

static void spell_word(Buffer *text, unsigned *count, char separator, Str word)
{
    if ((*count)++) buffer_add_byte(text, separator);
    buffer_add(text, word);
}

const char *type_spelling(Arena *arena, Type type)
{
    static const struct {
        uint16_t kinds;
        char word[10];
    } words[] = {
        {TYPE_OBJECT, "object"}, {TYPE_ARRAY, "array"},       {TYPE_ITERABLE, "iterable"}, {TYPE_CALLABLE, "callable"},
        {TYPE_STRING, "string"}, {TYPE_INT, "int"},           {TYPE_FLOAT, "float"},       {TYPE_BOOL, "bool"},
        {TYPE_FALSE, "false"},   {TYPE_TRUE, "true"},         {TYPE_VOID, "void"},         {TYPE_NEVER, "never"},
        {TYPE_MIXED, "mixed"},   {TYPE_RESOURCE, "resource"},
    };
    Buffer text = {.arena = arena};
    unsigned count = 0, left = !type.kinds || type.kinds & TYPE_OPEN ? type.kinds | TYPE_MIXED : type.kinds;
    type_each_part (part, type) {
        if (!part->name.length || kinds_of_part(part) != TYPE_OBJECT || !(type.kinds & TYPE_OBJECT)) continue;
        spell_word(&text, &count, type.flags & TYPE_INTERSECTION ? '&' : '|', type_short_name(part->name));
        left &= ~(unsigned)TYPE_OBJECT;
    }
    bool needs_parens = type.flags & TYPE_INTERSECTION && count > 1 && left;
    if (needs_parens) {
        Str classes = buffer_text(&text);
        text = (Buffer){.arena = arena};
        buffer_format(&text, "(%s)", classes.bytes);
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if ((left & words[i].kinds) != words[i].kinds) continue;
        spell_word(&text, &count, '|', str_of(words[i].word));
        left &= ~(unsigned)words[i].kinds;
    }
    if (!(type.kinds & TYPE_NULL)) return buffer_text(&text).bytes;
    if (count == 1 && !(type.kinds & (TYPE_MIXED | TYPE_OPEN))) {
        return str_format(arena, "?%s", buffer_text(&text).bytes).bytes;
    }
    spell_word(&text, &count, '|', STR("null"));
    return buffer_text(&text).bytes;
}
