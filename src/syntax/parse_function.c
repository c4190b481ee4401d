// Functions of every kind, with their parameters.
#include "syntax/parser.h"

static void note_promotion(Parser *parser, const Node *parameter)
{
    if (parameter->flags & FLAG_READONLY) {
        require(parser, FEATURE_READONLY_PROPERTY, parameter->span);
    } else if (parameter->flags & FLAG_MODIFIERS) {
        require(parser, FEATURE_PROMOTION, parameter->span);
    }
}

// attributes modifiers type? &? ...? variable (= expression)? hooks?
static Node *parse_parameter(Parser *parser)
{
    Preamble preamble = parse_doc_and_attributes(parser);
    parse_modifiers(parser, &preamble, FLAG_MODIFIERS & ~(FLAG_STATIC | FLAG_ABSTRACT));
    Node *parameter = begin_declaration(parser, NODE_PARAMETER, &preamble);
    if (!at(parser, TOKEN_VARIABLE) && !at(parser, TOKEN_AMPERSAND) && !at(parser, TOKEN_ELLIPSIS)) {
        set_child(parameter, parameter.type, parse_type(parser));
    }
    if (accept(parser, TOKEN_AMPERSAND)) parameter->flags |= FLAG_BY_REFERENCE;
    if (accept(parser, TOKEN_ELLIPSIS)) parameter->flags |= FLAG_SPREAD;
    set_child(parameter, parameter.variable, parse_plain_variable(parser));
    if (accept(parser, TOKEN_ASSIGN)) {
        set_child(parameter, parameter.default_value, parse_initializer(parser, INITIALIZER_OTHER));
    }
    // After an error, a brace is more likely the function's body.
    if (!parser->recovering) set_child(parameter, parameter.hooks, parse_hooks(parser));
    note_promotion(parser, finish(parser, parameter));
    return parameter;
}

// ( parameter, ... )
static void parse_parameters(Parser *parser, Node *function)
{
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    if (!opener) return;
    if (!at(parser, TOKEN_RIGHT_PAREN)) {
        set_child(function, function.parameters, parse_items(parser, parse_parameter, TOKEN_RIGHT_PAREN));
        note_trailing_comma(parser, FEATURE_PARAMETER_COMMA);
    }
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
}

// A `yield` in a nested closure also marks the function around it as a generator. That is safe: it only makes the
// checker assume less.
static Node *skip_block(Parser *parser, Node *function)
{
    const Token *opener = parser->token;
    Node *block = take(parser, NODE_BLOCK);
    block->flags = FLAG_SKIPPED;
    const Token *token = parser->token;
    for (unsigned open = 1; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_YIELD || token->kind == TOKEN_YIELD_FROM) function->flags |= FLAG_GENERATOR;
        open += token_opens_brace(token->kind);
        if (token->kind == TOKEN_RIGHT_BRACE && !--open) break;
    }
    parser->token = token;
    expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    return finish(parser, block);
}

static Node *parse_braced_body(Parser *parser, Node *function)
{
    bool skips = parser->declarations_only && at(parser, TOKEN_LEFT_BRACE);
    return skips ? skip_block(parser, function) : parse_block(parser, LEVEL_INNER);
}

// A block, or an expression after `=>`.
static void parse_function_body(Parser *parser, Node *function, bool is_expression)
{
    Node *outer = parser->function;
    parser->function = function;
    set_child(function, function.body, is_expression ? parse_expression(parser) : parse_braced_body(parser, function));
    parser->function = outer;
}

static Node *finish_function(Parser *parser, Node *function)
{
    return add_site(parser, SITE_FUNCTION, finish(parser, function));
}

// &? variable
static Node *parse_captured_variable(Parser *parser)
{
    bool is_reference = accept(parser, TOKEN_AMPERSAND);
    Node *variable = parse_plain_variable(parser);
    if (is_reference) variable->flags = FLAG_BY_REFERENCE;
    return variable;
}

// use ( captured_variable, ... )
static void parse_captures(Parser *parser, Node *closure)
{
    if (!accept(parser, TOKEN_USE)) return;
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    set_child(closure, function.uses, parse_items(parser, parse_captured_variable, TOKEN_RIGHT_PAREN));
    note_trailing_comma(parser, FEATURE_PARAMETER_COMMA);
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
}

// static? (function &? parameters captures? return_type? block | fn &? parameters return_type? => expression)
Node *parse_closure(Parser *parser, Preamble *preamble)
{
    if (accept(parser, TOKEN_STATIC)) preamble->modifiers = FLAG_STATIC;
    bool is_arrow = at(parser, TOKEN_FN);
    if (!is_arrow && !at(parser, TOKEN_FUNCTION)) return missing(parser, "\"function\" or \"fn\"");
    Node *closure = begin_declaration(parser, is_arrow ? NODE_ARROW_FUNCTION : NODE_CLOSURE, preamble);
    if (is_arrow) require(parser, FEATURE_ARROW_FUNCTION, parser->token->span);
    advance(parser);
    if (accept(parser, TOKEN_AMPERSAND)) closure->flags |= FLAG_BY_REFERENCE;
    parse_parameters(parser, closure);
    if (!is_arrow) parse_captures(parser, closure);
    set_child(closure, function.return_type, parse_return_type(parser));
    if (is_arrow) expect(parser, TOKEN_DOUBLE_ARROW);
    parse_function_body(parser, closure, is_arrow);
    return finish_function(parser, closure);
}

// function &? name parameters return_type? (block | ;)
Node *parse_function(Parser *parser, NodeKind kind, const Preamble *preamble)
{
    Node *function = begin_declaration(parser, kind, preamble);
    advance(parser);
    if (accept(parser, TOKEN_AMPERSAND)) function->flags |= FLAG_BY_REFERENCE;
    bool may_be_keyword = kind == NODE_METHOD || at(parser, TOKEN_READONLY);
    set_child(function, function.name, may_be_keyword ? parse_word(parser) : parse_identifier(parser));
    parse_parameters(parser, function);
    set_child(function, function.return_type, parse_return_type(parser));
    if (kind != NODE_METHOD || !accept(parser, TOKEN_SEMICOLON)) parse_function_body(parser, function, false);
    return finish_function(parser, function);
}

// attributes modifiers &? name parameters? (; | block | => expression ;)
static Node *parse_hook(Parser *parser)
{
    if (!descend(parser)) return too_deep(parser);
    Preamble preamble = parse_doc_and_attributes(parser);
    parse_modifiers(parser, &preamble, FLAG_MODIFIERS);
    Node *hook = begin_declaration(parser, NODE_HOOK, &preamble);
    if (accept(parser, TOKEN_AMPERSAND)) hook->flags |= FLAG_BY_REFERENCE;
    set_child(hook, function.name, parse_identifier(parser));
    if (at(parser, TOKEN_LEFT_PAREN)) parse_parameters(parser, hook);
    if (accept(parser, TOKEN_DOUBLE_ARROW)) {
        parse_function_body(parser, hook, true);
        expect(parser, TOKEN_SEMICOLON);
    } else if (!accept(parser, TOKEN_SEMICOLON)) {
        parse_function_body(parser, hook, false);
    }
    return ascend(parser, finish_function(parser, hook));
}

Node *parse_hooks(Parser *parser)
{
    if (!at(parser, TOKEN_LEFT_BRACE)) return NULL;
    require(parser, FEATURE_PROPERTY_HOOK, parser->token->span);
    return parse_braced_members(parser, parse_hook);
}
