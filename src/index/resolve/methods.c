// Finds methods, and merges in the doc comments that they inherit.
#include "index/resolve/internal.h"

typedef struct {
    AncestorWalk walk;
    Type receiver; // no kinds if only real methods count, and their templates do not matter
    const Function *found;
    const Base *provider;
    TypeList class_arguments;
} MethodSearch;

static Verdict visit_for_method(AncestorWalk *walk, const AncestorStep *step)
{
    MethodSearch *search = (MethodSearch *)walk;
    const Class *declaration = step->at->declaration;
    const Function *method = members_find(&declaration->methods, sizeof *method, step->key);
    if (!method && search->receiver.kinds) {
        method = members_find(&declaration->virtual_methods, sizeof *method, step->key);
    }
    if (!method) return WALK_ON;
    // A trait's abstract method only demands one, which another trait or the parent may supply.
    bool is_abstract = method->flags & FLAG_ABSTRACT;
    const Base *provider = NULL;
    for (const AncestorStep *link = step; link->from; link = link->from) provider = link->base;
    if (search->found && is_abstract && provider && provider->kind != BASE_PARENT) return WALK_ON;
    search->found = method;
    search->provider = provider;
    if (search->receiver.kinds) search->class_arguments = step_arguments(walk->resolver, step, search->receiver);
    return is_abstract && step->from && declaration->kind == CLASS_TRAIT ? WALK_ON : WALK_STOP;
}

static MethodSearch search_method(Resolver *resolver, ClassLinks *links, Type receiver, MemberKey key)
{
    MethodSearch search = {.receiver = receiver};
    search.walk = (AncestorWalk){visit_for_method, resolver, .follows_adaptations = true, .seeks_member = true,
                                 .stops_at_gap = true};
    walk_from(&search.walk, links, key);
    return search;
}

const Function *find_declared_method(Resolver *resolver, ClassLinks *links, MemberKey key, const Base **provider)
{
    MethodSearch search = search_method(resolver, links, (Type){0}, key);
    if (provider) *provider = search.provider;
    return search.found;
}

typedef struct {
    AncestorWalk walk;
    Type receiver;
    const Function *original;
    Function *merged; // a copy, once there is something to merge
    Parameter *parameters;
} DocSearch;

static const Function *current(const DocSearch *search)
{
    return search->merged ? search->merged : search->original;
}

static Function *editable(DocSearch *search)
{
    if (search->merged) return search->merged;
    Reader *reader = &search->walk.resolver->reader;
    const Function *original = search->original;
    search->merged = reader_keep(reader, original, sizeof *original);
    search->parameters = reader_keep(reader, original->parameters, original->parameter_count * sizeof(Parameter));
    search->merged->parameters = search->parameters;
    return search->merged;
}

static void inherit_type(Resolver *resolver, const Binding *binding, Declared *own, const Declared *source)
{
    Type type = substitute(resolver, binding, source->type);
    type.flags &= (uint16_t)~TYPE_PROVEN;
    own->type = type_refined(resolver->arena, own->native, type);
    if (!type_is_vague(own->native)) return;
    own->path = source->path;
    own->span = source->span;
}

static void inherit_parameters(DocSearch *search, const Function *source, Binding binding)
{
    binding.is_demand = true;
    Resolver *resolver = search->walk.resolver;
    for (uint32_t i = 0; i < source->parameter_count && i < search->original->parameter_count; i++) {
        const Parameter *from = &source->parameters[i], *own = &current(search)->parameters[i];
        if ((own->flags ^ from->flags) & FLAG_SPREAD) continue;
        bool takes_type = from->is_documented && !own->is_documented, takes_out = from->out && !own->out;
        if (!takes_type && !takes_out) continue;
        editable(search);
        Parameter *parameter = &search->parameters[i];
        if (takes_type) {
            inherit_type(resolver, &binding, &parameter->declared, &from->declared);
            parameter_admit_default(parameter);
            parameter->is_documented = true;
        }
        if (takes_out) {
            Type out = substitute(resolver, &binding, *from->out);
            parameter->out = reader_keep(&resolver->reader, &out, sizeof out);
        }
    }
}

static void inherit_result(DocSearch *search, const Function *source, const Binding *binding)
{
    if (source->result.hint && !current(search)->result.hint) editable(search)->result.hint = source->result.hint;
    if (current(search)->info_flags & FUNCTION_RESULT_DOCUMENTED || !(source->info_flags & FUNCTION_RESULT_DOCUMENTED))
        return;
    Function *function = editable(search);
    function->info_flags |= FUNCTION_RESULT_DOCUMENTED | (source->info_flags & FUNCTION_RARELY_NULL);
    // `@return null` and `@return never` describe the body of a placeholder method, so its overrides do not inherit
    // them.
    if (type_is_within(source->result.type, TYPE_NULL | TYPE_NEVER)) return;
    inherit_type(search->walk.resolver, binding, &function->result, &source->result);
}

static void inherit_assertions(DocSearch *search, const Function *source, const Binding *binding)
{
    if (current(search)->assertion_count || !source->assertion_count) return;
    Resolver *resolver = search->walk.resolver;
    Function *function = editable(search);
    Assertion *assertions = arena_new_array(resolver->arena, Assertion, source->assertion_count);
    function->assertions = assertions;
    for (uint32_t i = 0; i < source->assertion_count; i++) {
        Assertion assertion = source->assertions[i];
        if (assertion.parameter >= (int32_t)function->parameter_count) continue;
        assertion.type = substitute(resolver, binding, assertion.type);
        assertions[function->assertion_count++] = assertion;
    }
}

static Verdict visit_for_docs(AncestorWalk *walk, const AncestorStep *step)
{
    DocSearch *search = (DocSearch *)walk;
    const Function *source = members_find(&step->at->declaration->methods, sizeof *source, step->key);
    if (!source || source == search->original || !step->from || source->info_flags & FUNCTION_BUILTIN) return WALK_ON;
    // A method inherits no docs from a private method, nor from a method of its own trait that it hides, unless that is
    // abstract.
    bool is_offered = step->base->kind == BASE_TRAIT && !step->from->from;
    if (!(source->flags & FLAG_ABSTRACT) && (source->flags & FLAG_PRIVATE || is_offered)) return WALK_ON;
    // Templates go by position, so those of two declarations cannot mix.
    if (source->template_count && current(search)->template_count) return WALK_STOP;
    if (source->template_count) {
        editable(search)->templates = source->templates;
        search->merged->template_count = source->template_count;
    }
    Binding binding = {.receiver = search->receiver, .keeps_function = true};
    binding.class_arguments = step_arguments(walk->resolver, step, search->receiver);
    inherit_parameters(search, source, binding);
    inherit_result(search, source, &binding);
    inherit_assertions(search, source, &binding);
    unsigned purity = FUNCTION_PURE | FUNCTION_IMPURE;
    if (source->info_flags & purity && !(current(search)->info_flags & purity)) {
        editable(search)->info_flags |= source->info_flags & purity;
    }
    return WALK_ON;
}

const Function *with_inherited_docs(Resolver *resolver, ClassLinks *links, Type receiver, const Function *function,
                                    Str name)
{
    bool overrides_nothing = function->info_flags & (FUNCTION_BUILTIN | FUNCTION_VIRTUAL) ||
                             !links->declaration->base_count || str_is_folded(name, "__construct");
    if (overrides_nothing) return function;
    DocSearch search = {.receiver = receiver, .original = function};
    search.walk = (AncestorWalk){visit_for_docs, resolver, .follows_adaptations = true, .seeks_member = true,
                                 .stops_at_gap = true};
    walk_from(&search.walk, links, member_key(name, true));
    return current(&search);
}

static const Callee *method_of_class(Resolver *resolver, Type receiver, Str name);

static const Callee *method_of_mixins(Resolver *resolver, ClassLinks *links, Type receiver, Str name)
{
    enum { MOST_MIXIN_DEPTH = 3 };
    if (resolver->depth >= MOST_MIXIN_DEPTH || str_starts_with(name, STR("__"))) return NULL;
    resolver->depth++;
    const Callee *callee = NULL;
    Type mixins = mixins_of(resolver, links, receiver);
    type_each_part (part, mixins) {
        if (!callee && part->form == PART_CLASS) callee = method_of_class(resolver, type_of_one(mixins, part), name);
    }
    resolver->depth--;
    return callee;
}

static const Callee *make_callee(Resolver *resolver, ClassLinks *links, Type receiver, Str name)
{
    MethodSearch search = search_method(resolver, links, receiver, member_key(name, true));
    if (!search.found) return search.walk.has_gap ? NULL : method_of_mixins(resolver, links, receiver, name);
    Callee *callee = arena_new(resolver->arena, Callee);
    callee->function = with_inherited_docs(resolver, links, receiver, search.found, name);
    callee->receiver = receiver;
    callee->class_arguments = search.class_arguments;
    return callee;
}

static Callee *copy_callee(Resolver *resolver, const Callee *callee)
{
    return reader_keep(&resolver->reader, callee, sizeof *callee);
}

static Map *callees_of(Resolver *keeper, ClassLinks *links)
{
    if (links->is_shared) return &links->callees;
    void **slot = map_slot(keeper->arena, &keeper->callees_by_class, ADDRESS_KEY(&links->original));
    if (!*slot) *slot = reader_keep(&keeper->reader, &(Map){.folded = true}, sizeof(Map));
    return *slot;
}

static const Callee *remembered_callee(Resolver *resolver, ClassLinks *links, Str name)
{
    static const Callee absent = {0};
    // A home's answer to a query within a query is cut short by the depth, so it must not mix with the whole ones.
    if (resolver->is_home)
        return make_callee(resolver, links, type_of_instance(resolver->arena, links->original), name);
    Resolver *keeper = keeper_of(resolver, links);
    Map *callees = callees_of(keeper, links);
    const Callee *callee = map_get(callees, name);
    if (callee == &absent) return NULL;
    if (callee) {
        prefetch(callee->function, sizeof(Function));
        return callee;
    }
    name = str_copy(keeper->arena, name);
    callee = make_callee(keeper, links, type_of_instance(keeper->arena, links->original), name);
    if (callee || !keeper->depth) map_put(keeper->arena, callees, name, (void *)(callee ? callee : &absent));
    return callee;
}

static const Callee *declared_callee(Resolver *resolver, ClassLinks *links, Type receiver, Str name)
{
    if (receiver.parts->argument_count) return make_callee(resolver, links, receiver, name);
    const Callee *callee = remembered_callee(resolver, links, name);
    if (!callee || !(receiver.flags & TYPE_EXACT)) return callee;
    Callee *exact = copy_callee(resolver, callee);
    exact->receiver.flags |= TYPE_EXACT;
    return exact;
}

static const Callee *method_of_class(Resolver *resolver, Type receiver, Str name)
{
    ClassLinks *links = class_links_of_part(resolver, receiver.parts);
    const Callee *callee = links ? declared_callee(resolver, links, receiver, name) : NULL;
    ModelFamily family = family_of(links, receiver.parts);
    return family ? model_method(resolver, family, receiver, name, callee) : callee;
}

// An object that has both methods accepts whatever either accepts.
static const Callee *widened_by(Resolver *resolver, const Callee *callee, const Function *other)
{
    const Function *own = callee->function;
    Function *function = reader_keep(&resolver->reader, own, sizeof *own);
    Parameter *parameters = reader_keep(&resolver->reader, own->parameters, own->parameter_count * sizeof(Parameter));
    function->parameters = parameters;
    if (other->required_count < own->required_count) function->required_count = other->required_count;
    for (uint32_t i = 0; i < own->parameter_count; i++) {
        const Parameter *rival = function_parameter(other, i, STR(""));
        if (rival && !type_refuses_null(rival->declared.type)) parameters[i].declared = (Declared){0};
    }
    Callee *widened = copy_callee(resolver, callee);
    widened->function = function;
    return widened;
}

// Of the declarations in an intersection, one that rules out null holds for the object.
static const Callee *method_of_intersection(Resolver *resolver, Type receiver, Str name)
{
    const Callee *best = NULL;
    type_each_part (part, receiver) {
        const Callee *callee =
            part->form == PART_CLASS ? method_of_class(resolver, type_of_one(receiver, part), name) : NULL;
        if (!callee) continue;
        if (!best) {
            best = callee;
        } else if (type_refuses_null(callee->function->result.type)) {
            best = widened_by(resolver, callee, best->function);
        } else {
            best = widened_by(resolver, best, callee->function);
        }
    }
    return best;
}

const Callee *resolve_method(Resolver *resolver, Type receiver, Str name)
{
    if (type_is_vague(receiver) || !(receiver.kinds & TYPE_OBJECT)) return NULL;
    if (receiver.flags & TYPE_INTERSECTION) return method_of_intersection(resolver, receiver, name);
    const Callee *first = NULL;
    for (uint32_t i = receiver.part_count; i--;) {
        if (receiver.parts[i].form != PART_CLASS) continue;
        const Callee *callee = method_of_class(resolver, type_of_one(receiver, &receiver.parts[i]), name);
        if (!callee) return NULL;
        if (first) {
            Callee *linked = copy_callee(resolver, callee);
            linked->next = first;
            callee = linked;
        }
        first = callee;
    }
    return first;
}
