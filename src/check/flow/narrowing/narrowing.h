// Narrowing: a condition forks the state in two, and each side knows more about the values that were tested.
#pragma once

#include "check/flow/context.h"

// split.c

Outcome join_outcomes(Flow *flow, const Outcome *a, const Outcome *b);
// For an operand that has an `other` outcome.
void merge_outcomes(Flow *flow, Operand *operand);

// Joins the operand's two ways, if it has two.
static inline void merge_split(Flow *flow, Operand *operand)
{
    if (UNLIKELY(operand->other)) merge_outcomes(flow, operand);
}

// Adds a way that the expression can go.
void add_outcome(Flow *flow, Operand *operand, Outcome outcome);
// Splits on the operand's value. The two sets may overlap.
Fork fork_on(Flow *flow, const Operand *operand, ValueSet yes, ValueSet no);
// A boolean that is true one way and false the other.
Operand operand_of_fork(Flow *flow, Fork fork);
// Goes on with the operand not null, and returns the way on which it is.
Outcome split_off_null(Flow *flow, Operand *operand);
// Takes the operand to be one of `values`, though the program does not check.
void narrow_unchecked(Flow *flow, State *state, const Operand *operand, ValueSet values);
// Takes `node` not to be null, if it is a variable. NULL is allowed.
void narrow_variable_set(Flow *flow, State *state, const Node *node);

// conditions.c, comparisons.c, type_tests.c, choices.c

Fork eval_condition(Flow *flow, const Node *condition);
// Whether just one of two conditions holds. The first was tested already.
Fork test_difference(Flow *flow, Fork left, const Node *other);
// Whether only the truth of the expression is asked for.
bool is_condition(const Node *node);
bool is_logical(const Node *node);
bool is_comparison(const Node *node);
// Whether it is a call to count(), strlen() or the like.
bool is_size(const Flow *flow, const Node *node);
// The author tests for null at `test`, so in `state`, where the test found it, a value of no type is known to be null.
void take_test_as_evidence(Flow *flow, State *state, const Operand *operand, const Node *test);
Fork test_comparison(Flow *flow, const Node *comparison);
// Compares an operand that was walked already, and that it may change, with one that is walked here.
Fork test_equality(Flow *flow, TokenKind op, Operand *left, const Node *left_node, const Node *right);
Fork test_instanceof(Flow *flow, const Node *node);
Fork fork_on_class(Flow *flow, const Operand *operand, Type class_type);
// Every value of the `certain` kinds passes, and none but those of the `possible` kinds.
Fork fork_on_kinds(Flow *flow, const Operand *operand, unsigned possible, unsigned certain);
// Whether a PATH_OPERATOR with these names remembers such a test, and for which kinds.
bool read_kind_test(Str op, Str operand, unsigned *possible, unsigned *certain);
Operand eval_coalesce(Flow *flow, const Node *node);
Operand eval_ternary(Flow *flow, const Node *top);
Operand eval_match(Flow *flow, const Node *match);
// 0 unless the type is one enum, or that and null.
uint32_t count_enum_cases(Flow *flow, Type type);
void walk_switch(Flow *flow, const Node *statement);
