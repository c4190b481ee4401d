// Type declarations.
#include "syntax/parser.h"

// name | array | callable | static
static Node *parse_single_type(Parser *parser, bool may_be_static)
{
    if (token_is_name(parser->token->kind)) return parse_name(parser);
    if (at(parser, TOKEN_ARRAY) || at(parser, TOKEN_CALLABLE)) return take(parser, NODE_NAME);
    if (!may_be_static || !at(parser, TOKEN_STATIC)) return missing(parser, "a type");
    require(parser, FEATURE_STATIC_TYPE, parser->token->span);
    return take(parser, NODE_NAME);
}

// In `A &$b` the ampersand belongs to the parameter.
static bool at_intersection(const Parser *parser)
{
    TokenKind following = parser->token[1].kind;
    return at(parser, TOKEN_AMPERSAND) && following != TOKEN_VARIABLE && following != TOKEN_ELLIPSIS;
}

// first (& type)+
static Node *parse_intersection(Parser *parser, Node *first, bool may_be_static)
{
    Node *intersection = new_node(parser, NODE_INTERSECTION_TYPE, first->op, first->span.start);
    Siblings parts = {first, first};
    do {
        expect(parser, TOKEN_AMPERSAND);
        append(&parts, parse_single_type(parser, may_be_static));
    } while (at_intersection(parser));
    set_child(intersection, list.items, parts.first);
    return finish(parser, intersection);
}

// type | ( intersection )
static Node *parse_union_member(Parser *parser, bool may_be_static)
{
    if (!at(parser, TOKEN_LEFT_PAREN)) return parse_single_type(parser, may_be_static);
    const Token *opener = advance(parser);
    Node *intersection = parse_intersection(parser, parse_single_type(parser, may_be_static), may_be_static);
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    intersection->op = opener->kind;
    intersection->span.start = opener->span.start;
    require(parser, FEATURE_DNF_TYPE, finish(parser, intersection)->span);
    return intersection;
}

static bool is_null_type(const Parser *parser, const Node *type)
{
    return str_is_folded(tree_text(parser->tree, type), "null");
}

// first (| member)+
static Node *parse_union(Parser *parser, Node *first, bool may_be_static)
{
    Node *node = new_node(parser, NODE_UNION_TYPE, first->op, first->span.start);
    Siblings members = {first, first};
    do {
        expect(parser, TOKEN_BAR);
        append(&members, parse_union_member(parser, may_be_static));
    } while (at(parser, TOKEN_BAR));
    set_child(node, list.items, members.first);
    finish(parser, node);
    bool is_lowered = first->next == members.last && is_null_type(parser, first) != is_null_type(parser, members.last);
    if (!is_lowered) require(parser, FEATURE_UNION_TYPE, node->span);
    return node;
}

// ? type | union | intersection | type
static Node *parse_any_type(Parser *parser, bool may_be_static)
{
    if (at(parser, TOKEN_QUESTION)) {
        Node *nullable = take(parser, NODE_NULLABLE_TYPE);
        set_child(nullable, unary.operand, parse_single_type(parser, may_be_static));
        return finish(parser, nullable);
    }
    Node *first = parse_union_member(parser, may_be_static);
    if (at(parser, TOKEN_BAR) || first->kind == NODE_INTERSECTION_TYPE)
        return parse_union(parser, first, may_be_static);
    if (!at_intersection(parser)) return first;
    Node *intersection = parse_intersection(parser, first, may_be_static);
    require(parser, FEATURE_INTERSECTION_TYPE, intersection->span);
    return intersection;
}

Node *parse_type(Parser *parser)
{
    return parse_any_type(parser, false);
}

Node *parse_return_type(Parser *parser)
{
    return accept(parser, TOKEN_COLON) ? parse_any_type(parser, true) : NULL;
}

Node *parse_constant_type(Parser *parser)
{
    return parse_any_type(parser, true);
}
