// What a class holds: constants, cases, properties, methods and the use of traits.
#include "syntax/parser.h"

Node *parse_braced_members(Parser *parser, Node *(*parse_one)(Parser *))
{
    const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
    if (!opener) return NULL;
    parser->recovering = false;
    Siblings members = {0};
    while (!at(parser, TOKEN_RIGHT_BRACE) && !at(parser, TOKEN_END)) {
        const Token *start = parser->token;
        append(&members, parse_one(parser));
        if (UNLIKELY(parser->recovering)) synchronize(parser, start);
    }
    expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    return members.first;
}

// name (= expression)?
static Node *parse_declarator(Parser *parser, Node *name, bool needs_value, InitializerPlace place)
{
    Node *declarator = new_node(parser, NODE_DECLARATOR, name->op, name->span.start);
    set_child(declarator, named.name, name);
    if (needs_value || at(parser, TOKEN_ASSIGN)) {
        expect(parser, TOKEN_ASSIGN);
        set_child(declarator, named.value, parse_initializer(parser, place));
    }
    return finish(parser, declarator);
}

Node *parse_constant_declarator(Parser *parser)
{
    return parse_declarator(parser, parse_identifier(parser), true, INITIALIZER_OTHER);
}

static Node *parse_class_constant_declarator(Parser *parser)
{
    return parse_declarator(parser, parse_word(parser), true, INITIALIZER_OF_MEMBER);
}

Node *parse_static_declarator(Parser *parser)
{
    return parse_declarator(parser, parse_plain_variable(parser), false, INITIALIZER_OF_STATIC);
}

static Node *parse_property_declarator(Parser *parser)
{
    return parse_declarator(parser, parse_plain_variable(parser), false, INITIALIZER_OF_MEMBER);
}

// const type? declarator, ... ;
static Node *parse_class_constants(Parser *parser, const Preamble *preamble)
{
    Node *constants = begin_declaration(parser, NODE_CONSTANTS, preamble);
    Span keyword = advance(parser)->span;
    if (constants->flags)
        require(parser, constants->flags & FLAG_FINAL ? FEATURE_FINAL_CONSTANT : FEATURE_CONSTANT_VISIBILITY, keyword);
    if (parser->token[1].kind != TOKEN_ASSIGN && parser->token[1].kind != TOKEN_SEMICOLON) {
        set_child(constants, group.type, parse_constant_type(parser));
        if (!parser->recovering) require(parser, FEATURE_TYPED_CONSTANT, constants->group.type->span);
    }
    set_child(constants, group.items, parse_separated(parser, parse_class_constant_declarator));
    return finish_statement(parser, constants);
}

// case name (= expression)? ;
static Node *parse_enum_case(Parser *parser, const Preamble *preamble)
{
    Node *node = begin_declaration(parser, NODE_ENUM_CASE, preamble);
    advance(parser);
    set_child(node, group.items, parse_declarator(parser, parse_word(parser), false, INITIALIZER_OF_MEMBER));
    return finish_statement(parser, node);
}

// type? (declarator, ... ; | declarator hooks)
static Node *parse_properties(Parser *parser, const Preamble *preamble)
{
    Node *properties = begin_declaration(parser, NODE_PROPERTIES, preamble);
    if (!at(parser, TOKEN_VARIABLE)) set_child(properties, group.type, parse_type(parser));
    Node *first = parse_separated(parser, parse_property_declarator);
    set_child(properties, group.items, first);
    if (parser->recovering) return finish_statement(parser, properties);
    if (properties->flags & FLAG_READONLY) {
        require(parser, FEATURE_READONLY_PROPERTY, first->named.name->span);
    } else if (properties->group.type) {
        require(parser, FEATURE_TYPED_PROPERTY, properties->group.type->span);
    }
    if (first->next || !at(parser, TOKEN_LEFT_BRACE)) return finish_statement(parser, properties);
    set_child(properties, group.hooks, parse_hooks(parser));
    return finish(parser, properties);
}

// trait :: method insteadof trait, ... ; | (trait ::)? method as (modifier | modifier? alias) ;
static Node *parse_adaptation(Parser *parser)
{
    Node *adaptation = begin(parser, NODE_ADAPTATION);
    if (parser->token[1].kind == TOKEN_DOUBLE_COLON) {
        set_child(adaptation, adaptation.trait, parse_class_name(parser));
        expect(parser, TOKEN_DOUBLE_COLON);
    }
    set_child(adaptation, adaptation.method, parse_word(parser));
    if (adaptation->adaptation.trait && accept(parser, TOKEN_INSTEADOF)) {
        adaptation->op = TOKEN_INSTEADOF;
        set_child(adaptation, adaptation.excluded_traits, parse_separated(parser, parse_class_name));
        return finish_statement(parser, adaptation);
    }
    adaptation->op = TOKEN_AS;
    expect(parser, TOKEN_AS);
    adaptation->flags = modifier_flag(parser->token->kind);
    if (adaptation->flags & FLAG_FINAL) require(parser, FEATURE_FINAL_ALIAS, parser->token->span);
    if (adaptation->flags) advance(parser);
    if (!adaptation->flags || !at(parser, TOKEN_SEMICOLON)) set_child(adaptation, adaptation.alias, parse_word(parser));
    return finish_statement(parser, adaptation);
}

// use trait, ... (; | { adaptation* })
static Node *parse_trait_use(Parser *parser, const Preamble *preamble)
{
    Node *use = take(parser, NODE_TRAIT_USE);
    set_child(use, trait_use.doc, preamble->doc);
    set_child(use, trait_use.traits, parse_separated(parser, parse_class_name));
    if (!at(parser, TOKEN_LEFT_BRACE)) return finish_statement(parser, use);
    set_child(use, trait_use.adaptations, parse_braced_members(parser, parse_adaptation));
    return finish(parser, use);
}

Node *parse_member(Parser *parser)
{
    Preamble preamble = parse_doc_and_attributes(parser);
    if (at(parser, TOKEN_USE) && !preamble.attributes) return parse_trait_use(parser, &preamble);
    if (at(parser, TOKEN_CASE)) return parse_enum_case(parser, &preamble);
    if (accept(parser, TOKEN_VAR)) {
        preamble.modifiers = FLAG_PUBLIC;
        return parse_properties(parser, &preamble);
    }
    parse_modifiers(parser, &preamble, FLAG_MODIFIERS);
    if (at(parser, TOKEN_FUNCTION)) return parse_function(parser, NODE_METHOD, &preamble);
    if (at(parser, TOKEN_CONST)) return parse_class_constants(parser, &preamble);
    return preamble.modifiers ? parse_properties(parser, &preamble) : missing(parser, "\"function\" or \"const\"");
}
