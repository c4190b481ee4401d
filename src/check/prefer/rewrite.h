// The expression that replaces a run of guards. It grows leftwards, as each guard before it is taken in:
//
//     $c->name      then      $c?->name      then      $b->city()?->name      then      $b?->city()?->name
//
// A temporary that must keep its value alive ends the expression, and the guards before it go into its own statement:
//
//     $c = $b?->city();  return $c?->name;
//
// A Rewrite is a value: copy it to try a step, and keep the copy if the step succeeds.
#pragma once

#include "check/prefer/variable_uses.h"

// A stretch of the source that stays.
typedef struct Piece {
    Span span;
    uint32_t anchor; // the start of the expression that it is from, whose line gives its indentation
    bool is_marked;  // a `?` goes before it
    bool starts_statement;
    Str line_end; // before that statement; empty if it stays on the line
    Str opening;  // the lead and the parentheses of that statement
    const struct Piece *next;
} Piece;

typedef struct {
    RuleId rule;         // which of the three it is
    Span span;           // all that it replaces
    Str lead;            // what stands before the chain: `return `, `++`, `(?int) `
    uint32_t parens;     // opened after the lead, and closed in the pieces
    const Node *root;    // the leftmost expression so far
    const Piece *pieces; // the source that follows the root, in order
    Span trail;          // what follows the chain in its statement; empty if only an expression is replaced
    uint32_t tests;      // how many were taken in
    bool root_is_tested; // the root stands just before a `?->`, or is the operand of the cast
    bool root_is_whole;  // the root is all that its statement assigns, as it was written
    bool is_split;       // it is more than one statement
    bool is_quiet;       // `??=` reads the chain without warnings
    const Node *written; // the value that the first chain is assigned, or NULL
} Rewrite;

// The `?->` of these versions may evaluate a later key or name before its own test.
static inline bool has_faulty_nullsafe(const Tree *tree)
{
    return tree->dialect.target == PHP_8_0 || tree->dialect.target == PHP_8_1;
}

// Starts from what runs when nothing is null: a chain, a write to one, or a cast.
Rewrite rewrite_begin(const VariableUses *uses, const Node *value);
// Makes the rewrite that of the whole of `statement`, in which it stands as `value`.
void rewrite_enclose(const VariableUses *uses, Rewrite *rewrite, const Node *statement, const Node *value);
// Takes in a test of `subject` for null. False if that would not be exact, and the rewrite is then spoiled.
bool rewrite_take_test(const VariableUses *uses, Rewrite *rewrite, const Node *subject);
// Puts `value` in place of the root, which is a temporary that held it.
bool rewrite_take_value(Rewrite *rewrite, const Node *value);
// Keeps `statement`, which assigns the root, before the rest. Its value becomes the root.
bool rewrite_keep_assignment(const VariableUses *uses, Rewrite *rewrite, const Node *statement);
