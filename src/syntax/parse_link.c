// What follows an operand and reaches into it: [], ->, ?->, :: and calls.
#include "syntax/parser.h"

enum { TAKES_INDEX = 1, TAKES_ARROW = 2, TAKES_SCOPE = 4, TAKES_CALL = 8, TAKES_ALL = 15 };

// The links that the newest grammar lets follow `node`.
static ALWAYS_INLINE unsigned links_taken_by(const Node *node)
{
    if (is_variable(node)) return TAKES_ALL;
    switch (node->kind) {
    case NODE_PAREN:
    case NODE_STRING:
    case NODE_ARRAY: return TAKES_ALL;
    case NODE_INTERPOLATED: return node->op == TOKEN_DOUBLE_QUOTE ? TAKES_ALL : 0;
    case NODE_NEW: return node->creation.call || node->creation.class_name->kind == NODE_CLASS ? TAKES_ALL : 0;
    case NODE_NAME: return TAKES_SCOPE | TAKES_CALL;
    case NODE_CLASS_CONSTANT: return TAKES_INDEX | TAKES_ARROW | TAKES_SCOPE;
    case NODE_CONSTANT:
    case NODE_MAGIC_CONSTANT:
    case NODE_NULL:
    case NODE_TRUE:
    case NODE_FALSE: return TAKES_INDEX | TAKES_ARROW;
    default: return 0;
    }
}

// Whether `link` may follow `receiver` on some version. Notes it if that is not every version.
static ALWAYS_INLINE bool takes_link(Parser *parser, const Node *receiver, unsigned link)
{
    if (LIKELY(is_variable(receiver))) return true;
    if (!(links_taken_by(receiver) & link)) return false;
    NodeKind kind = receiver->kind;
    bool is_constant = kind == NODE_CLASS_CONSTANT || (kind >= NODE_CONSTANT && kind <= NODE_FALSE);
    if (kind == NODE_NEW) {
        require(parser, FEATURE_NEW_DEREFERENCE, parser->token->span);
    } else if (kind == NODE_INTERPOLATED || kind == NODE_MAGIC_CONSTANT || (is_constant && link != TAKES_INDEX)) {
        if (!at(parser, TOKEN_NULLSAFE_ARROW) && !at(parser, TOKEN_QUESTION)) {
            require(parser, FEATURE_UNIFORM_DEREFERENCE, parser->token->span);
        }
    }
    return true;
}

bool at_nullsafe_index(const Parser *parser)
{
    const Token *bracket = parser->token + 1;
    return parser->tree->nullsafe_index && at(parser, TOKEN_QUESTION) && bracket->kind == TOKEN_LEFT_BRACKET &&
           touches_previous(bracket);
}

// From 8.4 on, a brace after an expression may open property hooks, so only `$s{` is taken for the old offset.
static bool at_curly_offset(const Parser *parser, const Node *receiver)
{
    if (parser->recovering) return false;
    if (parser->grammar.version >= PHP_8_4) return is_variable(receiver) && touches_previous(parser->token);
    if (parser->grammar.version >= PHP_8_0) return receiver->kind != NODE_NEW && links_taken_by(receiver) & TAKES_INDEX;
    return is_variable(receiver) || receiver->kind == NODE_PAREN || receiver->kind == NODE_STRING ||
           receiver->kind == NODE_ARRAY;
}

static ALWAYS_INLINE bool at_index(Parser *parser, const Node *receiver)
{
    if (at(parser, TOKEN_LEFT_BRACE)) return at_curly_offset(parser, receiver);
    return (at(parser, TOKEN_LEFT_BRACKET) || at_nullsafe_index(parser)) && takes_link(parser, receiver, TAKES_INDEX);
}

// A `?` or `...` that is a whole argument.
static bool at_placeholder(const Parser *parser, TokenKind kind)
{
    return at(parser, kind) && (parser->token[1].kind == TOKEN_COMMA || parser->token[1].kind == TOKEN_RIGHT_PAREN);
}

// (name :)? (expression | ?) | ... expression?
static Node *parse_argument(Parser *parser)
{
    Node *argument = begin(parser, NODE_ARGUMENT);
    bool is_open = false;
    if (at(parser, TOKEN_ELLIPSIS)) {
        argument->flags = FLAG_SPREAD;
        is_open = at_placeholder(parser, TOKEN_ELLIPSIS);
        if (!is_open) advance(parser);
    } else {
        if (parser->token[1].kind == TOKEN_COLON && token_is_word(parser->token->kind)) {
            require(parser, FEATURE_NAMED_ARGUMENT, parser->token->span);
            set_child(argument, named.name, take(parser, NODE_IDENTIFIER));
            advance(parser);
        }
        is_open = at_placeholder(parser, TOKEN_QUESTION);
    }
    parser->placeholder_count += is_open;
    set_child(argument, named.value, UNLIKELY(is_open) ? take(parser, NODE_PLACEHOLDER) : parse_expression(parser));
    if (UNLIKELY(argument->flags & FLAG_SPREAD) && !is_open) add_site(parser, SITE_SPREAD, argument);
    return finish(parser, argument);
}

// A lone `...` is the first-class callable, which has no items. Any other placeholder makes a partial application.
static COLD void note_placeholders(Parser *parser, Node *arguments)
{
    const Node *first = arguments->list.items, *open = first;
    while (open && open->named.value->kind != NODE_PLACEHOLDER) open = open->next;
    if (!open) return; // they were in a call further in
    arguments->flags = FLAG_SPREAD;
    if (open == first && !first->next && first->flags & FLAG_SPREAD) {
        require(parser, FEATURE_FIRST_CLASS_CALLABLE, first->span);
        note_trailing_comma(parser, FEATURE_CALLABLE_COMMA);
        arguments->list.items->parent = NULL;
        arguments->list.items = NULL;
    } else {
        require(parser, FEATURE_PARTIAL_APPLICATION, open->named.value->span);
    }
}

static void note_name_after_spread(Parser *parser, const Node *arguments)
{
    bool has_spread = false;
    node_each (argument, arguments->list.items) {
        if (has_spread && argument->named.name) require(parser, FEATURE_NAMED_AFTER_SPREAD, argument->named.name->span);
        has_spread |= (argument->flags & FLAG_SPREAD) != 0;
    }
}

// ( argument, ... )
Node *parse_arguments(Parser *parser)
{
    const Token *opener = parser->token;
    Node *arguments = take(parser, NODE_ARGUMENTS);
    if (!at(parser, TOKEN_RIGHT_PAREN)) {
        uint32_t placeholders_before = parser->placeholder_count;
        set_child(arguments, list.items, parse_items(parser, parse_argument, TOKEN_RIGHT_PAREN));
        if (UNLIKELY(parser->placeholder_count != placeholders_before)) note_placeholders(parser, arguments);
        note_trailing_comma(parser, FEATURE_CALL_COMMA);
        if (parser->tree->dialect.target < PHP_8_1) note_name_after_spread(parser, arguments);
    }
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    return finish(parser, arguments);
}

static ALWAYS_INLINE Node *link_at_token(Parser *parser, NodeKind kind, Node *receiver)
{
    Node *link = new_node(parser, kind, parser->token->kind, receiver->span.start);
    link->mark = parser->token->span.start;
    if (link->op == TOKEN_NULLSAFE_ARROW || link->op == TOKEN_QUESTION) link->flags = FLAG_NULLSAFE;
    set_child(link, link.receiver, receiver);
    return link;
}

Node *begin_link(Parser *parser, NodeKind kind, Node *receiver)
{
    Node *link = link_at_token(parser, kind, receiver);
    advance(parser);
    return link;
}

Node *finish_link(Parser *parser, Node *link)
{
    if (UNLIKELY(link->flags & FLAG_NULLSAFE)) add_site(parser, SITE_NULLSAFE, link);
    return finish(parser, link);
}

Node *parse_index(Parser *parser, Node *receiver)
{
    Node *index = begin_link(parser, NODE_INDEX, receiver);
    if (index->op == TOKEN_QUESTION) index->op = advance(parser)->kind;
    const Token *opener = parser->token - 1;
    TokenKind closer = TOKEN_RIGHT_BRACKET;
    if (index->op == TOKEN_LEFT_BRACE) closer = TOKEN_RIGHT_BRACE;
    if (!at(parser, TOKEN_RIGHT_BRACKET)) set_child(index, link.member, parse_expression(parser));
    expect_closer(parser, closer, opener);
    if (closer == TOKEN_RIGHT_BRACE && !parser->recovering) add_site(parser, SITE_CURLY_OFFSET, index);
    return finish_link(parser, index);
}

// { expression }
static Node *parse_dynamic_name(Parser *parser)
{
    const Token *opener = parser->token;
    Node *name = take(parser, NODE_DYNAMIC_NAME);
    set_child(name, unary.operand, parse_expression(parser));
    expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    return finish(parser, name);
}

// -> (word | simple_variable | { expression }) arguments?
static ALWAYS_INLINE Node *parse_arrow(Parser *parser, Node *receiver, bool may_call)
{
    Node *link = begin_link(parser, NODE_PROPERTY, receiver), *member;
    if (LIKELY(token_is_word(parser->token->kind))) {
        // The lexer makes a keyword here only after a comment.
        if (UNLIKELY(!at(parser, TOKEN_IDENTIFIER))) require(parser, FEATURE_COMMENT_AFTER_ARROW, parser->token->span);
        member = take(parser, NODE_IDENTIFIER);
    } else if (at(parser, TOKEN_LEFT_BRACE)) {
        member = parse_dynamic_name(parser);
    } else if (at(parser, TOKEN_VARIABLE) || at(parser, TOKEN_DOLLAR)) {
        member = parse_simple_variable(parser);
    } else {
        member = missing(parser, "identifier or variable or \"{\" or \"$\"");
    }
    set_child(link, link.member, member);
    if (may_call && at(parser, TOKEN_LEFT_PAREN)) {
        link->kind = NODE_METHOD_CALL;
        set_child(link, link.call, parse_arguments(parser));
    } else if (UNLIKELY(receiver->kind != NODE_VARIABLE) && is_property_of_constant(link)) {
        add_site(parser, SITE_CONSTANT_PROPERTY, link);
    }
    return finish_link(parser, link);
}

// In `A::$b` the dollar sign is only spelling, so what was read as a variable becomes the property's name.
static void make_property_name(Node *variable)
{
    if (variable->kind == NODE_VARIABLE_VARIABLE) variable->kind = NODE_DYNAMIC_NAME;
    if (variable->kind != NODE_VARIABLE) return;
    variable->kind = NODE_IDENTIFIER;
    variable->span.start++;
}

// :: (word | simple_variable | { expression }) arguments?
static Node *parse_scope(Parser *parser, Node *receiver, bool may_call)
{
    Node *link = begin_link(parser, NODE_CLASS_CONSTANT, receiver), *member;
    if (!may_call || at(parser, TOKEN_VARIABLE) || at(parser, TOKEN_DOLLAR)) {
        link->kind = NODE_STATIC_PROPERTY;
        member = parse_simple_variable(parser);
    } else {
        member = at(parser, TOKEN_LEFT_BRACE) ? parse_dynamic_name(parser) : parse_word(parser);
    }
    set_child(link, link.member, member);
    if (may_call && at(parser, TOKEN_LEFT_PAREN)) {
        link->kind = NODE_STATIC_CALL;
        set_child(link, link.call, parse_arguments(parser));
    } else if (link->kind == NODE_STATIC_PROPERTY) {
        make_property_name(member);
    } else if (member->kind == NODE_DYNAMIC_NAME) {
        require(parser, FEATURE_DYNAMIC_CLASS_CONSTANT, member->span);
    } else if (receiver->kind != NODE_NAME && node_inside_parens(receiver)->kind != NODE_STRING &&
               str_is_folded(tree_text(parser->tree, member), "class")) {
        require(parser, FEATURE_OBJECT_CLASS_NAME, member->span);
    }
    return finish(parser, link);
}

static Node *parse_call(Parser *parser, Node *callee)
{
    Node *call = link_at_token(parser, NODE_CALL, callee);
    set_child(call, link.call, parse_arguments(parser));
    return finish(parser, call);
}

// After `new` and `instanceof` a chain may not call: the parentheses that follow are not its own.
static ALWAYS_INLINE Node *parse_chain(Parser *parser, Node *node, bool may_call)
{
    while (at_link(parser)) {
        if (at(parser, TOKEN_ARROW) || at(parser, TOKEN_NULLSAFE_ARROW)) {
            if (!takes_link(parser, node, TAKES_ARROW)) break;
            node = parse_arrow(parser, node, may_call);
        } else if (at(parser, TOKEN_LEFT_PAREN)) {
            if (!may_call || !takes_link(parser, node, TAKES_CALL)) break;
            node = parse_call(parser, node);
        } else if (at(parser, TOKEN_DOUBLE_COLON)) {
            if (!takes_link(parser, node, TAKES_SCOPE)) break;
            node = parse_scope(parser, node, may_call);
        } else {
            if (!at_index(parser, node)) break;
            node = parse_index(parser, node);
        }
    }
    return node;
}

Node *parse_links(Parser *parser, Node *receiver)
{
    return parse_chain(parser, receiver, true);
}

Node *expect_variable(Parser *parser, Node *node)
{
    if (!is_variable(node)) unexpected(parser, "\"->\" or \"?->\" or \"[\"");
    return node;
}

Node *parse_variable(Parser *parser)
{
    if (!descend(parser)) return too_deep(parser);
    return ascend(parser, expect_variable(parser, parse_links(parser, parse_primary(parser))));
}

// name | a variable with no call in it | ( expression )
Node *parse_class_reference(Parser *parser)
{
    if (at(parser, TOKEN_LEFT_PAREN)) {
        require(parser, FEATURE_CLASS_EXPRESSION, parser->token->span);
        return parse_primary(parser);
    }
    bool is_dynamic = at(parser, TOKEN_VARIABLE) || at(parser, TOKEN_DOLLAR);
    return parse_chain(parser, is_dynamic ? parse_simple_variable(parser) : parse_class_name(parser), false);
}
