// Looks down a hierarchy, for the classes whose members may stand in for those of an ancestor.
#include "index/resolve/internal.h"

// A deeper hierarchy counts as too large, or each of its classes would search all that lies below it.
enum { MOST_LEVELS = 32 };
// A package's class counts as this many, since its file may have to be read first.
enum { PACKAGED_WEIGHT = 64 };

typedef struct {
    Resolver *resolver;
    Classes found;
    uint64_t weight; // of what is found
    Map seen;        // by a Class's address
} DescendantSearch;

static bool is_new(DescendantSearch *search, const Class *declaration)
{
    const Class **key = reader_keep(&search->resolver->reader, (const void *)&declaration, sizeof(const Class *));
    void **slot = map_slot(search->resolver->arena, &search->seen, ADDRESS_KEY(key));
    if (*slot) return false;
    *slot = search;
    return true;
}

static void add(DescendantSearch *search, const Class *declaration)
{
    if (!is_new(search, declaration)) return;
    vec_push(search->resolver->arena, &search->found, declaration);
    search->weight += declaration->file && declaration->file->package ? PACKAGED_WEIGHT : 1;
}

static void add_subclasses(DescendantSearch *search, const Class *declaration, uint32_t most)
{
    if (declaration->is_anonymous) return;
    Subclasses subclasses =
        index_subclasses(search->resolver->index, search->resolver->arena, declaration, most / PACKAGED_WEIGHT);
    if (subclasses.is_partial) search->weight = (uint64_t)most + 1;
    for (const Subclass *subclass = subclasses.first; subclass && search->weight <= most; subclass = subclass->next)
        add(search, subclass->declaration);
}

static void add_bases(DescendantSearch *search, const Class *declaration, bool takes_parent)
{
    for (const Base *base = declaration->bases; base && base < declaration->bases + declaration->base_count; base++) {
        if (base->kind != BASE_TRAIT && !(base->kind == BASE_PARENT && takes_parent)) continue;
        const Class *found = find_class(search->resolver, base->part.name, declaration->file);
        if (found) add(search, found);
    }
}

static int compare_places(const void *left, const void *right)
{
    const Class *a = *(const Class *const *)left, *b = *(const Class *const *)right;
    int order = str_compare(a->name, b->name);
    if (!order && a->path && b->path) order = strcmp(a->path, b->path);
    return order ? order : (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

bool resolve_descendants(Resolver *resolver, const Class *ancestor, uint32_t most, Classes *descendants)
{
    DescendantSearch search = {.resolver = resolver};
    is_new(&search, ancestor);
    add_subclasses(&search, ancestor, most);
    for (uint32_t i = 0, level = 1; i < search.found.count && search.weight <= most; level++) {
        if (level > MOST_LEVELS) return false;
        for (uint32_t end = search.found.count; i < end && search.weight <= most; i++) {
            add_subclasses(&search, search.found.items[i], most);
        }
    }
    // A class may take an interface's method from its parent.
    for (uint32_t i = 0; i < search.found.count && search.weight <= most; i++) {
        add_bases(&search, search.found.items[i], ancestor->kind == CLASS_INTERFACE);
    }
    if (search.weight > most) return false;
    vec_sort(&search.found, compare_places);
    *descendants = search.found;
    return true;
}
