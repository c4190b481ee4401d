// Reads what an Eloquent model declares: its table, casts, relations and accessors.
#include "index/models/facts.h"
#include "index/models/source_text.h"

typedef Vec(Cast) CastList;

typedef struct {
    const char *method, *class_name;
    RelationKind kind;
} RelationForm;

static const RelationForm relation_forms[] = {
    {"belongsTo", "BelongsTo", RELATION_OWNER},
    {"morphTo", "MorphTo", RELATION_OWNER},
    {"hasOne", "HasOne", RELATION_ONE},
    {"morphOne", "MorphOne", RELATION_ONE},
    {"hasOneThrough", "HasOneThrough", RELATION_ONE},
    {"hasMany", "HasMany", RELATION_MANY},
    {"morphMany", "MorphMany", RELATION_MANY},
    {"hasManyThrough", "HasManyThrough", RELATION_MANY},
    {"belongsToMany", "BelongsToMany", RELATION_MANY},
    {"morphToMany", "MorphToMany", RELATION_MANY},
    {"morphedByMany", "MorphToMany", RELATION_MANY},
};

static const RelationForm *relation_form(const Tree *tree, const Node *method)
{
    char next;
    Str called = returned_member(tree, method, &next);
    for (size_t i = 0; next == '(' && i < COUNT_OF(relation_forms); i++) {
        if (*called.bytes == *relation_forms[i].method && str_is(called, relation_forms[i].method)) {
            return &relation_forms[i];
        }
    }
    return NULL;
}

static bool returns_attribute(const Tree *tree, const Node *method)
{
    const Node *type = method->function.return_type;
    return type && str_ends_with(tree_text(tree, type), STR("Attribute"));
}

static bool is_casts_method(const Tree *tree, const Node *method)
{
    return str_equal(tree_text(tree, method->function.name), STR("casts"));
}

bool is_relation_or_accessor(const Tree *tree, const Node *method)
{
    return !method->function.parameters &&
           (returns_attribute(tree, method) || is_casts_method(tree, method) || relation_form(tree, method));
}

static Setting setting_of(FactReader *state, const Node *value)
{
    return (Setting){value && value->kind != NODE_NULL, string_literal(state->reader, value)};
}

// Applies one call of the chain after `belongsTo()`. False if the result may no longer be the relation.
static bool refine_relation(const Tree *tree, const Node *call, Relation *relation)
{
    Str method = called_method(tree, call);
    const Node *first = argument_of(tree, call->link.call, 0, "callback");
    if (is_among(method, "withDefault ")) {
        relation->has_default = !first || first->kind != NODE_FALSE;
    } else if (is_among(method, "withTrashed withoutGlobalScopes ")) {
        relation->with_trashed = !first;
    } else if (is_among(method, "one ")) {
        relation->kind = RELATION_ONE;
        relation->class_name = STR("Relation");
    } else if (starts_among(method, "where orWhere has having only join ")) {
        relation->is_filtered = true;
    } else {
        return starts_among(method, "with order select latest oldest group morphWith ") ||
               is_among(method, "ofMany as using chaperone inverse distinct limit take addSelect leftJoin scopes ");
    }
    return true;
}

static bool returns_relation(FactReader *state, const Node *method)
{
    const Node *type = method->function.return_type;
    return type && str_starts_with(class_name_of(state->reader, type, NULL), STR(ELOQUENT "Relations\\"));
}

static void read_relation_call(FactReader *state, const Node *call, Relation *relation)
{
    const Tree *tree = state->reader->tree;
    const Node *arguments = call->link.call;
    if (!str_is(relation->class_name, "MorphTo")) {
        relation->related =
            class_literal(state->reader, argument_of(tree, arguments, 0, "related"), state->declaration);
        relation->key = setting_of(state, argument_of(tree, arguments, 1, "foreignKey"));
        if (!relation->key.is_set) relation->key.is_set = argument_of(tree, arguments, 3, "relation");
        return;
    }
    relation->key = setting_of(state, argument_of(tree, arguments, 2, "id"));
    const Node *name = argument_of(tree, arguments, 0, "name");
    if (relation->key.is_set) return;
    bool is_own = !name || name->kind == NODE_NULL || str_is(tree_text(tree, name), "__FUNCTION__");
    Str stem = snake_case(state->reader->scratch, is_own ? relation->name : string_literal(state->reader, name));
    relation->key = (Setting){true, stem.length ? str_format(state->reader->arena, "%.*s_id", STR_ARG(stem)) : STR("")};
}

static bool read_relation(FactReader *state, const Node *method, const RelationForm *form, Relation *relation)
{
    const Tree *tree = state->reader->tree;
    const Node *call = returned_expression(method);
    if (!call) return false;
    *relation = (Relation){.name = reader_word(state->reader, tree_text(tree, method->function.name)),
                           .class_name = str_of(form->class_name),
                           .kind = form->kind,
                           .path = state->reader->path,
                           .span = call->span};
    for (; call->kind == NODE_METHOD_CALL && call->link.receiver->kind != NODE_VARIABLE; call = call->link.receiver) {
        if (refine_relation(tree, call, relation)) continue;
        // It may be a scope, or it may run the query.
        if (!returns_relation(state, method)) return false;
        relation->is_filtered = true;
    }
    if (call->kind != NODE_METHOD_CALL) return false;
    read_relation_call(state, call, relation);
    return true;
}

// `Attribute::make(get: fn (): string => ...)`, `Attribute::get(...)`, `Attribute::set(...)` or `new Attribute(...)`.
static bool read_accessor(FactReader *state, const Node *method, Accessor *accessor)
{
    Reader *reader = state->reader;
    const Node *call = returned_expression(method);
    while (call && is_among(called_method(reader->tree, call), "shouldCache withoutObjectCaching ")) {
        call = node_inside_parens(call->link.receiver);
    }
    if (!call || (call->kind != NODE_NEW && !is_among(called_method(reader->tree, call), "make get set ")))
        return false;
    const Node *getter =
        argument_of(reader->tree, call->kind == NODE_NEW ? call->creation.call : call->link.call, 0, "get");
    *accessor = (Accessor){.name = reader_word(reader, tree_text(reader->tree, method->function.name))};
    accessor->has_getter = getter && getter->kind != NODE_NULL && !is_among(called_method(reader->tree, call), "set ");
    if (accessor->has_getter && node_is_function(getter)) {
        TypeContext context = {.reader = reader, .offset = getter->span.start, .within = state->declaration};
        accessor->result = read_declared(&context, getter->function.return_type, getter->span);
    }
    return true;
}

// `'decimal:2'`, `Money::class` or `Money::class . ':EUR'`.
static Str caster_of(FactReader *state, const Node *value)
{
    while (value->kind == NODE_BINARY && value->op == TOKEN_DOT) value = value->binary.left;
    Str caster = class_literal(state->reader, value, state->declaration);
    const char *colon = str_find(caster, STR(":"));
    return colon ? str_slice(caster, 0, (size_t)(colon - caster.bytes)) : caster;
}

static void add_casts(FactReader *state, const Node *node, Casts *casts, CastList *list)
{
    const Tree *tree = state->reader->tree;
    if (node && node->kind == NODE_ARRAY) {
        node_each (item, node->list.items) {
            if (item->kind != NODE_ARRAY_ITEM || !item->pair.value) continue;
            if (item->flags & FLAG_SPREAD) {
                add_casts(state, item->pair.value, casts, list);
                continue;
            }
            Cast cast = {string_literal(state->reader, item->pair.key ? item->pair.key : item->pair.value),
                         caster_of(state, item->pair.value)};
            casts->is_partial |= !cast.name.length;
            vec_push(state->reader->scratch, list, cast);
        }
    } else if (node && node->kind == NODE_CALL &&
               is_among(tree_text(tree, node->link.receiver), "array_merge \\array_merge ")) {
        node_each (argument, node->link.call->kind == NODE_ARGUMENTS ? node->link.call->list.items : NULL) {
            add_casts(state, argument->kind == NODE_ARGUMENT ? argument->named.value : NULL, casts, list);
        }
    } else if (node && str_is(tree_text(tree, node), "parent::casts()")) {
        casts->extends_parent = true;
    } else {
        casts->is_partial = true;
    }
}

static void read_casts(FactReader *state, const Node *node, Casts *casts)
{
    CastList list = {0};
    add_casts(state, node, casts, &list);
    casts->is_set = true;
    // Of two entries for one name, the last counts.
    Cast *entries = arena_new_array(state->reader->arena, Cast, list.count + 1);
    for (uint32_t i = 0; i < list.count; i++) entries[i] = list.items[list.count - 1 - i];
    casts->entries = members_of(state->reader->arena, entries, list.count, sizeof(Cast));
}

static void read_setting(FactReader *state, const Node *item)
{
    Str name = tree_variable_name(state->reader->tree, item->named.name);
    const Node *value = item->named.value;
    if (str_equal(name, STR("table"))) facts_from(state, item)->table = setting_of(state, value);
    if (str_equal(name, STR("connection"))) facts_from(state, item)->connection = setting_of(state, value);
    if (str_equal(name, STR("primaryKey"))) facts_from(state, item)->primary_key = setting_of(state, value);
    if (str_equal(name, STR("timestamps"))) facts_from(state, item)->timestamps.is_set = value->kind != NODE_TRUE;
    if (str_equal(name, STR("casts"))) read_casts(state, value, &facts_from(state, item)->casts_property);
    if (str_equal(name, STR("dates"))) read_casts(state, value, &facts_from(state, item)->dates);
    if (str_equal(name, STR("attributes"))) read_casts(state, value, &facts_from(state, item)->defaults);
}

static bool has_attribute(FactReader *state, const Node *attributes, const char *name)
{
    node_each (attribute, attributes) {
        if (attribute->kind != NODE_ATTRIBUTE) continue;
        if (str_is(class_name_of(state->reader, attribute->creation.class_name, NULL), name)) return true;
    }
    return false;
}

// Since Laravel 13: #[Table('boats', key: 'number')] and #[Connection('legacy')].
static void read_attributes(FactReader *state)
{
    enum { TABLE_TIMESTAMPS = 4 };
    const Tree *tree = state->reader->tree;
    node_each (attribute, state->node->class_like.attributes) {
        if (attribute->kind != NODE_ATTRIBUTE) continue;
        Str name = class_name_of(state->reader, attribute->creation.class_name, NULL);
        const Node *arguments = attribute->creation.call, *first = argument_of(tree, arguments, 0, "name");
        if (str_is(name, ELOQUENT "Attributes\\Connection"))
            facts_from(state, attribute)->connection = setting_of(state, first);
        if (str_is(name, ELOQUENT "Attributes\\WithoutTimestamps"))
            facts_from(state, attribute)->timestamps.is_set = true;
        if (!str_is(name, ELOQUENT "Attributes\\Table")) continue;
        facts_from(state, attribute)->table = setting_of(state, first);
        state->facts->primary_key = setting_of(state, argument_of(tree, arguments, 1, "key"));
        const Node *timestamps = argument_of(tree, arguments, TABLE_TIMESTAMPS, "timestamps");
        state->facts->timestamps.is_set = timestamps && timestamps->kind != NODE_TRUE;
    }
}

// The constructor and a trait's `initialize...()` may change any setting of the new instance.
static void read_initializer(FactReader *state, const Node *method)
{
    Str text = tree_text(state->reader->tree, method);
    if (str_find(text, STR("setTable(")) || str_find(text, STR("this->table ="))) {
        facts_from(state, method)->table = (Setting){true, STR("")};
    }
    if (str_find(text, STR("setConnection(")) || str_find(text, STR("this->connection ="))) {
        facts_from(state, method)->connection = (Setting){true, STR("")};
    }
    if (str_find(text, STR("mergeCasts(")) || str_find(text, STR("this->casts"))) {
        facts_from(state, method)->dates = (Casts){.is_set = true, .is_partial = true};
    }
}

static bool is_initializer(FactReader *state, const Node *method)
{
    Str name = tree_text(state->reader->tree, method->function.name);
    const Node *first = method->function.parameters;
    if (!first) {
        return str_starts_with(name, STR("initialize")) ||
               has_attribute(state, method->function.attributes, ELOQUENT "Attributes\\Initialize");
    }
    // Eloquent makes instances with `new static($attributes)`.
    return !first->next && first->kind == NODE_PARAMETER && first->parameter.default_value &&
           first->parameter.default_value->kind == NODE_ARRAY && str_equal(name, STR("__construct"));
}

typedef struct {
    Vec(Relation) relations;
    Vec(Accessor) accessors;
    Vec(Str) scopes;
} Methods;

static void read_method(FactReader *state, const Node *method, Methods *methods)
{
    Reader *reader = state->reader;
    if (has_attribute(state, method->function.attributes, ELOQUENT "Attributes\\Scope")) {
        facts_from(state, method->function.name);
        vec_push(reader->scratch, &methods->scopes,
                 reader_word(reader, tree_text(reader->tree, method->function.name)));
    }
    if (is_initializer(state, method)) read_initializer(state, method);
    if (!is_relation_or_accessor(reader->tree, method)) return;
    ClassFacts *facts = facts_from(state, method);
    const RelationForm *form = relation_form(reader->tree, method);
    Relation relation;
    Accessor accessor;
    if (is_casts_method(reader->tree, method)) {
        read_casts(state, returned_expression(method), &facts->casts_method);
    } else if (form && read_relation(state, method, form, &relation)) {
        vec_push(reader->scratch, &methods->relations, relation);
    } else if (!form && read_accessor(state, method, &accessor)) {
        vec_push(reader->scratch, &methods->accessors, accessor);
    }
}

#define members_of_vec(reader, vec) \
    members_of((reader)->arena, reader_keep_vec(reader, vec), (vec)->count, vec_item_size(vec))

void read_eloquent_facts(FactReader *state)
{
    read_attributes(state);
    node_each (member, state->node->class_like.members) {
        node_each (item, member->kind == NODE_PROPERTIES ? member->group.items : NULL) {
            if (item->kind == NODE_DECLARATOR && item->named.value) read_setting(state, item);
        }
    }
    // What a method does overrides the properties' defaults.
    Methods methods = {0};
    node_each (member, state->node->class_like.members) {
        if (member->kind == NODE_METHOD) read_method(state, member, &methods);
    }
    if (!state->facts) return;
    state->facts->relations = members_of_vec(state->reader, &methods.relations);
    state->facts->accessors = members_of_vec(state->reader, &methods.accessors);
    state->facts->scopes = members_of_vec(state->reader, &methods.scopes);
}
