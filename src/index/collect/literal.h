// What can be told of a constant expression from its syntax.
#pragma once

#include "index/type.h"
#include "syntax/tree.h"

// The TYPE_ kinds that `value` is sure to have, or 0; `value` may be NULL. Like PHP's compiler, which folds a default
// before it asks whether that is null, it sees through `(null)`, `null ?? null` and `true ? null : 1`.
unsigned literal_kinds(const Node *value);
// Whether `value`, which may be NULL, is written as a number other than zero.
bool is_non_zero_number(const Tree *tree, const Node *value);
