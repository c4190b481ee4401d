// Strings with variables or code in them.
#include "syntax/parser.h"

// The k, 1, -1 or $k of "$a[k]"
static Node *parse_embedded_key(Parser *parser)
{
    if (at(parser, TOKEN_IDENTIFIER)) return take(parser, NODE_STRING);
    if (at(parser, TOKEN_INTEGER)) return take(parser, NODE_INTEGER);
    if (at(parser, TOKEN_VARIABLE)) return take(parser, NODE_VARIABLE);
    if (!at(parser, TOKEN_MINUS)) return missing(parser, "\"-\" or identifier or variable or number");
    Node *negation = take(parser, NODE_UNARY);
    require(parser, FEATURE_NEGATIVE_STRING_KEY, negation->span);
    set_child(negation, unary.operand,
              at(parser, TOKEN_INTEGER) ? take(parser, NODE_INTEGER) : missing(parser, "number"));
    return finish(parser, negation);
}

// $a | $a[key] | $a->name | $a?->name
static Node *parse_unbraced(Parser *parser)
{
    Node *variable = take(parser, NODE_VARIABLE), *link;
    if (at(parser, TOKEN_LEFT_BRACKET)) {
        link = begin_link(parser, NODE_INDEX, variable);
        set_child(link, link.member, parse_embedded_key(parser));
        expect(parser, TOKEN_RIGHT_BRACKET);
    } else if (at(parser, TOKEN_ARROW) || at(parser, TOKEN_NULLSAFE_ARROW)) {
        link = begin_link(parser, NODE_PROPERTY, variable);
        set_child(link, link.member, parse_identifier(parser));
    } else {
        return variable;
    }
    return finish_link(parser, link);
}

// What follows `${`: name | name[expression] | expression
static Node *parse_after_dollar_brace(Parser *parser)
{
    if (at(parser, TOKEN_EMBEDDED_NAME)) {
        Node *variable = take(parser, NODE_VARIABLE);
        return at(parser, TOKEN_LEFT_BRACKET) ? parse_index(parser, variable) : variable;
    }
    Node *variable = begin(parser, NODE_VARIABLE_VARIABLE);
    set_child(variable, unary.operand, parse_expression(parser));
    return finish(parser, variable);
}

static Node *parse_embed(Parser *parser)
{
    Node *embed = begin(parser, NODE_EMBED);
    if (at(parser, TOKEN_VARIABLE)) {
        set_child(embed, unary.operand, parse_unbraced(parser));
    } else {
        const Token *opener = advance(parser);
        set_child(embed, unary.operand,
                  opener->kind == TOKEN_EMBED_OPEN ? parse_variable(parser) : parse_after_dollar_brace(parser));
        expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    }
    return finish(parser, embed);
}

// opener (text | embed)* closer
Node *parse_interpolated(Parser *parser)
{
    const Token *opener = parser->token;
    Node *string = take(parser, NODE_INTERPOLATED);
    Siblings parts = {0};
    for (;;) {
        if (at(parser, TOKEN_TEXT)) {
            append(&parts, take(parser, NODE_TEXT));
        } else if (at(parser, TOKEN_VARIABLE) || at(parser, TOKEN_EMBED_OPEN) || at(parser, TOKEN_DOLLAR_BRACE)) {
            append(&parts, parse_embed(parser));
        } else {
            break;
        }
    }
    set_child(string, list.items, parts.first);
    expect_closer(parser, opener->kind == TOKEN_HEREDOC_START ? TOKEN_HEREDOC_END : opener->kind, opener);
    return finish(parser, string);
}
