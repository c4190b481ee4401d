// What can be told of a constant expression from its syntax.
#pragma once

#include "index/type.h"
#include "syntax/node.h"

// The TYPE_ kinds that `value` is sure to have, or 0; `value` may be NULL. Like PHP's compiler, which folds a default
// before it asks whether that is null, it sees through `(null)`, `null ?? null` and `true ? null : 1`.
unsigned literal_kinds(const Node *value);
