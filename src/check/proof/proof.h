// Finds each `?->` whose left side PHP itself keeps from being null, so that `->` does exactly the same.
//
// Null flow says what is likely, and believes doc comments, stubs, summaries and schemas. None of those may justify a
// change to code, so this analysis shares nothing with it. These are proof, and nothing else is:
//
//   1. `new`, `clone`, a closure, `$this`, a literal other than null, and an enum's case.
//   2. The native type of a parameter, and a caught exception.
//   3. The native type of a result or a property, where every object that can arrive is bound by that declaration
//      (index/resolve/enforced.h). A built-in's counts from PHP 8.0, unless it is tentative. A property that `isset`,
//      `empty` or `??` reads does not count, since it may be uninitialised.
//   4. A test of a local variable: its truth, a comparison with null, `instanceof`, `isset`, `empty`, or a built-in
//      such as `is_object`. A test that a chain is not null is also one of the variable that the chain starts from.
//   5. `=`, `??=`, `??`, `?:` and `match`, where every value that they can give is proven.
//
// A variable is local if only this function's own assignments can change it. It stops being so once a reference to it
// may exist, which includes passing it to any parameter that is not proven to take a value. No variable is local at
// the top of a file, or in a function with `goto`, `$$name`, `include`, `eval` or `extract`.
//
// The walk goes through a function once, in the order in which PHP evaluates it, with the set of facts that hold on
// every path so far. Where paths meet, the sets are intersected. It seeks no fixed point: the head of a loop and a
// `catch` or `finally` block keep only the facts about variables that the loop or the `try` never writes.
#pragma once

#include "check/rule.h"
#include "index/declarations.h"

typedef struct {
    const Node *link;
    const Class *receiver; // the class of the left side, or NULL if that is not known
    bool may_be_bound;     // it is in an argument that, with `->`, an unknown parameter could take by reference
} NeedlessNullsafe;

typedef Vec(NeedlessNullsafe) NeedlessNullsafes;

// Only functions that hold a nullsafe operator are walked.
NeedlessNullsafes prove_needless_nullsafes(Check *check);
