// A variable that is never read again may be there to hold a lock, a transaction or a temporary file until the function
// returns. A rewrite therefore changes when a value is released only if nothing can notice.
#pragma once

#include "check/prefer/variable_uses.h"

// Whether native types show that releasing the expression's value runs no destructor and closes no resource: it is a
// scalar or an enum's case.
bool value_has_no_destructor(const VariableUses *uses, const Node *expression);
// Whether a variable that `statement` sets may still hold what an earlier run of the statement left there.
bool may_run_again(const VariableUses *uses, const Node *statement);
// Whether a `catch` or a `finally` of this function may run after the statement.
bool is_inside_try(const VariableUses *uses, const Node *statement);
