// Models: what qmark knows of a library that no doc tag can say, because it depends on the project's own code.
//
// Each works in up to three steps, and finds its classes by name, so the library may be in vendor, be given through
// `signatures` or be absent.
//
//   collect  While a file is read, what a class says to a framework is noted in its ClassFacts (facts.h): `$table`,
//            relations, the steps of a migration. Doctrine's mappings go straight to the properties that they map.
//   link     The steps of all migrations are replayed into one schema (laravel/schema.h).
//   resolve  A class belongs to a ModelFamily by its own name or by an ancestor's. Only for these classes does the
//   resolver
//            ask a model, which may supply a member or refine the one that was found.
//
// A model gives types as a doc comment would: they are never TYPE_PROVEN, and have no native type.
#pragma once

#include "index/collect/reader.h"
#include "index/resolve/resolver.h"

// Whether the models read the bodies of a CLASS node's methods. It looks at none but their first words.
bool models_need_bodies(const Tree *tree, const Node *class_node, const Class *declaration);
// Completes a class that has been read. If the bodies that it needs were skipped, it parses the file again.
void models_read_class(Reader *reader, const Node *node, Class *declaration);
// Differs for two versions of a class whose facts differ.
uint64_t models_fingerprint(const Class *declaration);

// What the models know of a whole project. A zeroed one is empty.
typedef struct {
    Vec(const struct Migration *) migrations;
    const struct Schema *schema;
} Models;

// For each class that has facts, in any order; then models_link.
void models_add_class(Arena *arena, Models *models, const Class *declaration);
void models_link(Arena *arena, Models *models);

typedef enum __attribute__((packed)) {
    FAMILY_NONE,
    FAMILY_MODEL, // Eloquent's
    FAMILY_BUILDER,
    FAMILY_RELATION,
    FAMILY_COLLECTION,
    FAMILY_REPOSITORY, // Doctrine's
    FAMILY_MANAGER,
} ModelFamily;

// The family that a class of this name founds. Its descendants inherit it.
ModelFamily family_of_name(Str name);

// For a function that nothing declares, by its name as written. NULL if no model knows it.
const Function *model_function(Resolver *resolver, Str written);

// The type of a global variable, by its name with no dollar sign; no kinds if no model knows it.
Type model_global(Resolver *resolver, Str name);

// Whether the function around `use`, which reads an attribute, has before that stored a value in it by name, as with
// `update(['motto' => ...])`, or queried for one. `key` is as in PropertyAccess.
bool model_attribute_was_given(const Tree *tree, const Node *use, Str name, Str key);

// These take one class of a family, and what the resolver found in it.
const Callee *model_method(Resolver *resolver, ModelFamily family, Type receiver, Str name, const Callee *found);
PropertyAccess model_property(Resolver *resolver, Type whole, const TypePart *part, Str name, PropertyAccess found);
