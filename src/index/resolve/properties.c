// Finds properties and class constants.
#include "index/resolve/internal.h"

typedef struct {
    AncestorWalk walk;
    Type receiver;
    PropertyAccess *access;
} PropertySearch;

static void take_property(PropertySearch *search, const Binding *binding, const Property *property)
{
    Resolver *resolver = search->walk.resolver;
    PropertyAccess *access = search->access;
    access->property = property;
    access->is_magic = property->info_flags & (PROPERTY_VIRTUAL | PROPERTY_GET_HOOK);
    if (!property->written && declared_is_plain(&property->declared)) {
        access->read = property->declared;
        access->written = property->declared;
        return;
    }
    Binding demand = *binding;
    demand.is_demand = true;
    access->read = substitute_declared(resolver, binding, &property->declared);
    access->written =
        substitute_declared(resolver, &demand, property->written ? property->written : &property->declared);
}

// A property that is declared again with no doc comment keeps the one that it had.
static void inherit_doc(PropertySearch *search, const Binding *binding, const Property *source)
{
    Property merged = *search->access->property;
    const Property *own = search->access->property;
    merged.declared.type = type_refined(search->walk.resolver->arena, merged.declared.native, source->declared.type);
    if (!merged.declared.native.kinds) {
        merged.declared.type.flags &= (uint16_t)~TYPE_PROVEN;
        merged.declared.path = source->declared.path;
        merged.declared.span = source->declared.span;
    }
    take_property(search, binding, &merged);
    search->access->property = own;
}

static Verdict visit_for_property(AncestorWalk *walk, const AncestorStep *step)
{
    PropertySearch *search = (PropertySearch *)walk;
    const Class *declaration = step->at->declaration;
    const Property *property = members_find(&declaration->properties, sizeof *property, step->key);
    if (!property && !search->access->property) {
        property = members_find(&declaration->virtual_properties, sizeof *property, step->key);
    }
    if (!property) return WALK_ON;
    Binding binding = {.receiver = search->receiver,
                       .class_arguments = step_arguments(walk->resolver, step, search->receiver)};
    bool is_documented = property->info_flags & PROPERTY_DOCUMENTED;
    if (!search->access->property) {
        take_property(search, &binding, property);
    } else if (is_documented && !(property->flags & FLAG_PRIVATE)) {
        inherit_doc(search, &binding, property);
    }
    return is_documented || property->flags & FLAG_PRIVATE ? WALK_STOP : WALK_ON;
}

// `access` comes zeroed. It is large, so it is filled where it is needed.
static void find_property(Resolver *resolver, Type receiver, MemberKey key, PropertyAccess *access)
{
    ClassLinks *links = class_links_of_part(resolver, receiver.parts);
    if (!links) return;
    PropertySearch search = {
        {visit_for_property, resolver, .seeks_member = true, .stops_at_gap = true}, receiver, access};
    walk_from(&search.walk, links, key);
    if (access->property || search.walk.has_gap) return;
    if (!resolver->depth) {
        resolver->depth++;
        Type mixins = mixins_of(resolver, links, receiver);
        type_each_part (part, mixins) {
            if (access->property || part->form != PART_CLASS) continue;
            *access = (PropertyAccess){0};
            find_property(resolver, type_of_one(mixins, part), key, access);
        }
        resolver->depth--;
    }
    const Callee *getter = access->property ? NULL : resolve_method(resolver, receiver, STR("__get"));
    access->is_magic = access->property || getter;
    // A real __get is typed for all that it may give; a stub types one only if that suits each property.
    if (getter && getter->function->info_flags & FUNCTION_VIRTUAL && getter->function->info_flags & FUNCTION_STUBBED) {
        access->read = callee_result(resolver, getter, (CallArguments){0});
    }
}

static void find_in_part(Resolver *resolver, Type receiver, const TypePart *part, MemberKey key, PropertyAccess *access)
{
    find_property(resolver, type_of_one(receiver, part), key, access);
    if (access->is_magic || !access->property) *access = model_property(resolver, receiver, part, key.name, *access);
}

// The union of two declarations. Its location is that of the one that allows null.
static Declared either_declared(Arena *arena, Declared a, Declared b)
{
    Declared either = b.type.kinds & TYPE_NULL && !(a.type.kinds & TYPE_NULL) ? b : a;
    either.type = type_union(arena, a.type, b.type);
    either.native = a.native.kinds && b.native.kinds ? type_union(arena, a.native, b.native) : (Type){0};
    return either;
}

void find_property_access(Resolver *resolver, Type receiver, Str name, PropertyAccess *all)
{
    *all = (PropertyAccess){0};
    if (type_is_vague(receiver) || !(receiver.kinds & TYPE_OBJECT) || !receiver.part_count) return;
    MemberKey key = member_key(name, false);
    if (receiver.part_count == 1) {
        if (receiver.parts->form == PART_CLASS) find_in_part(resolver, receiver, receiver.parts, key, all);
        return;
    }
    type_each_part (part, receiver) {
        if (part->form != PART_CLASS) continue;
        PropertyAccess one = {0};
        find_in_part(resolver, receiver, part, key, &one);
        if (receiver.flags & TYPE_INTERSECTION) {
            if (!all->property || (one.property && type_refuses_null(one.read.type))) *all = one;
        } else if (!one.property || !all->property) {
            *all = one;
            if (!one.property) return;
        } else {
            all->read = either_declared(resolver->arena, all->read, one.read);
            all->written = either_declared(resolver->arena, all->written, one.written);
            all->is_magic |= one.is_magic;
        }
    }
}

PropertyAccess resolve_property(Resolver *resolver, Type receiver, Str name)
{
    PropertyAccess access;
    find_property_access(resolver, receiver, name, &access);
    return access;
}

typedef struct {
    AncestorWalk walk;
    const Constant *found;
} ConstantSearch;

static Verdict visit_for_constant(AncestorWalk *walk, const AncestorStep *step)
{
    ConstantSearch *search = (ConstantSearch *)walk;
    search->found = members_find(&step->at->declaration->constants, sizeof(Constant), step->key);
    return search->found ? WALK_STOP : WALK_ON;
}

// Through the ancestors of `declaration`, which may be NULL.
static const Constant *find_constant(Resolver *resolver, const Class *declaration, Str name)
{
    ConstantSearch search = {{visit_for_constant, resolver, .seeks_member = true, .stops_at_gap = true}, NULL};
    bool is_found = declaration && walk_from(&search.walk, class_links(resolver, declaration), member_key(name, false));
    return is_found ? search.found : NULL;
}

Str resolve_constant_backing(Resolver *resolver, Type receiver, Str name)
{
    const Constant *constant = find_constant(resolver, resolve_class_of(resolver, receiver), name);
    return constant ? constant->backing : (Str){0};
}

Declared resolve_class_constant(Resolver *resolver, Type receiver, Str name)
{
    const Class *declaration = resolve_class_of(resolver, receiver);
    const Constant *constant = find_constant(resolver, declaration, name);
    if (!constant) return (Declared){0};
    Declared declared = substitute_declared(resolver, &(Binding){.receiver = receiver}, &constant->declared);
    // With no type to bind them, subclasses may give it any value: `const TABLE = null;` asks them to.
    bool may_differ = !declared.native.kinds && !(receiver.flags & TYPE_EXACT) && !(declaration->flags & FLAG_FINAL);
    if (may_differ) declared.type = (Type){0};
    return declared;
}
