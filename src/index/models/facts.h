// What a class says to a framework, as far as its own text shows. Whether it is a model or a repository depends on its
// ancestors, which are not known while its file is read, so these are noted for any class that has the form.
#pragma once

#include "index/collect/reader.h"
#include "index/models/laravel/schema.h"

#define ELOQUENT "Illuminate\\Database\\Eloquent\\"

// A property such as `$table`.
typedef struct {
    bool is_set;
    Str value; // empty if it is no literal
} Setting;

typedef struct {
    Str name;
    Str caster; // `datetime` or a class, without its parameters; empty if it is no literal
} Cast;

typedef struct {
    bool is_set;
    bool is_partial;     // some entry could not be read
    bool extends_parent; // it includes `parent::casts()`
    Members entries;     // Cast
} Casts;

typedef enum __attribute__((packed)) { RELATION_OWNER, RELATION_ONE, RELATION_MANY } RelationKind;

// A method that returns `$this->belongsTo(...)` or the like.
typedef struct {
    Str name;
    Str class_name; // `BelongsTo`
    Str related;    // empty if it is not known
    RelationKind kind;
    Setting key;       // of an owner: the column that names it
    bool has_default;  // withDefault()
    bool with_trashed; // withTrashed()
    bool is_filtered;  // where() or the like
    const char *path;
    Span span;
} Relation;

// A method that returns an `Attribute` that has no getter, or one with a declared type.
typedef struct {
    Str name;
    bool has_getter;
    Declared result;
} Accessor;

struct ClassFacts {
    uint64_t fingerprint;
    const Migration *migration;
    // Eloquent
    Setting table, connection, primary_key, timestamps;
    Casts casts_property, casts_method, dates, defaults;
    Members relations, accessors;
    Members scopes; // Str: the methods that have the attribute Scope
    // Doctrine
    Str repository; // of an entity
    Str entity;     // that a repository passes to its parent's constructor
};

// Reads one class.
typedef struct {
    Reader *reader;
    const Node *node;
    Class *declaration;
    ClassFacts *facts; // NULL until there is one
} FactReader;

// The facts, to which `source` is about to add.
ClassFacts *facts_from(FactReader *state, const Node *source);

// laravel/model_facts.c
bool is_relation_or_accessor(const Tree *tree, const Node *method);
void read_eloquent_facts(FactReader *state);

// doctrine/mapping.c
bool is_repository_constructor(const Tree *tree, const Node *method);
void read_doctrine_facts(FactReader *state);
