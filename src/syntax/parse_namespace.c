// Namespaces and imports.
#include "syntax/parser.h"

static Node *parse_namespace_name(Parser *parser)
{
    Span span = parser->token->span;
    Str word = source_slice(parser->tree->source, span);
    if (str_is_folded(word, "self") || str_is_folded(word, "parent")) require(parser, FEATURE_RESERVED_NAMESPACE, span);
    if (at(parser, TOKEN_IDENTIFIER) || at(parser, TOKEN_QUALIFIED_NAME)) return parse_name(parser);
    if (!token_is_word(parser->token->kind)) return missing(parser, "\"{\" or a name");
    require(parser, FEATURE_KEYWORD_IN_NAME, span);
    Node *name = take(parser, NODE_NAME);
    name->op = TOKEN_IDENTIFIER;
    return name;
}

// namespace name ; | namespace name? block
Node *parse_namespace(Parser *parser)
{
    Node *node = take(parser, NODE_NAMESPACE);
    parser->in_named_namespace = !at(parser, TOKEN_LEFT_BRACE);
    if (parser->in_named_namespace) set_child(node, named.name, parse_namespace_name(parser));
    if (!at(parser, TOKEN_LEFT_BRACE)) return finish_statement(parser, node);
    set_child(node, named.value, parse_block(parser, LEVEL_TOP));
    return finish(parser, node);
}

// (function | const)?
static TokenKind parse_import_kind(Parser *parser)
{
    return at(parser, TOKEN_FUNCTION) || at(parser, TOKEN_CONST) ? advance(parser)->kind : TOKEN_CLASS;
}

static Node *parse_imported_name(Parser *parser, bool is_in_group)
{
    bool is_refused = at(parser, TOKEN_RELATIVE_NAME) || (is_in_group && at(parser, TOKEN_FULLY_QUALIFIED_NAME));
    return is_refused ? missing(parser, "identifier or namespaced name") : parse_name(parser);
}

// name (as alias)?, where the name has been read
static Node *parse_use_item(Parser *parser, TokenKind kind, Node *name)
{
    Node *item = new_node(parser, NODE_USE_ITEM, kind, name->span.start);
    if (kind == TOKEN_FUNCTION) note_function_name(parser, name);
    set_child(item, named.name, name);
    if (accept(parser, TOKEN_AS)) set_child(item, named.value, parse_identifier(parser));
    return finish(parser, item);
}

// { kind? item, ... }, where an item has a kind of its own only if the group has none
static Node *parse_use_group(Parser *parser, TokenKind group_kind)
{
    const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
    Siblings items = {0};
    do {
        TokenKind kind = group_kind == TOKEN_CLASS ? parse_import_kind(parser) : group_kind;
        append(&items, parse_use_item(parser, kind, parse_imported_name(parser, true)));
    } while (accept(parser, TOKEN_COMMA) && !at(parser, TOKEN_RIGHT_BRACE));
    note_trailing_comma(parser, FEATURE_GROUP_USE_COMMA);
    expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    return items.first;
}

// use kind? (item, ... | prefix \ group) ;
Node *parse_use(Parser *parser)
{
    Node *use = take(parser, NODE_USE);
    TokenKind kind = parse_import_kind(parser);
    Node *name = parse_imported_name(parser, false);
    if (accept(parser, TOKEN_BACKSLASH)) {
        set_child(use, use.prefix, name);
        set_child(use, use.items, parse_use_group(parser, kind));
        return finish_statement(parser, use);
    }
    Siblings items = {0};
    append(&items, parse_use_item(parser, kind, name));
    while (accept(parser, TOKEN_COMMA))
        append(&items, parse_use_item(parser, kind, parse_imported_name(parser, false)));
    set_child(use, use.items, items.first);
    return finish_statement(parser, use);
}
