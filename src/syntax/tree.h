// A parsed file. It lives in the arena that it was parsed with, and borrows its Source.
#pragma once

#include "source/diagnostic.h"
#include "syntax/dialect.h"
#include "syntax/node.h"

// The parser lists the nodes that lowering and the one-file rules look for, so that neither walks the tree.
// Each list is in the order in which its nodes end, so a node comes after those inside it.
typedef enum {
    SITE_NULLSAFE,        // a link with ?-> or ?[
    SITE_NULLABLE_CAST,   // a CAST
    SITE_COALESCE_ASSIGN, // an ASSIGN with ??=
    SITE_NESTED_TERNARY,  // a TERNARY whose `condition` (grouped right: `otherwise`) is a bare one, unless both are ?:
    SITE_SETTYPE,         // a NAME ending in `settype` that is called, or that `use function` imports
    SITE_HALT_OFFSET,     // the CONSTANT __COMPILER_HALT_OFFSET__
    SITE_CURLY_OFFSET,    // an INDEX written $s{0}
    SITE_CONSTANT_PROPERTY, // the PROPERTY of `A->b` or `A::B[0]->c`
    SITE_SPREAD,            // an ARRAY_ITEM or an ARGUMENT that unpacks a value
    SITE_DIRECTIVE,         // a DECLARATOR of one of qmark's directives
    SITE_FUNCTION,          // a function of any kind
    SITE_CLASS,             // a CLASS, named or not
    SITE_COUNT,
} SiteKind;

typedef Vec(const Node *) NodeList;
typedef Vec(Token) Tokens;
typedef Vec(Span) Spans;

// A TOKEN_VARIABLE.
typedef struct {
    uint32_t start;
    uint16_t length;     // or less, for a name too long to matter
    TokenKind following; // the kind of the next token
} VariableToken;

typedef struct {
    const VariableToken *items;
    uint32_t count;
} VariableTokens;

typedef struct {
    Arena *arena;
    const Source *source;
    Dialect dialect; // as given to the parser
    const Node *root;
    const Node *halt_compiler; // or NULL
    Tokens tokens;             // see tree_tokens
    Spans comments;            // all of them, in order
    NodeList sites[SITE_COUNT];
    const char *nodes_end;    // if the nodes lie side by side, from the root on; otherwise NULL
    VariableTokens variables; // if `is_unpacked`; see tree_variables_in

    // The modes in force, after the file's own directives.
    NullsafeMode nullsafe;
    TernaryMode ternary;
    bool ternary_was_set; // by a directive or by the dialect, not by the target
    bool nullsafe_index;
    bool strict_types;

    Diagnostics diagnostics; // of the rules `syntax` and `too-new`, sorted
    bool has_syntax_error;   // the tree is then a best guess, with NODE_MISSING in places
    bool may_hide_code;      // below 8.0: a comment starts with `#[`, and holds more than attributes
    bool has_inline_html;
    bool has_version_test, has_sought_version_test; // see require_feature_to_run
    bool is_skipped_data;                           // see ParseOptions; the root is empty
    bool is_unpacked;                               // see packed_tree.h
    bool is_past_limit;                             // too large or too deep: the tree is empty
} Tree;

static inline Str tree_text(const Tree *tree, const Node *node)
{
    return source_slice(tree->source, node->span);
}

// A VARIABLE's name, without the dollar sign.
static inline Str tree_variable_name(const Tree *tree, const Node *variable)
{
    Str text = tree_text(tree, variable);
    return text.length && text.bytes[0] == '$' ? str_slice(text, 1, text.length) : text;
}

static inline bool node_is_this(const Tree *tree, const Node *node)
{
    return node->kind == NODE_VARIABLE && str_is(tree_variable_name(tree, node), "this");
}

// The words that name a class by where they stand.
typedef enum { RELATIVE_NONE, RELATIVE_SELF, RELATIVE_STATIC, RELATIVE_PARENT } RelativeClass;

static inline RelativeClass name_relative_class(Str name)
{
    if (str_is_folded(name, "self")) return RELATIVE_SELF;
    if (str_is_folded(name, "static")) return RELATIVE_STATIC;
    return str_is_folded(name, "parent") ? RELATIVE_PARENT : RELATIVE_NONE;
}

// `node` may be of any kind.
static inline RelativeClass node_relative_class(const Tree *tree, const Node *node)
{
    return node->kind == NODE_NAME ? name_relative_class(tree_text(tree, node)) : RELATIVE_NONE;
}

static inline Str name_without_root(Str name)
{
    return str_starts_with(name, STR("\\")) ? str_slice(name, 1, name.length) : name;
}

// What follows the last backslash: `C` of `A\B\C`.
Str name_last_part(Str name);
// Takes a variable's name, without the dollar sign.
bool name_is_superglobal(Str name);

// A NAME or CONSTANT as written, less any white space inside it.
Str tree_name(const Tree *tree, const Node *name);
// The name by which the file knows what a USE_ITEM imports.
Str tree_import_alias(const Tree *tree, const Node *item);
// The bytes that a STRING stands for, with its quotes and escapes resolved.
Str tree_string_value(const Tree *tree, const Node *string);

// They end with TOKEN_END. An unpacked tree has none until this is called.
const Tokens *tree_tokens(const Tree *tree);
// The variables that start in `span`, in order. It does not need the tokens of an unpacked tree.
VariableTokens tree_variables_in(const Tree *tree, Span span);
// The first token that starts at or after `offset`. Its neighbours are at [-1] and [1].
const Token *tree_token_from(const Tree *tree, uint32_t offset);
// The index in `comments` of the first that starts at or after `offset`; their count if none does.
uint32_t tree_comment_from(const Tree *tree, uint32_t offset);
bool tree_has_comment_in(const Tree *tree, Span span);

// Without the dollar sign.
static inline Str variable_token_name(const Tree *tree, VariableToken token)
{
    return (Str){tree->source->text.bytes + token.start + 1, token.length - 1U};
}
