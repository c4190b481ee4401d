// What reading a property of a model gives. Eloquent tries an accessor, then a column with its cast, then a relation.
#include "index/models/laravel/eloquent.h"

// The casts that Eloquent itself makes. Each leaves null as it is.
static const struct {
    const char *casters;
    uint16_t kinds;
    const char *class_name;
} plain_casts[] = {
    {"int integer timestamp ", TYPE_INT, NULL},
    {"real float double ", TYPE_FLOAT, NULL},
    {"string decimal hashed ", TYPE_STRING, NULL},
    {"bool boolean ", TYPE_BOOL, NULL},
    {"array json ", TYPE_ARRAY, NULL},
    {"object ", TYPE_OBJECT | TYPE_ARRAY, NULL},
    {"encrypted ", TYPE_STRING | TYPE_ARRAY | TYPE_OBJECT, NULL},
    {"collection ", TYPE_OBJECT, "Illuminate\\Support\\Collection"},
    {"date datetime ", TYPE_OBJECT, "Illuminate\\Support\\Carbon"},
    {"immutable_date immutable_datetime ", TYPE_OBJECT, "Carbon\\CarbonImmutable"},
};

typedef struct {
    Resolver *resolver;
    const EloquentModel *model;
    Type receiver;
    Str name;
} Attribute;

static const Column *column_named(const Attribute *attribute, Str name)
{
    return schema_column(index_models(attribute->resolver->index)->schema, attribute->model->table, name);
}

// What the Casts at `offset` in ClassFacts hold for the attribute. `*is_unsure` is set if an unread entry may be for
// it.
static const Cast *find_cast(const Attribute *attribute, size_t offset, bool *is_unsure)
{
    vec_each (declaration, &attribute->model->classes) {
        const char *facts = (const char *)(*declaration)->facts;
        const Casts *casts = facts ? (const Casts *)(facts + offset) : NULL;
        if (!casts || !casts->is_set) continue;
        *is_unsure |= casts->is_partial;
        const Cast *cast = members_find(&casts->entries, sizeof *cast, member_key(attribute->name, false));
        if (cast || !(casts->extends_parent || offset == offsetof(ClassFacts, dates))) return cast;
    }
    return NULL;
}

static Declared result_of(Resolver *resolver, const Callee *callee)
{
    CallArgument any = {.is_spread = true};
    return callee ? as_documented(callee_result(resolver, callee, (CallArguments){&any, 1, NULL})) : (Declared){0};
}

// The type after a cast, given that of the column. No kinds if it is not known.
static Type cast_type(Resolver *resolver, Str caster, bool is_nullable)
{
    Type type = {0};
    for (size_t i = 0; i < COUNT_OF(plain_casts); i++) {
        if (!is_among(caster, plain_casts[i].casters)) continue;
        const char *class_name = plain_casts[i].class_name;
        type = class_name ? type_of_class(resolver->arena, str_of(class_name)) : type_of(plain_casts[i].kinds);
    }
    Type instance = type_of_class(resolver->arena, caster);
    const Class *declaration = type.kinds ? NULL : resolve_class_of(resolver, instance);
    if (declaration && declaration->kind == CLASS_ENUM) type = instance;
    if (type.kinds) return is_nullable ? type_with_null(type) : type;
    // A caster is given the null too. One that may return null mostly does so for that alone.
    type = declaration ? result_of(resolver, resolve_method(resolver, instance, STR("get"))).type : type;
    return is_nullable || type.kinds == TYPE_NULL ? type : type_without_null(type);
}

static bool is_timestamp(const Attribute *attribute)
{
    return is_among(attribute->name, "created_at updated_at ") &&
           !model_setting(attribute->model, offsetof(ClassFacts, timestamps)).is_set;
}

static const NullHint *column_hint(const Attribute *attribute, const Column *column)
{
    Arena *arena = attribute->resolver->arena;
    bool is_unsure = false;
    NullHint hint = {.path = column->path, .span = column->span};
    Str name = str_format(arena, "`%.*s.%.*s`", STR_ARG(attribute->model->table_name), STR_ARG(attribute->name));
    if (is_timestamp(attribute)) {
        hint.reason = str_format(arena, "Eloquent fills %s when it saves the model", name.bytes).bytes;
    } else if (column->is_nullable == TRUTH_NO) {
        hint.reason = str_format(arena, "the column %s is NOT NULL", name.bytes).bytes;
    } else if (column->is_filled || find_cast(attribute, offsetof(ClassFacts, defaults), &is_unsure)) {
        hint.reason = str_format(arena, "the column %s is nullable, but has a default", name.bytes).bytes;
    } else {
        hint.is_expected = true;
        hint.reason = str_format(arena, "the column %s is nullable", name.bytes).bytes;
    }
    return keep_hint(attribute->resolver, hint);
}

static Declared read_column(const Attribute *attribute, const Column *column)
{
    bool is_unsure = false, is_nullable = column->is_nullable == TRUTH_YES;
    const Cast *cast = find_cast(attribute, offsetof(ClassFacts, casts_method), &is_unsure);
    if (!cast) cast = find_cast(attribute, offsetof(ClassFacts, casts_property), &is_unsure);
    // `$dates` casts up to Laravel 9, and is ignored since.
    Type type = type_of(find_cast(attribute, offsetof(ClassFacts, dates), &is_unsure) ? TYPE_OBJECT | TYPE_STRING
                                                                                      : column->kinds);
    if (is_unsure && !cast) return (Declared){0};
    bool is_date =
        is_timestamp(attribute) || (attribute->model->has_soft_deletes && str_is(attribute->name, "deleted_at"));
    if (cast || is_date) {
        type = cast_type(attribute->resolver, cast ? cast->caster : STR("datetime"), is_nullable);
    } else if (is_nullable) {
        type = type_with_null(type);
    }
    const NullHint *hint = type.kinds & TYPE_NULL ? column_hint(attribute, column) : NULL;
    return (Declared){.type = type, .path = column->path, .span = column->span, .hint = hint};
}

// The column by which a model names its owner; empty if that is not known.
static Str owner_key(const Attribute *attribute, const Relation *relation, const EloquentModel *owner)
{
    if (relation->key.is_set) return relation->key.value;
    Setting key =
        owner && !owner->has_gap ? model_setting(owner, offsetof(ClassFacts, primary_key)) : (Setting){true, {0}};
    if (key.is_set && !key.value.length) return STR("");
    Arena *arena = attribute->resolver->arena;
    Str stem = snake_case(arena, relation->name), suffix = key.is_set ? key.value : STR("id");
    return str_format(arena, "%.*s_%.*s", STR_ARG(stem), STR_ARG(suffix));
}

static void describe_owner(const Attribute *attribute, const Relation *relation, PropertyAccess *access)
{
    Resolver *resolver = attribute->resolver;
    Declared *read = &access->read;
    const EloquentModel *owner = eloquent_model(resolver, type_without_null(read->type));
    access->key = owner_key(attribute, relation, owner);
    const Column *column = column_named(attribute, access->key);
    if (!column) return;
    Str key = str_format(resolver->arena, "`%.*s.%.*s`", STR_ARG(attribute->model->table_name), STR_ARG(access->key));
    bool is_trashed = owner && owner->has_soft_deletes && !relation->with_trashed;
    NullHint hint = {column->is_nullable == TRUTH_YES && !column->is_filled, .path = column->path, column->span};
    if (column->is_nullable == TRUTH_YES) {
        // A key has to be nullable to be added to existing rows, which are then mostly given one.
        if (column->is_added_later) return;
        hint.reason = str_format(resolver->arena, "its key %s is nullable", key.bytes).bytes;
    } else if (relation->is_filtered) {
        return;
    } else if (is_trashed || !column->is_constrained) {
        hint.reason = str_format(resolver->arena, "its key %s is NOT NULL, so it is null only if that row was %s",
                                 key.bytes, is_trashed ? "soft-deleted" : "deleted")
                          .bytes;
    } else {
        read->type = type_without_null(read->type);
        return;
    }
    read->hint = keep_hint(resolver, hint);
}

static void read_relation(const Attribute *attribute, const Relation *relation, PropertyAccess *access)
{
    Type related = related_model(attribute->resolver, relation);
    access->read = (Declared){.type = related, .path = relation->path, .span = relation->span};
    if (relation->kind == RELATION_MANY) {
        access->read.type = collection_of(attribute->resolver, related);
    } else if (!relation->has_default) {
        access->read.type = type_with_null(related);
        if (relation->kind == RELATION_OWNER) describe_owner(attribute, relation, access);
    }
}

static bool returns_attribute(const Function *method)
{
    const TypePart *part = method ? type_part(method->result.native, PART_CLASS) : NULL;
    return part && str_is(part->name, ELOQUENT "Casts\\Attribute");
}

static PropertyAccess read_attribute(const Attribute *attribute)
{
    Resolver *resolver = attribute->resolver;
    const EloquentModel *model = attribute->model;
    PropertyAccess access = {.is_magic = true};
    Str joined = without_separators(resolver->arena, attribute->name);
    Str getter = str_format(resolver->arena, "get%.*sAttribute", STR_ARG(joined));
    if (model_own_method(model, getter)) {
        access.read = result_of(resolver, resolve_method(resolver, attribute->receiver, getter));
        return access;
    }
    const Function *method = model_own_method(model, joined);
    const Accessor *accessor = model_accessor(method);
    if (returns_attribute(method) && (!accessor || accessor->has_getter)) {
        Binding binding = {.receiver = attribute->receiver};
        if (accessor) access.read = as_documented(substitute_declared(resolver, &binding, &accessor->result));
        return access;
    }
    const Column *column = column_named(attribute, attribute->name);
    const Relation *relation = model_relation(model_own_method(model, attribute->name));
    if (column) {
        access.read = read_column(attribute, column);
    } else if (relation) {
        read_relation(attribute, relation, &access);
    }
    return access;
}

// The resolver stops at an absent trait, and so may miss a property that a parent declares.
static bool is_declared(const EloquentModel *model, Str name)
{
    MemberKey key = member_key(name, false);
    vec_each (declaration, &model->classes) {
        if (members_find(&(*declaration)->properties, sizeof(Property), key)) return true;
        if (members_find(&(*declaration)->virtual_properties, sizeof(Property), key)) return true;
    }
    return false;
}

PropertyAccess model_property(Resolver *resolver, Type whole, const TypePart *part, Str name, PropertyAccess found)
{
    Type receiver = type_of_one(whole, part);
    const EloquentModel *model = eloquent_model(resolver, receiver);
    if (!model || model->has_gap || model->has_own_reading) return found;
    // A @property tag decides the type. The schema may still tell how likely its null is.
    bool wants_hint =
        found.property && found.property->info_flags & PROPERTY_VIRTUAL && found.read.type.kinds & TYPE_NULL;
    if (found.property ? !wants_hint : is_declared(model, name)) return found;
    Attribute attribute = {resolver, model, receiver, name};
    PropertyAccess access = read_attribute(&attribute);
    if (whole.flags & MODEL_SELECTED && access.read.hint && access.read.hint->is_expected) access.read.hint = NULL;
    if (found.property) {
        const Column *column = column_named(&attribute, name);
        if (column && column->is_nullable == TRUTH_NO) access.read.hint = column_hint(&attribute, column);
        if (!found.read.hint) found.read.hint = access.read.hint;
        found.key = access.key;
        return found;
    }
    if (!access.read.type.kinds || !model->classes.count) return found;
    const Class *owner = model->classes.items[0];
    Property property = {name, owner, owner->span, access.read, .flags = FLAG_PUBLIC, .info_flags = PROPERTY_VIRTUAL};
    access.property = reader_keep(&resolver->reader, &property, sizeof property);
    return access;
}
