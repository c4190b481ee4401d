// Which of a class's methods name each property and each method, so that only those need be walked.
#pragma once

#include "base/map.h"
#include "index/declarations.h"

typedef struct Mention Mention;
struct Mention {
    const Function *method;
    WriteKind kind; // the most that it may do to the property
    const Mention *next;
};

typedef struct {
    Map writers;            // by a property's name, to a Mention
    bool may_write_unnamed; // a method writes a property whose name is computed, or its body was not indexed
} ClassMentions;

const ClassMentions *gather_mentions(Arena *arena, const Class *declaration);
// By a method's name, to a Mention.
const Map *gather_callers(Arena *arena, const Class *declaration);
