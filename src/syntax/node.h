// Every node, once.
//
// A node's children are the fields of its shape: `call->link.receiver`, `function->function.body`. A field with a
// plural name is a list, chained through `next`. An absent part is NULL; one lost to a syntax error is NODE_MISSING.
//
// Depth is bounded by NESTING_LIMIT, except along a spine (see node_spine_child): `a . b . c` and `$a->b()->c` lean
// left and may be any length. A pass recurses freely elsewhere, but descends a spine in a loop and climbs by `parent`.
#pragma once

#include "base/arena.h"
#include "syntax/token.h"

// clang-format off
#define NODE_SHAPES(X)                                                                    \
    X(unary,      operand)                                                                \
    X(list,       items)                                                                  \
    X(binary,     left, right)                                                            \
    X(assign,     target, value)                                                          \
    X(ternary,    condition, then, otherwise)                                             \
    X(link,       receiver, member, call)                                                 \
    X(pair,       key, value)                                                             \
    X(named,      name, value)                                                            \
    X(creation,   class_name, call)                                                       \
    X(selection,  subject, arms)                                                          \
    X(arm,        conditions, body)                                                       \
    X(branch,     condition, body)                                                        \
    X(do_while,   body, condition)                                                        \
    X(for_loop,   initializers, conditions, steps, body)                                  \
    X(foreach,    subject, key, value, body)                                              \
    X(try_block,  body, catches, finally)                                                 \
    X(catch_arm,  types, variable, body)                                                  \
    X(declare,    directives, body)                                                       \
    X(use,        prefix, items)                                                          \
    X(function,   doc, attributes, name, parameters, uses, return_type, body)             \
    X(parameter,  doc, attributes, type, variable, default_value, hooks)                  \
    X(class_like, doc, attributes, name, backing_type, parents, interfaces, members)      \
    X(group,      doc, attributes, type, items, hooks)                                    \
    X(trait_use,  doc, traits, adaptations)                                               \
    X(adaptation, trait, method, alias, excluded_traits)

// `op` is the token that tells variants apart; where none is named, it is the node's first token.
#define NODE_KINDS(LEAF, X)                                                                                            \
    LEAF(MISSING)                                                                                                      \
    LEAF(DOC)                           /* of a declaration, outside its span; others stand among statements */        \
    LEAF(NAME)                          /* of a class, function or type; op: a name token, STATIC, ARRAY, CALLABLE */  \
    LEAF(IDENTIFIER)                    /* a declared name, member, label or argument name; `A::$b` has `b` */         \
    /* Expressions */                                                                                                  \
    LEAF(VARIABLE)                      /* $a, and the `a` of "${a}" */                                                \
    LEAF(CONSTANT)                      /* op as for NAME */                                                           \
    LEAF(MAGIC_CONSTANT)                                                                                               \
    LEAF(NULL)                          /* in any spelling: NULL, \null */                                             \
    LEAF(TRUE)                                                                                                         \
    LEAF(FALSE)                                                                                                        \
    LEAF(INTEGER)                                                                                                      \
    LEAF(FLOAT)                                                                                                        \
    LEAF(STRING)                        /* quoted, with nothing embedded; op IDENTIFIER for the `k` of "$a[k]" */      \
    LEAF(TEXT)                          /* a literal stretch of an INTERPOLATED */                                     \
    X(INTERPOLATED, list)               /* TEXT and EMBED; op: DOUBLE_QUOTE, BACKTICK or HEREDOC_START (nowdoc too) */ \
    X(EMBED, unary)                     /* op: VARIABLE for "$a->b", EMBED_OPEN for "{$a}", DOLLAR_BRACE for "${a}" */ \
    X(VARIABLE_VARIABLE, unary)         /* $$a, ${expr}; the operand gives the name */                                 \
    X(DYNAMIC_NAME, unary)              /* the member of ->{expr}, ::{expr} and ::$$a; the operand gives the name */   \
    X(PAREN, unary)                                                                                                    \
    X(ARRAY, list)                      /* of ARRAY_ITEM */                                                            \
    X(DESTRUCTURE, list)                /* list() or [] as a target, at any depth */                                   \
    X(ARRAY_ITEM, pair)                 /* BY_REFERENCE, SPREAD; a skipped position has no value */                    \
    /* Links. The member is an IDENTIFIER or an expression, and `call` is ARGUMENTS. `mark` is the operator. */        \
    X(INDEX, link)                      /* no member in $a[]; NULLSAFE for ?[ ; op LEFT_BRACE for $s{0} */             \
    X(PROPERTY, link)                   /* NULLSAFE for ?-> */                                                         \
    X(METHOD_CALL, link)                /* NULLSAFE for ?-> */                                                         \
    X(STATIC_PROPERTY, link)            /* the receiver of these four is a NAME or an expression */                    \
    X(STATIC_CALL, link)                                                                                               \
    X(CLASS_CONSTANT, link)             /* also ::class */                                                             \
    X(CALL, link)                       /* no member; also clone($a, $b); a closure of exit */                         \
    X(ARGUMENTS, list)                  /* spans the parentheses; SPREAD if it makes a closure: f(...) or f(?, 1) */   \
    X(ARGUMENT, named)                  /* SPREAD */                                                                   \
    LEAF(PLACEHOLDER)                   /* an ARGUMENT's value; op: QUESTION, or ELLIPSIS under SPREAD */              \
    X(NEW, creation)                    /* a NAME, an expression, or a CLASS whose span covers `call` */               \
    X(UNARY, unary)                     /* ! ~ + - @ */                                                                \
    X(PREFIX_UPDATE, unary)             /* op: INCREMENT or DECREMENT */                                               \
    X(POSTFIX_UPDATE, unary)            /* the same */                                                                 \
    X(CAST, unary)                      /* NULLSAFE for (?T); `mark` is the end of the cast token */                   \
    X(CLONE, unary)                                                                                                    \
    X(PRINT, unary)                                                                                                    \
    X(THROW, unary)                                                                                                    \
    X(INCLUDE, unary)                                                                                                  \
    X(EVAL, unary)                                                                                                     \
    X(EMPTY, unary)                                                                                                    \
    X(ISSET, list)                                                                                                     \
    X(EXIT, unary)                      /* the operand is ARGUMENTS, if any */                                         \
    X(YIELD, pair)                                                                                                     \
    X(YIELD_FROM, unary)                                                                                               \
    X(BINARY, binary)                   /* op and `mark`: the operator, && || and or xor |> included */                \
    X(COALESCE, binary)                 /* leans right */                                                              \
    X(INSTANCEOF, binary)               /* the right is a NAME or an expression */                                     \
    X(ASSIGN, assign)                   /* op and `mark`: = or a compound operator; BY_REFERENCE for = & */            \
    X(TERNARY, ternary)                 /* grouped as the file's mode says; no `then` in ?: ; `mark` is the ? */       \
    X(MATCH, selection)                                                                                                \
    X(MATCH_ARM, arm)                   /* no conditions for default */                                                \
    /* Functions: modifiers, BY_REFERENCE, GENERATOR. The body is a BLOCK, an expression after =>, or absent. */       \
    X(CLOSURE, function)                /* uses: VARIABLE, BY_REFERENCE for &$a */                                     \
    X(ARROW_FUNCTION, function)                                                                                        \
    X(FUNCTION, function)                                                                                              \
    X(METHOD, function)                                                                                                \
    X(HOOK, function)                                                                                                  \
    X(PARAMETER, parameter)             /* BY_REFERENCE, SPREAD; modifiers promote it */                               \
    /* Types, besides NAME */                                                                                          \
    X(NULLABLE_TYPE, unary)                                                                                            \
    X(UNION_TYPE, list)                                                                                                \
    X(INTERSECTION_TYPE, list)          /* inside a union, the span covers its parentheses */                          \
    /* Declarations */                                                                                                 \
    X(ATTRIBUTE, creation)                                                                                             \
    X(CLASS, class_like)                /* op: CLASS, INTERFACE, TRAIT or ENUM; `parents` is what it extends */        \
    X(PROPERTIES, group)                /* DECLARATOR items, each named by a VARIABLE */                               \
    X(CONSTANTS, group)                 /* DECLARATOR items; in a class or at the top level */                         \
    X(ENUM_CASE, group)                 /* one DECLARATOR */                                                           \
    X(DECLARATOR, named)                                                                                               \
    X(TRAIT_USE, trait_use)                                                                                            \
    X(ADAPTATION, adaptation)           /* op: AS, with any modifier, or INSTEADOF */                                  \
    X(NAMESPACE, named)                 /* the value is a BLOCK; without one, its statements follow as siblings */     \
    X(USE, use)                         /* the prefix is the `A\B` of `use A\B\{...}` */                               \
    X(USE_ITEM, named)                  /* the value is the alias; op: CLASS, FUNCTION or CONST */                     \
    /* Statements. A body is one statement, mostly a BLOCK. A statement's span covers its `;` or `?>`. */              \
    X(FILE, list)                                                                                                      \
    X(BLOCK, list)                      /* op: LEFT_BRACE, or COLON for the alternative syntax and a case's body */    \
    LEAF(INLINE_HTML)                                                                                                  \
    LEAF(NOTHING)                       /* a lone ; or ?> */                                                           \
    LEAF(HALT_COMPILER)                 /* its end is __COMPILER_HALT_OFFSET__ */                                      \
    X(EXPRESSION_STATEMENT, unary)                                                                                     \
    X(ECHO, list)                       /* op: ECHO or OPEN_ECHO */                                                    \
    X(IF, list)                         /* of BRANCH, flat for `elseif` and `else if` alike */                         \
    X(BRANCH, branch)                   /* no condition for else */                                                    \
    X(WHILE, branch)                                                                                                   \
    X(DO_WHILE, do_while)                                                                                              \
    X(FOR, for_loop)                                                                                                   \
    X(FOREACH, foreach)                 /* BY_REFERENCE for &$value */                                                 \
    X(SWITCH, selection)                                                                                               \
    X(CASE, branch)                     /* no condition for default */                                                 \
    X(BREAK, unary)                                                                                                    \
    X(CONTINUE, unary)                                                                                                 \
    X(RETURN, unary)                                                                                                   \
    X(GOTO, unary)                                                                                                     \
    X(LABEL, unary)                                                                                                    \
    X(GLOBAL, list)                                                                                                    \
    X(STATIC, list)                     /* DECLARATOR items, each named by a VARIABLE */                               \
    X(UNSET, list)                                                                                                     \
    X(TRY, try_block)                                                                                                  \
    X(CATCH, catch_arm)                                                                                                \
    X(DECLARE, declare)                 /* DECLARATOR directives; no body for declare(...); */

typedef enum __attribute__((packed)) {
#define NODE_LEAF_CONSTANT(constant) NODE_##constant,
#define NODE_CONSTANT_OF(constant, shape) NODE_##constant,
    NODE_KINDS(NODE_LEAF_CONSTANT, NODE_CONSTANT_OF)
#undef NODE_LEAF_CONSTANT
#undef NODE_CONSTANT_OF
    NODE_KIND_COUNT
} NodeKind;
// clang-format on

enum {
    FLAG_PUBLIC = 1 << 0,
    FLAG_PROTECTED = 1 << 1,
    FLAG_PRIVATE = 1 << 2,
    FLAG_PUBLIC_SET = 1 << 3,
    FLAG_PROTECTED_SET = 1 << 4,
    FLAG_PRIVATE_SET = 1 << 5,
    FLAG_STATIC = 1 << 6,
    FLAG_ABSTRACT = 1 << 7,
    FLAG_FINAL = 1 << 8,
    FLAG_READONLY = 1 << 9,
    FLAG_MODIFIERS = (1 << 10) - 1,
    FLAG_BY_REFERENCE = 1 << 10,
    FLAG_SPREAD = 1 << 11,
    FLAG_NULLSAFE = 1 << 12,
    FLAG_GENERATOR = 1 << 13,
    FLAG_SKIPPED = 1 << 14, // a BLOCK that a parse for declarations left unread
    FLAG_SPACED = 1 << 15,  // a name with white space around a backslash, which PHP 7 allows; see tree_name
};

enum { NODE_MOST_FIELDS = 7 };

typedef struct Node Node;
typedef Node *NodePointer;

// A node is allocated with room for its own shape only, so it is never copied.
struct Node {
    NodeKind kind;
    TokenKind op;
    uint16_t flags;
    Span span;
    union {
        struct {
            uint32_t mark : 28;          // an offset of note, named in the table above
            uint32_t is_in_constant : 1; // a TERNARY or a NULLSAFE node that is part of a constant expression
            uint32_t field : 3;          // which of its parent's fields holds it
        };
        uint32_t bits; // all three, since writing them one by one stalls the processor
    };
    Node *parent, *next;
    union {
        Node *fields[NODE_MOST_FIELDS];
#define NODE_SHAPE(shape, ...)   \
    struct {                     \
        NodePointer __VA_ARGS__; \
    } shape;
        NODE_SHAPES(NODE_SHAPE)
#undef NODE_SHAPE
    };
};

#define node_each(item, first) for (const Node *item = (first); item; item = item->next)

static inline unsigned node_field_count(NodeKind kind)
{
#define NODE_NO_FIELDS(constant) 0,
#define NODE_FIELDS(constant, shape) sizeof(((Node *)0)->shape) / sizeof(NodePointer),
    static const uint8_t counts[] = {NODE_KINDS(NODE_NO_FIELDS, NODE_FIELDS)};
#undef NODE_NO_FIELDS
#undef NODE_FIELDS
    return counts[kind];
}

static inline uint32_t node_bits(uint32_t mark, unsigned field)
{
    static const Node one_mark = {.mark = 1}, one_field = {.field = 1};
    return mark * one_mark.bits | field * one_field.bits;
}

static inline size_t node_size(NodeKind kind)
{
    return offsetof(Node, fields) + node_field_count(kind) * sizeof(NodePointer);
}

// How far the next node lies from one of this kind, where they lie side by side.
static inline size_t node_footprint(NodeKind kind)
{
#define NODE_LEAF_FOOTPRINT(constant) ARENA_GAP + offsetof(Node, fields),
#define NODE_SHAPE_FOOTPRINT(constant, shape) ARENA_GAP + offsetof(Node, fields) + sizeof(((Node *)0)->shape),
    static const uint8_t footprints[] = {NODE_KINDS(NODE_LEAF_FOOTPRINT, NODE_SHAPE_FOOTPRINT)};
#undef NODE_LEAF_FOOTPRINT
#undef NODE_SHAPE_FOOTPRINT
    return footprints[kind];
}

// The next in memory, where they lie side by side.
static inline const Node *node_beside(const Node *node)
{
    return (const Node *)((const char *)node + node_footprint(node->kind));
}

static inline bool node_is_link(const Node *node)
{
    return node->kind >= NODE_INDEX && node->kind <= NODE_CALL;
}

// `()` and `::CONST` end a chain.
static inline bool link_continues_chain(const Node *node)
{
    return node_is_link(node) && node->kind != NODE_CALL && node->kind != NODE_CLASS_CONSTANT;
}

// `3` or `-3`.
static inline bool node_is_integer(const Node *node)
{
    if (node->kind == NODE_UNARY && node->op == TOKEN_MINUS) node = node->unary.operand;
    return node->kind == NODE_INTEGER;
}

static inline bool node_is_function(const Node *node)
{
    return node->kind >= NODE_CLOSURE && node->kind <= NODE_HOOK;
}

// Whether `node` is a call that calls nothing and makes a closure: f(...), $a->b(?, 1) or A::b(1, ...).
static inline bool call_makes_closure(const Node *node)
{
    return node_is_link(node) && node->link.call && node->link.call->flags & FLAG_SPREAD;
}

// Whether such a call binds arguments or leaves some open. The first-class callable f(...) has none.
static inline bool call_is_partial(const Node *node)
{
    return call_makes_closure(node) && node->link.call->list.items;
}

// The left operand through which `node` may be arbitrarily deep, or NULL.
static inline const Node *node_spine_child(const Node *node)
{
    bool leans_left =
        node_is_link(node) || node->kind == NODE_BINARY || node->kind == NODE_INSTANCEOF || node->kind == NODE_TERNARY;
    return leans_left ? node->fields[0] : NULL;
}

static inline const Node *node_inside_parens(const Node *node)
{
    while (node->kind == NODE_PAREN) node = node->unary.operand;
    return node;
}

// Whether PHP may work out the callee of a CALL or a pipe as it compiles, as in `('ext' . 'ract')($row)`. That is a
// direct call, through which a function such as extract() reaches the caller's variables.
static inline bool node_calls_constant(const Node *node)
{
    bool is_pipe = node->kind == NODE_BINARY && node->op == TOKEN_PIPE;
    if (!is_pipe && node->kind != NODE_CALL) return false;
    NodeKind kind = node_inside_parens(is_pipe ? node->binary.right : node->link.receiver)->kind;
    return kind == NODE_STRING || kind == NODE_INTERPOLATED || kind == NODE_BINARY || kind == NODE_CAST ||
           kind == NODE_CONSTANT || kind == NODE_CLASS_CONSTANT;
}

// The outermost parentheses around `node`, or `node` itself.
static inline const Node *node_with_parens(const Node *node)
{
    while (node->parent && node->parent->kind == NODE_PAREN) node = node->parent;
    return node;
}

// Walks `root` and all below it, parents first and in source order, with no recursion:
//     for (const Node *node = root; node; node = node_next(node, root))
const Node *node_next(const Node *node, const Node *root);
// The same, but leaves out what is below `node`.
const Node *node_skip(const Node *node, const Node *root);

uint32_t node_count(const Node *first);
// The nearest function of any kind around `node`, or NULL. It climbs a whole spine, so avoid calling it for each link.
const Node *node_enclosing_function(const Node *node);
