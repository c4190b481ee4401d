// What the files of this folder share. See coercion.h for the whole.
#pragma once

#include "base/map.h"
#include "check/coercion/coercion.h"
#include "index/resolve/enforced.h"

// What PHP guarantees of a value. A zeroed one is a value that never comes to be.
typedef struct {
    unsigned kinds;           // TYPE_MIXED among them if it may be anything
    const Class *instance_of; // of every object among its values, or NULL
} NativeValue;

static const NativeValue any_value = {TYPE_MIXED, NULL};

typedef struct FunctionVariables FunctionVariables;

typedef struct {
    FunctionVariables *function;
    NodeList mentions; // in source order
    NodeList unsets;   // those of them that `unset` takes
    enum { UNEXAMINED, BEING_EXAMINED, EXAMINED } progress;
    NativeValue value; // at any time
    bool is_shared;    // other code may hold a reference to it
} LocalVariable;

// One function of any kind, or the top level of a file.
struct FunctionVariables {
    const Node *root;
    const Class *written, *scope; // as in MemberUse
    Map variables;                // of LocalVariable, by name
    NodeList inner;               // the functions that stand directly in it, in source order
    NodeList hidden_writes;       // code that may set or unset any of them, such as `include` or `$$name`
    bool has_goto;
};

// What is learned of a file for its first finding, and kept for the others.
struct Coercions {
    Check *check;
    Resolver *resolver;
    Map functions;                             // of FunctionVariables, by the kind and span of the root
    Map unset_properties;                      // the names that the file passes to `unset`
    bool unsets_any_member;                    // by a computed name
    bool unsets_any_global;                    // through $GLOBALS
    const Node *last_class, *last_constructor; // spares a search of the members for each finding
    unsigned depth;                            // of the expressions being examined
};

// fallback.c
Coercions *coercions_of(Check *check);
// Makes `operand ?? fallback` the finding's fix, unless `??` would change how the operand is read. `window` is the
// expression by whose end PHP has read the operand.
void add_fallback(Coercions *coercions, Diagnostic *finding, const Node *operand, const Node *window,
                  const char *fallback);

// quiet_reads.c
void find_unsets(Coercions *coercions);
// Whether `??` reads the operand just as any other use does.
bool is_read_alike_when_quiet(Coercions *coercions, const Node *operand);

// native_values.c
NativeValue native_value(Coercions *coercions, const Node *expression);
NativeValue native_value_of_type(Coercions *coercions, Type native, const Class *called);
NativeValue either_value(NativeValue a, NativeValue b);
// The declaration that binds whatever a call or a NEW reaches, or NULL.
const Function *bound_callee(Coercions *coercions, const Node *call);
// The declaration that binds a PROPERTY or STATIC_PROPERTY, or NULL. `holder` gets the class that it is looked up in.
const Property *bound_property(Coercions *coercions, const Node *link, const Class **holder);

// variables.c
FunctionVariables *function_around(Coercions *coercions, const Node *node);
// NULL if the function never names it.
LocalVariable *local_variable(const FunctionVariables *function, Str name);
NativeValue variable_value(Coercions *coercions, const Node *variable);
// Whether nothing can give the variable another value between this mention and the end of `window`.
bool variable_keeps_value(Coercions *coercions, const Node *variable, const Node *window);

// definitions.c
bool variable_is_set(Coercions *coercions, const Node *variable);
