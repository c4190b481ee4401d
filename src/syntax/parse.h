// Reads PHP 7.0 to 8.5 and qmark's syntax.
#pragma once

#include "syntax/tree.h"

// Levels of brackets, blocks and right-leaning operators. Flat chains do not count.
enum { NESTING_LIMIT = 2000 };

typedef struct {
    Dialect dialect;
    bool declarations_only; // leaves the bodies of functions unread
    unsigned nesting_limit; // 0: NESTING_LIMIT; less suits a small stack
} ParseOptions;

// Always gives a tree; what is wrong with the file is in its diagnostics.
Tree *parse(Arena *arena, const Source *source, const ParseOptions *options);
// The same for the code that `eval` takes, which starts inside PHP with no opening tag.
Tree *parse_eval_code(Arena *arena, const Source *source, const ParseOptions *options);

// What decides how a file's code is read and what it means, once its directives are known.
typedef struct {
    Dialect dialect;
    NullsafeMode nullsafe;
    TernaryMode ternary;
    bool nullsafe_index, strict_types;
} FileModes;

FileModes tree_modes(const Tree *tree);
// Reads just the FUNCTION or METHOD that stands at `span` in a file that has no syntax error. It is the tree's root.
Tree *parse_one_function(Arena *arena, const Source *source, const FileModes *modes, NodeKind kind, Span span);
