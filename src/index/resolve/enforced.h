// The declarations that PHP itself holds running code to. The other queries answer with what is likely, and read doc
// comments and stubs to do so. These give NULL unless every object that can arrive is bound by the declaration.
// Only the `native` types and the modifiers of what they give are binding.
#pragma once

#include "index/resolve/resolver.h"

// A use of a member, as far as it decides which declaration is reached.
typedef struct {
    const Class *receiver;  // the object or class is this one or a subclass; NULL if that is not known
    const Class *written;   // the class in whose text the use stands, or NULL
    const Class *scope;     // the class as which it runs; NULL if there is none, or if that is not known
    bool is_in_function;    // in a named function, which runs as no class
    bool may_be_redeclared; // `static::`, which reaches a subclass's own member even if this class's is private
    bool is_static;         // `::$name`
} MemberUse;

typedef struct {
    const Function *function; // NULL if none is binding
    const Class *called;      // what `static` stands for in its types, or NULL
} EnforcedMethod;

// The class of every object of a native type. NULL if the type allows several classes, or anything but objects and
// null. `called` is what `static` stands for.
const Class *enforced_class(Resolver *resolver, Type native, const Class *called);
// The function that a called NAME reaches.
const Function *enforced_function(Resolver *resolver, const Node *name);
EnforcedMethod enforced_method(Resolver *resolver, MemberUse use, Str name);
const Property *enforced_property(Resolver *resolver, MemberUse use, Str name);
// A constant or a case of `declaration` itself.
const Constant *enforced_constant(const Class *declaration, Str name);
