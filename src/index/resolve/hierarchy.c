// Searches class hierarchies, whatever their shape.
#include "index/resolve/internal.h"

enum { MOST_GENERIC_LEVELS = 16 };

void allow_searches(Resolver *resolver, size_t file_size)
{
    resolver->steps_left = (int64_t)MOST_SEARCH_STEPS * 64 + (int64_t)file_size;
    resolver->large_steps_left = MOST_SEARCH_STEPS + (int64_t)file_size;
    resolver->links_left = MOST_SEARCH_STEPS + (int64_t)file_size / 8;
}

// Follows `as` and `insteadof` into a trait. False if the trait's method of this name is left out.
static bool adapt_key(const Class *user, const Base *trait, MemberKey *key)
{
    bool is_excluded = false;
    for (uint32_t i = 0; i < user->adaptation_count && i < MOST_SEARCH_STEPS; i++) {
        const Adaptation *adaptation = &user->adaptations[i];
        if (adaptation->alias.length && str_equal_folded(adaptation->alias, key->name) &&
            (!adaptation->trait.length || str_equal_folded(adaptation->trait, trait->part.name))) {
            *key = member_key(adaptation->method, true);
            return true;
        }
        is_excluded |=
            str_equal_folded(adaptation->method, key->name) && str_equal_folded(adaptation->excluded, trait->part.name);
    }
    return !is_excluded;
}

typedef enum { GO_ON, STOPPED, GAVE_UP } WalkEnd;

// Most members override nothing, and most searches of the ancestors would find nothing.
static bool may_inherit(const AncestorWalk *walk, const ClassLinks *links, MemberKey key)
{
    return !walk->seeks_member || name_filter_may_hold(&links->inherited[key.is_folded], key);
}

static WalkEnd visit_class(AncestorWalk *walk, const AncestorStep *step);

static WalkEnd visit_base(AncestorWalk *walk, const AncestorStep *from, uint32_t position)
{
    const Class *declaration = from->at->declaration;
    AncestorStep step = {from, &declaration->bases[position], from->at->bases[position], from->key};
    BaseKind kind = step.base->kind;
    if (kind == BASE_MIXIN) return GO_ON;
    walk->resolver->steps_left--;
    walk->resolver->large_steps_left -= walk->is_large;
    if (!walk->budget) {
        walk->has_gap = true;
        return GAVE_UP;
    }
    walk->budget--;
    if (kind == BASE_TRAIT && walk->follows_adaptations && !adapt_key(declaration, step.base, &step.key)) return GO_ON;
    if (!step.at) {
        walk->has_gap = true;
        return walk->stops_at_gap && kind != BASE_INTERFACE ? GAVE_UP : GO_ON;
    }
    // A trait may be met again under another name.
    if (step.at->mark == walk->mark && !(kind == BASE_TRAIT && walk->follows_adaptations)) return GO_ON;
    step.at->mark = walk->mark;
    return visit_class(walk, &step);
}

static WalkEnd visit_class(AncestorWalk *walk, const AncestorStep *step)
{
    Verdict verdict = walk->visit(walk, step);
    if (verdict == WALK_STOP) return STOPPED;
    if (verdict == WALK_PAST || !may_inherit(walk, step->at, step->key)) return GO_ON;
    WalkEnd outcome = GO_ON;
    for (uint32_t i = 0; outcome == GO_ON && i < step->at->declaration->base_count; i++) {
        outcome = visit_base(walk, step, i);
    }
    return outcome;
}

// No real hierarchy is large. One that is gets few long searches, or each of its files would go all the way up.
static void start_walk(AncestorWalk *walk, const ClassLinks *start)
{
    Resolver *resolver = walk->resolver;
    walk->mark = ++resolver->home->walk_count;
    walk->is_large = start->weight == MOST_SHARED_WEIGHT;
    bool may_go_far = !walk->is_large || (resolver->large_steps_left > 0 && !resolver->is_for_body);
    walk->budget = may_go_far && resolver->steps_left > 0 ? MOST_SEARCH_STEPS : FEWEST_SEARCH_STEPS;
}

bool walk_from(AncestorWalk *walk, ClassLinks *start, MemberKey key)
{
    start_walk(walk, start);
    return visit_class(walk, &(AncestorStep){.at = start, .key = key}) == STOPPED;
}

bool walk_base(AncestorWalk *walk, ClassLinks *start, uint32_t base, MemberKey key)
{
    start_walk(walk, start);
    return may_inherit(walk, start, key) && visit_base(walk, &(AncestorStep){.at = start, .key = key}, base) == STOPPED;
}

// Gives each template its argument or its default. A lone argument is the value, if the first template is for a key.
static TypeList fit_arguments(Resolver *resolver, const Class *declaration, TypeList given)
{
    uint32_t count = declaration->template_count;
    if (!given.count || given.count >= count) return given;
    Str first = declaration->templates[0].name;
    uint32_t skipped = given.count == 1 && (str_is(first, "K") || str_find(first, STR("Key")));
    Type *items = arena_new_array(resolver->arena, Type, count);
    for (uint32_t i = skipped; i < count; i++) {
        Type fallback = declaration->templates[i].fallback;
        if (fallback.flags & TYPE_DEPENDENT) fallback = (Type){0};
        items[i] = i - skipped < given.count ? given.items[i - skipped] : fallback;
    }
    return (TypeList){items, count};
}

static TypeList arguments_at(Resolver *resolver, const AncestorStep *step, Type receiver, unsigned levels);

static TypeList arguments_of_base(Resolver *resolver, const AncestorStep *step, Type receiver, unsigned levels)
{
    const TypePart *base = &step->base->part;
    if (!base->argument_count || !levels) return (TypeList){0};
    resolver->steps_left -= FEWEST_SEARCH_STEPS;
    Binding binding = {.receiver = receiver,
                       .class_arguments = arguments_at(resolver, step->from, receiver, levels - 1)};
    Type *items = arena_new_array(resolver->arena, Type, base->argument_count);
    for (uint32_t i = 0; i < base->argument_count; i++) items[i] = substitute(resolver, &binding, base->arguments[i]);
    return (TypeList){items, base->argument_count};
}

static TypeList arguments_at(Resolver *resolver, const AncestorStep *step, Type receiver, unsigned levels)
{
    const Class *declaration = step->at->declaration;
    if (!declaration->template_count) return (TypeList){0};
    TypeList given = step->from ? arguments_of_base(resolver, step, receiver, levels)
                                : (TypeList){receiver.parts->arguments, receiver.parts->argument_count};
    return fit_arguments(resolver, declaration, given);
}

TypeList step_arguments(Resolver *resolver, const AncestorStep *step, Type receiver)
{
    return arguments_at(resolver, step, receiver, resolver->steps_left > 0 ? MOST_GENERIC_LEVELS : 2);
}

typedef struct {
    AncestorWalk walk;
    Type receiver;
    TypeList arguments;
} AncestorSearch;

static Verdict visit_for_arguments(AncestorWalk *walk, const AncestorStep *step)
{
    AncestorSearch *search = (AncestorSearch *)walk;
    // An ancestor may be reached by several routes. Clearing its mark lets a later route supply the type arguments if
    // this one has none.
    step->at->mark = 0;
    if (!str_equal_folded(step->at->declaration->name, step->key.name)) return WALK_ON;
    search->arguments = step_arguments(walk->resolver, step, search->receiver);
    for (uint32_t i = 0; i < search->arguments.count; i++) {
        if (!type_is_vague(search->arguments.items[i])) return WALK_STOP;
    }
    return WALK_PAST;
}

TypeList arguments_as(Resolver *resolver, Type receiver, Str ancestor)
{
    ClassLinks *links = class_links_of_part(resolver, receiver.parts);
    AncestorSearch search = {{.visit = visit_for_arguments, .resolver = resolver}, receiver, {0}};
    return links && walk_from(&search.walk, links, (MemberKey){.name = ancestor}) ? search.arguments : (TypeList){0};
}

typedef struct {
    AncestorWalk walk;
    Type receiver, mixins;
} MixinSearch;

static Verdict visit_for_mixins(AncestorWalk *walk, const AncestorStep *step)
{
    MixinSearch *search = (MixinSearch *)walk;
    Resolver *resolver = walk->resolver;
    const Class *declaration = step->at->declaration;
    for (uint32_t i = declaration->base_count; i-- && declaration->bases[i].kind == BASE_MIXIN;) {
        Binding binding = {.receiver = search->receiver,
                           .class_arguments = step_arguments(resolver, step, search->receiver)};
        const TypePart *part = &declaration->bases[i].part;
        Type mixin = {part->form == PART_CLASS ? TYPE_OBJECT : TYPE_OPEN, TYPE_DEPENDENT, 1, part};
        search->mixins = type_union(resolver->arena, substitute(resolver, &binding, mixin), search->mixins);
    }
    return WALK_ON;
}

Type mixins_of(Resolver *resolver, ClassLinks *links, Type receiver)
{
    MixinSearch search = {{.visit = visit_for_mixins, .resolver = resolver}, receiver, type_of(TYPE_NEVER)};
    walk_from(&search.walk, links, (MemberKey){0});
    return search.mixins;
}

static Verdict visit_for_name(AncestorWalk *walk, const AncestorStep *step)
{
    (void)walk;
    return str_equal_folded(step->at->declaration->name, step->key.name) ? WALK_STOP : WALK_ON;
}

static Answer class_is_instance(Resolver *resolver, const TypePart *object, const TypePart *ancestor)
{
    if (str_equal_folded(object->name, ancestor->name)) return ANSWER_YES;
    ClassLinks *links = class_links_of_part(resolver, object);
    if (!links) return ANSWER_UNKNOWN;
    AncestorWalk walk = {.visit = visit_for_name, .resolver = resolver};
    if (walk_from(&walk, links, (MemberKey){.name = ancestor->name})) return ANSWER_YES;
    // PHP adds Stringable by itself, a trait's $this is of some other class, and an absent name may be an alias.
    bool is_sure = !walk.has_gap && links->declaration->kind != CLASS_TRAIT &&
                   !str_is_folded(ancestor->name, "Stringable") && class_links_of_part(resolver, ancestor);
    return is_sure ? ANSWER_NO : ANSWER_UNKNOWN;
}

// Joins the answers for the members of a union or an intersection, of which one or all must say yes.
static Answer join_answers(Answer a, Answer b, bool needs_all)
{
    Answer decisive = needs_all ? ANSWER_NO : ANSWER_YES;
    if (a == decisive || b == decisive) return decisive;
    return a == b ? a : ANSWER_UNKNOWN;
}

// `object` is one class, or an intersection.
static Answer object_is_instance(Resolver *resolver, Type object, Type ancestor)
{
    bool needs_all = ancestor.flags & TYPE_INTERSECTION;
    Answer answer = needs_all ? ANSWER_YES : ANSWER_NO;
    type_each_part (wanted, ancestor) {
        if (wanted->form != PART_CLASS) continue;
        Answer one = ANSWER_NO;
        type_each_part (part, object) {
            if (part->form == PART_CLASS) one = join_answers(one, class_is_instance(resolver, part, wanted), false);
        }
        answer = join_answers(answer, one, needs_all);
    }
    return answer;
}

Answer resolve_is_instance(Resolver *resolver, Type object, Type ancestor)
{
    if (type_is_vague(object) || !type_part(object, PART_CLASS) || !type_part(ancestor, PART_CLASS)) {
        return ANSWER_UNKNOWN;
    }
    if (object.flags & TYPE_INTERSECTION) return object_is_instance(resolver, object, ancestor);
    Answer answer = ANSWER_YES;
    type_each_part (part, object) {
        if (part->form != PART_CLASS) continue;
        answer = join_answers(answer, object_is_instance(resolver, type_of_one(object, part), ancestor), true);
    }
    return answer;
}
