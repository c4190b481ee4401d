// Follows a query from a model, through its builders and relations, to the look-up that ends it.
#include "base/scan.h"
#include "index/models/laravel/eloquent.h"

// Methods that give the builder back.
static const char chaining_prefixes[] = "where orWhere orderBy having orHaving groupBy select join leftJoin rightJoin "
                                        "crossJoin withoutGlobalScope withWhere ";
static const char chaining_methods[] =
    "with without withOnly withCount withSum withMin withMax withAvg withExists withAggregate withCasts withAttributes "
    "withTrashed onlyTrashed withoutTrashed withGlobalScope withoutEagerLoads withPivot withTimestamps withDefault has "
    "orHas hasMorph doesntHave orDoesntHave doesntHaveMorph latest oldest inRandomOrder reorder limit take offset skip "
    "forPage addSelect distinct from union unionAll lock lockForUpdate sharedLock useWritePdo when unless tap scopes "
    "clone ";
// Methods of a model that start a query.
static const char starting_methods[] =
    "query newQuery newModelQuery newQueryWithoutScopes newQueryWithoutRelationships "
    "on onWriteConnection ";
// Methods that choose rows for having a value or a related row.
static const char selecting_methods[] =
    "whereNotNull whereHas withWhereHas whereRelation whereBelongsTo whereHasMorph has "
    "whereDate whereBetween join ";
static const char creating_methods[] =
    "firstOrNew firstOrCreate createOrFirst updateOrCreate create createQuietly forceCreate make ";

static Type generic(Resolver *resolver, Str name, Type first, Type second)
{
    Type arguments[] = {first, second};
    TypePart part = {PART_CLASS, .argument_count = second.kinds ? 2 : 1, .name = name, .arguments = arguments};
    return type_of_part(resolver->arena, TYPE_OBJECT, part);
}

Type collection_of(Resolver *resolver, Type model)
{
    return generic(resolver, STR(ELOQUENT "Collection"), type_of(TYPE_INT), model);
}

Type related_model(Resolver *resolver, const Relation *relation)
{
    return type_of_class(resolver->arena, relation->related.length ? relation->related : STR(ELOQUENT "Model"));
}

static Type selected(Type model)
{
    model.flags |= MODEL_SELECTED;
    return model;
}

static bool is_model(Resolver *resolver, Type type)
{
    return type.kinds == TYPE_OBJECT && eloquent_model(resolver, type);
}

// The model that a query is for.
static Type subject_of(Resolver *resolver, ModelFamily family, Type receiver)
{
    if (family == FAMILY_MODEL) return (Type){TYPE_OBJECT, 0, 1, receiver.parts};
    TypeList arguments = {receiver.parts->arguments, receiver.parts->argument_count};
    if (!is_framework_class(receiver.parts->name))
        arguments = arguments_as(resolver, receiver, STR(ELOQUENT "Builder"));
    if (arguments.count && is_model(resolver, arguments.items[0])) return arguments.items[0];
    return type_of_class(resolver->arena, STR(ELOQUENT "Model"));
}

// An untyped `$ids` is most likely a list.
static bool is_named_like_list(const Resolver *resolver, CallArguments arguments)
{
    const Tree *tree = resolver->reader.tree;
    const Node *key =
        arguments.call && node_is_link(arguments.call) ? argument_of(tree, arguments.call->link.call, 0, "id") : NULL;
    Str text = key ? tree_text(tree, key) : STR("");
    while (text.length && !is_word_byte(text.bytes[text.length - 1])) text.length--;
    return str_ends_with(text, STR("ids")) || str_ends_with(text, STR("Ids")) || str_ends_with(text, STR("IDs"));
}

// findOrFail() and its like give a collection for a list of keys.
static Declared find_or_fail(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    Declared result = callee->function->result;
    Type key = arguments.count ? type_without_null(arguments.items[0].type) : (Type){0};
    bool is_list = key.kinds & (TYPE_ARRAY | TYPE_ITERABLE) ||
                   (key.part_count && family_of_name(key.parts->name) == FAMILY_COLLECTION);
    if (!is_list) return type_is_vague(key) && is_named_like_list(resolver, arguments) ? (Declared){0} : result;
    bool is_only_list = type_is_within(key, TYPE_ARRAY | TYPE_OBJECT);
    return (Declared){.type = is_only_list ? collection_of(resolver, type_without_null(result.type)) : (Type){0}};
}

static Declared find(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    Declared result = find_or_fail(resolver, callee, arguments);
    return result.type.kinds & TYPE_NULL ? lookup_result(resolver, callee, arguments) : result;
}

static bool is_marked_as_scope(const Function *method)
{
    const ClassFacts *facts = method && method->owner ? method->owner->facts : NULL;
    return facts && members_find(&facts->scopes, sizeof(Str), member_key(method->name, true));
}

// A scope that returns something else than the builder ends the query.
static bool is_scope(Resolver *resolver, const EloquentModel *model, Str name)
{
    const Function *scope = model ? model_own_method(model, name) : NULL;
    if (model && !is_marked_as_scope(scope)) {
        scope = model_own_method(model, str_format(resolver->arena, "scope%.*s", STR_ARG(name)));
    }
    if (!scope) return false;
    const TypePart *result = type_part(scope->result.type, PART_CLASS);
    return !(scope->result.type.kinds & ~(TYPE_VOID | TYPE_MIXED)) ||
           (result && str_ends_with(result->name, STR("Builder")));
}

static Type relation_type(Resolver *resolver, const Relation *relation)
{
    Str name = str_format(resolver->arena, ELOQUENT "Relations\\%.*s", STR_ARG(relation->class_name));
    return generic(resolver, name, related_model(resolver, relation), (Type){0});
}

// Whether a method is the framework's, or a tag that only describes one of the framework's.
static bool is_inherited(const Callee *found)
{
    const Function *function = found ? found->function : NULL;
    if (!function) return true;
    if (is_given_by_stub(found) || !function->owner) return false;
    return function->info_flags & FUNCTION_VIRTUAL || is_framework_class(function->owner->name);
}

// NULL unless the method runs the query.
static const Callee *ending_method(Resolver *resolver, ModelFamily family, ModelledMethod method, Type subject)
{
    Str name = method.name;
    Type nullable = type_with_null(subject);
    if (is_among(name, "find ")) return modelled_callee(resolver, method, nullable, find);
    if (is_among(name, "first firstWhere ")) return modelled_callee(resolver, method, nullable, lookup_result);
    if (is_among(name, "findOrFail findOrNew ")) return modelled_callee(resolver, method, subject, find_or_fail);
    if (is_among(name, "firstOrFail sole findSole ")) return modelled_callee(resolver, method, subject, NULL);
    if (is_among(name, creating_methods)) return modelled_callee(resolver, method, selected(subject), NULL);
    bool gives_many = is_among(name, family == FAMILY_MODEL ? "all get findMany " : "get findMany ");
    return gives_many ? modelled_callee(resolver, method, collection_of(resolver, subject), NULL) : NULL;
}

static bool gives_builder(Resolver *resolver, ModelFamily family, ModelledMethod method, const EloquentModel *model)
{
    Str name = method.name;
    if (is_among(name, "joiningTable joiningTableSegment ")) return false;
    if (starts_among(name, chaining_prefixes) || is_among(name, chaining_methods)) return true;
    if (family == FAMILY_MODEL && is_among(name, starting_methods)) return true;
    return (!method.found || method.found->function->info_flags & FUNCTION_VIRTUAL) && is_scope(resolver, model, name);
}

// A project's own builder keeps its type.
static Type builder_of(Resolver *resolver, ModelFamily family, Type receiver, Type subject)
{
    if (family == FAMILY_MODEL) return generic(resolver, STR(ELOQUENT "Builder"), subject, (Type){0});
    Str name = receiver.parts->name;
    return is_framework_class(name) ? generic(resolver, name, subject, (Type){0}) : receiver;
}

const Callee *eloquent_method(Resolver *resolver, ModelFamily family, Type receiver, Str name, const Callee *found)
{
    Type subject = subject_of(resolver, family, receiver);
    const EloquentModel *model = eloquent_model(resolver, subject);
    const Function *own = model && family == FAMILY_MODEL ? model_own_method(model, name) : NULL;
    const Relation *relation = is_given_by_stub(found) ? NULL : model_relation(own);
    ModelledMethod method = {receiver, name, found};
    if (relation) return modelled_callee(resolver, method, relation_type(resolver, relation), NULL);
    if (is_marked_as_scope(own)) {
        // The call goes through __call, which adds the first argument.
        method.found = NULL;
    } else if (own || !is_inherited(found) || (model && model->has_gap && family == FAMILY_MODEL)) {
        return found;
    }
    const Callee *ending = ending_method(resolver, family, method, subject);
    if (ending) return ending;
    if (!gives_builder(resolver, family, method, model)) return method.found;
    if (is_among(name, selecting_methods) || (!method.found && is_scope(resolver, model, name)))
        subject = selected(subject);
    return modelled_callee(resolver, method, builder_of(resolver, family, receiver, subject), NULL);
}
