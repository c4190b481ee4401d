// What the two lowerings of nullable types share.
#pragma once

#include "lower/emit.h"

// The T of `?T`, `T|null` or `null|T`. NULL for any other type, and for none.
const Node *nullable_type_base(const Tree *tree, const Node *type);
// Replaces all of `type` but its base with `prefix`.
void nullable_type_respell(Lowering *lowering, const Node *type, Str prefix);
// Implements the nullable types of one function for PHP 7.0, which has none.
void emulate_nullable_types(Lowering *lowering, const Node *function);
