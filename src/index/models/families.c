// Finds the model for a class, and makes the members that models give.
#include "index/models/laravel/eloquent.h"

// Subclasses are listed too where a project extends them or a model gives them, since the library may be absent.
static ModelFamily laravel_family(Str name)
{
    if (is_among(name, "Support\\Collection Database\\Eloquent\\Collection ")) return FAMILY_COLLECTION;
    if (is_among(name, "Database\\Eloquent\\Builder ")) return FAMILY_BUILDER;
    if (is_among(name, "Database\\Eloquent\\Model Foundation\\Auth\\User Notifications\\DatabaseNotification "
                       "Database\\Eloquent\\Relations\\Pivot Database\\Eloquent\\Relations\\MorphPivot ")) {
        return FAMILY_MODEL;
    }
    bool is_relation =
        str_starts_with(name, STR("Database\\Eloquent\\Relations\\")) && !str_find(name, STR("Concerns"));
    return is_relation ? FAMILY_RELATION : FAMILY_NONE;
}

static ModelFamily doctrine_family(Str name)
{
    if (is_among(name, "ORM\\EntityRepository Persistence\\ObjectRepository "
                       "Bundle\\DoctrineBundle\\Repository\\ServiceEntityRepository ")) {
        return FAMILY_REPOSITORY;
    }
    bool is_manager = is_among(name, "ORM\\EntityManagerInterface ORM\\EntityManager Persistence\\ObjectManager "
                                     "Persistence\\ManagerRegistry ");
    return is_manager ? FAMILY_MANAGER : FAMILY_NONE;
}

ModelFamily family_of_name(Str name)
{
    Str laravel = STR("Illuminate\\"), doctrine = STR("Doctrine\\");
    if (str_starts_with(name, laravel)) return laravel_family(str_slice(name, laravel.length, name.length));
    if (str_starts_with(name, doctrine)) return doctrine_family(str_slice(name, doctrine.length, name.length));
    return FAMILY_NONE;
}

const Callee *model_method(Resolver *resolver, ModelFamily family, Type receiver, Str name, const Callee *found)
{
    switch (family) {
    case FAMILY_MODEL:
    case FAMILY_BUILDER:
    case FAMILY_RELATION: return eloquent_method(resolver, family, receiver, name, found);
    case FAMILY_REPOSITORY:
    case FAMILY_MANAGER: return doctrine_method(resolver, family, receiver, name, found);
    default: return found;
    }
}

bool is_given_by_stub(const Callee *found)
{
    const Function *function = found && !found->modelled_result ? found->function : NULL;
    return function && function->info_flags & FUNCTION_STUBBED &&
           (function->info_flags & FUNCTION_VIRTUAL || function->result.path != function->path);
}

Declared as_documented(Declared declared)
{
    declared.type.flags &= (uint16_t) ~(TYPE_PROVEN | TYPE_EXACT);
    declared.native = (Type){0};
    return declared;
}

const NullHint *keep_hint(Resolver *resolver, NullHint hint)
{
    return reader_keep(&resolver->reader, &hint, sizeof hint);
}

static Declared plain_result(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    (void)resolver;
    (void)arguments;
    return callee->function->result;
}

const Callee *modelled_callee(Resolver *resolver, ModelledMethod method, Type result, ModelledResult *refine)
{
    Callee *callee = arena_new(resolver->arena, Callee);
    Function *function = arena_new(resolver->arena, Function);
    if (method.found) {
        *callee = *method.found;
        *function = *method.found->function;
    } else {
        const ClassLinks *links = class_links_of_part(resolver, method.receiver.parts);
        Class *absent = links ? NULL : arena_new(resolver->arena, Class);
        if (absent) absent->name = method.receiver.parts->name;
        *function = (Function){method.name, links ? links->original : absent, .flags = FLAG_PUBLIC};
        function->info_flags = FUNCTION_VIRTUAL;
        callee->receiver = method.receiver;
    }
    function->info_flags |= FUNCTION_STUBBED;
    function->result = as_documented((Declared){.type = result});
    callee->function = function;
    callee->modelled_result = refine ? refine : plain_result;
    return callee;
}
