// What speaks for and against a finding about null. The check of one file gathers it, and check/rank.h weighs it.
#pragma once

#include "base/map.h"
#include "base/vec.h"
#include "source/source.h"

// Why a value is thought to be null.
typedef enum __attribute__((packed)) {
    SOURCE_NONE,      // the finding is not about a null
    SOURCE_DECLARED,  // a type allows it
    SOURCE_PARAMETER, // a parameter's type or default allows it
    SOURCE_LITERAL,   // this function writes it
    SOURCE_RETURNED,  // a callee writes it, on a path that this call can take
    SOURCE_FALLBACK,  // a callee gives back the default of an argument that is left out
    SOURCE_NO_RETURN, // a path ends with no value
    SOURCE_UNSET,     // a variable is not set on some path
    SOURCE_TESTED,    // the author tests for it
    SOURCE_STATE,     // a property is cleared, or is not filled from the start
    SOURCE_MISSING,   // a property is never written, or never declared
} NullSource;

enum {
    EVIDENCE_ALWAYS = 1 << 0,     // the value is null on every path
    EVIDENCE_INFERRED = 1 << 1,   // no declared type shows it, so its severity follows its confidence
    EVIDENCE_EXPECTED = 1 << 2,   // a library says that null is an ordinary answer; `hint` says why
    EVIDENCE_RARE = 1 << 3,       // or that it is a rare one
    EVIDENCE_OUTSIDE = 1 << 4,    // the hint is that outside input brings it about
    EVIDENCE_COLUMN = 1 << 5,     // the hint comes from a schema
    EVIDENCE_IN_TEST = 1 << 6,    // it stands in a test
    EVIDENCE_DEPRECATED = 1 << 7, // it stands in deprecated code
    EVIDENCE_BUNDLED = 1 << 8,    // it stands in a copy of someone else's package
    EVIDENCE_HARMLESS = 1 << 9,   // only a doc comment refuses the null
    EVIDENCE_IN_BRANCH = 1 << 10, // the callee uses the null only on some paths
    EVIDENCE_HANDED_ON = 1 << 11, // it is only stored, returned or used as a key
    EVIDENCE_REPEATED = 1 << 12,  // an earlier finding in its function is about the same value
    EVIDENCE_GUARDED = 1 << 13,   // its function has tested the value, in a way that the walk may have failed to follow
    EVIDENCE_OF_STATE = 1 << 14,  // a property or a getter gives it
    EVIDENCE_OWN_MEMBER = 1 << 15, // and that is one of `$this`
    EVIDENCE_REMOTE = 1 << 16,     // the callee gives it only when its cases have run out, or has it from a further one
    EVIDENCE_GENERAL = 1 << 17,    // a function of PHP or of a package gives it, which serves callers of every kind
    EVIDENCE_BY_KEY = 1 << 18,     // the call names a key in a string, as `$config->get($user, 'theme')` does
    EVIDENCE_FIXED = 1 << 19,      // the call's arguments never change
    EVIDENCE_SEARCH = 1 << 20,     // a query that narrows an object's relation gives it
    EVIDENCE_TO_BUILTIN = 1 << 21, // it is passed to one of PHP's own functions
    EVIDENCE_ENTITY_USED = 1 << 22, // it is dereferenced, and the property's own mapping makes its column nullable
};

typedef struct {
    uint64_t origin; // identifies the null's origin across files
    const char *hint;
    // The word that another function's text must hold to reach the origin. Empty if it needs none; NULL if none can.
    const char *word;
    NullSource source;
    uint8_t severity; // a Severity: the finding's own, before its confidence is known
    uint32_t flags;
} Evidence;

typedef enum __attribute__((packed)) {
    TALLY_TESTED,      // a function tests this null
    TALLY_UNTESTED,    // a function uses it with no test
    TALLY_PASSED_NULL, // a call gives this parameter a null that the code writes, and the body uses it with no test
    TALLY_KIND_COUNT,
} TallyKind;

// Where an origin is declared. A built-in has a zeroed one.
typedef struct {
    uint32_t file, offset;
} OriginPlace;

static inline uint32_t origin_file_key(const char *path)
{
    return (uint32_t)hash_bytes(str_of(path)) | 1;
}

// An origin's key holds this by exclusive or, so that it can be replaced when an edit moves the declaration.
static inline uint64_t origin_place_key(OriginPlace place)
{
    return ((uint64_t)place.offset << 32 | place.file) * UINT64_C(0x9E3779B97F4A7C15);
}

// How one function treats the null of one origin.
typedef struct {
    uint64_t origin;
    TallyKind kind;
    Span span; // of the call, for TALLY_PASSED_NULL
    OriginPlace place;
} NullTally;

typedef Vec(NullTally) Tallies;
