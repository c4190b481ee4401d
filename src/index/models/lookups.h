// What the models share in answering the resolver. Private to the models.
#pragma once

#include "index/models/source_text.h"
#include "index/resolve/internal.h"

typedef struct {
    Type receiver;
    Str name;
    const Callee *found; // the real method, whose parameters still count; or NULL
} ModelledMethod;

// A method that gives `result`, or what `refine` makes of that for a call's arguments. `refine` may be NULL.
const Callee *modelled_callee(Resolver *resolver, ModelledMethod method, Type result, ModelledResult *refine);
// Whether a user's stub gives a method's result, which outranks a model. `found` may be NULL.
bool is_given_by_stub(const Callee *found);
// The same type, with nothing that PHP is known to enforce.
Declared as_documented(Declared declared);
const NullHint *keep_hint(Resolver *resolver, NullHint hint);
// The result of a look-up, whose null is expected if its key comes from outside the program.
ModelledResult lookup_result;

// doctrine/repositories.c
const Callee *doctrine_method(Resolver *resolver, ModelFamily family, Type receiver, Str name, const Callee *found);
