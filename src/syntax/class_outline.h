// As much of a class as decides whether an older PHP can link it. An outline outlives its tree, so that `build` can
// compare the classes of different files.
#pragma once

#include "base/map.h"
#include "syntax/tree.h"

typedef struct {
    Span span; // empty if there is no type
    Str name;  // fully qualified, without any `?`; or `object` or `iterable`; empty for any other type
} TypeOutline;

typedef struct {
    Span span;
    TypeOutline type;
    bool is_variadic;
} ParameterOutline;

typedef struct {
    Str name;
    Span span; // of the name
    unsigned flags;
    bool has_body;
    TypeOutline result;
    Vec(ParameterOutline) parameters;
} MethodOutline;

typedef struct {
    Str name;
    Span span;
} ConstantOutline;

typedef struct {
    Str name; // fully qualified; empty if it is anonymous
    bool is_interface;
    bool is_conditional; // it stands in a block, and so may be there for a later version only
    Vec(Str) parents, interfaces;
    Vec(MethodOutline) methods;
    Vec(ConstantOutline) constants;
    Map methods_by_name, constants_by_name;
} ClassOutline;

typedef Vec(ClassOutline) ClassOutlines;

// The tree must have no syntax error.
ClassOutlines class_outlines_of(Arena *kept, Tree *tree);

// `classes` must fold case. A name that is declared twice is found by neither declaration.
void class_outlines_list(Arena *arena, Map *classes, const ClassOutlines *outlines);
const ClassOutline *class_outline_named(const Map *classes, Str name);
