// Links each class to its bases, when it is first met.
#include "index/resolve/internal.h"

static ClassLinks *unlinked_lineage(Resolver *resolver, const Class *declaration)
{
    if (declaration->original) declaration = declaration->original;
    if (!declaration->is_transient) resolver = resolver->home;
    ClassLinks *links = map_get(&resolver->links_by_class, ADDRESS_KEY(&declaration));
    if (links) return links;
    links = arena_new(resolver->arena, ClassLinks);
    links->original = declaration;
    links->declaration = index_refined(resolver->index, resolver->arena, SYMBOL_CLASS, declaration);
    links->bases = arena_new_array(resolver->arena, ClassLinks *, links->declaration->base_count);
    links->family = family_of_name(declaration->name);
    links->rests_on = declaration->file ? declaration->file->edit_bit : 0;
    links->callees.folded = true;
    links->is_shared = resolver->is_home;
    map_put(resolver->arena, &resolver->links_by_class, ADDRESS_KEY(&links->original), links);
    return links;
}

static bool can_be_base(BaseKind kind, const Class *base)
{
    return base->kind == (kind == BASE_TRAIT ? CLASS_TRAIT : kind == BASE_PARENT ? CLASS_PLAIN : CLASS_INTERFACE);
}

// In an editor, an answer from a cache counts as a meeting with the open files behind it.
static NEVER_INLINE void note_meeting(Resolver *resolver, const ClassLinks *links)
{
    file_clock_tick(index_meetings(resolver->index), links->rests_on);
    if (resolver->serving) resolver->serving->rests_on |= links->rests_on;
}

static ALWAYS_INLINE ClassLinks *meet(Resolver *resolver, ClassLinks *links)
{
    if (UNLIKELY(links->rests_on)) note_meeting(resolver, links);
    return links;
}

static ClassLinks *find_base(Resolver *resolver, ClassLinks *links, const Base *base)
{
    // A home links each class once, and so needs no limit.
    if (base->kind == BASE_MIXIN || (!resolver->home->is_home && resolver->links_left-- <= 0)) return NULL;
    const Class *found = find_class(resolver, base->part.name, links->declaration->file);
    if (found && found->file) links->rests_on |= found->file->edit_bit;
    return found && can_be_base(base->kind, found) ? unlinked_lineage(resolver, found) : NULL;
}

// What a class hands on to those below it, as in ClassLinks.inherited.
static const NameFilter *offered_names(Resolver *resolver, ClassLinks *links)
{
    if (links->offered) return links->offered;
    const Class *declaration = links->declaration;
    Arena *arena = (declaration->is_transient ? resolver : resolver->home)->arena;
    NameFilter *names = memcpy(arena_alloc(arena, sizeof links->inherited), links->inherited, sizeof links->inherited);
    name_filter_add(&names[true], &declaration->methods);
    name_filter_add(&names[true], &declaration->virtual_methods);
    name_filter_add(&names[false], &declaration->properties);
    name_filter_add(&names[false], &declaration->virtual_properties);
    name_filter_add(&names[false], &declaration->constants);
    return links->offered = names;
}

static void gather_names(Resolver *resolver, ClassLinks *links)
{
    const Class *declaration = links->declaration;
    for (uint32_t i = 0; i < declaration->base_count && declaration->bases[i].kind != BASE_MIXIN; i++) {
        ClassLinks *base = links->bases[i];
        if (!base || declaration->adaptation_count) {
            memset(links->inherited, 0xFF, sizeof links->inherited);
            return;
        }
        const NameFilter *offered = offered_names(resolver, base);
        for (size_t j = 0; j < COUNT_OF(offered->words); j++) {
            links->inherited[false].words[j] |= offered[false].words[j];
            links->inherited[true].words[j] |= offered[true].words[j];
        }
    }
}

static void finish_linking(Resolver *resolver, ClassLinks *links)
{
    uint32_t count = links->declaration->base_count, weight = 1;
    for (uint32_t i = 0; i < count; i++) {
        const ClassLinks *base = links->bases[i];
        links->reaches_cycle |= base && (base->state == LINKS_LINKING || base->reaches_cycle);
        if (base) links->rests_on |= base->rests_on;
        const Base *written = &links->declaration->bases[i];
        if (!links->family && written->kind != BASE_MIXIN) links->family = family_of(base, &written->part);
        if (weight < MOST_SHARED_WEIGHT) weight += base ? base->weight : 1;
    }
    if (links->reaches_cycle) {
        // What a cycle's classes have of each other would depend on which was met first.
        memset((void *)links->bases, 0, count * sizeof(ClassLinks *));
        links->family = family_of_name(links->original->name);
        if (index_meetings(resolver->index)) links->rests_on = ~(FileSet)0;
        weight = 1;
    }
    links->weight = (uint16_t)(weight < MOST_SHARED_WEIGHT ? weight : MOST_SHARED_WEIGHT);
    links->is_shared &= weight < MOST_SHARED_WEIGHT;
    gather_names(resolver, links);
    links->state = LINKS_LINKED;
}

static NEVER_INLINE ClassLinks *link_class(Resolver *resolver, const Class *declaration)
{
    ClassLinks *start = unlinked_lineage(resolver, declaration);
    if (start->state != LINKS_NEW) return start;
    // Depth first, on a stack of our own. Until a class is linked, its mark counts the bases that are done.
    Vec(ClassLinks *) stack = {0};
    start->state = LINKS_LINKING;
    if (resolver->links_left < FEWEST_SEARCH_STEPS) resolver->links_left = FEWEST_SEARCH_STEPS;
    for (ClassLinks *top = start; top;) {
        if (top->mark == top->declaration->base_count) {
            top->mark = 0;
            finish_linking(resolver, top);
            top = stack.count ? stack.items[--stack.count] : NULL;
            continue;
        }
        ClassLinks *base = find_base(resolver, top, &top->declaration->bases[top->mark]);
        top->bases[top->mark++] = base;
        if (!base || base->state != LINKS_NEW) continue;
        vec_push(resolver->arena, &stack, top);
        base->state = LINKS_LINKING;
        top = base;
    }
    return start;
}

ClassLinks *class_links(Resolver *resolver, const Class *declaration)
{
    if (!resolver->last_links || resolver->last_links->original != declaration)
        resolver->last_links = link_class(resolver, declaration);
    return meet(resolver, resolver->last_links);
}

static bool may_declare_class(const IndexedFile *file, Str name)
{
    enum { MOST_COMPARED = 8 };
    if (!file) return false;
    if (file->class_count > MOST_COMPARED) return true;
    for (uint32_t i = 0; i < file->class_count; i++) {
        if (str_equal_folded(file->classes[i]->name, name)) return true;
    }
    return false;
}

ClassLinks *class_links_of_part(Resolver *resolver, const TypePart *part)
{
    if (part->declaration) return class_links(resolver, part->declaration);
    static const ClassLinks absent;
    bool is_common = shares_names(resolver) && !may_declare_class(resolver->file, part->name);
    Resolver *keeper = is_common ? resolver->home : resolver;
    ClassLinks *known = map_get(&keeper->named_classes, part->name);
    if (!known) {
        const Class *found = find_class(resolver, part->name, resolver->file);
        known = found ? class_links(resolver, found) : (ClassLinks *)&absent;
        map_put(keeper->arena, &keeper->named_classes, str_copy(keeper->arena, part->name), known);
    }
    return known == &absent ? NULL : meet(resolver, known);
}

Resolver *keeper_of(Resolver *resolver, ClassLinks *links)
{
    if (!links->is_shared || resolver->is_home) return resolver;
    allow_searches(resolver->home, 0);
    resolver->home->serving = meet(resolver, links);
    return resolver->home;
}
