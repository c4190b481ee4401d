// The expressions that start with a literal, a name, a bracket or a keyword of their own.
#include "syntax/parser.h"

// $name | $ simple_variable | ${ expression }
Node *parse_simple_variable(Parser *parser)
{
    if (!at(parser, TOKEN_DOLLAR)) return parse_plain_variable(parser);
    if (!descend(parser)) return too_deep(parser);
    Node *variable = take(parser, NODE_VARIABLE_VARIABLE);
    if (at(parser, TOKEN_LEFT_BRACE)) {
        const Token *opener = advance(parser);
        set_child(variable, unary.operand, parse_expression(parser));
        expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    } else {
        set_child(variable, unary.operand, parse_simple_variable(parser));
    }
    return ascend(parser, finish(parser, variable));
}

// A constant, or the NAME that a call or `::` starts with.
static Node *parse_name_or_constant(Parser *parser)
{
    Node *node = parse_name(parser);
    if (at(parser, TOKEN_DOUBLE_COLON)) return node;
    if (at(parser, TOKEN_LEFT_PAREN)) {
        note_function_name(parser, node);
        return node;
    }
    Str name = UNLIKELY(node->flags) ? tree_name(parser->tree, node) : tree_text(parser->tree, node);
    if (*name.bytes == '\\') name = str_slice(name, 1, name.length);
    node->kind = str_is_folded(name, "null")    ? NODE_NULL
                 : str_is_folded(name, "true")  ? NODE_TRUE
                 : str_is_folded(name, "false") ? NODE_FALSE
                                                : NODE_CONSTANT;
    return str_is(name, "__COMPILER_HALT_OFFSET__") ? add_site(parser, SITE_HALT_OFFSET, node) : node;
}

// ( expression ), with or without a keyword before it
static Node *parse_enclosed(Parser *parser, Node *node)
{
    set_child(node, unary.operand, parse_parenthesized(parser));
    return finish(parser, node);
}

// isset ( expression, ... )
static Node *parse_isset(Parser *parser)
{
    Node *node = take(parser, NODE_ISSET);
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    set_child(node, list.items, parse_items(parser, parse_expression, TOKEN_RIGHT_PAREN));
    note_trailing_comma(parser, FEATURE_CALL_COMMA);
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    return finish(parser, node);
}

// new class_reference arguments? | new anonymous_class
static Node *parse_new(Parser *parser)
{
    Node *node = take(parser, NODE_NEW);
    if (at(parser, TOKEN_CLASS) || at(parser, TOKEN_ATTRIBUTE) || at(parser, TOKEN_READONLY)) {
        parse_anonymous_class(parser, node);
    } else {
        set_child(node, creation.class_name, parse_class_reference(parser));
        if (at(parser, TOKEN_LEFT_PAREN)) set_child(node, creation.call, parse_arguments(parser));
    }
    return finish(parser, node);
}

// (default | expression, ...) ,? => expression
static Node *parse_match_arm(Parser *parser)
{
    Node *arm = begin(parser, NODE_MATCH_ARM);
    if (accept(parser, TOKEN_DEFAULT)) {
        accept(parser, TOKEN_COMMA);
    } else {
        set_child(arm, arm.conditions, parse_items(parser, parse_expression, TOKEN_DOUBLE_ARROW));
    }
    expect(parser, TOKEN_DOUBLE_ARROW);
    set_child(arm, arm.body, parse_expression(parser));
    return finish(parser, arm);
}

// match ( expression ) { arm, ... }
static Node *parse_match(Parser *parser)
{
    Node *match = take(parser, NODE_MATCH);
    require(parser, FEATURE_MATCH, match->span);
    set_child(match, selection.subject, parse_parenthesized(parser));
    const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
    if (!opener) return finish(parser, match);
    if (!at(parser, TOKEN_RIGHT_BRACE))
        set_child(match, selection.arms, parse_items(parser, parse_match_arm, TOKEN_RIGHT_BRACE));
    expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    return finish(parser, match);
}

static Node *parse_closure_with_preamble(Parser *parser)
{
    Preamble preamble = parse_doc_and_attributes(parser);
    return parse_closure(parser, &preamble);
}

Node *parse_primary(Parser *parser)
{
    TokenKind kind = parser->token->kind, following = parser->token[1].kind;
    switch (kind) {
    case TOKEN_STRING: return take(parser, NODE_STRING);
    case TOKEN_INTEGER: return take(parser, NODE_INTEGER);
    case TOKEN_FLOAT: return take(parser, NODE_FLOAT);
    case TOKEN_IDENTIFIER:
    case TOKEN_QUALIFIED_NAME:
    case TOKEN_FULLY_QUALIFIED_NAME:
    case TOKEN_RELATIVE_NAME: return parse_name_or_constant(parser);
    case TOKEN_VARIABLE:
    case TOKEN_DOLLAR: return parse_simple_variable(parser);
    case TOKEN_LEFT_PAREN: return parse_enclosed(parser, begin(parser, NODE_PAREN));
    case TOKEN_LEFT_BRACKET:
    case TOKEN_ARRAY: return parse_array(parser);
    case TOKEN_LIST: return parse_list(parser);
    case TOKEN_DOUBLE_QUOTE:
    case TOKEN_BACKTICK:
    case TOKEN_HEREDOC_START: return parse_interpolated(parser);
    case TOKEN_NEW: return parse_new(parser);
    case TOKEN_ISSET: return parse_isset(parser);
    case TOKEN_EMPTY: return parse_enclosed(parser, take(parser, NODE_EMPTY));
    case TOKEN_EVAL: return parse_enclosed(parser, take(parser, NODE_EVAL));
    case TOKEN_MATCH: return parse_match(parser);
    case TOKEN_FUNCTION:
    case TOKEN_FN:
    case TOKEN_ATTRIBUTE: return parse_closure_with_preamble(parser);
    case TOKEN_STATIC:
        return following == TOKEN_DOUBLE_COLON ? take(parser, NODE_NAME) : parse_closure_with_preamble(parser);
    default:
        if (kind >= TOKEN_MAGIC_CLASS && kind <= TOKEN_MAGIC_TRAIT) return take(parser, NODE_MAGIC_CONSTANT);
        // PHP allows a function named `readonly`, because WordPress has one.
        if (kind == TOKEN_READONLY && following == TOKEN_LEFT_PAREN) return take(parser, NODE_NAME);
        return missing(parser, "an expression");
    }
}
