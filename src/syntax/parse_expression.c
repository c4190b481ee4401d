// Operators.
#include "syntax/parser.h"

// The binding powers, loosest first. An operator's right operand extends over every operator that binds more tightly.
typedef enum __attribute__((packed)) {
    POWER_NONE, // throw, arrow functions and include
    POWER_OR,
    POWER_XOR,
    POWER_AND,
    POWER_ASSIGN, // print and yield too
    POWER_TERNARY,
    POWER_COALESCE,
    POWER_OR_OR,
    POWER_AND_AND,
    POWER_BAR,
    POWER_CARET,
    POWER_AMPERSAND,
    POWER_EQUALITY,
    POWER_COMPARISON,
    POWER_PIPE,
    POWER_DOT,
    POWER_SHIFT,
    POWER_SUM,
    POWER_PRODUCT,
    POWER_NOT,
    POWER_INSTANCEOF,
    POWER_UNARY,
    POWER_EXPONENT,
    POWER_CLONE,
} Power;

// clang-format off
static const Power infix_powers[TOKEN_KIND_COUNT] = {
    [TOKEN_OR] = POWER_OR,
    [TOKEN_XOR] = POWER_XOR,
    [TOKEN_AND] = POWER_AND,
    [TOKEN_QUESTION] = POWER_TERNARY,
    [TOKEN_COALESCE] = POWER_COALESCE,
    [TOKEN_OR_OR] = POWER_OR_OR,
    [TOKEN_AND_AND] = POWER_AND_AND,
    [TOKEN_BAR] = POWER_BAR,
    [TOKEN_CARET] = POWER_CARET,
    [TOKEN_AMPERSAND] = POWER_AMPERSAND,
    [TOKEN_EQUAL] = POWER_EQUALITY, [TOKEN_NOT_EQUAL] = POWER_EQUALITY, [TOKEN_SPACESHIP] = POWER_EQUALITY,
    [TOKEN_IDENTICAL] = POWER_EQUALITY, [TOKEN_NOT_IDENTICAL] = POWER_EQUALITY,
    [TOKEN_LESS] = POWER_COMPARISON, [TOKEN_LESS_EQUAL] = POWER_COMPARISON,
    [TOKEN_GREATER] = POWER_COMPARISON, [TOKEN_GREATER_EQUAL] = POWER_COMPARISON,
    [TOKEN_PIPE] = POWER_PIPE,
    [TOKEN_DOT] = POWER_DOT,
    [TOKEN_SHIFT_LEFT] = POWER_SHIFT, [TOKEN_SHIFT_RIGHT] = POWER_SHIFT,
    [TOKEN_PLUS] = POWER_SUM, [TOKEN_MINUS] = POWER_SUM,
    [TOKEN_STAR] = POWER_PRODUCT, [TOKEN_SLASH] = POWER_PRODUCT, [TOKEN_PERCENT] = POWER_PRODUCT,
    [TOKEN_INSTANCEOF] = POWER_INSTANCEOF,
    [TOKEN_POWER] = POWER_EXPONENT,
};
// clang-format on

static ALWAYS_INLINE Power infix_power(const Parser *parser)
{
    Power power = infix_powers[parser->token->kind];
    return power == POWER_DOT && parser->tree->dialect.target < PHP_8_0 ? POWER_SUM : power;
}

static Node *parse_tighter_than(Parser *parser, Power floor);

// A node that starts with `left` and whose operator is the next token, which is read.
static ALWAYS_INLINE Node *begin_infix(Parser *parser, NodeKind kind, Node *left)
{
    Node *node = new_node(parser, kind, parser->token->kind, left->span.start);
    node->mark = advance(parser)->span.start;
    attach(node, node->fields, left);
    return node;
}

// operator operand
static Node *parse_prefix(Parser *parser, NodeKind kind, Power power)
{
    Node *node = take(parser, kind);
    set_child(node, unary.operand, parse_tighter_than(parser, power));
    return finish(parser, node);
}

static Node *parse_cast(Parser *parser)
{
    const Token *token = parser->token;
    if (token->kind == TOKEN_UNSET_CAST) require(parser, FEATURE_UNSET_CAST, token->span);
    Node *cast = parse_prefix(parser, NODE_CAST, token->kind == TOKEN_VOID_CAST ? POWER_NONE : POWER_UNARY);
    cast->mark = token->span.end;
    if (!(token->flags & TOKEN_NULLABLE)) return cast;
    cast->flags = FLAG_NULLSAFE;
    return add_site(parser, SITE_NULLABLE_CAST, cast);
}

// ++ variable
static Node *parse_prefix_update(Parser *parser)
{
    Node *update = take(parser, NODE_PREFIX_UPDATE);
    set_child(update, unary.operand, parse_variable(parser));
    return finish(parser, update);
}

static bool yield_has_operand(const Parser *parser)
{
    TokenKind kind = parser->token->kind;
    if (infix_powers[kind]) return infix_powers[kind] == POWER_SUM;
    return kind != TOKEN_SEMICOLON && kind != TOKEN_COMMA && kind != TOKEN_COLON && kind != TOKEN_AS &&
           kind != TOKEN_DOUBLE_ARROW && kind != TOKEN_RIGHT_PAREN && kind != TOKEN_RIGHT_BRACKET &&
           kind != TOKEN_RIGHT_BRACE;
}

// yield ((key =>)? value)? | yield from value
static Node *parse_yield(Parser *parser)
{
    if (parser->function) parser->function->flags |= FLAG_GENERATOR;
    if (at(parser, TOKEN_YIELD_FROM)) return parse_prefix(parser, NODE_YIELD_FROM, POWER_ASSIGN);
    Node *yield = take(parser, NODE_YIELD);
    if (!yield_has_operand(parser)) return yield;
    Node *value = parse_tighter_than(parser, POWER_ASSIGN);
    if (accept(parser, TOKEN_DOUBLE_ARROW)) {
        set_child(yield, pair.key, value);
        value = parse_tighter_than(parser, POWER_ASSIGN);
    }
    set_child(yield, pair.value, value);
    return finish(parser, yield);
}

// variable op= value | variable = & variable | pattern = value
static Node *parse_assignment(Parser *parser, Node *target)
{
    Node *assignment = begin_infix(parser, NODE_ASSIGN, target);
    if (assignment->op == TOKEN_ASSIGN && is_variable(target) && accept(parser, TOKEN_AMPERSAND)) {
        assignment->flags = FLAG_BY_REFERENCE;
        set_child(assignment, assign.value, parse_variable(parser));
    } else {
        set_child(assignment, assign.value, parse_tighter_than(parser, POWER_ASSIGN));
    }
    if (assignment->op == TOKEN_COALESCE_ASSIGN) add_site(parser, SITE_COALESCE_ASSIGN, assignment);
    return finish(parser, assignment);
}

// A write binds to the variable before it whatever stands further left: `!$a = f()` is `!($a = f())`.
static ALWAYS_INLINE Node *parse_suffixes(Parser *parser, Node *primary)
{
    Node *operand = at_link(parser) ? parse_links(parser, primary) : primary;
    TokenKind kind = parser->token->kind;
    if (token_is_assignment(kind)) {
        bool is_target = is_variable(operand) || (kind == TOKEN_ASSIGN && make_pattern(parser, operand));
        return is_target ? parse_assignment(parser, operand) : operand;
    }
    if ((kind != TOKEN_INCREMENT && kind != TOKEN_DECREMENT) || !is_variable(operand)) return operand;
    return finish(parser, begin_infix(parser, NODE_POSTFIX_UPDATE, operand));
}

static bool is_one_plain_argument(const Parser *parser, const Node *arguments)
{
    const Node *first = arguments->list.items;
    return first && !arguments->flags && !first->next && !first->named.name && !first->flags &&
           parser->token[-2].kind != TOKEN_COMMA;
}

// A CALL, with a NAME in place of `keyword`.
static Node *call_of_keyword(Parser *parser, const Node *keyword, Node *arguments)
{
    Node *name = new_node(parser, NODE_NAME, keyword->op, keyword->span.start);
    name->span.end = keyword->span.end;
    Node *call = new_node(parser, NODE_CALL, TOKEN_LEFT_PAREN, keyword->span.start);
    call->mark = arguments->span.start;
    set_child(call, link.receiver, name);
    set_child(call, link.call, arguments);
    return finish(parser, call);
}

// clone operand | clone arguments. Which of the two `clone (` starts is known only at the closing parenthesis.
static Node *parse_clone(Parser *parser)
{
    if (parser->grammar.version < PHP_8_5 || parser->token[1].kind != TOKEN_LEFT_PAREN) {
        return parse_prefix(parser, NODE_CLONE, POWER_CLONE);
    }
    Node *clone = take(parser, NODE_CLONE), *arguments = parse_arguments(parser);
    if (is_one_plain_argument(parser, arguments)) {
        arguments->kind = NODE_PAREN;
        arguments->list.items->parent = NULL;
        set_child(arguments, unary.operand, arguments->list.items->named.value);
        set_child(clone, unary.operand, parse_suffixes(parser, arguments));
        return finish(parser, clone);
    }
    require(parser, FEATURE_CLONE_ARGUMENTS, clone->span);
    return call_of_keyword(parser, clone, arguments);
}

// exit arguments?
static Node *parse_exit(Parser *parser)
{
    Node *node = take(parser, NODE_EXIT);
    if (!at(parser, TOKEN_LEFT_PAREN)) return node;
    Node *arguments = parse_arguments(parser);
    bool is_empty = !arguments->list.items && !arguments->flags;
    if (!is_empty && !is_one_plain_argument(parser, arguments)) require(parser, FEATURE_EXIT_ARGUMENTS, node->span);
    // exit(...) and exit(?) make a closure, and end nothing.
    if (arguments->flags & FLAG_SPREAD) return call_of_keyword(parser, node, arguments);
    set_child(node, unary.operand, arguments);
    return finish(parser, node);
}

Node *parse_throw(Parser *parser)
{
    return parse_prefix(parser, NODE_THROW, POWER_NONE);
}

static ALWAYS_INLINE Node *parse_operand(Parser *parser)
{
    switch (parser->token->kind) {
    case TOKEN_VARIABLE: return parse_suffixes(parser, take(parser, NODE_VARIABLE));
    case TOKEN_NOT: return parse_prefix(parser, NODE_UNARY, POWER_NOT);
    case TOKEN_PLUS:
    case TOKEN_MINUS:
    case TOKEN_TILDE:
    case TOKEN_AT: return parse_prefix(parser, NODE_UNARY, POWER_UNARY);
    case TOKEN_INT_CAST:
    case TOKEN_FLOAT_CAST:
    case TOKEN_STRING_CAST:
    case TOKEN_BOOL_CAST:
    case TOKEN_ARRAY_CAST:
    case TOKEN_OBJECT_CAST:
    case TOKEN_UNSET_CAST: return parse_cast(parser);
    case TOKEN_INCREMENT:
    case TOKEN_DECREMENT: return parse_prefix_update(parser);
    case TOKEN_INCLUDE:
    case TOKEN_INCLUDE_ONCE:
    case TOKEN_REQUIRE:
    case TOKEN_REQUIRE_ONCE: return parse_prefix(parser, NODE_INCLUDE, POWER_NONE);
    case TOKEN_YIELD:
    case TOKEN_YIELD_FROM: return parse_yield(parser);
    case TOKEN_EXIT:
    case TOKEN_DIE: return parse_exit(parser);
    case TOKEN_PRINT: return parse_prefix(parser, NODE_PRINT, POWER_ASSIGN);
    case TOKEN_CLONE: return parse_clone(parser);
    case TOKEN_THROW: require(parser, FEATURE_THROW_EXPRESSION, parser->token->span); return parse_throw(parser);
    default: return parse_suffixes(parser, parse_primary(parser));
    }
}

// condition ? then? : otherwise
static Node *parse_ternary(Parser *parser, Node *condition)
{
    if (at_nullsafe_index(parser)) unexpected(parser, "a space after the \"?\" of a ternary");
    if (at(parser, TOKEN_END)) return condition;
    bool groups_right = parser->tree->ternary == TERNARY_RIGHT;
    const Token *question = parser->token;
    Node *node = begin_infix(parser, NODE_TERNARY, condition);
    if (!at(parser, TOKEN_COLON)) set_child(node, ternary.then, parse_expression(parser));
    if (UNLIKELY(!accept(parser, TOKEN_COLON))) missing_ternary_colon(parser, question);
    set_child(node, ternary.otherwise, parse_tighter_than(parser, groups_right ? POWER_ASSIGN : POWER_TERNARY));
    const Node *inner = groups_right ? node->ternary.otherwise : condition;
    if (inner->kind == NODE_TERNARY && (inner->ternary.then || node->ternary.then))
        add_site(parser, SITE_NESTED_TERNARY, node);
    return finish(parser, node);
}

static bool is_made_of_literals(const Node *root)
{
    for (const Node *node = root; node; node = node_next(node, root)) {
        bool is_literal = node->kind >= NODE_NULL && node->kind <= NODE_STRING;
        bool holds_others = node->kind == NODE_PAREN || node->kind == NODE_ARRAY || node->kind == NODE_ARRAY_ITEM ||
                            (node->kind == NODE_UNARY && node->op != TOKEN_AT);
        if (!is_literal && !holds_others) return false;
    }
    return true;
}

static Node *parse_binary(Parser *parser, Node *left, Power power)
{
    if (power == POWER_PIPE) require(parser, FEATURE_PIPE, parser->token->span);
    NodeKind kind = power == POWER_COALESCE ? NODE_COALESCE : power == POWER_INSTANCEOF ? NODE_INSTANCEOF : NODE_BINARY;
    if (kind == NODE_INSTANCEOF && is_made_of_literals(left)) require(parser, FEATURE_LITERAL_INSTANCEOF, left->span);
    Node *node = begin_infix(parser, kind, left);
    bool leans_right = power == POWER_COALESCE || power == POWER_EXPONENT;
    set_child(node, binary.right,
              kind == NODE_INSTANCEOF ? parse_class_reference(parser)
                                      : parse_tighter_than(parser, (Power)(power - leans_right)));
    if ((power == POWER_EQUALITY || power == POWER_COMPARISON) && infix_power(parser) == power) {
        unexpected(parser, "parentheses around the first comparison");
    }
    return finish(parser, node);
}

static NEVER_INLINE Node *parse_operation(Parser *parser, Power floor)
{
    if (!descend(parser)) return too_deep(parser);
    Node *left = parse_operand(parser);
    for (Power power; (power = infix_power(parser)) > floor && left->kind != NODE_MISSING;) {
        left = power == POWER_TERNARY ? parse_ternary(parser, left) : parse_binary(parser, left, power);
    }
    return ascend(parser, left);
}

// Many expressions are a single token before a `,`, `;` or closing bracket. This reads those directly, since the
// general path takes three branches that the processor predicts badly.
static Node *parse_tighter_than(Parser *parser, Power floor)
{
    static const NodeKind leaves[TOKEN_KIND_COUNT] = {
        [TOKEN_VARIABLE] = NODE_VARIABLE, [TOKEN_STRING] = NODE_STRING, [TOKEN_INTEGER] = NODE_INTEGER};
    static const bool ends_expression[TOKEN_KIND_COUNT] = {[TOKEN_COMMA] = true,
                                                           [TOKEN_SEMICOLON] = true,
                                                           [TOKEN_RIGHT_PAREN] = true,
                                                           [TOKEN_RIGHT_BRACKET] = true,
                                                           [TOKEN_DOUBLE_ARROW] = true};
    NodeKind kind = leaves[parser->token->kind];
    if (kind == NODE_MISSING || !ends_expression[parser->token[1].kind]) return parse_operation(parser, floor);
    Node *leaf = take(parser, NODE_VARIABLE);
    leaf->kind = kind;
    return leaf;
}

Node *parse_expression(Parser *parser)
{
    return parse_tighter_than(parser, POWER_NONE);
}

Node *parse_initializer(Parser *parser, InitializerPlace place)
{
    Node *value = parse_expression(parser);
    require_initializer_features(parser->tree, value, place);
    return value;
}

Node *parse_discarded_expression(Parser *parser)
{
    if (!at(parser, TOKEN_VOID_CAST)) return parse_expression(parser);
    require(parser, FEATURE_VOID_CAST, parser->token->span);
    return parse_cast(parser);
}

Node *parse_parenthesized(Parser *parser)
{
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    Node *expression = parse_expression(parser);
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    return expression;
}
