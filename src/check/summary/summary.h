// Summaries: what a body does with null, in terms that hold for any caller.
//
// A summary comes from the walk that checks a body, run with symbolic arguments. Each parameter starts as "whatever was
// passed", and the walk notes how the body ends (its exits), and where it needs an argument not to be null (its uses).
//
//     function label($user, $fallback = null) {
//         if (!$user) { return $fallback; }     exit: $user is falsy; the result is argument 2
//         return $user->name();                 exit: $user is truthy; the result is unknown
//     }
//
// A call keeps the exits that its arguments allow, and joins them. So `label($u)` may be null, and `label($u, '')` and
// `label(new User)` are not known to be.
//
// Summaries are made on demand, by whichever thread first needs one, from that function's text alone. Nothing in one
// changes afterwards. store.c says why the order does not matter.
#pragma once

#include "check/flow/state/access_path.h"
#include "source/diagnostic.h"

// An access path as a caller can build it again. A PATH_VARIABLE is `$this` or a parameter.
typedef struct MemberPath MemberPath;
struct MemberPath {
    AccessPathKind kind;
    uint8_t argument; // of a PATH_VARIABLE, as in Value.argument
    Str name;
    const MemberPath *parent, *operand;
};

enum { MOST_FACTS = 24 };

// What holds at an exit.
typedef struct {
    const MemberPath *path;
    const Value *declared_as; // or NULL
    Value value;
    uint8_t number; // the same for each of the summary's facts about this path
    bool is_written;
    bool is_assumed;   // the body used it with no test, so it says nothing of how it was at the call
    bool held_at_call; // no write to it can come before this exit
} Fact;

// What the arguments must be for the body to get to some point.
typedef struct {
    const ValueSet *values; // for each tracked parameter; NULL if any will do
    uint16_t one_null_of;   // a bit for each parameter; unless it is 0, one of these arguments is null
} Precondition;

typedef struct {
    Precondition precondition;
    Value result;
    const Fact *facts;
    uint32_t fact_count;
} Exit;

// A step on a null argument's way down to where it fails.
typedef struct UseStep UseStep;
struct UseStep {
    Note note;
    const UseStep *next;
};

// A place where the body, or a callee of it, needs an argument not to be null.
typedef struct {
    Precondition precondition;
    const UseStep *way;
    const Origin *declared; // the parameter's own null, if it has one: the body then has the finding, and not the call
    uint8_t parameter;
    bool is_certain; // it stands in no branch
} Use;

// All that the body stores in one property of its own object or class.
typedef struct {
    Str property;
    Value value;
} Store;

// What the body passes to an untyped parameter of a private method.
typedef struct {
    Str method;
    uint32_t parameter;
    Type type;
} PrivateArgument;

// A literal, or an enum's case.
typedef struct {
    Str name;
    Str enum_name; // empty for a literal
} SummaryConstant;

typedef struct {
    const Exit *exits; // none if it never returns
    const Use *uses;
    const Store *stores;
    const PrivateArgument *private_arguments;
    const SummaryConstant *constants; // what each bit from VALUE_FIRST_CONSTANT on stands for in a Precondition
    const ValueSet *defaults; // of each parameter whose default is a class's constant, and 0 for the others; or NULL
    uint8_t parameter_count;  // of those that are tracked
    uint8_t exit_count, use_count, store_count, private_argument_count, constant_count;
    uint16_t tested_parameters; // a bit for each that the body tests before it changes it
    bool counts_arguments;      // it can tell a missing argument from its default
} Summary;

// What the methods of a class, taken together, say of one property.
typedef struct {
    Type type;          // the union of what is stored, if all of that is known
    const Origin *null; // why it may be null, or NULL
    bool is_never_null; // it starts with a value, and all that is stored in it is known not to be null
} PropertySummary;
