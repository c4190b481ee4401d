// Branches, loops and try.
#include "syntax/parser.h"

// keyword ( condition ), where `else if` is two keywords and a plain `else` has no condition
static Node *parse_branch_head(Parser *parser, bool may_join_else_if)
{
    Node *branch = take(parser, NODE_BRANCH);
    if (branch->op != TOKEN_ELSE || (may_join_else_if && accept(parser, TOKEN_IF))) {
        set_child(branch, branch.condition, parse_parenthesized(parser));
    }
    return branch;
}

// if ( condition ) : statement* (elseif ( condition ) : statement*)* (else : statement*)? endif ;
// The head of the `first` branch has been read.
static Node *parse_colon_if(Parser *parser, Node *first)
{
    Node *node = new_node(parser, NODE_IF, TOKEN_IF, first->span.start);
    const Token *opener = parser->token;
    Siblings branches = {0};
    for (Node *branch = first;; branch = parse_branch_head(parser, false)) {
        expect(parser, TOKEN_COLON);
        set_child(branch, branch.body, parse_colon_block(parser));
        append(&branches, finish(parser, branch));
        if (!branch->branch.condition || (!at(parser, TOKEN_ELSEIF) && !at(parser, TOKEN_ELSE))) break;
    }
    set_child(node, list.items, branches.first);
    expect_closer(parser, TOKEN_ENDIF, opener);
    return finish_statement(parser, node);
}

// `else if (...):` turns out to be a plain `else` whose body is a whole `if` of its own.
static Node *parse_nested_colon_if(Parser *parser, Node *outer, const Token *keyword)
{
    Node *inner = new_node(parser, NODE_BRANCH, TOKEN_IF, keyword->span.start);
    set_child(inner, branch.condition, outer->branch.condition);
    outer->branch.condition = NULL;
    return parse_colon_if(parser, inner);
}

// if ( condition ) statement (elseif ( condition ) statement)* (else statement)?
Node *parse_if(Parser *parser)
{
    const Token *head = parser->token;
    Node *branch = parse_branch_head(parser, true);
    if (at(parser, TOKEN_COLON)) return parse_colon_if(parser, branch);
    Node *node = new_node(parser, NODE_IF, TOKEN_IF, branch->span.start);
    Siblings branches = {0};
    for (;;) {
        bool is_nested = branch->op == TOKEN_ELSE && branch->branch.condition && at(parser, TOKEN_COLON);
        Node *body = is_nested ? parse_nested_colon_if(parser, branch, head + 1) : parse_statement(parser, LEVEL_BODY);
        set_child(branch, branch.body, body);
        append(&branches, finish(parser, branch));
        if (!branch->branch.condition || (!at(parser, TOKEN_ELSEIF) && !at(parser, TOKEN_ELSE))) break;
        head = parser->token;
        branch = parse_branch_head(parser, true);
    }
    set_child(node, list.items, branches.first);
    return finish(parser, node);
}

// while ( condition ) body
Node *parse_while(Parser *parser)
{
    Node *loop = take(parser, NODE_WHILE);
    set_child(loop, branch.condition, parse_parenthesized(parser));
    set_child(loop, branch.body, parse_body(parser, TOKEN_ENDWHILE));
    return finish(parser, loop);
}

// do statement while ( condition ) ;
Node *parse_do_while(Parser *parser)
{
    Node *loop = take(parser, NODE_DO_WHILE);
    set_child(loop, do_while.body, parse_statement(parser, LEVEL_BODY));
    expect(parser, TOKEN_WHILE);
    set_child(loop, do_while.condition, parse_parenthesized(parser));
    return finish_statement(parser, loop);
}

// (expression, ...)? closer
static Node *parse_for_clause(Parser *parser, TokenKind closer)
{
    Node *first = at(parser, closer) ? NULL : parse_separated(parser, parse_discarded_expression);
    expect(parser, closer);
    return first;
}

// for ( clause ; clause ; clause ) body
Node *parse_for(Parser *parser)
{
    Node *loop = take(parser, NODE_FOR);
    expect(parser, TOKEN_LEFT_PAREN);
    set_child(loop, for_loop.initializers, parse_for_clause(parser, TOKEN_SEMICOLON));
    set_child(loop, for_loop.conditions, parse_for_clause(parser, TOKEN_SEMICOLON));
    set_child(loop, for_loop.steps, parse_for_clause(parser, TOKEN_RIGHT_PAREN));
    set_child(loop, for_loop.body, parse_body(parser, TOKEN_ENDFOR));
    return finish(parser, loop);
}

// & variable | variable | pattern
static Node *parse_foreach_target(Parser *parser, Node *loop)
{
    loop->flags = accept(parser, TOKEN_AMPERSAND) ? FLAG_BY_REFERENCE : 0;
    if (loop->flags) return parse_variable(parser);
    parser->bare_list = parser->token;
    Node *target = parse_links(parser, parse_primary(parser));
    return make_pattern(parser, target) ? target : expect_variable(parser, target);
}

// foreach ( expression as (target =>)? target ) body
Node *parse_foreach(Parser *parser)
{
    Node *loop = take(parser, NODE_FOREACH);
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    set_child(loop, foreach.subject, parse_expression(parser));
    expect(parser, TOKEN_AS);
    Node *value = parse_foreach_target(parser, loop);
    if (accept(parser, TOKEN_DOUBLE_ARROW)) {
        set_child(loop, foreach.key, value);
        value = parse_foreach_target(parser, loop);
    }
    set_child(loop, foreach.value, value);
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    set_child(loop, foreach.body, parse_body(parser, TOKEN_ENDFOREACH));
    return finish(parser, loop);
}

// (case expression | default) (: | ;) statement*
static Node *parse_case(Parser *parser)
{
    Node *arm = take(parser, NODE_CASE);
    if (arm->op == TOKEN_CASE) set_child(arm, branch.condition, parse_expression(parser));
    if (!accept(parser, TOKEN_SEMICOLON)) expect(parser, TOKEN_COLON);
    set_child(arm, branch.body, parse_colon_block(parser));
    return finish(parser, arm);
}

// switch ( expression ) ({ ;? case* } | : ;? case* endswitch ;)
Node *parse_switch(Parser *parser)
{
    Node *node = take(parser, NODE_SWITCH);
    set_child(node, selection.subject, parse_parenthesized(parser));
    const Token *opener = at(parser, TOKEN_COLON) ? advance(parser) : expect(parser, TOKEN_LEFT_BRACE);
    if (!opener) return finish(parser, node);
    accept(parser, TOKEN_SEMICOLON);
    Siblings cases = {0};
    while (at(parser, TOKEN_CASE) || at(parser, TOKEN_DEFAULT)) append(&cases, parse_case(parser));
    set_child(node, selection.arms, cases.first);
    expect_closer(parser, opener->kind == TOKEN_COLON ? TOKEN_ENDSWITCH : TOKEN_RIGHT_BRACE, opener);
    return opener->kind == TOKEN_COLON ? finish_statement(parser, node) : finish(parser, node);
}

// catch ( name (| name)* variable? ) block
static Node *parse_catch(Parser *parser)
{
    Node *arm = take(parser, NODE_CATCH);
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    Siblings types = {0};
    do {
        append(&types, parse_class_name(parser));
    } while (accept(parser, TOKEN_BAR));
    set_child(arm, catch_arm.types, types.first);
    if (types.first->next) require(parser, FEATURE_MULTI_CATCH, types.first->next->span);
    if (at(parser, TOKEN_RIGHT_PAREN)) {
        require(parser, FEATURE_BARE_CATCH, arm->span);
    } else {
        set_child(arm, catch_arm.variable, parse_plain_variable(parser));
    }
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    set_child(arm, catch_arm.body, parse_block(parser, LEVEL_INNER));
    return finish(parser, arm);
}

// try block catch* (finally block)?
Node *parse_try(Parser *parser)
{
    Node *node = take(parser, NODE_TRY);
    set_child(node, try_block.body, parse_block(parser, LEVEL_INNER));
    Siblings catches = {0};
    while (at(parser, TOKEN_CATCH)) append(&catches, parse_catch(parser));
    set_child(node, try_block.catches, catches.first);
    if (accept(parser, TOKEN_FINALLY)) set_child(node, try_block.finally, parse_block(parser, LEVEL_INNER));
    return finish(parser, node);
}
