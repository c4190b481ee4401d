// Eloquent, as the resolver sees it. Private to the models.
#pragma once

#include "index/models/facts.h"
#include "index/models/lookups.h"

// Marks the type of a model that was just given its values, or that a query chose for having some. Which columns those
// are is not followed, so null is expected in none.
enum { MODEL_SELECTED = TYPE_REFINED };

// A model class with all that it inherits from outside the framework.
typedef struct EloquentModel {
    Vec(const Class *) classes; // itself, then its traits and parents, in the order in which they hide one another
    bool has_gap;               // one of those is absent, so any member may be hidden
    bool has_soft_deletes;
    bool has_own_reading;     // it overrides how attributes are read
    const SchemaTable *table; // or NULL
    Str table_name;
} EloquentModel;

// model_class.c

// NULL unless `object` is one class, and that is a model.
const EloquentModel *eloquent_model(Resolver *resolver, Type object);
bool is_framework_class(Str name);
// A method of the model that is not the framework's, or NULL.
const Function *model_own_method(const EloquentModel *model, Str name);
// What such a method returns, or NULL if it is no relation, or no accessor.
const Relation *model_relation(const Function *method);
const Accessor *model_accessor(const Function *method);
// `offset` is that of a Setting in ClassFacts.
Setting model_setting(const EloquentModel *model, size_t offset);

// queries.c

// The model that a relation leads to; `Model` if that is not known.
Type related_model(Resolver *resolver, const Relation *relation);
Type collection_of(Resolver *resolver, Type model);
const Callee *eloquent_method(Resolver *resolver, ModelFamily family, Type receiver, Str name, const Callee *found);
