// The parser's insides: recursive descent, with binding powers for operators.
//
// It reads the union of all versions' grammars, and calls require_feature for what a target may lack. After an error
// it is `recovering`: it stays silent, fills gaps with NODE_MISSING, and finds its feet at the next statement or
// member.
#pragma once

#include "syntax/errors.h"
#include "syntax/feature.h"
#include "syntax/grammar.h"

typedef struct {
    Tree *tree;
    Arena *arena; // for nodes only
    Grammar grammar;
    const Token *token;         // the next to be read; never moves past TOKEN_END
    const Token *bare_list;     // a list() that starts here needs no `=`
    Node *function;             // the innermost one being read
    uint32_t next_comment;      // no doc comment before this one is still to be taken
    uint32_t placeholder_count; // read so far, so that a call looks for them only where there are some
    unsigned depth;
    bool recovering;
    bool lexer_failed;
    bool declarations_only;
    bool in_named_namespace;
    bool at_file_start; // only `declare` statements have been read
} Parser;

// Where a statement stands, which decides what it may declare.
typedef enum { LEVEL_BODY, LEVEL_INNER, LEVEL_TOP } StatementLevel;

// Tokens

static ALWAYS_INLINE bool at(const Parser *parser, TokenKind kind)
{
    return parser->token->kind == kind;
}

static ALWAYS_INLINE const Token *advance(Parser *parser)
{
    return parser->token++;
}

static ALWAYS_INLINE bool accept(Parser *parser, TokenKind kind)
{
    bool matches = at(parser, kind);
    parser->token += matches;
    return matches;
}

static inline Str token_text(const Parser *parser, const Token *token)
{
    return source_slice(parser->tree->source, token->span);
}

// Whether nothing stands between `token` and the one before.
static inline bool touches_previous(const Token *token)
{
    return token[-1].span.end == token->span.start;
}

static inline void require(Parser *parser, Feature feature, Span span)
{
    require_feature(parser->tree, feature, span);
}

// Errors

// Reports the next token. `expected` is for the message: "an expression".
void unexpected(Parser *parser, const char *expected) COLD;
// The same, and gives a node to stand in for what was expected.
Node *missing(Parser *parser, const char *expected) COLD;
// Reports the next token, where the ternary that `question` began needs its colon.
void missing_ternary_colon(Parser *parser, const Token *question) COLD;
// `opener` is the token that `kind` would close, or NULL.
void missing_token(Parser *parser, TokenKind kind, const Token *opener) COLD;
// Skips to where the next statement or member may start. `start` is where the broken one did.
void synchronize(Parser *parser, const Token *start) COLD;
Node *too_deep(Parser *parser) COLD;

static ALWAYS_INLINE void expect_closer(Parser *parser, TokenKind kind, const Token *opener)
{
    if (LIKELY(at(parser, kind))) {
        advance(parser);
    } else {
        missing_token(parser, kind, opener);
    }
}

// Returns the token, or NULL.
static ALWAYS_INLINE const Token *expect(Parser *parser, TokenKind kind)
{
    if (LIKELY(at(parser, kind))) return advance(parser);
    missing_token(parser, kind, NULL);
    return NULL;
}

// Each cycle of the grammar passes through one of these pairs. A false `descend` needs no `ascend`.
static ALWAYS_INLINE bool descend(Parser *parser)
{
    if (UNLIKELY(parser->depth >= parser->grammar.nesting_limit)) return false;
    parser->depth++;
    return true;
}

static ALWAYS_INLINE Node *ascend(Parser *parser, Node *node)
{
    parser->depth--;
    return node;
}

// Nodes. So that a tree can be packed, a node's kind changes only to one of the same size, siblings are made in order,
// and a node that is dropped loses its parent.

static ALWAYS_INLINE Node *new_node(Parser *parser, NodeKind kind, TokenKind op, uint32_t start)
{
    Node *node = arena_alloc_zeroed(parser->arena, node_size(kind));
    node->kind = kind;
    node->op = op;
    node->span.start = start;
    return node;
}

// A node that starts at the next token.
static ALWAYS_INLINE Node *begin(Parser *parser, NodeKind kind)
{
    return new_node(parser, kind, parser->token->kind, parser->token->span.start);
}

// The same, and reads that token. The node may stay a leaf, or go on to `finish`.
static ALWAYS_INLINE Node *take(Parser *parser, NodeKind kind)
{
    Node *node = begin(parser, kind);
    node->span.end = advance(parser)->span.end;
    return node;
}

// Ends a node at the last token read.
static ALWAYS_INLINE Node *finish(Parser *parser, Node *node)
{
    node->span.end = parser->token[-1].span.end;
    if (UNLIKELY(node->span.start > node->span.end)) node->span.start = node->span.end;
    return node;
}

static ALWAYS_INLINE void attach(Node *parent, Node **slot, Node *first)
{
    *slot = first;
    for (Node *child = first; child; child = child->next) {
        child->parent = parent;
        child->field = (unsigned)(slot - parent->fields);
    }
}

// Makes a node, a list of them or NULL the given field of `parent`.
#define set_child(parent, field, first) attach(parent, &(parent)->field, first)

typedef struct {
    Node *first, *last;
} Siblings;

static ALWAYS_INLINE void append(Siblings *siblings, Node *node)
{
    *(siblings->last ? &siblings->last->next : &siblings->first) = node;
    siblings->last = node;
}

static inline Node *add_site(Parser *parser, SiteKind kind, Node *node)
{
    vec_push(parser->tree->arena, &parser->tree->sites[kind], node);
    return node;
}

// item (, item)*
static ALWAYS_INLINE Node *parse_separated(Parser *parser, Node *(*parse_item)(Parser *))
{
    Siblings items = {0};
    do {
        append(&items, parse_item(parser));
    } while (accept(parser, TOKEN_COMMA));
    return items.first;
}

// item (, item)* ,? up to a `closer`, which stays unread
static ALWAYS_INLINE Node *parse_items(Parser *parser, Node *(*parse_item)(Parser *), TokenKind closer)
{
    Siblings items = {0};
    do {
        append(&items, parse_item(parser));
    } while (accept(parser, TOKEN_COMMA) && !at(parser, closer));
    return items.first;
}

// Call this after parse_items if the list allows a trailing comma only from some version on.
static inline void note_trailing_comma(Parser *parser, Feature feature)
{
    if (parser->token[-1].kind == TOKEN_COMMA) require(parser, feature, parser->token[-1].span);
}

// What may stand before a declaration. A DOC is no part of the declaration's span.
typedef struct {
    uint32_t start;
    Node *doc, *attributes;
    uint16_t modifiers;
} Preamble;

// parse_preamble.c
// The doc comments just before the next token, in order.
Siblings take_docs(Parser *parser);
Preamble parse_doc_and_attributes(Parser *parser);
// Adds the modifiers that follow, as far as they are `allowed`.
void parse_modifiers(Parser *parser, Preamble *preamble, uint16_t allowed);
uint16_t modifier_flag(TokenKind kind);
// For the shapes that start with `doc, attributes`. The node's `op` is the next token.
Node *begin_declaration(Parser *parser, NodeKind kind, const Preamble *preamble);

// parse_name.c
Node *parse_identifier(Parser *parser);
// An identifier or a keyword.
Node *parse_word(Parser *parser);
Node *parse_plain_variable(Parser *parser);
Node *parse_name(Parser *parser);
Node *parse_class_name(Parser *parser);
// Adds a function's name to SITE_SETTYPE if it belongs there.
void note_function_name(Parser *parser, Node *name);

// parse_expression.c
Node *parse_expression(Parser *parser);
// The value of a constant, a default or a static variable.
Node *parse_initializer(Parser *parser, InitializerPlace place);
// An expression where PHP 8.5 allows `(void)` before it.
Node *parse_discarded_expression(Parser *parser);
// `throw` with its operand, which every version allows as a statement.
Node *parse_throw(Parser *parser);
// ( expression ), giving the expression alone.
Node *parse_parenthesized(Parser *parser);

// parse_primary.c
Node *parse_primary(Parser *parser);
Node *parse_simple_variable(Parser *parser);

// parse_link.c
Node *parse_links(Parser *parser, Node *receiver);
Node *parse_variable(Parser *parser);
Node *expect_variable(Parser *parser, Node *node);
// The class after `new` or `instanceof`.
Node *parse_class_reference(Parser *parser);
Node *parse_arguments(Parser *parser);
// A link at the next token, which is read.
Node *begin_link(Parser *parser, NodeKind kind, Node *receiver);
Node *finish_link(Parser *parser, Node *link);
// `[` expression? `]`
Node *parse_index(Parser *parser, Node *receiver);
bool at_nullsafe_index(const Parser *parser);

// Whether the next token may start a link.
static ALWAYS_INLINE bool at_link(const Parser *parser)
{
    static const bool starts_link[TOKEN_KIND_COUNT] = {
        [TOKEN_ARROW] = true,      [TOKEN_NULLSAFE_ARROW] = true, [TOKEN_LEFT_BRACKET] = true, [TOKEN_QUESTION] = true,
        [TOKEN_LEFT_BRACE] = true, [TOKEN_DOUBLE_COLON] = true,   [TOKEN_LEFT_PAREN] = true};
    return starts_link[parser->token->kind];
}

// Whether the grammar lets `node` be assigned to. Calls count, as PHP refuses them only when it compiles.
static inline bool is_variable(const Node *node)
{
    if (node->kind == NODE_VARIABLE || node->kind == NODE_VARIABLE_VARIABLE) return true;
    return node_is_link(node) && node->kind != NODE_CLASS_CONSTANT;
}

// parse_array.c
Node *parse_array(Parser *parser);
Node *parse_list(Parser *parser);
// Whether `node` may be destructured into; an array literal becomes a DESTRUCTURE.
bool make_pattern(Parser *parser, Node *node);

// parse_string.c
Node *parse_interpolated(Parser *parser);

// parse_type.c
Node *parse_type(Parser *parser);
// `: type`, or NULL.
Node *parse_return_type(Parser *parser);
Node *parse_constant_type(Parser *parser);

// parse_function.c
Node *parse_closure(Parser *parser, Preamble *preamble);
// A FUNCTION or METHOD, from its keyword on.
Node *parse_function(Parser *parser, NodeKind kind, const Preamble *preamble);
// The hooks in braces, or NULL.
Node *parse_hooks(Parser *parser);

// parse_class.c
Node *parse_class(Parser *parser, Preamble *preamble);
// Fills in a NEW from the class's attributes or keyword on.
void parse_anonymous_class(Parser *parser, Node *creation);

// parse_member.c
Node *parse_member(Parser *parser);
// { member* }
Node *parse_braced_members(Parser *parser, Node *(*parse_one)(Parser *));
// name = value
Node *parse_constant_declarator(Parser *parser);
// $name (= value)?
Node *parse_static_declarator(Parser *parser);

// parse_statement.c
Node *parse_file(Parser *parser);
Node *parse_statement(Parser *parser, StatementLevel place);
Node *parse_block(Parser *parser, StatementLevel place);
// The statements after a `:`, or after the `;` that may stand for it in a case.
Node *parse_colon_block(Parser *parser);
// A statement, or `: statements end ;`.
Node *parse_body(Parser *parser, TokenKind end);
// Reads a `;` and ends the node.
Node *finish_statement(Parser *parser, Node *statement);

// parse_control.c
Node *parse_if(Parser *parser);
Node *parse_while(Parser *parser);
Node *parse_do_while(Parser *parser);
Node *parse_for(Parser *parser);
Node *parse_foreach(Parser *parser);
Node *parse_switch(Parser *parser);
Node *parse_try(Parser *parser);

// parse_namespace.c
Node *parse_namespace(Parser *parser);
Node *parse_use(Parser *parser);

// parse_declare.c
Node *parse_declare(Parser *parser, StatementLevel place);
