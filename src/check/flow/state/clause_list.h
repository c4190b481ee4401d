// Lists of clauses, and how one is made from another. Private to clauses.c.
#pragma once

#include "check/flow/state/clauses.h"

enum { MOST_LITERALS = 3, MOST_CLAUSES = 48 };

// At least one of the literals is true. No two are about one path, and each path has a slot.
struct Clause {
    uint64_t paths;    // the bit of each, which most comparisons of two clauses need go no further than
    uint32_t last_use; // the earliest of its paths'
    uint8_t count;
    bool rules_out_null;
    uint8_t holders; // while two lists are compared: which of them have it
    Literal literals[MOST_LITERALS];
};

enum { IN_FIRST = 1, IN_SECOND = 2 };

// A clause's `paths`, folded in half. A list keeps these side by side, so that a search looks at four at a time.
typedef uint32_t Sign;

// Oldest first.
struct Clauses {
    uint64_t paths;    // of all of them
    uint32_t last_use; // the earliest of theirs
    uint32_t count;
    Sign *signs; // with room up to a multiple of four
    Clause *items[];
};

enum { BUILDER_PLACES = 64, WORTHS = MOST_LITERALS + 2 };

// A clause that makes way for a better one leaves a gap, whose sign has all bits.
typedef struct {
    uint32_t used, count;      // places, and clauses in them
    uint64_t of_worth[WORTHS]; // a bit for each place; made once the builder is full
    uint32_t weighed;          // the places that those bits cover
    Clause *items[BUILDER_PLACES];
    Sign signs[BUILDER_PLACES];
} Builder;

#define each_clause(clause, list)                                                                                  \
    for (Clause *const *at = (list) ? (list)->items : NULL, *const *end = at ? at + (list)->count : NULL, *clause; \
         at != end && (clause = *at); at++)

#define each_literal(literal, clause) \
    for (const Literal *literal = (clause)->literals; literal < (clause)->literals + (clause)->count; literal++)

static inline const Literal *literal_about(const Clause *clause, const AccessPath *path)
{
    if (!(clause->paths & path->bit)) return NULL;
    each_literal (literal, clause) {
        if (literal->path == path) return literal;
    }
    return NULL;
}

static inline Sign sign_of(uint64_t paths)
{
    return (Sign)(paths | paths >> 32);
}

// `clauses` may be NULL.
bool clauses_imply(const Clauses *clauses, const Clause *wanted);

void builder_clear(Builder *builder);
// Starts with those of `clauses` that can still matter.
void builder_start(const Tracker *tracker, Builder *builder, const Clauses *clauses);
// There must be room.
void builder_append(Builder *builder, Clause *clause);
// In a full builder, it takes the place of one that is worth no more, if there is one.
void builder_add(Builder *builder, Clause *clause);
// The same, unless one of the builder's implies it. Gives whether it was added.
bool builder_add_new(Builder *builder, Clause *clause);
// Gives `likely_same` if that has just these clauses.
const Clauses *builder_finish(Tracker *tracker, Builder *builder, const Clauses *likely_same);
