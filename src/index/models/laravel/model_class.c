// Gathers a model's ancestors, and finds its table.
#include "index/models/laravel/eloquent.h"

enum { MOST_ANCESTORS = 64 };

typedef struct {
    AncestorWalk walk;
    EloquentModel *model;
} ModelSearch;

bool is_framework_class(Str name)
{
    // `Eloquent` is an alias of the base class, which barryvdh/laravel-ide-helper declares.
    return str_starts_with(name, STR("Illuminate\\")) || str_is(name, "Eloquent");
}

static Verdict visit_for_model(AncestorWalk *walk, const AncestorStep *step)
{
    EloquentModel *model = ((ModelSearch *)walk)->model;
    const Class *declaration = step->at->declaration;
    if (is_framework_class(declaration->name) || declaration->kind == CLASS_INTERFACE) return WALK_PAST;
    vec_push(walk->resolver->arena, &model->classes, declaration);
    for (uint32_t i = 0; i < declaration->base_count; i++) {
        const Base *base = &declaration->bases[i];
        model->has_soft_deletes |= str_is(base->part.name, ELOQUENT "SoftDeletes");
        // The traits of Laravel's own packages, such as Sanctum's, leave attributes and look-ups alone.
        bool is_harmless = is_framework_class(base->part.name) || base->kind > BASE_PARENT ||
                           (base->kind == BASE_TRAIT && str_starts_with(base->part.name, STR("Laravel\\")));
        model->has_gap |= !step->at->bases[i] && !is_harmless;
    }
    model->has_gap |= model->classes.count == MOST_ANCESTORS || !walk->budget;
    return model->classes.count == MOST_ANCESTORS ? WALK_STOP : WALK_ON;
}

const Function *model_own_method(const EloquentModel *model, Str name)
{
    MemberKey key = member_key(name, true);
    vec_each (declaration, &model->classes) {
        const Function *method = members_find(&(*declaration)->methods, sizeof *method, key);
        if (method) return method;
    }
    return NULL;
}

const Relation *model_relation(const Function *method)
{
    const ClassFacts *facts = method && method->owner ? method->owner->facts : NULL;
    return facts ? members_find(&facts->relations, sizeof(Relation), member_key(method->name, true)) : NULL;
}

const Accessor *model_accessor(const Function *method)
{
    const ClassFacts *facts = method && method->owner ? method->owner->facts : NULL;
    return facts ? members_find(&facts->accessors, sizeof(Accessor), member_key(method->name, true)) : NULL;
}

Setting model_setting(const EloquentModel *model, size_t offset)
{
    vec_each (declaration, &model->classes) {
        const char *facts = (const char *)(*declaration)->facts;
        const Setting *setting = facts ? (const Setting *)(facts + offset) : NULL;
        if (setting && setting->is_set) return *setting;
    }
    return (Setting){0};
}

// The ways in which English makes a plural. Laravel's table is one of them, and the migrations tell which.
static const struct {
    const char *singular, *plural;
} endings[] = {
    {"", "s"},      {"", "es"},    {"y", "ies"},         {"", ""},
    {"f", "ves"},   {"fe", "ves"}, {"is", "es"},         {"um", "a"},
    {"on", "a"},    {"us", "i"},   {"ex", "ices"},       {"ix", "ices"},
    {"man", "men"}, {"z", "zzes"}, {"person", "people"}, {"child", "children"},
};

static void find_table_by_name(Resolver *resolver, EloquentModel *model, Str connection)
{
    const Schema *schema = index_models(resolver->index)->schema;
    Str stem = snake_case(resolver->arena, type_short_name(model->classes.items[0]->name));
    unsigned count = 0;
    for (size_t i = 0; schema && i < COUNT_OF(endings); i++) {
        Str ending = str_of(endings[i].singular);
        if (!str_ends_with(stem, ending)) continue;
        Str name =
            str_format(resolver->arena, "%.*s%s", (int)(stem.length - ending.length), stem.bytes, endings[i].plural);
        const SchemaTable *table = schema_table(schema, connection, name);
        if (!table) continue;
        model->table = count++ ? NULL : table;
        model->table_name = name;
    }
}

static void find_table(Resolver *resolver, EloquentModel *model)
{
    Setting table = model_setting(model, offsetof(ClassFacts, table));
    Setting connection = model_setting(model, offsetof(ClassFacts, connection));
    if (model->has_gap || !model->classes.count || (connection.is_set && !connection.value.length)) return;
    if (model_own_method(model, STR("getTable")) || model_own_method(model, STR("getConnectionName"))) return;
    if (table.is_set) {
        model->table = schema_table(index_models(resolver->index)->schema, connection.value, table.value);
        model->table_name = table.value;
    } else if (!(model->classes.items[0]->flags & FLAG_ABSTRACT)) {
        find_table_by_name(resolver, model, connection.value);
    }
}

const EloquentModel *eloquent_model(Resolver *resolver, Type object)
{
    ClassLinks *links =
        object.part_count == 1 && object.parts->form == PART_CLASS ? class_links_of_part(resolver, object.parts) : NULL;
    if (!links || links->family != FAMILY_MODEL) return NULL;
    if (links->model) return links->model;
    // The model lasts as long as the links.
    if (!links->original->is_transient && resolver != resolver->home) {
        resolver = resolver->home;
        allow_searches(resolver, 0);
    }
    EloquentModel *model = arena_new(resolver->arena, EloquentModel);
    ModelSearch search = {{.visit = visit_for_model, .resolver = resolver}, model};
    walk_from(&search.walk, links, (MemberKey){0});
    static const char *const readers[] = {"__get",    "getAttribute",  "getAttributeValue",  "getAttributeFromArray",
                                          "getCasts", "castAttribute", "transformModelValue"};
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        model->has_own_reading |= model_own_method(model, str_of(readers[i])) != NULL;
    }
    find_table(resolver, model);
    return links->model = model;
}
