// Which entity a repository finds, and which repository an entity has.
#include "index/models/facts.h"
#include "index/models/lookups.h"

typedef struct {
    AncestorWalk walk;
    Str entity;
    bool has_gap; // a base from outside Doctrine is absent, and may declare any method
} RepositorySearch;

static Verdict visit_for_entity(AncestorWalk *walk, const AncestorStep *step)
{
    RepositorySearch *search = (RepositorySearch *)walk;
    const Class *declaration = step->at->declaration;
    if (str_starts_with(declaration->name, STR("Doctrine\\"))) return WALK_PAST;
    if (!search->entity.length && declaration->facts) search->entity = declaration->facts->entity;
    for (uint32_t i = 0; i < declaration->base_count; i++) {
        const TypePart *base = &declaration->bases[i].part;
        bool is_doctrine = family_of_name(base->name) == FAMILY_REPOSITORY;
        search->has_gap |= !step->at->bases[i] && !is_doctrine && declaration->bases[i].kind <= BASE_PARENT;
        const TypePart *argument =
            is_doctrine && base->argument_count ? type_part(base->arguments[0], PART_CLASS) : NULL;
        if (argument && !search->entity.length) search->entity = argument->name;
    }
    return WALK_ON;
}

static Type entity_of(Resolver *resolver, Type repository, const RepositorySearch *search)
{
    if (search->entity.length) return type_of_class(resolver->arena, search->entity);
    TypeList arguments = {repository.parts->arguments, repository.parts->argument_count};
    if (!family_of_name(repository.parts->name)) {
        arguments = arguments_as(resolver, repository, STR("Doctrine\\Persistence\\ObjectRepository"));
    }
    return arguments.count && arguments.items[0].kinds == TYPE_OBJECT ? arguments.items[0] : type_of(TYPE_OBJECT);
}

static Type named_entity(CallArguments arguments)
{
    Type entity =
        arguments.count && !arguments.items[0].name.length ? type_named_class(arguments.items[0].type) : (Type){0};
    entity.flags = 0;
    return entity.kinds == TYPE_OBJECT && entity.part_count == 1 ? entity : type_of(TYPE_OBJECT);
}

// `$manager->find(Boat::class, $id)`
static Declared find_by_class(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    Declared result = lookup_result(resolver, callee, arguments);
    result.type = type_with_null(named_entity(arguments));
    return result;
}

static Declared repository_of(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    Type entity = named_entity(arguments);
    const Class *declaration = resolve_class_of(resolver, entity);
    TypePart part = {PART_CLASS, .argument_count = 1, .name = STR("Doctrine\\ORM\\EntityRepository"),
                     .arguments = &entity};
    if (declaration && declaration->facts && declaration->facts->repository.length) {
        part.name = declaration->facts->repository;
    } else if (!str_starts_with(callee->receiver.parts->name, STR("Doctrine\\ORM\\"))) {
        part.name = STR("Doctrine\\Persistence\\ObjectRepository");
    }
    return (Declared){.type = type_of_part(resolver->arena, TYPE_OBJECT, part)};
}

static const Callee *repository_method(Resolver *resolver, ModelledMethod method)
{
    // DoctrineBundle 2 declares its repository twice, once for each version of the ORM, which hides what it inherits.
    if (!method.found && is_among(method.name, "createQueryBuilder ")) {
        return modelled_callee(resolver, method, type_of_class(resolver->arena, STR("Doctrine\\ORM\\QueryBuilder")),
                               NULL);
    }
    bool finds_one = is_among(method.name, "find ") || starts_among(method.name, "findOneBy ");
    if (!finds_one && !is_among(method.name, "findAll ") && !starts_among(method.name, "findBy ")) return method.found;
    ClassLinks *links = class_links_of_part(resolver, method.receiver.parts);
    RepositorySearch search = {.walk = {.visit = visit_for_entity, .resolver = resolver}};
    if (links) walk_from(&search.walk, links, (MemberKey){0});
    if (search.has_gap) return method.found;
    Type entity = entity_of(resolver, method.receiver, &search);
    // `@method Boat|null find($id)` may be all that names the entity.
    if (method.found && method.found->function->info_flags & FUNCTION_VIRTUAL) {
        Type documented = callee_result(resolver, method.found, (CallArguments){0}).type;
        return finds_one ? modelled_callee(resolver, method, documented, lookup_result) : method.found;
    }
    if (finds_one) return modelled_callee(resolver, method, type_with_null(entity), lookup_result);
    return modelled_callee(resolver, method, type_of_array(resolver->arena, type_of(TYPE_INT), entity), NULL);
}

const Callee *doctrine_method(Resolver *resolver, ModelFamily family, Type receiver, Str name, const Callee *found)
{
    const Function *function = found ? found->function : NULL;
    bool is_own = function && !(function->info_flags & FUNCTION_VIRTUAL) &&
                  !(function->owner && str_starts_with(function->owner->name, STR("Doctrine\\")));
    if (is_own || is_given_by_stub(found)) return found;
    ModelledMethod method = {receiver, name, found};
    if (family == FAMILY_REPOSITORY) return repository_method(resolver, method);
    if (is_among(name, "getRepository ")) return modelled_callee(resolver, method, type_of(TYPE_OBJECT), repository_of);
    return is_among(name, "find ") ? modelled_callee(resolver, method, type_of(TYPE_OBJECT | TYPE_NULL), find_by_class)
                                   : found;
}
