// Reads PHP 7.0 to 8.5 and qmark's syntax.
//
// Reading a file takes two steps. The lexer (lexer.h) turns all of it into an array of tokens. The parser (parser.h)
// then builds a tree of nodes (node.h) by recursive descent. A node holds no text, only a span of the source's bytes.
//
// One grammar serves every version. Where the parser meets syntax that the target lacks, it reports `too-new` from the
// table in feature.h and goes on. It also lists the nodes that later passes look for, such as each `?->`, in the tree's
// `sites` (tree.h), so that those passes need not walk the tree. names.h says what a name stands for under the file's
// namespaces and imports.
#pragma once

#include "syntax/grammar.h"
#include "syntax/tree.h"

typedef struct {
    Dialect dialect;
    bool declarations_only; // leaves the bodies of functions unread
    bool skips_data;        // leaves all of a file unread if it is plain data; see plain_data.h
    bool side_by_side;      // lays the nodes so, for passes over their memory such as packed_tree.h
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
// A tree with nothing in it yet.
Tree *tree_in_modes(Arena *arena, const Source *source, const FileModes *modes);
// Reads just the FUNCTION or METHOD that stands at `span` in a file that has no syntax error. It is the tree's root.
Tree *parse_one_function(Arena *arena, const Source *source, const FileModes *modes, NodeKind kind, Span span);
