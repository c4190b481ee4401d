// Null flow: one walk over each function, which finds what all the flow rules report.
//
// The walk goes through the tree in the order in which PHP runs it, with a State that maps each access path (`$a`,
// `$a->b`, `$a['k']`) to a Value. A Value is a type and a set of what the value may be, and sets are ordered by
// inclusion. For null, the lattice is:
//
//              may be null            VALUE_NULL and more: there is evidence of a null, which has an Origin
//             |           |
//       always null    unknown        VALUE_POSSIBLE_NULL and more: nothing points to a null, or rules one out
//             |           |
//             |        not null
//             |           |
//            no value at all
//
// Only VALUE_NULL is ever reported. A test forks the state, and narrows the set on each side. Where paths meet, the
// join takes the union of each path's sets. What only one side knew is kept as a clause, "this or that", so that a
// later test can recover it. A side that had to break a declared type to get here loses to one that did not.
//
//     function greet(?User $user) {        quick walk            precise walk
//         $name = null;                    $name is null         the same
//         if ($user) {                     $user is not null     the same
//             $name = $user->name();       $name is a string     the same
//         }                                $name may be null     and a clause: $name is a string, or $user is null
//         if ($user) {                                           so $name is a string
//             return strtoupper($name);    a suspect             no finding
//         }
//         return trim($name);              a suspect             reported
//     }
//
// Most functions meet no null, and the quick walk shows that at a fraction of the cost: it keeps no clauses, and
// records only what changes whether a value may be null. It must meet everything that the precise walk would report,
// since that follows only if there is a suspect, and ends after the last.
//
// At a call, the walk asks for the callee's summary, which is made by this same walk: see check/summary/summary.h.
#pragma once

#include "check/rule.h"

// The `run` of each flow rule.
void flow_check(Check *check);
