// What a guard tests, and whether reading that once instead of twice can be noticed.
#pragma once

#include "check/prefer/variable_uses.h"

typedef struct {
    const Node *subject; // without its parentheses; NULL if the condition is no such test
    bool is_true_for_null;
} NullTest;

// `=== null`, `!== null` or is_null(), either way round and under any number of `!`. Loose comparison, truthiness and
// isset() ask something else.
NullTest null_test_of(const VariableUses *uses, const Node *condition);

// Whether a read of it runs no code: a variable, or a short path of declared properties and native arrays.
bool subject_is_repeatable(const VariableUses *uses, const Node *subject);
// Whether `$subject?->a = 1`, which reads the subject, does the same as `$subject->a = 1`, which fetches it for
// writing. PHP refuses that fetch of a readonly property unless it holds an object.
bool subject_is_written_through_alike(const VariableUses *uses, const Node *subject);
// A variable, a literal, or a short path of them as in `$this->seen[$id]`. Writing to one evaluates nothing first.
bool subject_is_simple_place(const Node *place);
// Whether `other` is written as `place` is, parentheses aside. `place` must be a simple place.
bool subject_equals(const Tree *tree, const Node *place, const Node *other);
// Whether evaluating it changes no variable or property: literals, constants and variables, and operators on them.
bool expression_is_inert(const Tree *tree, const Node *expression);
// Whether it is a call of a method that some class of the project declares with `&`. A ternary copies such a result at
// once, whereas a chain hands on the reference.
bool may_return_reference(const Check *check, const Node *expression);
// The expression with the parentheses and the `@` around it, which hand on a result just as it is.
const Node *value_as_used(const Node *expression);
// Whether it may be thrown away. PHP releases a call's unused result before the object that gave it, and a ternary's
// after.
bool value_is_unused(const Node *expression);
// PHP swaps the operands of a commutative operator if only the right one is a call, and then releases them in that
// order.
bool may_swap_with_operand(const Tree *tree, const Node *operand);
