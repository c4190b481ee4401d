// What null flow knows of PHP's built-ins beyond their signatures and their stubs: whatever no doc tag can say.
#pragma once

#include "check/flow/state/value.h"
#include "index/resolve/resolver.h"

// How a call is walked, in builtin_models.c.
typedef enum __attribute__((packed)) {
    WALK_AS_DECLARED,
    WALK_IS_NULL,
    WALK_IS_KIND,
    WALK_IS_A,
    WALK_ASSERT,
    WALK_IN_ARRAY,
    WALK_KEY_EXISTS,
    WALK_COUNT,
    WALK_TYPE_NAME,
    WALK_SETTYPE,
    WALK_EXTRACT,
    WALK_TRIGGER_ERROR,
    WALK_EXTREME,
    WALK_HAS_INPUT,
} BuiltinWalk;

// What its arguments say about its result, in builtin_results.c.
typedef enum __attribute__((packed)) {
    RESULT_AS_DECLARED,
    RESULT_NULL_IF_EMPTY,   // it is null only if the subject is an empty array
    RESULT_FULL_IF_FULL,    // it is an array that has an element if the subject has
    RESULT_FULL_IF_ANY_IS,  // the same, of any argument
    RESULT_FULL_IF_SIZED,   // the same, if the subject is a size, and a literal other than 0
    RESULT_SET_FOR_LITERAL, // the author knows whether it is null for the literal subject
    RESULT_URL_PART,
    RESULT_FILTERED_VALUE,
    RESULT_FILTERED_INPUT,
    RESULT_ENUM_CASE,
    RESULT_LIST_ITEM,
} BuiltinResult;

// How it passes the elements of one argument to another, in callbacks.c.
typedef struct {
    uint8_t callback, array; // the positions of the two arguments
    uint8_t elements; // a bit for each of the callback's parameters that gets an element; 0 if it has no callback
} ElementCaller;

typedef struct BuiltinModel {
    const char *name; // a method's starts with `::`, and holds for every built-in class
    BuiltinWalk walk;
    uint8_t least_arguments;    // for `walk`
    uint16_t possible, certain; // the kinds that may pass its test, and those that always do
    BuiltinResult result;
    uint8_t subject;       // the position of the argument that `result` and `if_empty` speak of
    bool may_empty;        // it may leave the array that it takes by reference empty
    bool calls_by_name;    // it calls its first argument
    bool counts_arguments; // it tells its caller what that was passed
    bool fills;            // it leaves that array with an element, if it is given one
    struct {               // its result for an empty subject: `strlen('')` is 0
        ValueSet value;    // 0 if that is not known
        uint16_t kinds;
        bool takes_null; // and treats it as empty
    } if_empty;
    ElementCaller caller;
} BuiltinModel;

// Never NULL: a function with no row gets one of zeroes.
const BuiltinModel *find_builtin_model(const Function *function);

// The same. Most callees serve a thread for its whole run, so each is looked up once.
static inline const BuiltinModel *builtin_model(const Callee *callee)
{
    if (!callee->model) ((Callee *)callee)->model = find_builtin_model(callee->function);
    return callee->model;
}
