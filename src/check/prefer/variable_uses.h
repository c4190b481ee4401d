// One function, or the top level of a file, with what can be said of its variables from where they are named.
// Arrow functions count as part of the function around them.
#pragma once

#include "base/map.h"
#include "check/rule.h"
#include "index/resolve/resolver.h"

typedef struct {
    Check *check;
    Resolver *resolver;
    const Node *root;      // a function or the FILE
    const Class *within;   // of a method; otherwise NULL, since a closure may be bound to anything
    NodeList candidates;   // its ternaries, expression statements and returns, in source order
    NodeList inner;        // the functions that are scopes of their own
    Spans arrows;          // of its outermost arrow functions, in order
    Map variables;         // by name
    Map earlier;           // for each statement, the one before it
    bool is_exposed;       // code may reach its variables without naming them: compact(), $$name, include, globals
    bool has_goto;         // source order then says nothing of what ran first
    bool gives_references; // it, or an arrow function in it, returns or yields by reference
} VariableUses;

VariableUses uses_read(Check *check, Resolver *resolver, const Node *root);

// The statement before `statement` in its list, or NULL.
const Node *uses_statement_before(const VariableUses *uses, const Node *statement);

// Every VARIABLE with this one's name, in source order. Empty if other code may see the variable too.
NodeList uses_private_mentions(const VariableUses *uses, const Node *variable);
// Whether the variable is certainly set where it is named, so that reading it cannot warn.
bool uses_is_defined(const VariableUses *uses, const Node *variable);
// Whether this is the first mention of a variable that the function may set later, or without naming it.
bool uses_is_named_before_set(const VariableUses *uses, const Node *variable);
// The native type of $this, or of a parameter that is never given another value; otherwise unknown.
Type uses_native_type(const VariableUses *uses, const Node *variable);
// The value of the one assignment that sets a variable, or NULL.
const Node *uses_only_value(const VariableUses *uses, const Node *variable);
