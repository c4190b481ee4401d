// Array literals, and the patterns that look like them until an `=` follows.
#include "syntax/parser.h"

// & variable | expression | list()
static Node *parse_item_value(Parser *parser, Node *item)
{
    if (accept(parser, TOKEN_AMPERSAND)) {
        item->flags = FLAG_BY_REFERENCE;
        return parse_variable(parser);
    }
    parser->bare_list = parser->token;
    return parse_expression(parser);
}

// (key =>)? value | ... expression | nothing
static Node *parse_array_item(Parser *parser)
{
    Node *item = begin(parser, NODE_ARRAY_ITEM), *value;
    if (at(parser, TOKEN_COMMA)) return finish(parser, item);
    if (at(parser, TOKEN_ELLIPSIS)) {
        require(parser, FEATURE_ARRAY_SPREAD, advance(parser)->span);
        item->flags = FLAG_SPREAD;
        value = parse_expression(parser);
        add_site(parser, SITE_SPREAD, item);
    } else {
        value = parse_item_value(parser, item);
    }
    if (!item->flags && value->kind != NODE_DESTRUCTURE && accept(parser, TOKEN_DOUBLE_ARROW)) {
        set_child(item, pair.key, value);
        value = parse_item_value(parser, item);
    }
    set_child(item, pair.value, value);
    return finish(parser, item);
}

// [ item, ... ] | (array | list) ( item, ... )
Node *parse_array(Parser *parser)
{
    const Token *opener = parser->token;
    Node *array = take(parser, NODE_ARRAY);
    TokenKind closer = array->op == TOKEN_LEFT_BRACKET ? TOKEN_RIGHT_BRACKET : TOKEN_RIGHT_PAREN;
    if (closer == TOKEN_RIGHT_PAREN) opener = expect(parser, TOKEN_LEFT_PAREN);
    if (!opener) return array;
    if (!at(parser, closer)) set_child(array, list.items, parse_items(parser, parse_array_item, closer));
    expect_closer(parser, closer, opener);
    return finish(parser, array);
}

bool make_pattern(Parser *parser, Node *node)
{
    if (node->kind != NODE_ARRAY || node->op == TOKEN_ARRAY) return node->kind == NODE_DESTRUCTURE;
    node->kind = NODE_DESTRUCTURE;
    if (node->op == TOKEN_LEFT_BRACKET) require(parser, FEATURE_SHORT_DESTRUCTURING, node->span);
    for (Node *item = node->list.items; item; item = item->next) {
        if (item->pair.key && node->op == TOKEN_LIST)
            require(parser, FEATURE_KEYED_DESTRUCTURING, item->pair.key->span);
        if (item->flags & FLAG_BY_REFERENCE) require(parser, FEATURE_REFERENCE_DESTRUCTURING, item->span);
        Node *target = item->pair.value;
        if (!target) continue;
        if (target->kind == NODE_PAREN) require(parser, FEATURE_PARENTHESIZED_TARGET, target->span);
        make_pattern(parser, target);
    }
    return true;
}

Node *parse_list(Parser *parser)
{
    bool may_be_bare = parser->token == parser->bare_list;
    Node *list = parse_array(parser);
    make_pattern(parser, list);
    bool ends_item = at(parser, TOKEN_COMMA) || at(parser, TOKEN_RIGHT_PAREN) || at(parser, TOKEN_RIGHT_BRACKET);
    if (!at(parser, TOKEN_ASSIGN) && !(may_be_bare && ends_item)) missing_token(parser, TOKEN_ASSIGN, NULL);
    return list;
}
