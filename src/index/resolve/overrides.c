#include "index/resolve/overrides.h"

#include "index/resolve/internal.h"

// The steps that each class gets even after the budget of its file is used up.
enum { FEWEST_STEPS = 32 };

typedef struct {
    AncestorWalk walk;
    ClassLinks *links;
    Overrides overrides;
    int64_t overdraft; // how far below zero the resolver's steps may go
    Map seen_methods, seen_properties;
    Vec(Str) methods, properties; // the names that bases bring
    const void *found;
} Pairing;

static bool has_steps_left(const Pairing *pairing)
{
    return pairing->walk.resolver->steps_left > pairing->overdraft;
}

// The nearest method that binds an override: no private one does, and of constructors only an abstract one.
static Verdict visit_for_method(AncestorWalk *walk, const AncestorStep *step)
{
    const Function *method = members_find(&step->at->declaration->methods, sizeof *method, step->key);
    if (!method) return WALK_ON;
    bool is_abstract = method->flags & FLAG_ABSTRACT;
    if (!is_abstract && str_is_folded(method->name, "__construct")) return WALK_ON;
    ((Pairing *)walk)->found = is_abstract || !(method->flags & FLAG_PRIVATE) ? method : NULL;
    return WALK_STOP;
}

static Verdict visit_for_property(AncestorWalk *walk, const AncestorStep *step)
{
    const Property *property = members_find(&step->at->declaration->properties, sizeof *property, step->key);
    ((Pairing *)walk)->found = property;
    return property ? WALK_STOP : WALK_ON;
}

static const void *find_in_base(Pairing *pairing, uint32_t base, MemberKey key)
{
    bool is_method = key.is_folded;
    pairing->walk.visit = is_method ? visit_for_method : visit_for_property;
    pairing->walk.follows_adaptations = is_method;
    pairing->walk.seeks_member = true;
    pairing->found = NULL;
    walk_base(&pairing->walk, pairing->links, base, key);
    return pairing->found;
}

// Whether `provider`, the base that supplies a member, itself inherits from `owner`. The pair is then checked there.
static bool is_settled_by(const Pairing *pairing, const Base *provider, const Class *owner)
{
    if (!provider) return false;
    Resolver *resolver = pairing->walk.resolver;
    const ClassLinks *base = pairing->links->bases[provider - pairing->links->declaration->bases];
    return resolve_is_instance(resolver, type_of_instance(resolver->arena, base->declaration),
                               type_of_instance(resolver->arena, owner)) != ANSWER_NO &&
           provider->kind != BASE_TRAIT;
}

// A trait's method binds only if it is abstract, and before PHP 8 it binds only what the class inherits.
static bool trait_binds(const Pairing *pairing, const Function *demand, const Function *child, const Base *provider)
{
    if (!(demand->flags & FLAG_ABSTRACT)) return false;
    return index_target(pairing->walk.resolver->index) >= PHP_8_0 ||
           (provider && provider->kind == BASE_PARENT && !(child->flags & FLAG_ABSTRACT));
}

static const Base *meeting_of(const Base *provider, const Base *other)
{
    return !provider || provider->kind == BASE_TRAIT ? provider : other;
}

static void pair_method(Pairing *pairing, const Function *child, MemberKey key, const Base *provider)
{
    const Class *declaration = pairing->links->declaration;
    for (uint32_t i = 0; i < declaration->base_count && has_steps_left(pairing); i++) {
        const Base *base = &declaration->bases[i];
        const Function *parent = base == provider ? NULL : find_in_base(pairing, i, key);
        if (!parent || parent == child || is_settled_by(pairing, provider, parent->owner)) continue;
        if (base->kind == BASE_TRAIT && !trait_binds(pairing, parent, child, provider)) continue;
        Override override = {.child = child, .parent = parent, .meeting = meeting_of(provider, base)};
        vec_push(pairing->walk.resolver->arena, &pairing->overrides, override);
    }
}

// With no `child`, the first base that has the property supplies it.
static void pair_property(Pairing *pairing, const Property *child, Str name)
{
    const Class *declaration = pairing->links->declaration;
    const Base *provider = NULL;
    MemberKey key = member_key(name, false);
    pairing->walk.has_gap = false;
    for (uint32_t i = 0; i < declaration->base_count && has_steps_left(pairing); i++) {
        const Base *base = &declaration->bases[i];
        const Property *parent = find_in_base(pairing, i, key);
        if (!child && pairing->walk.has_gap) return;
        if (!parent || parent == child || (parent->flags & FLAG_PRIVATE && base->kind != BASE_TRAIT)) continue;
        if (!child) {
            child = parent;
            provider = base;
        } else if (!is_settled_by(pairing, provider, parent->owner)) {
            Override override = {.child_property = child, .parent_property = parent};
            override.meeting = meeting_of(provider, base);
            vec_push(pairing->walk.resolver->arena, &pairing->overrides, override);
        }
    }
}

static bool is_new(Pairing *pairing, Map *seen, Str name)
{
    pairing->walk.resolver->steps_left--;
    void **slot = map_slot(pairing->walk.resolver->arena, seen, name);
    bool was_new = !*slot;
    *slot = pairing;
    return was_new;
}

static void add_aliases(Pairing *pairing, const Class *declaration)
{
    for (uint32_t i = 0; i < declaration->adaptation_count && has_steps_left(pairing); i++) {
        Str alias = declaration->adaptations[i].alias;
        if (alias.length && is_new(pairing, &pairing->seen_methods, alias)) {
            vec_push(pairing->walk.resolver->arena, &pairing->methods, alias);
        }
    }
}

static Verdict visit_for_names(AncestorWalk *walk, const AncestorStep *step)
{
    Pairing *pairing = (Pairing *)walk;
    const Class *declaration = step->at->declaration;
    Arena *arena = walk->resolver->arena;
    for (uint32_t i = 0; i < declaration->methods.count && has_steps_left(pairing); i++) {
        Str name = ((const Function *)declaration->methods.items)[i].name;
        if (is_new(pairing, &pairing->seen_methods, name)) vec_push(arena, &pairing->methods, name);
    }
    for (uint32_t i = 0; i < declaration->properties.count && has_steps_left(pairing); i++) {
        Str name = ((const Property *)declaration->properties.items)[i].name;
        if (is_new(pairing, &pairing->seen_properties, name)) vec_push(arena, &pairing->properties, name);
    }
    add_aliases(pairing, declaration);
    return has_steps_left(pairing) ? WALK_ON : WALK_STOP;
}

// Pairs two inherited members with each other, such as a parent's method with an interface's. That takes two bases.
static void pair_inherited(Pairing *pairing)
{
    Resolver *resolver = pairing->walk.resolver;
    const Class *declaration = pairing->links->declaration;
    pairing->seen_methods.folded = true;
    add_aliases(pairing, declaration);
    pairing->walk.visit = visit_for_names;
    pairing->walk.follows_adaptations = pairing->walk.seeks_member = false;
    for (uint32_t i = 0; i < declaration->base_count && has_steps_left(pairing); i++) {
        if (declaration->bases[i].kind != BASE_PARENT) walk_base(&pairing->walk, pairing->links, i, (MemberKey){0});
    }
    vec_each (name, &pairing->methods) {
        if (!has_steps_left(pairing)) return;
        MemberKey key = member_key(*name, true);
        const Base *provider;
        const Function *child = find_declared_method(resolver, pairing->links, key, &provider);
        if (child && provider) pair_method(pairing, child, key, provider);
    }
    vec_each (name, &pairing->properties) {
        if (!members_find(&declaration->properties, sizeof(Property), member_key(*name, false))) {
            pair_property(pairing, NULL, *name);
        }
    }
}

Overrides resolve_overrides(Resolver *resolver, const Class *declaration)
{
    if (!declaration->base_count) return (Overrides){0};
    Pairing pairing = {.walk.resolver = resolver, .links = class_links(resolver, declaration)};
    pairing.overdraft = (resolver->steps_left < 0 ? resolver->steps_left : 0) - FEWEST_STEPS;
    for (uint32_t i = 0; i < declaration->methods.count; i++) {
        const Function *method = (const Function *)declaration->methods.items + i;
        pair_method(&pairing, method, member_key(method->name, true), NULL);
    }
    for (uint32_t i = 0; i < declaration->properties.count; i++) {
        const Property *property = (const Property *)declaration->properties.items + i;
        pair_property(&pairing, property, property->name);
    }
    if (declaration->base_count > 1) pair_inherited(&pairing);
    return pairing.overrides;
}

bool resolve_has_rivals(Resolver *resolver, const Class *declaration)
{
    return !declaration->is_anonymous && find_class(resolver, declaration->name, NULL) != declaration;
}
