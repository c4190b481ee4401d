// The fixes for the two places where PHP converts null and deprecates doing so: a built-in's scalar parameter (8.1) and
// an array's key (8.5). Each writes out the conversion:
//
//     trim($name)     =>  trim($name ?? '')
//     $tally[$colour] =>  $tally[$colour ?? '']
//
// Null flow chooses the places, and may be wrong about them, since it believes doc comments, stubs and inference. So
// nothing here asks it. A fix is made only if the code does the same for every value, by what PHP itself enforces:
//
//     arguments.c      the callee can only be the built-in, and treats null as that fallback on every allowed version
//     offsets.c        the container is an array, and the key does not change before PHP would have read it
//     quiet_reads.c    `??` hides no warning or error of the operand's, and calls no __isset
//     native_values.c  what an expression can hold, by native types alone
//     variables.c      where a function names each variable, and what that allows to be said of it
//     definitions.c    whether a variable is certainly set
//     fallback.c       the edit
#pragma once

#include "check/rule.h"
#include "index/declarations.h"

// What a built-in's parameter turns null into on `version`, as code: `''`, `0` or `false`. NULL if it takes null,
// refuses it, or does not exist there.
const char *coerced_null(Arena *arena, const Function *builtin, uint32_t position, PhpVersion version);

// Each gives the finding its fix, and adds that to its help, if it is safe, and otherwise leaves it as it is.
void fix_null_argument(Check *check, Diagnostic *finding, const Node *argument, const Function *builtin,
                       uint32_t position);
void fix_null_offset(Check *check, Diagnostic *finding, const Node *key);

// Drops all that was learned through the resolver, which has been replaced.
void coercions_forget(Check *check);

// The fixes in prefer/ and proof/ use these two as well.

// Whether PHP holds every function that the call may reach to one known signature.
bool call_is_bound(Check *check, const Node *call);
// Whether an ARGUMENT is certainly taken by value, before any later one can change it.
bool argument_is_copied(Check *check, const Node *argument);
