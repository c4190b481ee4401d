// Classes, interfaces, traits and enums.
#include "syntax/parser.h"

// (extends name)? (implements name, ...)? { member* }; an interface extends several and implements none
static Node *parse_class_tail(Parser *parser, Node *node)
{
    if (node->op == TOKEN_INTERFACE && accept(parser, TOKEN_EXTENDS)) {
        set_child(node, class_like.parents, parse_separated(parser, parse_class_name));
    } else if (node->op == TOKEN_CLASS && accept(parser, TOKEN_EXTENDS)) {
        set_child(node, class_like.parents, parse_class_name(parser));
    }
    if ((node->op == TOKEN_CLASS || node->op == TOKEN_ENUM) && accept(parser, TOKEN_IMPLEMENTS)) {
        set_child(node, class_like.interfaces, parse_separated(parser, parse_class_name));
    }
    Node *outer = parser->function;
    parser->function = NULL;
    set_child(node, class_like.members, parse_braced_members(parser, parse_member));
    parser->function = outer;
    return add_site(parser, SITE_CLASS, finish(parser, node));
}

// (modifiers class | interface | trait) name tail | enum name (: type)? tail
Node *parse_class(Parser *parser, Preamble *preamble)
{
    parse_modifiers(parser, preamble, FLAG_ABSTRACT | FLAG_FINAL | FLAG_READONLY);
    if (preamble->modifiers && !at(parser, TOKEN_CLASS)) return missing(parser, "\"class\"");
    Node *node = begin_declaration(parser, NODE_CLASS, preamble);
    Span keyword = advance(parser)->span;
    if (node->flags & FLAG_READONLY) require(parser, FEATURE_READONLY_CLASS, keyword);
    set_child(node, class_like.name, parse_identifier(parser));
    if (node->op == TOKEN_ENUM) {
        require(parser, FEATURE_ENUM, keyword);
        set_child(node, class_like.backing_type, parse_return_type(parser));
    }
    return parse_class_tail(parser, node);
}

// attributes readonly? class arguments? tail
void parse_anonymous_class(Parser *parser, Node *creation)
{
    Preamble preamble = parse_doc_and_attributes(parser);
    if (at(parser, TOKEN_READONLY)) require(parser, FEATURE_READONLY_ANONYMOUS, parser->token->span);
    parse_modifiers(parser, &preamble, FLAG_READONLY);
    if (!at(parser, TOKEN_CLASS)) {
        set_child(creation, creation.class_name, missing(parser, "\"class\""));
        return;
    }
    Node *node = begin_declaration(parser, NODE_CLASS, &preamble);
    advance(parser);
    if (at(parser, TOKEN_LEFT_PAREN)) set_child(creation, creation.call, parse_arguments(parser));
    set_child(creation, creation.class_name, parse_class_tail(parser, node));
}
